import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cellOf, completeSheet, sheetOf } from '../sheets.ts';
import { applyEdit } from './edits.ts';
import { sheetsOf, shift } from '../testing/tables.ts';
import { validProject } from '../validate/project.ts';
import { changingEdits } from './changing.ts';
import { clipboardCells, clipboardText } from './clipboard.ts';
import { applyPatches, patchesOf } from './patches.ts';
import { consequencesOf } from './references.ts';
import { editsBetween, withCell } from './rows.ts';
import { keptOrder, rowsAfter, viewOf } from './view.ts';

const withIds = (tables) =>
  Object.fromEntries(
    Object.entries(sheetsOf(tables)).map(([table, sheet]) => [
      table,
      completeSheet(table, { ...sheet, ids: sheet.rows.map((_, at) => `r${at}`) }),
    ]),
  );
const column = (sheet, name) => sheet.rows.map((row) => cellOf(sheet, row, name));

test('a patch comes to the same rows as its edit, and adds nothing when it is applied twice', () => {
  const rows = fc.array(fc.array(fc.constantFrom('a', 'b', 'c', 'd'), { minLength: 2, maxLength: 2 }), { maxLength: 6 });
  fc.assert(
    fc.property(rows, rows, (before, after) => {
      const sheets = withIds({ shifts: [], jobs: before.map(([name, duration]) => ({ name, duration })) });
      const patches = patchesOf(sheets, editsBetween('jobs', sheets.jobs, after));
      const once = applyPatches(sheets, patches).sheets;
      expect([once.jobs.rows, new Set(once.jobs.ids).size]).toEqual([after, after.length]);
      expect(applyPatches(once, patches).sheets.jobs.ids.toSorted()).toEqual(once.jobs.ids.toSorted());
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('three cells typed in a low empty row of a sorted grid make one row', () => {
  let sheets = withIds({
    shifts: [],
    jobs: [
      { name: 'B', duration: 1 },
      { name: 'A', duration: 1 },
    ],
  });
  let order = ['r1', 'r0'];
  for (const [at, text] of ['New', '30', '45'].entries()) {
    const { jobs } = sheets;
    const view = viewOf(jobs, order);
    const shown = [...view.rows, ...Array(9).fill({ cells: [] })];
    const rows = rowsAfter(jobs, view, shown.with(5, { ...shown[5], cells: withCell(shown[5].cells, at, text) }));
    sheets = editsBetween('jobs', jobs, rows).reduce(applyEdit, sheets);
    order = keptOrder(order, jobs, sheets.jobs);
  }
  expect(viewOf(sheets.jobs, order).rows.map(({ cells }) => cells.join())).toEqual(['A,1', 'B,1', '', '', '', 'New,30,45']);
});

test('copied cells are pasted as they were, with their line breaks and quotes', () => {
  const cells = [
    ['Two\nlines', '"Big" job', ''],
    ['5" pipe', 'a\t"b"', '"quoted"'],
  ];
  expect(clipboardCells(clipboardText(cells))).toEqual(cells);
  expect(clipboardCells('a\r\nb\tc\r\n')).toEqual([
    ['a', ''],
    ['b', 'c'],
  ]);
});

test('a scenario keeps its chance when the worker whose row held it is deleted', () => {
  const sheets = withIds({
    shifts: [shift('Ana'), shift('Ben')],
    jobs: [],
    scenarios: [
      { scenario: 'Flu', probability: '10%', subject: 'Ana', change: 'absent' },
      { scenario: 'Flu', subject: 'Ben', change: 'absent' },
    ],
  });
  const { scenarios } = consequencesOf(sheets, 'shifts', sheets.shifts.rows.slice(1), []).cleaned.edits.reduce(applyEdit, sheets);
  expect([column(scenarios, 'subject'), column(scenarios, 'probability'), scenarios.ids]).toEqual([['Ben'], ['10%'], ['r1']]);
});

test('a new name reaches links, also to one day of the job, but never a note', () => {
  const tables = withIds({ shifts: [shift('Ana')], jobs: [{ name: 'A', duration: 5, never: 'Ana' }] });
  const links = completeSheet('links', sheetOf([{ first: 'A @ 2027-03-01', then: 'B' }]));
  const sheets = { ...tables, links, jobs: { ...tables.jobs, notes: ['never'] } };
  function renamed(table, name) {
    const [before, after] = [sheets[table].rows[0], withCell(sheets[table].rows[0], 0, name)];
    return consequencesOf(sheets, table, [after], [[before, after]]).carried.edits.reduce(applyEdit, sheets);
  }
  expect(column(renamed('jobs', 'Z').links, 'first')).toEqual(['Z @ 2027-03-01']);
  expect(column(renamed('shifts', 'Anna').jobs, 'never')).toEqual(['Ana']);
});

test('booking one day of a repeating shift books that day alone, and every shift keeps its id', () => {
  const sheets = withIds({ shifts: [shift('Ana', '08:00', '12:00', { days: 'daily', until: '2027-03-03' }), shift('Ben')], jobs: [] });
  const before = validProject(sheets).project.shifts;
  const chosen = ['r0@2027-03-02', 'r1'];
  const changes = chosen.map((id) => [before.findIndex((one) => one.id === id), { booked: 'yes' }]);
  const after = validProject(changingEdits(sheets, 'shifts', changes).reduce(applyEdit, sheets)).project.shifts;
  expect(after).toEqual(before.map((one) => ({ ...one, booked: chosen.includes(one.id) })));
});
