import { expect, test } from 'vitest';
import { cellOf, completeSheet, sheetOf, type Sheets } from '../sheets.ts';
import { applyEdit } from './edits.ts';
import { TABLES } from '../tables.ts';
import { sheetsOf, shift } from '../testing/tables.ts';
import { validate } from '../validate/project.ts';
import { searchRows, sortRows } from './order.ts';
import { consequencesOf } from './references.ts';
import { repeatShifts, writtenShifts } from './repeat.ts';
import { editsBetween, withCell } from './rows.ts';
import { rowsFor, storiesIn, usualFigures } from './stories.ts';

const TEAM = sheetsOf({
  workers: [{ name: 'Ana', base: 'Depot' }],
  shifts: [shift('ana', '08:00', '16:00', { from: 'Depot', to: 'Depot' }), shift('Ben')],
  sites: [{ name: 'Depot', x: 0, y: 0 }],
  jobs: [
    { name: 'Pump, north', duration: 30, worker: 'Ana', site: 'Depot' },
    { name: 'Ana', duration: 30, worker: 'Ben' },
  ],
  scenarios: [
    { scenario: 'Ill', subject: 'Ana', change: 'absent' },
    { scenario: 'Frost', subject: 'Ana', change: 'duration', to: 50 },
  ],
  sensors: [
    { name: 'Both', jobs: 'Pump, north, Ana' },
    { name: 'One', jobs: 'Pump, north' },
  ],
});
const column = (sheets: Sheets, table, name: string) => sheets[table].rows.map((row) => cellOf(sheets[table], row, name));

/** Types into the first cell of a row, or deletes the row, and takes all the consequences. */
function after(table, index: number, name?: string) {
  const sheet = TEAM[table];
  const rows = name === undefined ? sheet.rows.toSpliced(index, 1) : sheet.rows.with(index, withCell(sheet.rows[index], 0, name));
  const consequences = consequencesOf(TEAM, table, rows, name === undefined ? [] : [[sheet.rows[index], rows[index]]])!;
  const sheets = [...editsBetween(table, sheet, rows), ...consequences.cleaned.edits].reduce(applyEdit, TEAM);
  expect(validate(sheets).faults).toEqual([]);
  return { ...consequences, sheets };
}

test('a renamed worker is renamed wherever she is meant, and a job of the same name is not', () => {
  const { sheets, removed } = after('workers', 0, 'Anna');
  expect(removed).toEqual([]);
  expect([column(sheets, 'shifts', 'worker'), column(sheets, 'jobs', 'worker'), column(sheets, 'scenarios', 'subject')]).toEqual([
    ['Anna', 'Ben'],
    ['Anna', 'Ben'],
    ['Anna', 'Ana'],
  ]);
});

test('jobs are renamed inside lists, and sites in every column', () => {
  expect(column(after('jobs', 0, 'Pump').sheets, 'sensors', 'jobs')).toEqual(['Pump; Ana', 'Pump']);
  expect(column(after('sites', 0, 'Yard').sheets, 'shifts', 'to')).toEqual(['Yard', '']);
});

test('changing a shift’s worker renames only someone who has no other row', () => {
  expect(after('shifts', 0, 'Cy').renamed).toEqual([]);
  expect(column(after('shifts', 1, 'Cy').sheets, 'jobs', 'worker')).toEqual(['Ana', 'Cy']);
});

test('deleting says what depends on a name, and can remove those uses', () => {
  expect(after('workers', 0).cleaned.uses).toEqual([
    { table: 'shifts', rows: 1, cleared: false },
    { table: 'jobs', rows: 1, cleared: true },
    { table: 'scenarios', rows: 1, cleared: false },
  ]);
  const { removed, sheets } = after('jobs', 0);
  expect([removed, column(sheets, 'sensors', 'jobs')]).toEqual([['Pump, north'], ['Ana']]);
});

test('rows sort by meaning with empty cells last, and a search ignores accents', () => {
  const sheet = sheetOf([
    { name: 'Job 10', duration: '2h' },
    { name: 'José', duration: '' },
    { name: 'Job 9', duration: '90' },
    { name: 'X', duration: '100' },
  ]);
  const sorted = (name: string, descending = false) => sortRows(TABLES.jobs, sheet, [0, 1, 2, 3], { column: name, descending }, {});
  expect([sorted('duration'), sorted('duration', true), sorted('name')]).toEqual([
    [2, 3, 0, 1],
    [0, 3, 2, 1],
    [2, 0, 1, 3],
  ]);
  expect([searchRows(sheet, 'JOSE'), searchRows(sheet, '90 job')]).toEqual([[1], [2]]);
});

function repeated(records, first: string, last: string, weekdays: number[]) {
  const sheet = completeSheet('shifts', sheetOf(records));
  const all = writtenShifts(sheet, {});
  const result = repeatShifts(sheet, all, [all[0]], {
    firstDay: Date.parse(first) / 86_400_000,
    lastDay: Date.parse(last) / 86_400_000,
    weekdays,
  });
  return {
    ...result,
    sheets: { ...sheetsOf({ jobs: [], settings: { time_zone: 'Europe/Berlin' } }), shifts: { ...sheet, rows: result.rows } },
  };
}

test('a shift repeats on the chosen weekdays, but not where its worker is on shift', () => {
  const { sheets, skipped } = repeated(
    [shift('Ana'), shift('Ana', '15:00', '20:00', { date: '2027-03-03' })],
    '2027-03-01',
    '2027-03-08',
    [0, 2, 4],
  );
  expect([column(sheets, 'shifts', 'date'), skipped]).toEqual([['2027-03-01', '2027-03-03', '2027-03-05', '2027-03-08'], 1]);
});

test('a repeated night shift keeps its clock times across a clock change', () => {
  const { sheets } = repeated(
    [{ worker: 'Ana', start: '2026-03-27 22:00', end: '2026-03-28 06:00' }],
    '2026-03-27',
    '2026-03-29',
    [4, 5, 6],
  );
  expect(validate(sheets).project!.shifts.map(({ start, end }) => end - start)).toEqual([480, 420, 480]);
});

test('a shift without a date becomes the first of its copies', () => {
  expect(
    column(repeated([{ worker: 'Ana', start: '8:00', end: '9:00' }], '2027-03-01', '2027-03-02', [0, 1]).sheets, 'shifts', 'date'),
  ).toEqual(['2027-03-01', '2027-03-02']);
});

test('a story about several jobs becomes a row for each, whatever faults the tables have', () => {
  const sheets = sheetsOf({
    shifts: [{ worker: 'Ana', start: 'soon' }],
    jobs: [
      { name: 'A', duration: '1h' },
      { name: 'B', duration: 30 },
    ],
  });
  const frost = { change: 'duration', subjects: ['A', 'B'], percent: 50, time: '', date: '' } as const;
  const sheet = completeSheet('scenarios');
  const rows = rowsFor(sheet, { name: 'Frost', probability: '5%' }, frost, usualFigures(sheets, undefined, frost));
  expect(rows).toEqual([
    ['Frost', '5%', 'A', 'duration', '90', ''],
    ['Frost', '5%', 'B', 'duration', '45', ''],
  ]);
  expect(storiesIn({ ...sheet, rows })).toEqual([{ name: 'Frost', probability: '5%', rows: [0, 1] }]);
});
