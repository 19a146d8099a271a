import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Store } from '../../db/store.ts';
import { type Adjustment, withTrial } from '../../model/adjustments.ts';
import type { Answer } from '../../model/answer.ts';
import { sheetsOf, shift, type Tables } from '../../model/testing/tables.ts';
import { validProject } from '../../model/validate/project.ts';
import { ask } from '../../solver/ask.ts';
import { Budget } from '../../solver/core/budget.ts';
import { scratchFolder } from '../testing/scratch.ts';
import { createApi } from './api.ts';
import type { InputOf, Method, OutputOf } from './contract.ts';

const WARD: Tables = {
  workers: [{ name: 'Ana', skills: 'gas' }, { name: 'Ben' }],
  shifts: [shift('Ana', '08:00', '12:00'), shift('Ben', '08:00', '12:00', { callout: 10 })],
  jobs: [
    { name: 'Boiler', duration: 60, value: 100, skills: 'gas' },
    { name: 'Wash', duration: 60, value: 50 },
  ],
};

/** The api with a project open that has been planned once, at the time `now`. */
async function planned(tables: Tables, now?: number) {
  const folder = scratchFolder();
  const store = Store.create(join(folder, 'p.headroom'), sheetsOf(tables));
  const answer = await ask(validProject(store.sheets, now).project, { kind: 'plan' }, { budget: Budget.ofSeconds(100, 2000) });
  store.answers.add({ topic: 'plan', answer, sheets: store.sheets });
  store.close();
  const invoke = createApi({ projectsFolder: folder, settingsFolder: folder, emit: () => undefined });
  async function call<Name extends Method>(method: Name, input: InputOf<Name>) {
    const reply = await invoke(method, input);
    if (!reply.ok) throw new Error(reply.message);
    return reply.output as OutputOf<Name>;
  }
  await call('open', { path: store.path });
  onTestFinished(() => call('close', {}));
  const project = async () => (await call('state', {})).project!;
  const plan = async () => (await project()).answers.plan!;
  const adjust = async (adjustment: Adjustment) => (await call('adjustPlan', { id: (await plan()).id, adjustment })).answers!.plan!;
  async function jobCell(column: string) {
    const { columns, rows } = (await project()).sheets.jobs!;
    return rows[0][columns.indexOf(column)];
  }
  return { call, project, plan, adjust, jobCell, path: store.path };
}

const toBen = (job: string) => ({ kind: 'move' as const, job, to: { worker: 'Ben', start: '2027-03-01T08:00:00+00:00' } });

test('a trial saves nothing; a move is saved, scored and never called optimal', async () => {
  const { call, plan, adjust, path } = await planned(WARD);
  const found = await plan();
  expect(found.answer).toMatchObject({ status: 'optimal', value: 150 });
  expect(await call('tryMove', { id: found.id, move: toBen('Wash') })).toMatchObject({
    value: 140,
    broken: [],
    shifts: [{ jobs: [{ name: 'Boiler' }] }, { jobs: [{ name: 'Wash' }] }],
  });
  expect(await call('tryMove', { id: found.id, move: toBen('Boiler') })).toMatchObject({
    value: null,
    broken: [{ rule: 'skill', job: 'Boiler' }],
  });
  expect(await plan()).toEqual(found);

  await adjust(toBen('Wash'));
  await adjust({ kind: 'move', job: 'Wash', to: { worker: 'Ana', start: '2027-03-01T08:00:00+00:00', before: 'Boiler' } });
  await call('open', { path });
  const { answer, byHand } = await plan();
  expect([answer.status, answer.value, answer.bound, byHand]).toEqual(['feasible', 150, null, true]);
  expect(answer.plans[0].shifts[0].jobs.map(({ name }) => name)).toEqual(['Wash', 'Boiler']);
});

test('what is shown from a trial is what is then saved', async () => {
  const { call, plan, adjust } = await planned(WARD);
  const essence = ({ value, plans: [{ left, ...rest }] }: Answer) => ({ value, left: left.map(({ name }) => name), ...rest });
  for (const move of [toBen('Wash'), { kind: 'move' as const, job: 'Boiler' }, toBen('Boiler')]) {
    const { id, answer } = await plan();
    const shown = withTrial(answer, move.job, await call('tryMove', { id, move }));
    expect(essence(shown)).toEqual(essence((await adjust(move)).answer));
  }
});

