/** Guarantees straight from their definition, with no tolerance that a large value could swamp. */
import { UNHURRIED } from '../../core/budget.ts';
import { solveExactly } from '../../core/lp/exact.ts';
import { sum } from '../../core/numbers.ts';
import { subsets } from '../../testing/reference.ts';

export interface Holding {
  readonly items: readonly number[];
  readonly cost: number;
}

export interface Falls {
  readonly values: readonly number[];
  readonly lowest: readonly number[];
  readonly drops: number;
  readonly dropTotal: number;
  readonly wholeDrops: boolean;
}

/** The best of the plans is picked once the `seen` items are read, and then meets its own worst falls of the others. */
export function exactGuarantee(
  { values, lowest, wholeDrops, drops, dropTotal }: Falls,
  plans: readonly Holding[],
  seen: readonly number[],
): number {
  const fall = (item: number) => values[item] - lowest[item];
  const falling = [...values.keys()].filter((item) => fall(item) > 0);
  const levels = plans.map(({ items, cost }) => sum(items, (item) => values[item]) - cost);
  if (wholeDrops) {
    const worth = (at: number, day: number[]) => levels[at] - sum(day, (item) => (plans[at].items.includes(item) ? fall(item) : 0));
    const alike = Map.groupBy(subsets(falling, Math.floor(drops)), (day) => day.filter((item) => seen.includes(item)).join());
    return Math.min(
      ...[...alike.values()].map((days) => Math.max(...plans.map((_, at) => Math.min(...days.map((day) => worth(at, day)))))),
    );
  }
  const shares = falling.flatMap((item) =>
    seen.includes(item) ? [{ item, plan: -1 }] : plans.flatMap(({ items }, plan) => (items.includes(item) ? [{ item, plan }] : [])),
  );
  const row = (at: number, first: number, weight: (item: number) => number, limit: number) => ({
    weights: [first, ...shares.map(({ item, plan }) => (plan < 0 || plan === at ? weight(item) : 0))],
    limit,
  });
  const top = Math.max(...levels);
  const rows = plans.flatMap(({ items }, at) => [
    row(at, 1, (item) => (items.includes(item) ? -fall(item) : 0), top - levels[at]),
    row(at, 0, () => 1, drops),
    row(at, 0, fall, dropTotal),
  ]);
  const caps = shares.map((share) => ({ weights: [0, ...shares.map((other) => Number(other === share))], limit: 1 }));
  const binding = [...rows, ...caps].filter(({ limit }) => limit < Infinity);
  return top - solveExactly([1, ...shares.map(() => 0)], binding, UNHURRIED)!.values[0];
}
