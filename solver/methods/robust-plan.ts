import type { Budget } from '../core/budget.ts';
import { cannotBeat } from '../core/lp/tree.ts';
import { highest, range, sum } from '../core/numbers.ts';
import { type Candidate, type FallingValues, type Oracle, type OracleRequest, outranks, standingOf } from './oracles/oracle.ts';
import { type BlindDrops, guaranteeOf, prizesUnder } from './uncertainty/drop-set.ts';
import { checkedBound } from '../core/bounds.ts';

export interface RobustPlan<Plan> {
  readonly best: Candidate<Plan>;
  readonly value: number;
  /** Infinity where nothing is known. */
  readonly bound: number;
}

export interface RobustRequest<Plan> {
  readonly budget: Budget;
  /** Plans in hand. The answer is never worse than any of them. */
  readonly known?: readonly Candidate<Plan>[];
  readonly onImprove?: (found: RobustPlan<Plan>) => void;
}

// Past this many prizes in all, the multipliers share one rough bound.
const MOST_PRIZES_BOUNDED = 2e5;
const FIRST_SHARE = 0.12;
const MAIN_SHARE = 0.96;

function isPolytope(set: BlindDrops): set is BlindDrops & FallingValues {
  return 'rows' in set;
}

/** The plan with the best guarantee: one plain solve per multiplier (Bertsimas and Sim 2003), or per promising one. */
export function robustPlan<Plan>(
  oracle: Oracle<Plan>,
  set: BlindDrops,
  { budget, known = [], onImprove }: RobustRequest<Plan>,
): RobustPlan<Plan> {
  let incumbent: RobustPlan<Plan> | undefined;
  const last = set.multiplierCount - 1;
  const bounds = range(set.multiplierCount).fill(Infinity);
  const falling = last > 0 && isPolytope(set) ? set : undefined;
  const fewPrizes = set.multiplierCount * set.values.length <= MOST_PRIZES_BOUNDED;
  const suited = (): number => set.worst(incumbent?.best.items ?? range(set.values.length)).multiplier;
  const isOpen = (index: number): boolean => !cannotBeat(bounds[index], incumbent?.value ?? -Infinity);

  function consider(best: Candidate<Plan>): RobustPlan<Plan> {
    const value = guaranteeOf(set, best);
    if (incumbent && !outranks(standingOf(best, value), standingOf(incumbent.best, incumbent.value))) return incumbent;
    incumbent = { best, value, bound: Infinity };
    onImprove?.(incumbent);
    return incumbent;
  }

  /** Carries a bound over to the other multipliers: no plan gains more from their prizes than all the rises together. */
  function shareBound(prizes: Float64Array, bound: number): void {
    for (const index of fewPrizes && bound < Infinity ? bounds.keys() : []) {
      const multiplier = set.multiplier(index);
      const rise = prizesUnder(set, multiplier).reduce((total, prize, item) => total + Math.max(0, prize - prizes[item]), 0);
      bounds[index] = Math.min(bounds[index], bound + rise - multiplier.charge);
    }
  }

  function solveUnder(index: number, request: Pick<OracleRequest<Plan>, 'budget' | 'quick'>): RobustPlan<Plan> {
    const multiplier = set.multiplier(index);
    const prizes = prizesUnder(set, multiplier);
    const floor = incumbent?.best.missing === 0 ? incumbent.value + multiplier.charge : undefined;
    const {
      best,
      bound,
      guaranteeBound = Infinity,
    } = oracle.solve(prizes, { ...request, falling, floor, start: incumbent?.best, onImprove: consider });
    bounds[index] = Math.min(bounds[index], bound - multiplier.charge);
    if (!oracle.exact) shareBound(prizes, bound);
    for (const other of guaranteeBound < Infinity ? bounds.keys() : []) bounds[other] = Math.min(bounds[other], guaranteeBound);
    return consider(best);
  }

  /** Quick solves under several multipliers, since the guarantee has more than one local maximum along them. */
  function scout(indices: readonly number[], allowed: Budget): void {
    for (const index of new Set(indices.map((at) => Math.max(0, Math.min(last, Math.round(at))))))
      if (!allowed.over()) solveUnder(index, { budget: allowed, quick: true });
  }

  function boundRoughly(short: boolean): void {
    const shared = fewPrizes ? undefined : oracle.roughBound?.(set.values, short);
    for (const index of bounds.keys()) {
      const multiplier = fewPrizes ? set.multiplier(index) : undefined;
      bounds[index] = Math.min(
        bounds[index],
        (multiplier ? (oracle.roughBound?.(prizesUnder(set, multiplier), short) ?? Infinity) - multiplier.charge : shared) ?? Infinity,
      );
    }
  }

  for (const candidate of known) consider(candidate);
  let found = solveUnder(suited(), last === 0 || oracle.exact ? { budget } : { budget, quick: true });
  if (oracle.exact) {
    for (const index of bounds.keys()) if (bounds[index] === Infinity) found = solveUnder(index, { budget });
  } else if (last > 0) {
    scout(
      [0, 0.5, 0.25, 0.75, 1].map((share) => share * last),
      budget.share(0.04),
    );
    boundRoughly(found.best.missing > 0);
    // Work goes to the multiplier that suits the best plan. Only once that is closed are the others worth a proof.
    for (let failures = 0; failures < 2 && !budget.over();) {
      const index = isOpen(suited()) ? suited() : highest(range(last + 1).filter(isOpen), (at) => bounds[at]);
      if (index === undefined) break;
      solveUnder(index, { budget: budget.share(failures === 0 ? FIRST_SHARE : MAIN_SHARE) });
      if (!isOpen(index)) continue;
      failures++;
      scout(
        [1, -1, 2, -2, 3, -3].map((step) => suited() + step),
        budget.share(failures === 1 ? 0.06 : 1),
      );
    }
    found = consider(found.best);
  }
  const bound = bounds.reduce((a, b) => Math.max(a, b));
  return { ...found, bound: checkedBound(found.value, bound, sum(set.values, Math.abs)) };
}
