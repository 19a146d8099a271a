import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Budget } from '../../../core/budget.ts';
import { subsets, total } from '../../../testing/reference.ts';
import { packByTable } from './budgeted-table.ts';
import { packByThresholds } from './iterated.ts';
import type { Knapsack } from './knapsack.ts';
import { pack } from './pack.ts';

const ample = () => Budget.ofSeconds(100);
const all = (knapsack: Knapsack) => Array.from(knapsack.profits, (_, item) => item);
const METHODS = {
  'the table': (knapsack: Knapsack) => packByTable(knapsack, all(knapsack), ample())!,
  'the table in little memory': (knapsack: Knapsack) => packByTable(knapsack, all(knapsack), ample(), 0)!,
  thresholds: (knapsack: Knapsack) => packByThresholds(knapsack, all(knapsack), ample()),
};

function worth({ profits, weights, extras, overruns, capacity, regular, rate }: Knapsack, items: readonly number[]) {
  const load =
    total(items.map((item) => weights[item])) +
    total(
      items
        .map((item) => extras[item])
        .sort((a, b) => b - a)
        .slice(0, overruns),
    );
  return load > capacity ? -Infinity : total(items.map((item) => profits[item])) - rate * Math.max(0, load - regular);
}

const knapsacks = (unit: number) =>
  fc
    .tuple(
      fc.array(fc.tuple(fc.integer({ min: 1, max: 40 }), fc.nat(20), fc.nat(12)), { minLength: 1, maxLength: 9, size: 'max' }),
      fc.nat(4),
      fc.nat(60),
      fc.nat(25),
      fc.nat(6),
    )
    .map(([items, overruns, regular, more, rate]) => ({
      profits: items.map(([profit]) => profit),
      weights: items.map(([, weight]) => weight * unit),
      extras: items.map(([, , extra]) => extra * unit),
      overruns,
      regular,
      capacity: regular + more + 1e-6,
      rate: rate / 2,
    }));

test.each([
  ...Object.entries(METHODS).map(([name, method]) => [name, method, 1] as const),
  ['real weights', (knapsack: Knapsack) => pack(knapsack, ample()), 0.73] as const,
])('%s agrees with enumeration', (_, method, unit) => {
  fc.assert(
    fc.property(knapsacks(unit), (knapsack) => {
      const best = Math.max(...subsets(all(knapsack)).map((items) => worth(knapsack, items)));
      const { items, value, bound } = method(knapsack);
      expect(new Set(items).size).toBe(items.length);
      for (const claimed of [worth(knapsack, items), value, bound]) expect(claimed).toBeCloseTo(best, 6);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test.each(Object.entries(METHODS))('%s solves the published example, which the printed recursion gets wrong', (_, method) => {
  const values = (profits: number[]) =>
    [0, 1, 2, 3, 4].map(
      (overruns) => method({ profits, weights: [1, 1, 3, 1], extras: [4, 2, 1, 1], overruns, capacity: 8, regular: 8, rate: 0 }).value,
    );
  expect(values([1, 1, 1, 1])).toEqual([4, 3, 3, 2, 2]);
  expect(values([6, 3, 4, 2])).toEqual([15, 11, 9, 9, 9]);
});
