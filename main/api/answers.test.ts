/** Answers across changes of the tables, later runs and the night. */
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Store } from '../../db/store.ts';
import { emptyAnswer } from '../../model/answer.ts';
import { stalenessOf } from '../../model/origin.ts';
import { cellOf, rowWith } from '../../model/sheets.ts';
import { projectOf, sheetsOf, shift } from '../../model/testing/tables.ts';
import { scratchFolder } from '../testing/scratch.ts';
import { opened } from '../testing/opened.ts';
import { fileAnswer } from './filing.ts';

const WARD = {
  shifts: [shift('Ana', '08:00', '12:00'), shift('Ben', '08:00', '12:00', { callout: 10 })],
  jobs: [
    { name: 'Boiler', duration: 60, value: 100, latest: '09:30' },
    { name: 'Wash', duration: 60, value: 50, start: '10:30' },
  ],
};

async function planned(tables = WARD) {
  const { call, run } = await opened(tables);
  const project = async () => (await call('state')).project;
  async function write(table, at, cells) {
    const { revision, sheets } = await project();
    await call('edit', { revision, edits: [{ table, at, remove: 1, rows: [rowWith(sheets[table], sheets[table].rows[at], cells)] }] });
  }
  const adjust = async (adjustment) => (await call('adjustPlan', { id: (await project()).answers.plan.id, adjustment })).answers.plan;
  return { call, project, run, write, adjust, plan: await run('plan') };
}

const jobsOf = ({ answer }) => answer.plans[0].shifts.map(({ worker, jobs }) => `${worker}: ${jobs.map(({ name }) => name).join(' ')}`);

test('a plan keeps its jobs when a shift moves, and its worker and jobs are renamed', async () => {
  const { write, adjust, run } = await planned();
  await write('shifts', 0, { start: '08:15', worker: 'Anna' });
  await write('jobs', 0, { name: 'Boiler service' });
  // The finished job is not done again under its new name, and nothing is passed over.
  const { answer } = await run('replan', { replan: { now: '10:00' } });
  expect([answer.replanning.moves, answer.warnings, answer.plans[0].shifts[0].jobs.length]).toEqual([0, [], 2]);
  expect(jobsOf(await adjust({ kind: 'recheck' }))).toEqual(['Anna: Boiler service Wash', 'Ben: ']);
});

test('P pins and frees the worker, and leaves an appointment alone', async () => {
  const { adjust, project } = await planned();
  const seen = [];
  for (let press = 0; press < 2; press++) {
    await adjust({ kind: 'toggle', job: 'Wash' });
    const { jobs } = (await project()).sheets;
    seen.push(['worker', 'start'].map((column) => cellOf(jobs, jobs.rows[1], column)));
  }
  expect(seen).toEqual([
    ['Ana', '10:30'],
    ['', '10:30'],
  ]);
});

test('undo after Plan takes back that plan, and not the name of the one before', async () => {
  const { call, run, project, plan } = await planned();
  await call('namePlan', { id: plan.id, name: 'Monday' });
  await run('plan');
  await call('undo');
  expect((await project()).plans).toMatchObject([{ id: plan.id, name: 'Monday' }]);
});

test('a replan is out of date once another plan is on screen, but not once it is that plan', async () => {
  const { call, run, project, adjust } = await planned();
  const replan = await run('replan', { replan: { moves: 2 } });
  expect(replan.origin.options).toEqual({ moves: 2 });
  await adjust({ kind: 'move', job: 'Wash' });
  expect(stalenessOf(replan, await project())).toBe('plan');
  await expect(call('adoptPlan', { id: replan.id })).rejects.toThrow('another plan');
  await call('undo');
  await call('adoptPlan', { id: replan.id });
  expect(stalenessOf(replan, await project())).toBeUndefined();
});

test('a plan without dates is replanned the next day, for that day', async () => {
  const { run, plan } = await planned({ ...WARD, shifts: [{ worker: 'Ana', start: '08:00', end: '12:00' }] });
  const tomorrow = Date.now() + 86_400_000;
  vi.spyOn(Date, 'now').mockReturnValue(tomorrow);
  onTestFinished(() => vi.restoreAllMocks());
  const { answer } = await run('replan', { replan: { now: '10:00' } });
  const startsOf = ({ plans }) => plans[0].shifts[0].jobs.map(({ start }) => Date.parse(start));
  expect([answer.replanning.moves, answer.warnings]).toEqual([0, []]);
  expect(startsOf(answer)).toEqual(startsOf(plan.answer).map((start) => start + 86_400_000));
});

function filing() {
  const store = Store.create(join(scratchFolder(), 'p.headroom'), sheetsOf(WARD));
  onTestFinished(() => store.close());
  const file = (parts, options = { plans: 2 }) =>
    fileAnswer(store, {
      topic: 'fallbacks',
      asked: { kind: 'fallbacks', options },
      sheets: store.sheets,
      answer: { ...emptyAnswer(projectOf(WARD)), status: 'feasible', ...parts },
    });
  return { store, file, shown: () => store.answers.latest('fallbacks').answer.value };
}

test.each([
  ['stopped with less', { stopped: true, value: 90 }, undefined, 100],
  ['stopped with as much', { stopped: true, value: 100 }, undefined, 100],
  ['stopped with nothing', { stopped: true, status: 'unknown' }, { plans: 3 }, 100],
  ['out of time with nothing', { status: 'unknown' }, undefined, 100],
  ['stopped with more', { stopped: true, value: 110 }, undefined, 110],
  ['stopped on another question', { stopped: true, value: 90 }, { plans: 1 }, 90],
])('a run that is %s', (_, parts, options, value) => {
  const { file, shown } = filing();
  file({ value: 100 });
  expect([file(parts, options), shown()]).toEqual([value === 100 ? expect.stringContaining('is kept') : undefined, value]);
});

test('every replaced answer comes back by undo, and the last ten are listed', () => {
  const { store, file, shown } = filing();
  for (let value = 1; value <= 14; value++) file({ value });
  expect(store.answers.keptPlans('fallbacks')).toHaveLength(10);
  for (let value = 13; value >= 1; value--) {
    store.undo();
    expect(shown()).toBe(value);
  }
});
