import { expect, test } from 'vitest';
import type { Answer } from '../../../model/answer.ts';
import { headlineText } from '../../../model/explain.ts';
import { writtenPlanOf } from '../../../model/plan-identity.ts';
import { projectOf, sheetsOf, shift, type Tables } from '../../../model/testing/tables.ts';
import { callsOf } from '../../../model/today/calls.ts';
import { validate } from '../../../model/validate/project.ts';
import { instantOf } from '../../../model/zone.ts';
import { answerTo } from '../../testing/projects.ts';

const DAY = '2027-03-01';
const at = (clock: string, day = DAY) => instantOf(`${day}T${clock}:00Z`);
const told = ({ plans: [plan] }: Answer) =>
  plan.shifts.flatMap(({ worker, jobs }) => jobs.map(({ name, start }) => `${worker} ${name} ${start.slice(11, 16)}`));
const followed = (answer: Answer, tables: Tables) => writtenPlanOf(answer.plans[0], projectOf(tables)).written;
const mend = (tables: Tables, old: Answer, clock: string, more = {}) =>
  answerTo(tables, { kind: 'replan', plan: followed(old, tables), now: at(clock), aim: 'fewest', days: 'today', ...more }, 3000, true);

test('a shift keeps what is left of it, and a suspended job is not missed', async () => {
  const answer = await answerTo({
    shifts: [shift('Ana'), shift('Ben')],
    jobs: [
      { name: 'A', duration: 120, date: DAY, latest: '10:00' },
      { name: 'B', duration: 180, date: DAY },
      { name: 'C', duration: 30, date: DAY, client: 'Mo' },
      { name: 'D', duration: 60, date: DAY },
    ],
    away: [
      { subject: 'Ben', from: DAY },
      { subject: 'Ana', from: '10:00', until: '12:00' },
      { subject: 'Mo', from: '2027-02-27', until: DAY },
      { subject: 'D', from: `${DAY} 08:00`, until: '15:00' },
    ],
  });
  expect(told(answer)).toEqual(['Ana A 08:00', 'Ana B 12:00', 'Ana D 15:00']);
  expect(answer.status).toBe('optimal');
  expect(answer.plans[0].left).toMatchObject([{ name: 'C', reason: 'suspended', required: false }]);
});

test('what is on record stays as it was, even where the tables say that it could not have been', async () => {
  const tables = {
    workers: [{ name: 'Ana', base: 'Home' }],
    shifts: [shift('Ana', '08:00', '12:00')],
    sites: [
      { name: 'Home', x: 0, y: 0 },
      { name: 'Far', x: 15, y: 0 },
    ],
    jobs: [
      { name: 'A', duration: 60, site: 'Far', value: 1, kind: 'k', skills: 'gas' },
      { name: 'B', duration: 60, site: 'Home', value: 1 },
      { name: 'C', site: 'Home', value: 9, kind: 'k' },
    ],
    actuals: [
      { job: 'A', worker: 'Ana', start: '08:05', end: '08:50' },
      { job: 'B', worker: 'Ana', start: '09:00', end: '10:30' },
    ],
  };
  const answer = await answerTo(tables);
  expect(told(answer)).toEqual(['Ana A 08:05', 'Ana B 09:00', 'Ana C 10:30']);
  expect(answer.plans[0].shifts[0].jobs).toMatchObject([{ required: false, begun: 'finished' }, {}, { end: `${DAY}T11:15:00+00:00` }]);
});

test('rows that cannot be read name their cell', () => {
  const base = { shifts: [shift('Ana')], jobs: [{ name: 'A', duration: 60 }] };
  const faults = (more: Tables) =>
    validate(sheetsOf({ ...base, ...more })).warnings.flatMap(({ table, column }) => (column ? `${table} ${column}` : []));
  expect(faults({ away: [{ subject: 'Anna', from: 'soon' }] })).toEqual(['away from', 'away subject']);
  expect(faults({ away: [{ subject: 'Ana', from: DAY, until: '2027-02-01' }] })).toEqual(['away until']);
  expect(faults({ actuals: [{ job: 'A', start: '10:00', end: '09:00' }] })).toEqual(['actuals end']);
});

const TWO_BASES = {
  workers: [
    { name: 'Ana', base: 'Site' },
    { name: 'Ben', base: 'Home' },
  ],
  shifts: [shift('Ana'), shift('Ben')],
  sites: [
    { name: 'Site', x: 0, y: 0 },
    { name: 'Home', x: 30, y: 0 },
  ],
  jobs: [{ name: 'Fix', duration: 60, site: 'Site', date: DAY, earliest: '11:00' }],
};

test('no new trip starts before now, then or in a later mend, and the absent worker keeps nothing', async () => {
  const tables = { ...TWO_BASES, away: [{ subject: 'Ana', from: DAY }] };
  const first = await mend(tables, await answerTo(TWO_BASES), '11:10');
  expect(told(first)).toEqual(['Ben Fix 12:10']);
  expect(callsOf(first.replanning!).map(({ whom, sentences }) => [whom, ...sentences])).toEqual([
    ['Ben', 'Takes Fix at 12:10 from Ana’s shift.'],
    ['Site', 'Fix: Ben comes at 12:10, not Ana at 11:00.'],
  ]);
  expect(told(await mend(tables, first, '11:30'))).toEqual(['Ben Fix 12:10']);
});

