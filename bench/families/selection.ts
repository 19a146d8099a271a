import { range, sum } from '../../solver/core/numbers.ts';
import type { Inequality } from '../../solver/methods/oracles/abilities.ts';
import type { DescribedOracle } from '../sensors/described.ts';
import type { OracleResult } from '../../solver/methods/oracles/oracle.ts';

export type Items = readonly number[];

/** The result of an exact oracle whose plans are bare sets that cost nothing. */
export function provenSet(items: Items, prizes: Float64Array): OracleResult<Items> {
  return { best: { plan: items, items, cost: 0, missing: 0, unevenness: 0 }, bound: sum(items, (item) => prizes[item]) };
}

/** Exactly `count` of the items are taken. */
export function exactly(size: number, count: number): Inequality[] {
  return [1, -1].map((side) => ({ weights: new Float64Array(size).fill(side), costWeight: 0, limit: side * count }));
}

/** Picks exactly `count` of `size` items. */
export function selectionOracle(size: number, count: number): DescribedOracle<Items> {
  return {
    exact: true,
    description: { rows: exactly(size, count) },
    solve: (prizes) =>
      provenSet(
        range(size)
          .sort((a, b) => prizes[b] - prizes[a])
          .slice(0, count),
        prizes,
      ),
  };
}
