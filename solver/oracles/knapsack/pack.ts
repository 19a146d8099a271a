import type { Budget } from '../../budget.ts';
import { packByTable } from './budgeted-table.ts';
import { packByThresholds } from './iterated.ts';
import type { Knapsack, Packing } from './knapsack.ts';

const MOST_CELLS = 2e7;
// What one plain knapsack costs per item, in table cells.
const CELLS_PER_SORTED_ITEM = 300;

/** The best packing, by whichever method should be quicker. Items with no profit are never taken. The capacity is not negative. */
export function pack(knapsack: Knapsack, budget: Budget): Packing {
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
  const tableIsQuicker = whole && cells <= Math.min(MOST_CELLS, Math.max(5000, CELLS_PER_SORTED_ITEM * sizes.size));
  const trimmed = { ...knapsack, overruns };
  return (tableIsQuicker ? packByTable(trimmed, candidates, budget) : undefined) ?? packByThresholds(trimmed, candidates, budget);
}
