import { expect, test } from 'vitest';
import { cellOf, settingText, type Sheets } from '../sheets.ts';
import { sheetsOf, shift } from '../testing/tables.ts';
import { guessLayout, guessTable } from './guess.ts';
import { gridOf, imported } from './testing/files.ts';

const column = (sheets: Sheets, table, name: string) => sheets[table].rows.map((row) => cellOf(sheets[table], row, name));

const WARD = sheetsOf({ shifts: [shift('Ana')], jobs: [{ name: 'Wash', duration: 30, date: '25/03/2027', Phone: '1' }] });

test.each([
  [
    'export',
    'case|date|room|procedure|booked_start|booked_min|actual_min\n1|2027-03-01|2|Hip|07:00|90|95\n2|2027-03-01|2|Hip|09:00|60|70',
    'jobs',
    ['name', 'date', undefined, 'kind', undefined, 'duration', undefined],
  ],
  [
    'March',
    'Ward 3\n\nEmployee|Day|From|To|Phone\nAna|1 Mar 2027|8:00|16:00|0123',
    'shifts',
    ['worker', 'date', 'start', 'end', undefined],
  ],
  [
    'Book1',
    'Customer|Work Order|Estimated Hours|Price (€)\nSmith|W1|1.5|200\nSmith|W2|2|90',
    'jobs',
    ['client', 'name', 'duration', 'value'],
  ],
  ['Export', 'Visit|Carer|Date|Clock in|Clock out\nV1|Ana|2027-03-01|8:05|8:40', 'actuals', ['job', 'worker', 'date', 'start', 'end']],
  ['Holidays', 'Name|From|To\nAna|2027-03-01|2027-03-05', 'away', ['subject', 'from', 'until']],
  ['Staff list', 'Full name|Qualifications\nAna|gas', 'workers', ['name', 'skills']],
  ['actuals', 'procedure|booked_min|actual_min\nHip|90|95', 'history', ['kind', undefined, 'duration']],
])('a file called %s is recognised by its own headings', (title, text, table, columns) => {
  const grid = gridOf(title, text);
  expect(guessTable(grid)).toBe(table);
  expect(guessLayout(grid, guessTable(grid)!).columns).toEqual(columns);
});

test('a sheet of remarks is no table', () => {
  expect(guessTable(gridOf('Notes', 'Written on Monday\nAsk Ana'))).toBeUndefined();
});

test('added rows find their columns and keep their unit, and faults name the file’s own rows', () => {
  const { sheets, parts } = imported(WARD, { tasks: 'Title row\nphone|Hours booked|Task\n2|1.5|Dress\n\n3|soon|Stock' });
  expect(['name', 'duration', 'Phone'].map((name) => column(sheets, 'jobs', name))).toEqual([
    ['Wash', 'Dress', 'Stock'],
    ['30', '1.5h', 'soon'],
    ['1', '2', '3'],
  ]);
  expect(parts[0].faults).toMatchObject([{ row: 5, column: 'duration' }]);
});

test('a file’s dates are never read by the habits of the rows that are there', () => {
  const files = { jobs: 'name|duration|date\nDress|10|03/04/2027' };
  expect(imported(WARD, files).parts[0].questions).toMatchObject([{ key: 'date_order' }]);
  expect(column(imported(WARD, files, { date_order: 'month-day' }).sheets, 'jobs', 'date')).toEqual(['25/03/2027', '2027-03-04']);
});

test('replacing keeps the time zone and the tables that come empty, and says what it breaks', () => {
  const present = { ...WARD, ...sheetsOf({ sensors: [{ name: 'S', jobs: 'Wash' }] }) };
  const { sheets, elsewhere } = imported(
    present,
    { jobs: 'name|duration\nDress|10', shifts: 'worker|start|end', settings: 'setting|value\ndrops|2' },
    { destination: 'replace' },
  );
  expect([column(sheets, 'jobs', 'name'), column(sheets, 'shifts', 'worker'), settingText(sheets, 'time_zone')]).toEqual([
    ['Dress'],
    ['Ana'],
    'UTC',
  ]);
  expect(elsewhere).toMatchObject([{ table: 'sensors', column: 'jobs' }]);
});

test('repeated names are numbered only on request', () => {
  const files = { jobs: 'name|duration\nWash|10\nWash 2|10\nwash|10' };
  expect(imported(WARD, files).parts[0].faults).toHaveLength(2);
  expect(column(imported(WARD, files, { names: 'number' }).sheets, 'jobs', 'name')).toEqual(['Wash', 'Wash 3', 'Wash 2', 'wash 4']);
});