test('the day’s plan is scored with its readings', async () => {
  const { call, project } = await planned({ ...WARD, jobs: [{ name: 'Wash', duration: 60, value: 50, min_value: 0 }] });
  await call('start', { topic: 'day', seconds: 60, readings: { columns: ['job', 'value'], rows: [['Wash', '35']] } });
  const { id } = await vi.waitUntil(async () => (await project()).answers.day, { timeout: 90_000 });
  const { answers } = await call('adjustPlan', { id, adjustment: toBen('Wash') });
  expect(answers!.day).toMatchObject({ byHand: true, answer: { value: 25 }, readings: { rows: [['Wash', '35']] } });
});

test('moves and table edits share one undo history, and a run of moves is one plan', async () => {
  const { call, project, plan, adjust } = await planned(WARD);
  const states = [await project()];
  for (const step of [
    () => adjust(toBen('Wash')),
    async () =>
      call('edit', { revision: (await project()).revision, edits: [{ table: 'jobs', at: 2, remove: 0, rows: [['Stock', '30', '5']] }] }),
    () => adjust({ kind: 'move', job: 'Boiler' }),
    () => adjust({ kind: 'pin', job: 'Wash', at: '09:30' }),
    async () => call('namePlan', { id: (await plan()).id, name: 'Quiet day' }),
  ]) {
    await step();
    states.push(await project());
  }
  expect(states.map(({ plans }) => plans.length)).toEqual([1, 2, 2, 2, 2, 2]);
  const essence = ({ sheets, plans, answers }: (typeof states)[number]) => ({ sheets, plans, shown: answers.plan!.id });
  for (const [direction, expected] of [
    ['undo', states.toReversed()],
    ['redo', states],
  ] as const) {
    for (const state of expected.slice(1)) {
      await call(direction, {});
      expect(essence(await project())).toEqual(essence(state));
    }
  }
});

test('a named plan outlives later plans and changes made to it, until it is deleted', async () => {
  const { call, project, plan, adjust, path } = await planned(WARD);
  const { id, answer } = await adjust(toBen('Wash'));
  await call('namePlan', { id, name: ' Shared out ' });
  await adjust({ kind: 'move', job: 'Wash' });
  const other = new Store(path);
  for (let search = 0; search < 15; search++) other.answers.add({ topic: 'plan', answer, sheets: other.sheets });
  other.close();
  expect((await project()).plans.map(({ name }) => name)).toEqual([...Array(10).fill(undefined), 'Shared out']);

  await call('deletePlan', { id });
  await expect(call('readPlan', { id })).rejects.toThrow('no longer kept');
  await call('undo', {});
  await call('openPlan', { id });
  expect(await plan()).toMatchObject({ name: 'Shared out', answer: { value: 140 } });
  await expect(call('deletePlan', { id })).rejects.toThrow('Open another plan first');
});

test('a pin goes to the jobs table and leaves the plan up to date', async () => {
  const { project, adjust, jobCell } = await planned(WARD);
  const { answer, fingerprint } = await adjust({ kind: 'pin', job: 'Boiler', at: '10:15', require: true });
  expect(await Promise.all(['worker', 'start', 'required'].map(jobCell))).toEqual(['Ana', '2027-03-01 10:15', 'yes']);
  expect(answer.plans[0].shifts[0].jobs.find(({ name }) => name === 'Boiler')).toMatchObject({
    pinned: true,
    start: '2027-03-01T10:15:00+00:00',
  });
  expect(fingerprint).toBe((await project()).fingerprints.plan);
  await expect(adjust({ kind: 'pin', job: 'Boiler', at: '19:00' })).rejects.toThrow('19:00 is not a time within Ana’s shift');
  await adjust({ kind: 'unpin', job: 'Boiler' });
  expect(await Promise.all(['worker', 'start'].map(jobCell))).toEqual(['', '']);
});

