/** The window's state against the real main process, over a bridge that delivers everything late, and events and replies in any order. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as tick } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Store } from '../../db/store.ts';
import { createApi } from '../../main/api/api.ts';
import { scratchFolder } from '../../main/testing/scratch.ts';
import { sortRows } from '../../model/editing/order.ts';
import { editsBetween, withCell } from '../../model/editing/rows.ts';
import { keptOrder, rowsAfter, viewOf } from '../../model/editing/view.ts';
import { TABLES } from '../../model/tables.ts';

// Each row has its own tag in the first column, by which the model knows it without ids.
const COLUMNS = ['tag', 'name', 'duration'];
const PROJECTS = ['A', 'B'];
const firstRows = (project: string) => [1, 2, 3, 4, 5].map((at) => [`${project}${at}`, `J${at}`, String(70 - 10 * at)]);
const rowsOf = (sheets) => sheets.jobs.rows.map((row) => COLUMNS.map((_, at) => row[at] ?? ''));

/** What a project should hold, told in tags. A change that returns nothing is refused. */
class Model {
  past = [];
  future = [];
  constructor(rows) {
    this.rows = rows;
  }
  change(next) {
    const rows = next(this.rows);
    if (rows) [this.past, this.future, this.rows] = [[...this.past, this.rows], [], rows];
  }
  step(direction) {
    const [from, onto] = direction === 'undo' ? [this.past, this.future] : [this.future, this.past];
    if (from.length === 0) return;
    onto.push(this.rows);
    this.rows = from.pop();
  }
}

