import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { Budget } from '../../core/budget.ts';
import { loadLinearSolver } from '../../core/lp/highs.ts';
import { range, sum } from '../../core/numbers.ts';
import { Random } from '../../core/random.ts';
import { subsets } from '../../testing/reference.ts';
import { Pool } from '../oracles/pool.ts';
import { exactGuarantee } from '../testing/exact-reference.ts';
import { WholeDrops } from '../uncertainty/whole-drops.ts';
import { bestPackings } from './knapsack-labels.ts';
import { Shortlist } from './shortlist.ts';
import { prepare } from './strategy.ts';
import { valueProblem } from './values.ts';

beforeAll(loadLinearSolver);

function caseOf(seed: number, size: number) {
  const random = new Random(seed);
  const items = range(size).map((item) => ({ item, weight: random.below(9), extra: random.below(4), required: random.below(8) === 0 }));
  const [capacity, overruns] = [6 + random.below(14), random.below(3)];
  const knapsack = {
    items,
    capacity,
    overruns,
    regular: capacity - random.below(6),
    rate: random.below(3),
    fee: random.pick([0, 4]),
    fixedCost: 1,
  };
  const [values, drops] = [20, 25].map((most) => Float64Array.from(items, () => random.below(most) * random.pick([0, 1, 1, 1])));
  const count = random.below(4);
  const holding = (held: readonly number[]) => {
    const extras = held.map((item) => items[item].extra).sort((a, b) => b - a);
    const load = sum(held, (item) => items[item].weight) + sum(extras.slice(0, overruns), (extra) => extra);
    const valid = load <= capacity && items.every(({ item, required }) => !required || held.includes(item));
    const used = held.length > 0 ? knapsack.fee + knapsack.rate * Math.max(0, load - knapsack.regular) : 0;
    return { items: held, cost: valid ? 1 + used : Infinity };
  };
  const falls = {
    values: [...values],
    lowest: range(size).map((item) => values[item] - drops[item]),
    drops: count,
    dropTotal: Infinity,
    wholeDrops: true,
  };
  const guarantee = (packings: readonly (readonly number[])[]) => exactGuarantee(falls, packings.map(holding), range(size));
  return { knapsack, set: { values, drops, count }, holding, guarantee };
}

test.each([
  [1, 6],
  [2, 5],
  [3, 4],
])('the best %i packings of %i items are those that enumeration finds, whatever the floor', (most, size) =>
  fc.assert(
    fc.property(fc.noBias(fc.nat()), (seed) => {
      const { knapsack, set, holding, guarantee } = caseOf(seed, size);
      const valid = subsets(range(size)).filter((held) => holding(held).cost < Infinity);
      const optimum = Math.max(...subsets(valid, most).map((few) => (few.length > 0 ? guarantee(few) : -Infinity)));
      for (const floor of [-Infinity, optimum - 0.5, optimum]) {
        const { best, bound } = bestPackings(knapsack, set, most, floor, Budget.ofSeconds(100))!;
        expect(bound).toBe(optimum);
        expect(best && guarantee(best)).toBe(floor < optimum ? optimum : undefined);
        for (const held of best ?? []) expect(holding(held).cost).toBeLessThan(Infinity);
      }
    }),
    { seed: 7, numRuns: 40 },
  ),
);

test('stopped early, it claims nothing', () => {
  const { knapsack, set } = caseOf(1, 12);
  expect(bestPackings(knapsack, set, 2, -Infinity, Budget.ofSeconds(100, 0))).toBeUndefined();
});

test('a list of fallbacks is proven by it, where the oracle says that it is a knapsack', () => {
  const { knapsack, set, holding, guarantee } = caseOf(5, 6);
  const candidateOf = (held: readonly number[]) => ({ ...holding(held), plan: held, missing: 0, unevenness: 0 });
  const valid = subsets(range(6)).filter((held) => holding(held).cost < Infinity);
  const pool = new Pool(valid.map(candidateOf));
  // The oracle itself proves nothing, so the bound can come only from the labels.
  const oracle = { exact: false, solve: (prizes: Float64Array) => ({ best: pool.bestAt(prizes), bound: Infinity }) };
  const [plain, packed] = [oracle, { ...oracle, knapsack: { ...knapsack, candidateOf } }].map((source) => {
    const list = new Shortlist(valueProblem(source, new WholeDrops(set.values, set.drops, set.count)), 2);
    prepare(list, { budget: Budget.ofSeconds(100, 5000), random: new Random(1) });
    return list;
  });
  const optimum = Math.max(...subsets(valid, 2).map((few) => (few.length > 0 ? guarantee(few) : -Infinity)));
  expect([plain.closed, packed.closed, packed.value]).toEqual([false, true, optimum]);
});
