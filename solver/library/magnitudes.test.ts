/** Values of very different sizes, against references that round nothing. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UNHURRIED } from '../core/budget.ts';
import { solveExactly } from '../core/lp/exact.ts';
import { range, sum } from '../core/numbers.ts';
import { Random } from '../core/random.ts';
import { chooseBookings, chooseFallbacks, chooseSensors, type Guarantee } from '../index.ts';
import { subsets } from '../testing/reference.ts';

type Plan = { items: number[]; cost: number };
const ITEMS = range(4);

function modelOf(seed: number) {
  const random = new Random(seed);
  const size = () => (1 + random.below(99)) * random.pick([1, 1, 1, 1, 1e-3, 1e4, 1e7, 1e9]);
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

/** From the definition: each plan meets its own worst falls of the unseen items. */
function guarantee({ values, lowest, wholeDrops, drops, dropTotal }: Model, plans: readonly Plan[], seen: readonly number[]) {
  const fall = (item: number) => values[item] - lowest[item];
  const levels = plans.map(({ items, cost }) => sum(items, (item) => values[item]) - cost);
  if (wholeDrops) {
    const worth = (at: number, day: number[]) => levels[at] - sum(day, (item) => (plans[at].items.includes(item) ? fall(item) : 0));
    const alike = Map.groupBy(subsets(ITEMS, drops), (day) => day.filter((item) => seen.includes(item)).join());
    return Math.min(
      ...[...alike.values()].map((days) => Math.max(...plans.map((_, at) => Math.min(...days.map((day) => worth(at, day)))))),
    );
  }
  const shares = ITEMS.flatMap((item) => (seen.includes(item) ? [{ item, plan: -1 }] : plans.map((_, plan) => ({ item, plan }))));
  const row = (at: number, first: number, weight: (item: number) => number, limit: number) => ({
    weights: [first, ...shares.map(({ item, plan }) => (plan < 0 || plan === at ? weight(item) : 0))],
    limit,
  });
  const top = Math.max(...levels);
  const rows = plans.flatMap(({ items }, at) => [
    row(at, 1, (item) => (items.includes(item) ? -fall(item) : 0), top - levels[at]),
    row(at, 0, () => 1, drops),
    ...(dropTotal < Infinity ? [row(at, 0, fall, dropTotal)] : []),
  ]);
  const caps = shares.map((share) => ({ weights: [0, ...shares.map((other) => Number(other === share))], limit: 1 }));
  return top - solveExactly([1, ...shares.map(() => 0)], [...rows, ...caps], UNHURRIED)!.values[0];
}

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
    { seed: 1, numRuns: Number(process.env.RUNS ?? 30) },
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
