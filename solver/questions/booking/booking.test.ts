import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Answer } from '../../../model/answer.ts';
import { bookingEdits } from '../../../model/booking/apply.ts';
import { type BookingOptions, DAY_METHODS, PLAN_METHODS } from '../../../model/booking/types.ts';
import { assignmentOf } from '../../../model/questions.ts';
import { applyEdit } from '../../../model/editing/edits.ts';
import { projectOf, sheetsOf, shift, type Tables } from '../../../model/testing/tables.ts';
import { validProject } from '../../../model/validate/project.ts';
import { ask } from '../../ask.ts';
import { Budget } from '../../core/budget.ts';
import { range } from '../../core/numbers.ts';
import { answerTo } from '../../testing/projects.ts';
import { subsets } from '../../testing/reference.ts';
import { completePlans, onCallOf, onCallTables, referenceGuarantee } from './testing/reference.ts';

const book = (tables: Tables, options: BookingOptions = {}, steps = 1e6) => answerTo(tables, { kind: 'booking', options }, steps);
const bookedOf = ({ booking }: Answer) => booking!.shifts.filter(({ booked }) => booked).map((call) => call.shift);
const small = (jobs: number, shifts: number) =>
  fc
    .tuple(fc.noBias(fc.nat()), fc.noBias(fc.integer({ min: 1, max: jobs })), fc.noBias(fc.integer({ min: 1, max: shifts })))
    .map((sizes) => onCallTables(...sizes));

/** The answer's own plans give its value. */
function expectBacked(tables: Tables, answer: Answer) {
  const project = projectOf(tables);
  const backed = referenceGuarantee(
    project,
    bookedOf(answer),
    answer.plans.map((plan) => assignmentOf(plan, project)),
  );
  expect(backed).toBeGreaterThan(answer.value! - 1e-4);
  expect(answer.plans.flatMap(({ broken }) => broken)).toEqual([]);
}

async function expectOptimum(tables: Tables, options: BookingOptions) {
  const answer = await book(tables, options);
  const project = projectOf(tables);
  const [plans, onCall] = [completePlans(project), onCallOf(project)];
  if (plans.length === 0) return void expect(answer).toMatchObject({ status: 'infeasible', value: null });
  const guarantee = (booked: number[]) => referenceGuarantee(project, booked, plans, options.plans);
  expect(answer.value).toBeCloseTo(Math.max(...subsets(onCall).map(guarantee)), 4);
  expect(answer.status).toBe('optimal');
  expect(answer.plans.length).toBeLessThanOrEqual(options.plans ?? Infinity);
  expectBacked(tables, answer);
  const rules = onCall.length === 0 ? [] : [guarantee(onCall), guarantee([])];
  expect(answer.booking!.alternatives.map(({ value, proven }) => proven && value)).toEqual(rules.map((value) => expect.closeTo(value, 4)));
}

test.each(DAY_METHODS)('%s proves the bookings that enumeration finds', async (method) => {
  await fc.assert(
    fc.asyncProperty(small(4, 3), (tables) => expectOptimum(tables, { method })),
    { seed: 1, numRuns: 50, endOnFailure: true },
  );
});

test.each([undefined, ...PLAN_METHODS])('so it is with a few prepared plans (method: %s)', async (method) => {
  const planCounts = fc.integer({ min: 1, max: 2 });
  await fc.assert(
    fc.asyncProperty(small(3, 3), planCounts, (tables, plans) => expectOptimum(tables, { plans, method })),
    { seed: 2, numRuns: 30, endOnFailure: true },
  );
});

test.each([undefined, 2])('beyond proofs, the plans still back the guarantee (plans: %s)', async (plans) => {
  for (const seed of range(3)) {
    const base = onCallTables(seed, 34, 6);
    const tables = { ...base, jobs: (base.jobs as object[]).map((job) => ({ ...job, required: 'no' })) };
    const answer = await book(tables, { plans }, 4000);
    expectBacked(tables, answer);
    expect(answer.bound ?? Infinity).toBeGreaterThanOrEqual(answer.value!);
    for (const { value } of answer.booking!.alternatives) expect(value).toBeLessThanOrEqual(answer.value! + 1e-6);
  }
});

