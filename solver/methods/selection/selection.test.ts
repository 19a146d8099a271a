import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { Budget } from '../../core/budget.ts';
import { loadLinearSolver } from '../../core/lp/highs.ts';
import { range } from '../../core/numbers.ts';
import { Random } from '../../core/random.ts';
import { bookingsOf, randomSelection, referenceCost, referenceLeast } from '../../questions/booking/testing/reference.ts';
import { choose, methodsFor } from './choose.ts';
import { settledByDominance } from './dominance.ts';
import { bookingOf, itemsOf, type Selection } from './problem.ts';
import { FAMILIES, sample, SUFFIXES } from '../../../bench/families/selection-samplers.ts';
import { hardshipOf } from './worst.ts';

beforeAll(loadLinearSolver);

const ample = () => Budget.ofSeconds(100, 1e7);
const seeds = fc.noBias(fc.nat());
const amount = (total: number) => ({ kind: 'limits', count: Infinity, total }) as const;
const count = (most: number) => ({ kind: 'limits', count: most, total: Infinity, whole: true }) as const;
const priced = (now: number[], low: number[], rise: number[]) => ({
  now: Float64Array.from(now),
  low: Float64Array.from(low),
  rise: Float64Array.from(rise),
});

function expectEveryMethodToProve(selection: Selection, least: number) {
  for (const method of methodsFor(selection)) {
    const { booked, hardship, bound } = choose(selection, { method, budget: ample() });
    expect(hardship.cost, method).toBeCloseTo(least, 4);
    expect(bound, method).toBeCloseTo(least, 3);
    expect(referenceCost(selection, itemsOf(booked)), method).toBeCloseTo(least, 4);
  }
}

test.each([
  ['min-max under a count', { swaps: 0, uncertainty: count(2), now: new Float64Array(5) }, 20],
  ['regret over ranges', { swaps: 0, uncertainty: { kind: 'ranges' }, now: new Float64Array(5) }, 11],
  ['recoverable under an amount', { swaps: 1, uncertainty: amount(7) }, 25.5],
  ['recoverable under a count', { swaps: 1, uncertainty: count(2) }, 24],
  ['two-stage under an amount', { uncertainty: amount(7) }, 11.5],
  ['two-stage under a count', { uncertainty: count(2) }, 10],
] as const)('five items, %s', (_, rules, least) => {
  expectEveryMethodToProve({ ...priced([4, 6, 3, 7, 5], [2, 1, 5, 3, 4], [8, 9, 2, 6, 1]), need: 3, ...rules }, least);
});

test('level raising reaches the value of the worked example in Chassein et al.', () => {
  const [low, high] = [
    [1, 2, 2, 2, 2, 1, 2, 2, 2, 4],
    [5, 6, 7, 8, 8, 4, 5, 6, 7, 8],
  ];
  const selection = {
    ...priced(
      low.map(() => 0),
      low,
      high.map((price, item) => price - low[item]),
    ),
    need: 5,
    swaps: 2,
    uncertainty: amount(24),
  };
  expect(hardshipOf(selection, bookingOf(10, range(5))).cost).toBeCloseTo(22.5);
});

test('a dominated item is never booked, but stays as a replacement', () => {
  const selection = { ...priced([0, 0], [1, 1], [10, 11]), need: 1, swaps: 1, uncertainty: amount(10) };
  expect(settledByDominance(selection)).toEqual([1, 0]);
  expectEveryMethodToProve(selection, 6);
});

test('the worst day of any booking is the one that enumeration finds', () => {
  fc.assert(
    fc.property(seeds, (seed) => {
      const selection = randomSelection(seed, 7);
      const booked = new Random(seed).pick(bookingsOf(selection));
      expect(hardshipOf(selection, bookingOf(selection.now.length, booked)).cost).toBeCloseTo(referenceCost(selection, booked), 5);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('every method proves the least cost that enumeration finds', () => {
  fc.assert(
    fc.property(seeds, (seed) => {
      const selection = randomSelection(seed);
      expectEveryMethodToProve(selection, referenceLeast(selection));
    }),
    { seed: 2, numRuns: 150, endOnFailure: true },
  );
});

test.each(FAMILIES)('so it does on the samplers of %s', (family) => {
  for (const [seed, suffix] of SUFFIXES.entries()) {
    const selection = sample(
      family,
      suffix,
      { items: 6, need: 3, swaps: 1, uncertainty: family.endsWith('CB') ? 120 : 2 },
      new Random(seed),
    );
    expectEveryMethodToProve(selection, referenceLeast(selection));
  }
});

test.each(['2ST-DB', 'RR-DB', '2ST-CB', 'RR-CB'] as const)(
  'on %s beyond enumeration, branching agrees with the paper’s model',
  (family) => {
    for (const seed of range(4)) {
      const selection = sample(
        family,
        SUFFIXES[1 + (seed % 2)],
        { items: 12, need: 6, swaps: 2, uncertainty: family.endsWith('CB') ? 200 : 3 },
        new Random(seed),
      );
      const [branched, modelled] = (['branching', 'row-generation'] as const).map((method) =>
        choose(selection, { method, budget: ample() }),
      );
      expect(branched.hardship.cost).toBeCloseTo(modelled.hardship.cost, 3);
      expect(branched.bound).toBeCloseTo(modelled.hardship.cost, 3);
    }
  },
);

test.each(['RR-DB', 'RR-CB'] as const)('a search of %s that is cut short keeps a true cost and a true bound', (family) => {
  const selection = sample(family, '2', { items: 30, need: 15, swaps: 6, uncertainty: family === 'RR-CB' ? 300 : 6 }, new Random(5));
  const least = choose(selection, { budget: ample() }).hardship.cost;
  for (const steps of [0, 3, 30, 100]) {
    const { booked, hardship, bound } = choose(selection, { budget: Budget.ofSeconds(100, steps) });
    expect(hardship.cost).toBe(hardshipOf(selection, booked).cost);
    expect(bound).toBeLessThanOrEqual(least + 1e-6);
  }
});

test('with prices of very different sizes, no method gives a bound above the least cost', () => {
  for (const seed of [29, 50, 97, 177, 519, 681, 985, 1191]) {
    const [plain, random] = [randomSelection(seed), new Random(seed)];
    const varied = (prices: Float64Array) => prices.map((price) => price * random.pick([1, 1, 1, 1e3, 1e6, 1e9]));
    const selection = { ...plain, now: varied(plain.now), low: varied(plain.low), rise: varied(plain.rise) };
    const least = Math.min(...bookingsOf(selection).map((booked) => hardshipOf(selection, bookingOf(plain.now.length, booked)).cost));
    for (const method of methodsFor(selection))
      expect(choose(selection, { method, budget: Budget.ofSeconds(100, 1e5) }).bound).toBeLessThanOrEqual(least * (1 + 1e-6) + 1e-3);
  }
});
