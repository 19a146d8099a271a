/** Values of very different sizes, against references that round nothing. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { range, sum } from '../solver/core/numbers.ts';
import { Random } from '../solver/core/random.ts';
import { chooseBookings, chooseFallbacks, chooseSensors, type Guarantee } from './index.ts';
import { exactGuarantee as guarantee } from '../solver/methods/testing/exact-reference.ts';
import { subsets } from '../solver/testing/reference.ts';

type Plan = { items: number[]; cost: number };
const ITEMS = range(4);

function modelOf(seed: number) {
  const random = new Random(seed);
  const units = random.pick([
    [1, 1, 1, 1, 1e-3, 1e4, 1e7, 1e9],
    [1, 1, 1e2, 1e3, 1e4],
    [1e9, 1e10],
  ]);
  const size = () => (1 + random.below(99)) * random.pick(units);
  const values = ITEMS.map(size);
  const lowest = values.map((value) => random.pick([0, value, value - size(), value - size(), value / 2]));
  const plans = range(5).map(() => ({ items: ITEMS.filter(() => random.below(2)), cost: random.pick([0, random.below(50)]) }));
  const wholeDrops = random.below(3) === 0;
  const dropTotal = wholeDrops || random.below(3) > 0 ? Infinity : size();
  const solve = (prizes: Float64Array, { fixed }: { fixed: ReadonlyMap<number, boolean> }) =>
    plans
      .filter(({ items }) => [...fixed].every(([item, held]) => items.includes(item) === held))
      .sort((a, b) => sum(b.items, (item) => prizes[item]) - b.cost - sum(a.items, (item) => prizes[item]) + a.cost)
      .at(0);
  return { values, lowest, plans, wholeDrops, dropTotal, drops: random.pick(wholeDrops ? [1, 2] : [0.5, 1, 1.5, 2]), exact: true, solve };
}
type Model = ReturnType<typeof modelOf>;

const choices = (plans: Plan[], most: number) => (most === Infinity ? [plans] : subsets(plans, most).filter(({ length }) => length > 0));

function expectTrue(model: Model, found: Guarantee<Plan>, kept: number, best: number) {
  const rounding = 2e-6 * Math.max(1, Math.abs(best)) + 1e-13 * Math.max(...model.values, ...model.lowest.map(Math.abs));
  expect(found.value).toBeLessThanOrEqual(kept + rounding);
  expect(found.bound ?? Infinity).toBeGreaterThanOrEqual(best - rounding);
  expect(found.value).toBeGreaterThanOrEqual(best - rounding);
}

const LIMITS = { seconds: 100, iterations: 20_000 };
const forAllModels = (check: (model: Model) => Promise<void>) =>
  fc.assert(
    fc.asyncProperty(fc.noShrink(fc.noBias(fc.nat())), (seed) => check(modelOf(seed))),
    { seed: 1, numRuns: 40 },
  );

test.each([Infinity, 2])('sensors with %d plans find the optimum, and promise no more', (plans) =>
  forAllModels(async (model) => {
    const found = await chooseSensors(model, { ...LIMITS, plans, budget: 2, sensors: range(3).map((item) => ({ items: [item] })) });
    const pairs = subsets(range(3), 2).filter(({ length }) => length === 2);
    const best = Math.max(...pairs.flatMap((seen) => choices(model.plans, plans).map((few) => guarantee(model, few, seen))));
    expectTrue(model, found, guarantee(model, found.plans, found.chosen), best);
  }),
);

test.each([Infinity, 2])('so do %d fallbacks', (plans) =>
  forAllModels(async (model) => {
    const found = await chooseFallbacks(model, { ...LIMITS, plans });
    const best = Math.max(...choices(model.plans, plans).map((few) => guarantee(model, few, ITEMS)));
    expectTrue(model, found, guarantee(model, found.plans, ITEMS), best);
  }),
);

test.each([Infinity, 2])('so do bookings with %d plans', (plans) =>
  forAllModels(async (model) => {
    const found = await chooseBookings(model, { ...LIMITS, plans, early: [0] });
    const sides = [...Map.groupBy(model.plans, ({ items }) => items.includes(0)).values()];
    const best = Math.max(...sides.flatMap((side) => choices(side, plans)).map((few) => guarantee(model, few, ITEMS)));
    expectTrue(model, found, guarantee(model, found.plans, ITEMS), best);
  }),
);
