import { join } from 'node:path';
import { read } from '@e965/xlsx';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isBlank, sheetOf, type Sheets } from '../../model/sheets.ts';
import { TABLE_NAMES, TABLES } from '../../model/tables.ts';
import { openSource } from '../api/sources.ts';
import { scratchFolder } from '../testing/scratch.ts';
import { tablesIn } from './tables-in.ts';
import { projectWorkbook, templateWorkbook, writeTables } from './tables-out.ts';

const AWKWARD = [
  '=1+1',
  "'=1+1",
  '="01"',
  '+31 20',
  '-5',
  '-0',
  '@home',
  '0123',
  '1.250',
  '1,250',
  '1.5',
  '1e5',
  '12345678901234567890',
  '5%',
  '12.345%',
  '08:00',
  '8:00',
  '24:00',
  '08:00:30',
  ' 08:00',
  '2027-03-01',
  '2027-02-31',
  '2027-03-01 00:00',
  '2027-03-01 08:30',
  '3/4',
  'TRUE',
  'constructor',
  '__proto__',
  '#N/A',
  '_x0041_',
  '&amp; <b>',
  'a, "b"\nc',
  'a, "b", c',
  'a;b;c;d;e;f',
  '\tx',
  ' padded ',
  'a\n```\nb',
  '李娜',
  '👩‍⚕️',
];
const cell = fc.oneof(
  fc.constant(''),
  fc.constantFrom(...AWKWARD),
  fc.string(),
  fc.string({ unit: 'grapheme' }),
  fc.double({ noNaN: true }).map(String),
  fc.integer().map(String),
);

const sheet = (table: string) =>
  fc
    .shuffledSubarray([...Object.keys(TABLES[table].columns), 'Phone', 'Größe, "in" cm', '=note'], { minLength: 2 })
    .chain((columns) =>
      fc.record({ columns: fc.constant(columns), rows: fc.array(fc.tuple(...columns.map(() => cell)), { maxLength: 3 }) }),
    );
const project = fc.record(Object.fromEntries(TABLE_NAMES.map((table) => [table, sheet(table)])));

/** What the tables say: for each row that is not blank, its filled cells by column. */
const content = (sheets: Sheets) =>
  TABLE_NAMES.map((table) =>
    (sheets[table]?.rows ?? [])
      .filter((row) => !isBlank(row))
      .map((row) => Object.fromEntries(row.flatMap((text, at) => (text === '' ? [] : [[sheets[table]!.columns[at], text]])))),
  );

test.each(['tables', 'tables.xlsx'])('any project comes back unchanged from %s', { timeout: 60_000 }, async (name) => {
  const target = join(scratchFolder(), name);
  await fc.assert(
    fc.asyncProperty(project, async (sheets) => {
      await writeTables(sheets, target);
      expect(content((await openSource(target)).sheets)).toEqual(content(sheets));
    }),
    { numRuns: 50, seed: 1, endOnFailure: true },
  );
});

test('a workbook holds real dates and numbers where they are meant, and text elsewhere', async () => {
  const shifts = sheetOf([{ worker: '=1+1', date: '2027-03-01', start: '12:00', end: 'soon', callout: 12.5, Phone: 123 }]);
  const {
    Sheets: { shifts: cells },
    SheetNames,
  } = read(await projectWorkbook({ shifts }));
  expect(['A2', 'B2', 'C2', 'D2', 'E2', 'F2'].map((at) => [cells[at].v, cells[at].f])).toEqual(
    ['=1+1', 46_447, 0.5, 'soon', 12.5, '123'].map((value) => [value, undefined]),
  );
  expect(SheetNames).not.toContain('history');
});

test.each(['tables', 'tables.xlsx'])('%s keeps cells as typed, and a note that bears a rule’s name as a note', async (name) => {
  const target = join(scratchFolder(), name);
  const typed = {
    shifts: sheetOf([{ worker: 'Ana', date: '28/12/2026', start: '8:00', end: '4pm', callout: '1,250' }]),
    sites: sheetOf([{ name: 'Depot', lat: '52.520', lon: '13.4' }]),
  };
  await writeTables({ ...typed, jobs: { ...sheetOf([{ name: 'A', duration: 5, priority: 1 }]), notes: ['priority'] } }, target);
  const { jobs, ...back } = (await openSource(target)).sheets;
  expect(content(back)).toEqual(content(typed));
  expect(jobs!.columns).toEqual(['name', 'duration', 'priority (note)']);
});

test('the template has every column, and no row that would be planned', async () => {
  const { sheets, notices } = await tablesIn([{ name: 'template.xlsx', bytes: await templateWorkbook() }]);
  expect(TABLE_NAMES.map((table) => sheets[table]?.columns)).toEqual(TABLE_NAMES.map((table) => Object.keys(TABLES[table].columns)));
  expect(notices).toEqual(['The table shifts has no rows.', 'The table jobs has no rows.']);
});

test('tables too large for a workbook are refused, and not built until the memory is full', async () => {
  const travel = { columns: ['from', 'to', 'minutes'], rows: Array(700_000).fill(['A', 'B', '5']) };
  await expect(projectWorkbook({ travel })).rejects.toThrow('more than 2,000,000 cells');
});
