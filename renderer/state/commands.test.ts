/** What the window's state does with each reply and event, over a bridge whose replies the test writes. */
import { setImmediate as tick } from 'node:timers/promises';
import { afterEach, expect, test, vi } from 'vitest';
import { sheetOf } from '../../model/sheets.ts';

afterEach(() => vi.useRealTimers());

const ok = (output) => ({ ok: true, output });
const refused = (message, faults = []) => ({ ok: false, message, faults });
const plan = (id, jobs) => ({ id, answer: { value: 10, plans: [{ shifts: [{ worker: 'Ana', start: '08:00', jobs }], left: [] }] } });
const projectOf = (key, rest = {}) => ({
  key,
  stamp: 1,
  revision: 0,
  sheets: { settings: { columns: ['setting', 'value'], rows: [], ids: [] } },
  memos: {},
  answers: {},
  ...rest,
});

async function openWindow(replies = {}, project = projectOf('A')) {
  const [calls, onWindow] = [[], {}];
  let listener;
  const handlers = { state: () => ok({ project, stamp: 1, progress: null }), ...replies };
  const headroom = {
    subscribe: (heard) => (listener = heard),
    invoke: async (method, input) => (calls.push([method, input]), handlers[method](input)),
  };
  vi.resetModules();
  vi.stubGlobal('window', { headroom, addEventListener: (type, handle) => (onWindow[type] = handle) });
  const state = {
    ...(await import('./store.ts')),
    ...(await import('./actions.ts')),
    ...(await import('./commands.ts')),
    ...(await import('./events.ts')),
    ...(await import('./editors.ts')),
    ...(await import('./exports.ts')),
    ...(await import('./findings.ts')),
    ...(await import('./nouns.ts')),
    ...(await import('./plans.ts')),
  };
  state.connect();
  await tick();
  return { ...state, calls, onWindow, hear: (event) => listener(event) };
}

test('a host that cannot say its state leaves the welcome screen, with the reason', async () => {
  const { current } = await openWindow({ state: () => refused('It has gone.') });
  expect(current()).toMatchObject({ project: null, toast: { message: 'It has gone.', failed: true } });
});

test('a run shows its progress, and one that fails says so and keeps the earlier answer', async () => {
  const { current, hear } = await openWindow({}, projectOf('A', { answers: { plan: plan(1, []) } }));
  hear({ type: 'progress', progress: { topic: 'plan' } });
  expect(current().progress).toEqual({ topic: 'plan' });
  hear({ type: 'finished', failure: 'Out of memory.' });
  expect(current()).toMatchObject({ progress: null, toast: { failed: true }, project: { answers: { plan: { id: 1 } } } });
});

test('news that was overtaken, or is of another project, is passed over', async () => {
  const { current, hear } = await openWindow();
  for (const [key, stamp, id] of [
    ['A', 5, 2],
    ['A', 4, 1],
    ['B', 6, 3],
  ])
    hear({ type: 'news', news: { key, stamp, answers: { plan: plan(id, []) } } });
  expect(current().project.answers.plan.id).toBe(2);
});

test('nothing of one project’s screen stays for the next', async () => {
  const { current, update, hear } = await openWindow();
  update({ screen: 'jobs', dialog: 'import', progress: { topic: 'plan' } });
  hear({ type: 'project', project: projectOf('B', { stamp: 2 }), stamp: 2 });
  expect(current()).toMatchObject({ project: { key: 'B' }, screen: 'plan', dialog: undefined, progress: null });
});

test('an edit that the file refuses leaves the screen, and the page objects to closing only until then', async () => {
  const { current, changeSetting, itsTurn, onWindow } = await openWindow({ change: () => refused('The disk is full.') });
  const objects = () => {
    const preventDefault = vi.fn();
    onWindow.beforeunload({ preventDefault });
    return preventDefault.mock.calls.length > 0;
  };
  changeSetting('currency', 'EUR');
  expect([current().project.sheets.settings.rows, objects()]).toEqual([[['currency', 'EUR']], true]);
  await itsTurn();
  expect([current().project.sheets.settings.rows, current().toast.message, objects()]).toEqual([[], 'The disk is full.', false]);
});