async function openWindow() {
  const folder = scratchFolder();
  const pathOf = (project: string) => join(folder, `${project}.headroom`);
  for (const project of PROJECTS) writeFileSync(pathOf(project), Store.fileOf({ jobs: { columns: COLUMNS, rows: firstRows(project) } }));
  const models = Object.fromEntries(PROJECTS.map((project) => [project, new Model(firstRows(project))]));
  const wire = { requests: [], replies: [], events: [] };
  // What each request meant to her when she made it. The model hears of it when the main process does.
  const meanings = [];
  let [open, listener] = ['A', undefined];
  const invoke = createApi({ projectsFolder: folder, settingsFolder: folder, emit: (event) => wire.events.push(structuredClone(event)) });
  await invoke('open', { path: pathOf('A') });

  function opened(project) {
    open = project;
    for (const model of Object.values(models)) model.past.length = model.future.length = 0;
  }
  const headroom = {
    subscribe: (heard) => (listener = heard),
    invoke: (method, input) =>
      new Promise((resolve) =>
        wire.requests.push(async () => {
          if (method !== 'state') meanings.shift()();
          const reply = structuredClone(await invoke(method, structuredClone(input)));
          wire.replies.push(() => resolve(reply));
        }),
      ),
  };
  vi.resetModules();
  vi.stubGlobal('window', { headroom, addEventListener: () => undefined });
  const [actions, events, editors, store] = [
    await import('./actions.ts'),
    await import('./events.ts'),
    await import('./editors.ts'),
    await import('./store.ts'),
  ];
  events.connect();

  async function deliver(what) {
    await tick();
    const next = wire[what].shift();
    if (next) await (what === 'events' ? listener(next) : next());
    await tick();
    return next !== undefined;
  }
  async function settle() {
    while ((await deliver('requests')) || (await deliver('replies')) || (await deliver('events')));
  }
  await settle();

  let [serial, unwritten, order, ordered, editor] = [0, 0];
  /** The grid as she sees it now, and what a change made in it comes to. */
  function grid() {
    const { sheets, name } = store.current().project;
    const sheet = sheets.jobs;
    order = order && ordered.name === name ? keptOrder(order, ordered.sheet, sheet) : undefined;
    ordered = { sheet, name };
    const view = viewOf(sheet, order);
    function save(edits, meaning) {
      unwritten++;
      meanings.push(() => {
        unwritten--;
        models[name].change(meaning);
        // A project that is closed has no undo.
        if (name !== open) models[name].past.length = 0;
      });
      actions.edit(edits, [], sheets);
    }
    return { name, sheet, view, save, show: (rows, meaning) => save(editsBetween('jobs', sheet, rowsAfter(sheet, view, rows)), meaning) };
  }
  function typing(at, column) {
    const { view, show } = grid();
    const [row, text] = [view.rows[at % view.rows.length], `${++serial}00`];
    if (!row) return () => undefined;
    const isIt = ([tag]) => tag === row.cells[0];
    return () =>
      show(
        view.rows.map((other) => (other === row ? { ...row, cells: withCell(row.cells, column, text) } : other)),
        (rows) => rows.some(isIt) && rows.map((cells) => (isIt(cells) ? cells.with(column, text) : cells)),
      );
  }
  function command(method, input, meaning) {
    const { name } = store.current().project;
    actions.request(method, input);
    meanings.push(() => name === open && meaning());
  }
  const leaveCell = () => editor?.();
  const newRow = () => [`N${++serial}`, `New ${serial}`, '5'];

  const doings = {
    type: (at) => typing(at, 2)(),
    rename: (at) => typing(at, 1)(),
    beginTyping(at) {
      const save = typing(at, 2);
      editor = () => {
        editor = undefined;
        save();
        release();
      };
      const release = editors.holdEditor(editor);
    },
    remove(at) {
      const { view, show } = grid();
      const row = view.rows[at % view.rows.length];
      if (row)
        show(
          view.rows.filter((other) => other !== row),
          (rows) => rows.filter(([tag]) => tag !== row.cells[0]),
        );
    },
    insert(at) {
      const { sheet, view, show } = grid();
      const [cells, place] = [newRow(), view.arranged ? view.rows.length : at % (view.rows.length + 1)];
      const above = (view.arranged ? sheet.rows.at(-1) : sheet.rows[place - 1])?.[0];
      show(view.rows.toSpliced(place, 0, { cells }), (rows) =>
        rows.toSpliced(above === undefined ? 0 : rows.findIndex(([tag]) => tag === above) + 1 || rows.length, 0, cells),
      );
    },
    import(at) {
      const { sheet, save } = grid();
      const rows = [
        newRow(),
        ...rowsOf({ jobs: sheet })
          .slice(at % 3)
          .reverse(),
      ];
      save([{ table: 'jobs', sheet: { columns: COLUMNS, rows } }], () => rows);
    },
    sort(at) {
      const { sheet } = grid();
      const sorting = { column: 'duration', descending: at % 2 === 0 };
      order = at % 3 ? sortRows(TABLES.jobs, sheet, [...sheet.rows.keys()], sorting, {}).map((index) => sheet.ids[index]) : undefined;
    },
    undo: () => command('undo', {}, () => models[open].step('undo')),
    redo: () => command('redo', {}, () => models[open].step('redo')),
    switch() {
      const other = PROJECTS.find((project) => project !== store.current().project.name);
      command('open', { path: pathOf(other) }, () => opened(other));
    },
    async switchFromOutside() {
      opened(PROJECTS.find((project) => project !== open));
      await invoke('open', { path: pathOf(open) });
    },
  };
  const fileRows = (project) => {
    const file = new Store(pathOf(project), { access: 'read' });
    file.close();
    return file.sheets;
  };

  return {
    async play(steps) {
      for (const [what, at] of steps) {
        if (what in wire) await deliver(what);
        else if (what === 'settle') await settle();
        else {
          // Commands must commit an open editor by themselves.
          if (!/undo|redo|switch/.test(what)) leaveCell();
          await doings[what](at);
        }
        const { unsaved, typing: isTyping } = store.current();
        if (unsaved === 0 && !isTyping) expect([editor, unwritten], 'It says Saved').toEqual([undefined, 0]);
      }
      leaveCell();
      await settle();
      const { project, unsaved, typing: isTyping } = store.current();
      await invoke('close', {});
      expect([project.name, unsaved, isTyping, meanings]).toEqual([open, 0, false, []]);
      expect([project.canUndo, project.canRedo]).toEqual([models[open].past.length > 0, models[open].future.length > 0]);
      expect(project.sheets.jobs).toEqual(fileRows(open).jobs);
      for (const name of PROJECTS) expect(rowsOf(fileRows(name)), name).toEqual(models[name].rows);
      expect(new Set(project.sheets.jobs.ids).size).toBe(models[open].rows.length);
      return Object.fromEntries(PROJECTS.map((name) => [name, models[name].rows.map((row) => row.slice(1).join(' '))]));
    },
  };
}

const play = async (steps) => (await openWindow()).play(steps);

test('an edit made while an undo is on its way reaches the row that she saw', async () => {
  const { A } = await play([['remove', 1], ['settle'], ['undo'], ['type', 2]]);
  expect(A).toEqual(['J1 60', 'J2 50', 'J3 40', 'J4 100', 'J5 20']);
});

test('text in an open cell goes to its own project when another is opened', async () => {
  const { A, B } = await play([['beginTyping', 0], ['switchFromOutside'], ['settle']]);
  expect([A[0], B[0]]).toEqual(['J1 100', 'J1 60']);
});

test('through edits, undo, redo, sorting, imports and switches with late replies, screen, file and model agree', async () => {
  const weights = {
    type: 4,
    rename: 1,
    beginTyping: 2,
    remove: 2,
    insert: 2,
    import: 1,
    sort: 1,
    undo: 4,
    redo: 2,
    switch: 1,
    switchFromOutside: 1,
  };
  const kinds = Object.entries({ ...weights, requests: 9, replies: 9, events: 4 }).flatMap(([kind, weight]) => Array(weight).fill(kind));
  const steps = fc.array(fc.tuple(fc.constantFrom(...kinds), fc.nat(20)), { minLength: 20, maxLength: 70, size: 'max' });
  await fc.assert(
    fc.asyncProperty(fc.noBias(steps), async (played) => void (await play(played))),
    { seed: 1, numRuns: 25 },
  );
});