test('with no time to search, it still guarantees as much as the plan in hand, and compares the rules', async () => {
  const base = onCallTables(4, 34, 6);
  const tables = { ...base, jobs: (base.jobs as object[]).map((job) => ({ ...job, required: 'no' })) };
  const { value, plans } = await answerTo(tables, { kind: 'plan' }, 5000);
  const answer = await answerTo(tables, { kind: 'booking', options: {}, prepared: [assignmentOf(plans[0], projectOf(tables))] }, 1);
  expect(answer.value).toBeGreaterThan(value! - 1e-6);
  expect(answer.booking!.alternatives.map((rule) => Number.isFinite(rule.value))).toEqual([true, true]);
});

const onCall = (worker: string, callout: number, late: number, highest: number) =>
  shift(worker, '08:00', '16:00', { callout, late_callout: late, max_late_callout: highest });
const PAIR = { shifts: [onCall('Ana', 50, 20, 100), onCall('Ben', 60, 30, 90)], jobs: [{ name: 'Cover', duration: 60 }] };

test('with two people on call and one price that may rise, it pays to wait', async () => {
  const answer = await book({ ...PAIR, settings: { whole_drops: 'yes' } });
  expect(answer).toMatchObject({ status: 'optimal', value: -30, booked: [] });
  expect(answer.booking).toMatchObject({
    shifts: [
      { hardPrice: 100, works: false },
      { hardPrice: 30, works: true },
    ],
    alternatives: [
      { kind: 'everything', value: -110 },
      { kind: 'nothing', value: -30 },
    ],
  });
  expect(await book({ ...PAIR, settings: { drops: 2 } })).toMatchObject({ value: -50, booked: [{ worker: 'Ana' }] });
});

test('it says when there is nothing to book, nothing uncertain, or too few people', async () => {
  expect((await book({ ...PAIR, shifts: [shift('Ana')] })).warnings.join()).toMatch(/No shift is on call.*holds no surprise/);
  expect(await book(PAIR, { need: 3 })).toMatchObject({
    status: 'infeasible',
    value: null,
    message: expect.stringContaining('only 2 shifts are on call'),
  });
  expect(await book(PAIR, { need: 0 })).toMatchObject({ status: 'optimal', value: 0 });
});

test('a headcount meets the scenarios’ prices, at their worst or by regret', async () => {
  const scenarios = [
    { scenario: 'Fair', subject: 'Ana', change: 'price', to: 95 },
    { scenario: 'Fair', subject: 'Ben', change: 'price', to: 55 },
  ];
  const worst = await book({ ...PAIR, scenarios }, { need: 1, against: 'worst' });
  expect(worst).toMatchObject({ status: 'optimal', value: -50, booked: [{ worker: 'Ana' }] });
  const regret = await book({ ...PAIR, scenarios }, { need: 1, against: 'regret' });
  expect(regret).toMatchObject({ status: 'optimal', value: -5, booked: [], booking: { scenario: 'Fair' } });
});

test('once a booking is applied, a plan pays for it and uses it, and it is no longer on call', async () => {
  const tables = { ...PAIR, shifts: [{}, onCall('Ana', 50, 20, 40), onCall('Ben', 60, 90, 90)] };
  const { booking } = await book(tables, { need: 2 });
  const { project } = validProject(bookingEdits(sheetsOf(tables), booking!).reduce(applyEdit, sheetsOf(tables)));
  expect(project.shifts.map(({ booked }) => booked)).toEqual([false, true]);
  const plan = await ask(project, { kind: 'plan' }, { budget: Budget.ofSeconds(100, 1000) });
  expect([plan.value, plan.plans[0].shifts.map(({ jobs }) => jobs.length)]).toEqual([-60, [0, 1]]);
  expect(onCallOf(project)).toEqual([0]);
});

test('once a booking is applied, a shift kept for the day no longer costs its early price', async () => {
  const tables = { ...PAIR, shifts: [{}, onCall('Ana', 35, 20, 40), onCall('Ben', 35, 20, 40)] };
  const { booking, booked } = await book(tables);
  expect(booked).toEqual([]);
  const { project } = validProject(bookingEdits(sheetsOf(tables), booking!).reduce(applyEdit, sheetsOf(tables)));
  const limits = { budget: Budget.ofSeconds(100, 1e5) };
  expect((await ask(project, { kind: 'plan' }, limits)).value).toBe(-40);
  expect((await ask(project, { kind: 'booking', options: {} }, limits)).booked).toEqual([]);
});