test('what she is typing is saved before the plan that she asks for', async () => {
  const saved = () => ok({ key: 'A', stamp: 2, revision: 1 });
  const { COMMANDS, holdEditor, changeSetting, itsTurn, calls, current } = await openWindow({ change: saved, start: () => ok() });
  const release = holdEditor(() => (changeSetting('drops', '2'), release()));
  expect(current().typing).toBe(true);
  COMMANDS.plan();
  await itsTurn();
  expect(calls.map(([method]) => method)).toEqual(['state', 'change', 'start']);
  expect([calls[2][1], current().typing]).toEqual([expect.objectContaining({ topic: 'plan', inProject: 'A' }), false]);
});

test('quick changes by hand build on each other, and one that fails is told', async () => {
  const adjustPlan = ({ id }) => (id < 3 ? ok({ answers: { plan: plan(id + 1, []) } }) : refused('No such job.'));
  const window = await openWindow({ adjustPlan }, projectOf('A', { answers: { plan: plan(1, []) } }));
  for (const job of ['X', 'Y', 'Z']) window.adjustPlan('plan', { kind: 'pin', job });
  await window.itsTurn();
  expect(window.calls.flatMap(([method, { id }]) => (method === 'adjustPlan' ? id : []))).toEqual([1, 2, 3]);
  expect(window.current()).toMatchObject({ unsaved: 0, toast: { message: 'No such job.' } });
});

test.each([
  [[{ name: 'backup' }], 'backups'],
  [[], undefined],
])('a project that will not open offers its backups, if it has any', async (backups, dialog) => {
  const fault = { table: 'Week.headroom', problem: 'It is damaged.', remedy: 'Restore it.' };
  const { hear, itsTurn, current } = await openWindow({ open: () => refused('', [fault]), backups: () => ok({ backups }) });
  hear({ type: 'open', path: 'Week.headroom' });
  await itsTurn();
  expect([current().dialog, current().toast?.failed]).toEqual([dialog, dialog ? undefined : true]);
});

test('a slow export says that it is going on, and then where it went, with its warning', async () => {
  const { promise, resolve } = Promise.withResolvers();
  const { exportAnswer, itsTurn, current } = await openWindow({ exportAnswer: () => promise });
  vi.useFakeTimers();
  exportAnswer(1, 'xlsx');
  await vi.advanceTimersByTimeAsync(1000);
  expect(current().busy).toMatch(/Writing/);
  resolve(ok({ savedTo: 'plan.xlsx', warning: 'It is out of date.' }));
  await itsTurn();
  expect(current()).toMatchObject({ busy: undefined, toast: { message: 'Saved as plan.xlsx\nIt is out of date.', warns: true } });
});

test('the faults of a large table catch up once she pauses', async () => {
  const jobs = sheetOf(Array.from({ length: 2100 }, (_, at) => ({ name: `J${at}`, duration: 30 })));
  const sheets = { shifts: sheetOf([{ worker: 'Ana', start: '08:00', end: '16:00' }]), jobs };
  const { current, update, hear, findingsOf } = await openWindow({}, projectOf('A', { sheets }));
  const faults = () => findingsOf(current().project.sheets).faults.length;
  update({ screen: 'jobs' });
  expect(faults()).toBe(0);
  vi.useFakeTimers();
  hear({
    type: 'news',
    news: { revision: 1, memos: {}, sheets: { ...sheets, jobs: { ...jobs, rows: jobs.rows.with(0, ['J0', 'soon']) } } },
  });
  expect(faults()).toBe(0);
  await vi.advanceTimersByTimeAsync(1000);
  expect(faults()).toBe(1);
});

test('her nouns follow the settings', async () => {
  const { reword, changeSetting } = await openWindow({ change: () => new Promise(() => undefined) });
  expect(reword('3 jobs')).toBe('3 jobs');
  changeSetting('job_noun', 'visit');
  expect(reword('3 jobs')).toBe('3 visits');
});
