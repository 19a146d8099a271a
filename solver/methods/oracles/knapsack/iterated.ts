import type { Budget } from '../../../core/budget.ts';
import { sum } from '../../../core/numbers.ts';
import { excessCost, type Knapsack, type Packing } from './knapsack.ts';
import { packNominal } from './nominal.ts';

/**
 * One plain knapsack per threshold on the extras (Lee, Lee, Park and Park, as compared by Monaci, Pferschy and Serafini).
 * It takes real weights, and is quicker the more items may overrun.
 */
export function packByThresholds(knapsack: Knapsack, candidates: readonly number[], budget: Budget, mostStates?: number): Packing {
  const { profits, weights, extras, overruns, capacity, regular, rate } = knapsack;
  const falling = candidates.map((item) => extras[item]).sort((a, b) => b - a);
  const thresholds =
    overruns === 0
      ? [falling.at(0) ?? 0]
      : [...new Set([...falling.slice(overruns - 1), 0])].filter((threshold) => overruns * threshold <= capacity);
  const inflated = new Float64Array(weights.length);
  let best: Omit<Packing, 'bound'> = { items: [], value: -excessCost(knapsack, 0) };
  let bound = best.value;
  for (const [rank, threshold] of thresholds.entries()) {
    if (rank > 0 && budget.secondsLeft() === 0) return { ...best, bound: sum(candidates, (item) => profits[item]) };
    for (const item of candidates) inflated[item] = weights[item] + Math.max(0, extras[item] - threshold);
    const reserved = overruns * threshold;
    const packing = packNominal(
      { profits, weights: inflated, capacity: capacity - reserved, regular: regular - reserved, rate },
      candidates,
      best.value,
      budget,
      mostStates,
    );
    bound = Math.max(bound, packing.bound);
    if (packing.value > best.value) best = packing;
  }
  return { items: best.items, value: best.value, bound };
}
