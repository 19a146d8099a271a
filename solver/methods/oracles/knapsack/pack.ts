import type { Budget } from '../../../core/budget.ts';
import { packByTable } from './budgeted-table.ts';
import { packByThresholds } from './iterated.ts';
import type { Knapsack, Packing } from './knapsack.ts';

const MOST_CELLS = 2e7;
// What one plain knapsack costs per item, in table cells.
const CELLS_PER_SORTED_ITEM = 300;
const CELLS_PER_STATE = 30;

/**
 * The best packing, by whichever method should be quicker. Items with no profit are never taken. The capacity is not negative.
 * With `mostStates`, a hard knapsack gets a good packing and a bound in place of a proof.
 */
export function pack(knapsack: Knapsack, budget: Budget, mostStates?: number): Packing {
  const { profits, weights, extras, capacity } = knapsack;
  const candidates: number[] = [];
  const sizes = new Set<number>();
  let whole = true;
  for (let item = 0; item < profits.length; item++) {
    const extra = knapsack.overruns > 0 ? extras[item] : 0;
    if (!(profits[item] > 0) || weights[item] + extra > capacity) continue;
    candidates.push(item);
    sizes.add(extra);
    whole &&= Number.isInteger(weights[item]) && Number.isInteger(extra);
  }
  const overruns = Math.min(knapsack.overruns, candidates.length);
  const cells = (overruns + 1) * (capacity + 1);
  const trimmed = { ...knapsack, overruns };
  if (!whole || cells > MOST_CELLS || (mostStates !== undefined && cells * candidates.length > MOST_CELLS))
    return packByThresholds(trimmed, candidates, budget, mostStates);
  // Where profits follow weights closely, the plain knapsacks cannot prune, and the table is quicker after all.
  const tried =
    cells > CELLS_PER_SORTED_ITEM * sizes.size
      ? packByThresholds(trimmed, candidates, budget, cells / sizes.size / CELLS_PER_STATE)
      : undefined;
  if (tried && tried.bound <= tried.value + 1e-9) return tried;
  return packByTable(trimmed, candidates, budget) ?? tried ?? packByThresholds(trimmed, candidates, budget);
}
