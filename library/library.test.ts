import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { ROOT } from '../main/locations.ts';
import { type Bare, bestFew, together } from '../solver/methods/k-adaptability/testing/enumeration.ts';
import * as library from './index.ts';
import { loadLinearSolver } from '../solver/core/lp/highs.ts';
import { highest, range, sum } from '../solver/core/numbers.ts';
import { Random } from '../solver/core/random.ts';
import { subsets } from '../solver/testing/reference.ts';

const { answer, chooseBookings, chooseFallbacks, choosePlan, chooseSensors, InputError } = library;
const LIMITS = { seconds: 100, iterations: 1e6 };
const SIZE = 5;

beforeAll(loadLinearSolver);

/** An oracle that looks through a list. */
function randomModel(seed: number, wholeDrops: boolean) {
  const random = new Random(seed);
  const [values, drops] = [range(SIZE).map(() => random.below(30) - 3), range(SIZE).map(() => random.below(5) && random.below(30))];
  const falls = {
    values,
    drops,
    count: wholeDrops ? random.below(3) : random.below(6) / 2,
    total: wholeDrops || random.below(2) ? undefined : random.below(40),
  };
  const worth = ({ items, cost }: Bare, prizes: ArrayLike<number>) => sum(items, (item) => prizes[item]) - cost;
  const plans = range(7)
    .map(() => range(SIZE).filter(() => random.below(2)))
    .map((items) => ({ items, cost: 0.7 * sum(items, (item) => values[item]) - random.below(4) }));
  const obeying = (fixed) => plans.filter(({ items }) => [...fixed].every(([item, held]) => items.includes(item) === held));
  const model = {
    exact: true,
    values,
    lowest: values.map((value, item) => value - drops[item]),
    drops: falls.count,
    dropTotal: falls.total,
    wholeDrops,
    solve: (prizes, { fixed }) => highest(obeying(fixed), (plan) => worth(plan, prizes)),
  };
  return { model, plans, obeying, worth, falls: { ...falls, whole: wholeDrops } };
}

const forAll = (whole: fc.Arbitrary<boolean>, check: (made: ReturnType<typeof randomModel>) => Promise<void>) =>
  fc.assert(
    fc.asyncProperty(fc.noBias(fc.nat()), whole, (seed, wholeDrops) => check(randomModel(seed, wholeDrops))),
    { seed: 1, numRuns: 20 },
  );
const proven = (value: number) => ({ status: 'optimal', value: expect.closeTo(value, 4), bound: expect.closeTo(value, 3) });

test('the surface is what the manual lists', () => {
  expect(Object.keys(library).sort()).toEqual(['InputError', 'answer', 'chooseBookings', 'chooseFallbacks', 'choosePlan', 'chooseSensors']);
});

test('on a user’s oracle, plans, fallbacks and bookings are those that enumeration finds', () =>
  forAll(fc.boolean(), async ({ model, plans, obeying, falls }) => {
    expect(await choosePlan(model, LIMITS)).toMatchObject(proven(bestFew(plans, 1, falls)));
    for (const most of [2, Infinity]) {
      const ready = await chooseFallbacks(model, { ...LIMITS, plans: most });
      expect(ready).toMatchObject(proven(bestFew(plans, most, falls)));
      const booking = await chooseBookings(model, { ...LIMITS, early: [3, 0], plans: most });
      const given = (booked: readonly number[]) => obeying([3, 0].map((item) => [item, booked.includes(item)]));
      expect(booking).toMatchObject(proven(Math.max(...subsets([3, 0], 2).map((booked) => bestFew(given(booked), most, falls)))));
      expect(given(booking.booked)).toEqual(expect.arrayContaining([...booking.plans]));
      for (const found of [ready, booking]) expect(together(found.plans, falls)).toBeCloseTo(found.value, 4);
    }
  }));

test('the sensors are the best, and the plan for each reading keeps the guarantee', () =>
  forAll(fc.constant(true), async ({ model, plans, worth, falls }) => {
    const days = subsets(range(SIZE), falls.count).map((fallen) =>
      range(SIZE).map((item) => (fallen.includes(item) ? model.lowest : model.values)[item]),
    );
    const seeing = (item: number) =>
      Math.min(
        ...[...Map.groupBy(days, (day) => day[item]).values()].map((alike) =>
          Math.max(...plans.map((plan) => Math.min(...alike.map((day) => worth(plan, day))))),
        ),
      );
    const found = await chooseSensors(model, { ...LIMITS, sensors: range(SIZE).map((item) => ({ items: [item] })), budget: 1 });
    expect(found).toMatchObject(proven(Math.max(...range(SIZE).map(seeing))));
    for (const day of days)
      expect(worth(found.planFor(new Map(found.chosen.map((item) => [item, day[item]]))), day)).toBeGreaterThan(found.value - 1e-6);
  }));

