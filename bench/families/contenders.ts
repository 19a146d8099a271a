import type { Budget } from '../../solver/core/budget.ts';
import { range } from '../../solver/core/numbers.ts';
import type { DropSet } from '../../solver/methods/uncertainty/drop-set.ts';
import type { Oracle } from '../../solver/methods/oracles/oracle.ts';

/**
 * The items that a best plan may need, where plans are the bases of a matroid, as selections and spanning trees are.
 * An item that is passed over even at its highest, with all others at their lowest, can be exchanged in any plan for
 * one that is better on every day.
 */
export function contenders<Plan>(oracle: Oracle<Plan>, { values, drops }: Pick<DropSet, 'values' | 'drops'>, budget: Budget): number[] {
  const lowest = values.map((value, item) => value - drops[item]);
  return range(values.length).filter((item) => oracle.solve(lowest.with(item, values[item] + 1e-9), { budget }).best.items.includes(item));
}