test.each([
  ['after midnight', '2027-03-01', {}, '01:30', '2027-03-02 01:30', '2027-03-02T01:30:00+01:00'],
  ['in a nightly window', '2027-03-01', { earliest: '23:00', latest: '05:00' }, '01:30', '01:30', '2027-03-02T01:30:00+01:00'],
  [
    'in the hour that repeats',
    '2026-10-24',
    { earliest: '2026-10-25 02:20+01:00' },
    '02:30',
    '2026-10-25 02:30+01:00',
    '2026-10-25T02:30:00+01:00',
  ],
])('a start pinned %s on a night shift means that very time', async (_, date, window, at, written, start) => {
  const { adjust, jobCell } = await planned({
    shifts: [shift('Ana', '22:00', '06:00', { date })],
    jobs: [{ name: 'Round', duration: 30, ...window }],
    settings: { time_zone: 'Europe/Berlin' },
  });
  const { answer } = await adjust({ kind: 'pin', job: 'Round', at });
  expect(await jobCell('start')).toBe(written);
  expect(answer.plans[0]).toMatchObject({ broken: [], shifts: [{ jobs: [{ start }] }] });
});

test('a plan from tables with no dates can still be changed on a later day', async () => {
  const { adjust, jobCell } = await planned(
    { shifts: [{ worker: 'Ana', start: '08:00', end: '12:00' }], jobs: [{ name: 'Wash', duration: 60, value: 50 }] },
    Date.parse('2020-05-04T10:00Z'),
  );
  const { answer } = await adjust({ kind: 'pin', job: 'Wash', at: '09:00' });
  expect(await jobCell('start')).toBe('09:00');
  expect(answer.plans[0].shifts[0].jobs).toMatchObject([{ start: '2020-05-04T09:00:00+00:00' }]);
});

test('a plan is checked against changed tables, and faults in them are named', async () => {
  const { call, project, adjust } = await planned(WARD);
  const retype = async (duration: string) =>
    call('edit', { revision: (await project()).revision, edits: [{ table: 'jobs', at: 1, remove: 1, rows: [['Wash', duration, '50']] }] });
  await retype('soon');
  await expect(adjust({ kind: 'recheck' })).rejects.toThrow('“soon” is not a duration');
  await retype('200');
  expect((await adjust({ kind: 'recheck' })).answer.plans[0].broken).toMatchObject([{ rule: 'end', worker: 'Ana' }]);
});

test('in a large plan the reasons follow the move', async () => {
  const jobs = Array.from({ length: 1500 }, (_, at) => ({ name: `J${at}`, duration: 20 + (at % 7), value: 10 + (at % 13) }));
  const { plan, adjust } = await planned({ shifts: ['Ana', 'Ben', 'Cy'].map((worker) => shift(worker)), jobs });
  const dropped = (await plan()).answer.plans[0].shifts[0].jobs[0].name;
  await adjust({ kind: 'move', job: dropped });
  await vi.waitUntil(async () => !(await plan()).reasonsDue, { timeout: 60_000 });
  expect((await plan()).answer.plans[0].left.find(({ name }) => name === dropped)?.message).toContain('though it fits');
});

test('a job for two is pinned by its start, and a repeating one only if she means each of its days', async () => {
  const { adjust, jobCell } = await planned({
    shifts: ['Ana', 'Ben'].map((worker) => shift(worker, '08:00', '12:00', { days: 'Mon; Tue' })),
    jobs: [{ name: 'Lift', duration: 60, people: 2, days: 'Mon; Tue' }],
  });
  const job = 'Lift @ 2027-03-01';
  await expect(adjust({ kind: 'toggle', job })).rejects.toThrow('each of its days');
  const { answer } = await adjust({ kind: 'pin', job, at: '09:30', everyDay: true });
  expect([await jobCell('worker'), await jobCell('start'), answer.plans[0].broken]).toEqual(['', '09:30', []]);
  const visits = answer.plans[0].shifts.flatMap(({ jobs }) => jobs.map(({ start, pinned }) => `${start.slice(11, 16)} ${pinned}`));
  expect(visits).toEqual(Array(4).fill('09:30 true'));
  await adjust({ kind: 'unpin', job });
  expect(await jobCell('start')).toBe('');
});
