import type { Budget } from '../budget.ts';
import { range } from '../numbers.ts';
import { type Candidate, type Oracle, type OracleRequest, outranks, standingOf } from '../oracles/oracle.ts';
import { type DropSet, guaranteeOf, prizesUnder } from '../uncertainty/drop-set.ts';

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

/** The plan with the best guarantee: one plain solve per multiplier (Bertsimas and Sim 2003), or per promising one. */
export function robustPlan<Plan>(oracle: Oracle<Plan>, set: DropSet, { budget, known = [], onImprove }: RobustRequest<Plan>): RobustPlan<Plan> {
  let leader: RobustPlan<Plan> | undefined;
  const bounds = range(set.multiplierCount).fill(Infinity);

  function consider(best: Candidate<Plan>): RobustPlan<Plan> {
    const value = guaranteeOf(set, best);
    if (leader && !outranks(standingOf(best, value), standingOf(leader.best, leader.value))) return leader;
    leader = { best, value, bound: Infinity };
    onImprove?.(leader);
    return leader;
  }

  function solveUnder(index: number, request: Pick<OracleRequest<Plan>, 'budget' | 'quick'>): RobustPlan<Plan> {
    const multiplier = set.multiplier(index);
    const { best, bound } = oracle.solve(prizesUnder(set, multiplier), { ...request, start: leader?.best, onImprove: consider });
    bounds[index] = Math.min(bounds[index], bound - multiplier.charge);
    return consider(best);
  }

  for (const candidate of known) consider(candidate);
  const suited = (): number => set.worst(leader?.best.items ?? range(set.values.length)).multiplier;
  let found = solveUnder(suited(), set.multiplierCount === 1 ? { budget } : { budget, quick: true });
  if (oracle.exact) {
    for (const index of bounds.keys()) if (bounds[index] === Infinity) found = solveUnder(index, { budget });
  } else if (set.multiplierCount > 1) {
    // The guarantee has several peaks along the multipliers, so a few far apart are tried first.
    const scouting = budget.share(0.1);
    for (const share of [0, 1, 0.5, 0.25, 0.75]) {
      if (!scouting.over()) solveUnder(Math.round(share * (set.multiplierCount - 1)), { budget: scouting, quick: true });
    }
    for (const share of [0.08, 0.96]) solveUnder(suited(), { budget: budget.share(share) });
    for (const step of [0, 1, -1, 0]) found = solveUnder(Math.max(0, Math.min(set.multiplierCount - 1, suited() + step)), { budget, quick: true });
  }
  return { ...found, bound: Math.max(found.value, bounds.reduce((a, b) => Math.max(a, b))) };
}
