import type { Budget } from '../../core/budget.ts';
import { type Evaluation, leastGain, type Placement } from './problem.ts';

/** Gives up the sensors that add nothing, and finds how far the guarantee falls without each of the rest. */
export function trimSensors<Plan>(
  evaluate: Evaluation<Plan>,
  start: Placement<Plan>,
  budget: Budget,
): { placement: Placement<Plan>; adds: Map<number, number> } {
  let placement = start;
  const adds = new Map<number, number>();
  // Giving one up changes what the others add, so they are gone through until a whole pass gives none up.
  for (let before; before !== placement && !budget.over();) {
    before = placement;
    for (const sensor of before.chosen) {
      if (budget.over() || !placement.chosen.includes(sensor)) continue;
      const allowed = budget.share(0.5);
      const without = evaluate(
        placement.chosen.filter((chosen) => chosen !== sensor),
        { budget: allowed },
      );
      if (without.value >= placement.value - leastGain(placement.value) / 100) {
        placement = without;
        adds.clear();
      } else if (!allowed.over()) {
        adds.set(sensor, placement.value - without.value);
      }
    }
  }
  return { placement, adds };
}