test('an oracle that is not exact, or no time at all, still gives true guarantees', () =>
  forAll(fc.boolean(), async ({ model, falls }) => {
    for (const [exact, iterations] of [
      [false, 100],
      [true, 0],
    ] as const) {
      const [asked, limits] = [
        { ...model, exact },
        { seconds: 100, iterations },
      ];
      const answers = [
        await choosePlan(asked, limits),
        await chooseSensors(asked, { ...limits, sensors: [{ items: [0, 1] }], budget: 1 }),
        await chooseFallbacks(asked, { ...limits, plans: 2 }),
        await chooseBookings(asked, { ...limits, early: [0] }),
        await chooseBookings(asked, { ...limits, early: [0], plans: 2 }),
      ];
      for (const { value, plans, bound } of answers) {
        expect(value).toBeGreaterThan(-Infinity);
        expect(value).toBeLessThan(together(plans, falls) + 1e-6);
        if (!exact) expect(bound).toBeNull();
      }
    }
  }));

test('a model or an oracle that is at fault is told how', async () => {
  const model = { exact: true, values: [5, 4], lowest: [0, 0], solve: (values) => ({ items: [values[0] > values[1] ? 0 : 1] }) };
  await expect(choosePlan({ ...model, lowest: [6, 0] })).rejects.toThrow('lowest that is no more');
  await expect(choosePlan({ ...model, solve: () => ({ items: [2] }) })).rejects.toThrow('from 0 to 1');
  await expect(choosePlan({ ...model, solve: () => undefined })).rejects.toThrow('must return a plan');
  await expect(chooseBookings(model, { early: [0] })).rejects.toThrow('does not obey');
  await expect(chooseFallbacks(model, { plans: 0 })).rejects.toThrow('whole number');
});

test('tables that are built in code are answered, or refused with their faults', async () => {
  const shifts = [{ worker: 'Ana', start: '08:00', end: '10:00' }];
  const jobs = [
    { name: 'A', duration: '1.5h', value: 100, min_value: 10 },
    { name: 'B', duration: 90, value: 60, min_value: 50 },
  ];
  const [sensors, scenarios] = [[{ name: 'Ask', jobs: 'A' }], [{ scenario: 'Slow', subject: 'A', change: 'duration', to: '3h' }]];
  expect(await answer({ shifts, jobs }, { kind: 'plan' }, LIMITS)).toMatchObject({ status: 'optimal', value: 50 });
  // Once A is seen to have fallen by more than 40 of its 90, B can fall by at most the rest of one whole drop.
  expect(await answer({ shifts, jobs, sensors }, { kind: 'sensors' }, LIMITS)).toMatchObject({
    sensors: ['Ask'],
    value: expect.closeTo(55),
  });
  expect((await answer({ shifts, jobs, scenarios }, { kind: 'scenarios', goal: 'worst' }, LIMITS)).outlook).toBeDefined();
  await expect(answer({ shifts, jobs, scenarios }, { kind: 'scenarios', goal: 'average' })).rejects.toThrow('no probability');
  await expect(answer({ shifts, jobs: [{ name: 'A', duration: 'soon' }] }, { kind: 'plan' })).rejects.toThrow(InputError);
});

/** Runs a module as a user's program, in a Node that lacks what Node 20 lacks. */
function printedBy(source: string): string {
  const older = 'data:text/javascript,delete Map.groupBy; delete Object.groupBy; delete Promise.withResolvers';
  return execFileSync(process.execPath, ['--import', older, '--input-type=module'], { cwd: ROOT, input: source, encoding: 'utf8' });
}

test('the example runs on the built library, and prints what the manual shows', () => {
  const [example, manual] = ['examples/own-oracle.js', 'docs/library.md'].map((file) => readFileSync(join(ROOT, file), 'utf8'));
  const output = [...manual.matchAll(/```text\n(.*?)```/gs)].at(-1)[1];
  expect(printedBy(example)).toBe(output);
});

test('each program in the manual prints what its comment says', () => {
  const programs = [...readFileSync(join(ROOT, 'docs/library.md'), 'utf8').matchAll(/```js\n(.*?)```/gs)].map(([, block]) => block);
  expect(programs).toHaveLength(2);
  for (const program of programs) expect(program).toContain(`// ${printedBy(program)}`);
});

test('the built library calls nothing else that Node 20 lacks', () => {
  expect(readFileSync(join(ROOT, 'dist/library/index.js'), 'utf8').match(/Promise\.withResolvers|Array\.fromAsync/g)).toBeNull();
});
