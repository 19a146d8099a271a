import { type Budget, UNHURRIED } from '../../core/budget.ts';
import type { Evaluation, Placement } from './problem.ts';
import { leastGain } from '../../core/bounds.ts';

export interface Trimmed<Plan> {
  readonly placement: Placement<Plan>;
  /** How far the guarantee falls without a sensor, for those that there was time to weigh. */
  readonly adds: ReadonlyMap<number, number>;
  /** Those that were seen to add something, if only beside others that have gone since. */
  readonly useful?: ReadonlySet<number>;
}

/** With no proof to lose, a sensor must add enough to show: half a hundredth, or this share of a small guarantee. */
const LEAST_AMOUNT = 0.005;
const LEAST_SHARE = 1e-4;

export const isWeighed = ({ placement, adds }: Trimmed<unknown>): boolean => placement.chosen.every((sensor) => adds.has(sensor));

/** Gives up the sensors that add nothing, and finds how far the guarantee falls without each of the rest. */
export function trimSensors<Plan>(evaluate: Evaluation<Plan>, start: Placement<Plan>, exact: boolean, budget: Budget): Trimmed<Plan> {
  const slack = Math.max(leastGain(start.value) / 100, exact ? 0 : Math.min(LEAST_AMOUNT, LEAST_SHARE * Math.abs(start.value)));
  let placement = start;
  const [adds, useful] = [new Map<number, number>(), new Set<number>()];
  // Giving one up changes what the others add, so they are gone through until a whole pass gives none up.
  for (let before; before !== placement && !budget.over();) {
    before = placement;
    for (const sensor of before.chosen) {
      if (budget.over() || adds.has(sensor)) continue;
      const allowed = budget.share(0.5);
      const without = evaluate(
        placement.chosen.filter((chosen) => chosen !== sensor),
        { budget: allowed },
      );
      if (without.value >= placement.value - slack) {
        placement = without;
        adds.clear();
      } else if (!allowed.over()) {
        adds.set(sensor, placement.value - without.value);
        useful.add(sensor);
      }
    }
  }
  return { placement, adds, useful };
}

/** Keeps only the sensors that were shown to add something. */
export function weighedOnly<Plan>(evaluate: Evaluation<Plan>, trimmed: Trimmed<Plan>): Trimmed<Plan> {
  if (isWeighed(trimmed)) return trimmed;
  const kept = evaluate(
    trimmed.placement.chosen.filter((sensor) => trimmed.useful?.has(sensor)),
    { budget: UNHURRIED },
  );
  return trimSensors(evaluate, kept, false, UNHURRIED);
}
