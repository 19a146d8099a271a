import type { Budget } from '../../core/budget.ts';
import { pack } from '../../methods/oracles/knapsack/pack.ts';
import type { KnapsackRelaxation } from './knapsack-relaxation.ts';

export interface Priced {
  /** Valid shifts that gain more than the threshold, best first. */
  readonly found: readonly (readonly number[])[];
  /** No shift of the kind gains more. With nothing found, a bound above the threshold means that the pricer could not tell. */
  readonly bound: number;
}

/**
 * Looks for shifts of one kind whose jobs' profits, less the shift's cost, pass a threshold. A profit of −Infinity bars a job. A
 * `heuristic` call may leave out the slow search for a proof.
 */
export type Pricer = (profits: Float64Array, threshold: number, budget: Budget, heuristic?: boolean) => Priced;

// About how many table cells take as long as one search step.
const CELLS_PER_STEP = 5000;

/** Exact where the knapsack is. Elsewhere it finds nothing, but its bound still holds. */
export function knapsackPricer(
  { shift, jobs, weights, extras, travelCosts, capacity, regular, fee, exact }: KnapsackRelaxation,
  overruns: number,
): Pricer {
  return (profits, threshold, budget) => {
    const net = travelCosts.map((cost, at) => profits[jobs[at]] - cost);
    const { items, value, bound } = pack({ profits: net, weights, extras, overruns, capacity, regular, rate: shift.overtimeRate }, budget);
    budget.spend(1 + (jobs.length * Math.min(capacity, 1000)) / CELLS_PER_STEP);
    return { found: exact && value - fee > threshold ? [items.map((item) => jobs[item])] : [], bound: bound - fee };
  };
}

export type Pair = readonly [number, number];

export interface Pairs {
  readonly together: readonly Pair[];
  readonly apart: readonly Pair[];
}

export function brokenPair(jobs: readonly number[], { together, apart }: Pairs): Pair | undefined {
  return together.find(([a, b]) => jobs.includes(a) !== jobs.includes(b)) ?? apart.find(([a, b]) => jobs.includes(a) && jobs.includes(b));
}

/** Makes any pricer keep pairs together or apart: where its best shift breaks a rule, it is asked again both ways. */
export function priceWithPairs(pricer: Pricer, pairs: Pairs, profits: Float64Array, threshold: number, budget: Budget): Priced {
  const { found, bound } = pricer(profits, threshold, budget);
  const allowed = found.filter((jobs) => !brokenPair(jobs, pairs));
  if (found.length === 0 || allowed.length > 0 || budget.over()) return { found: allowed, bound };
  const pair = brokenPair(found[0], pairs) as Pair;

  function retry(barred: readonly number[], forced: readonly number[] = []): Priced {
    // With this bonus, no shift that lacks a forced job can pass the raised threshold.
    const bonus = bound - threshold + 1;
    const changed = profits.slice();
    for (const job of barred) changed[job] = -Infinity;
    for (const job of forced) changed[job] += bonus;
    const priced = priceWithPairs(pricer, pairs, changed, threshold + bonus * forced.length, budget);
    return { found: priced.found, bound: priced.bound - bonus * forced.length };
  }

  const together = pairs.together.includes(pair);
  const first = retry(together ? pair : [pair[0]]);
  if (first.found.length > 0) return { found: first.found, bound };
  const second = together ? retry([], pair) : retry([pair[1]]);
  return { found: second.found, bound: Math.min(bound, Math.max(first.bound, second.bound)) };
}