test('a late finish puts off what follows, which is told, and a missed job is done once more and no more', async () => {
  const base = { shifts: [shift('Ana')], jobs: ['A', 'B'].map((name, rank) => ({ name, duration: 60, earliest: `0${8 + rank}:00` })) };
  const plan = await answerTo(base);
  const late = await mend({ ...base, actuals: [{ job: 'A', start: '08:00', free_at: '09:40' }] }, plan, '09:10');
  expect(late.replanning!.changes).toMatchObject([{ slid: [{ job: 'B', was: '09:00', at: '09:40' }] }]);

  const missed = { ...base, actuals: [{ job: 'A', end: '08:10', missed: 'yes' }] };
  const again = await mend(missed, plan, '09:30');
  expect(told(again)).toEqual(['Ana B 09:00', 'Ana A 10:00']);
  expect(told(await mend(missed, again, '13:00'))).toEqual(told(again));
});

test('a mend covers by priority, leaves other days alone unless allowed, and follows a prepared plan', async () => {
  const base = {
    shifts: [shift('Ana', '08:00', '09:00'), shift('Ben', '08:00', '09:00'), shift('Ben', '08:00', '09:00', { date: '2027-03-02' })],
    jobs: [
      { name: 'Medication', duration: 60, priority: 1, required: 'yes', date: DAY },
      { name: 'Shopping', duration: 60, priority: 2, required: 'yes' },
    ],
  };
  const plan = [[{ job: 0, start: at('08:00') }], [{ job: 1, start: at('08:00') }], []];
  const tables = { ...base, away: [{ subject: 'Ana', from: DAY }] };
  const ask = (more: object) => answerTo(tables, { kind: 'replan', plan, now: at('07:00'), aim: 'fewest', ...more }, 3000, true);
  expect(told(await ask({ days: 'today' }))).toEqual(['Ben Medication 08:00']);
  const wider = await ask({ days: 'all', fallbacks: [{ name: 'Plan B', plan: [[], [0], [1]] }] });
  expect(told(wider)).toEqual(['Ben Medication 08:00', 'Ben Shopping 08:00']);
  expect(wider.replanning!.fallback).toBe('Plan B');

  // A poorer plan is followed only at her wish, and one that needs Ana never.
  const [poorer, broken] = [
    [[], [0], []],
    [[0], [1], []],
  ].map((prepared) => ({ days: 'all', fallbacks: [{ name: 'C', plan: prepared }] }));
  const answers = await Promise.all([poorer, { ...poorer, follow: true }, { ...broken, follow: true }].map(ask));
  expect(answers.map((answer) => [answer.replanning!.fallback, told(answer).length])).toEqual([
    [undefined, 2],
    ['C', 1],
    [undefined, 2],
  ]);
});

test('slots come cheapest first, with the risk that each adds', async () => {
  const tables = {
    ...TWO_BASES,
    jobs: [
      { name: 'New', duration: 400, max_duration: 700, site: 'Site', value: 100 },
      { name: 'Small', duration: 30, site: 'Site', value: 5 },
    ],
    settings: { travel_cost: 60, overruns_per_shift: 0 },
  };
  const ask = (job: number) => answerTo(tables, { kind: 'slots', plan: [[], []], job });
  expect((await ask(1)).slots!.options).toMatchObject([
    { workers: ['Ana'], cost: 0, risk: 0 },
    { workers: ['Ben'], cost: 120, risk: 0 },
  ]);
  const { options } = (await ask(0)).slots!;
  expect(options).toHaveLength(1);
  expect(options[0].risk).toBeGreaterThan(0.1);
});

test('no scenario undoes a job that has started', async () => {
  const tables = {
    shifts: [shift('Ana'), shift('Ben')],
    jobs: ['A', 'B'].map((name) => ({ name, duration: 60 })),
    scenarios: [{ scenario: 'Ill', subject: 'Ana', change: 'absent' }],
    actuals: [{ job: 'A', worker: 'Ana', start: '08:00', end: '09:00' }],
  };
  expect(await answerTo(tables, { kind: 'scenarios', goal: 'worst' })).toMatchObject({ status: 'optimal', value: 0 });
});

test('another system’s status says what was missed, even beside the times that were booked', () => {
  const statuses = ['Completed', 'No show', 'Cancelled by client', 'Late'];
  const { jobs } = projectOf({
    shifts: [shift('Ana')],
    jobs: statuses.map((name) => ({ name, duration: 30 })),
    actuals: statuses.map((status, at) => ({ job: status, status, start: `1${at}:00`, end: `1${at}:30` })),
  });
  expect(jobs.map(({ actual }) => actual !== undefined)).toEqual([true, false, false, true]);
});

test('a job that is suspended in the middle of its window is not missed either', async () => {
  const base = { shifts: [shift('Ana')], jobs: [{ name: 'A', duration: 60, date: DAY, earliest: '08:00', latest: '12:00' }] };
  const tables = { ...base, away: [{ subject: 'A', from: `${DAY} 09:30` }] };
  const answer = await answerTo(tables, { kind: 'replan', plan: [[{ job: 0, start: at('10:00') }]], now: at('09:30'), aim: 'fewest' });
  expect([answer.status, answer.plans[0].left[0].reason]).toEqual(['feasible', 'suspended']);
});

test('a mend that lacks a required job is headed by what it covers, and asks no overtime of someone who leaves early', async () => {
  const base = {
    shifts: [shift('Ana', '08:00', '12:00', { overtime_limit: 30 })],
    jobs: ['A', 'B'].map((name, rank) => ({ name, duration: 60, date: DAY, earliest: `0${8 + rank}:00` })),
  };
  const tables = { ...base, away: [{ subject: 'Ana', from: `${DAY} 09:50` }] };
  const answer = await answerTo(tables, { kind: 'replan', plan: followed(await answerTo(base), tables), now: at('08:30') });
  expect([answer.status, told(answer)]).toEqual(['infeasible', ['Ana A 08:00']]);
  expect(headlineText(answer)).toContain('1 of 2');
  expect(answer.plans[0].left[0].message).not.toMatch(/rises by/);
});
