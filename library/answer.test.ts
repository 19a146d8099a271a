/** `answer` takes every question with every rule. */
import { expect, test } from 'vitest';
import { createProgram } from '../main/cli/program.ts';
import { answer, InputError } from './index.ts';
import { EVERY_QUESTION, RULED } from './testing/every-question.ts';

const LIMITS = { seconds: 60, iterations: 300 };
const { plans, value } = await answer(RULED, { kind: 'plan' }, LIMITS);
const [plan] = plans;
const visits = ({ shifts }) => shifts.flatMap(({ worker, jobs }) => jobs.map((job) => ({ ...job, worker })));

test('the plan obeys the rules in its tables', () => {
  const on = (name) => visits(plan).filter((job) => job.name === name);
  expect(on('Hoist').map(({ worker }) => worker)).toHaveLength(2);
  expect(Date.parse(on('Lunch')[0].start) - Date.parse(on('Hoist')[0].start)).toBeGreaterThanOrEqual(2 * 3600_000);
  expect(on('Lunch')[0].worker).not.toBe('Ben');
  expect(plan.left.map(({ name, reason }) => `${name}: ${reason}`)).toContain('Piano: load');
});

test('every command that asks a question is a kind', () => {
  const asking = createProgram().commands.filter(({ options }) => options.some(({ long }) => long === '--iterations'));
  const kinds = EVERY_QUESTION(plan).map(([{ kind }]) => kind);
  expect(asking.map((command) => command.name()).filter((name) => !kinds.includes(name))).toEqual([]);
  expect(asking.length).toBeGreaterThan(10);
});

test.each(EVERY_QUESTION(plan))('$kind is answered', async (question, part) => {
  const found = await answer(RULED, question, LIMITS);
  expect(['optimal', 'feasible'], found.message).toContain(found.status);
  expect(found).toHaveProperty(part);
});

test('a plan is taken as an answer has it or as rows, and next week’s tables can be asked about', async () => {
  const rows = visits(plan).map(({ worker, name, start }) => ({ worker, job: name, start }));
  for (const given of [plan, rows]) expect((await answer(RULED, { kind: 'check', plan: given })).value).toBeCloseTo(value);
  const next = await answer(RULED, { kind: 'next-week', plan }, LIMITS);
  expect(next.plans[0].shifts[0].start).toMatch(/^2027-03-08/);
  expect((await answer(next.tables, { kind: 'check', plan: next.plans[0] })).value).toBeCloseTo(next.value);
});

test('a question that is at fault is told how', async () => {
  await expect(answer(RULED, { kind: 'guess' })).rejects.toThrow('kind must be');
  await expect(answer(RULED, { kind: 'risk', level: 5 })).rejects.toThrow(/level/);
  await expect(answer(RULED, { kind: 'stress' })).rejects.toThrow('plan must be');
  await expect(answer(RULED, { kind: 'sensors', fromLogs: true, plans: 2 })).rejects.toThrow(RangeError);
  await expect(answer(RULED, { kind: 'replan', plan, scenario: 'Snow' })).rejects.toThrow(InputError);
});
