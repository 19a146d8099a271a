import { utils } from '@e965/xlsx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { workbookOf } from '../testing/workbooks.ts';
import { ANY_ROWS } from './grid-size.ts';
import { tablesIn } from './tables-in.ts';
import { readWorkbook } from './workbook-in.ts';
import { workbookGrids } from './workbook-thread.ts';

const formatted = (v: number, z: string) => ({ t: 'n', v, z });
const cellsOf = (bytes: Uint8Array) => readWorkbook('book.xlsx', bytes, ANY_ROWS)[0].cells;
const tables = (bytes: Uint8Array, answers: string[] = []) => tablesIn([{ name: 'book.xlsx', bytes }], { answers });

test('a time cell means what it shows, unless its hidden day is the row’s only one', () => {
  const clock = (serial: number) => formatted(serial, 'h:mm');
  const rows = [
    [formatted(46_482, 'd/m/yy'), clock(40_000.25), clock(1.5)],
    ['5 Apr 2027', clock(40_000.25)],
    [clock(46_482.25), formatted(1.5, '[h]:mm')],
  ];
  expect(cellsOf(workbookOf({ A: rows }))).toEqual([
    ['2027-04-05', '06:00', '12:00'],
    ['5 Apr 2027', '06:00'],
    ['2027-04-05 06:00', '36:00'],
  ]);
});

test('East Asian date formats are dates, and a format’s word for hours is the unit', () => {
  const parts = unzipSync(
    workbookOf({
      A: [[formatted(46_482, 'm/d/yy'), formatted(0.5, 'h:mm'), formatted(1.5, '0.0" Std."'), formatted(46_482, 'yyyy"年"m"月"d"日"')]],
    }),
  );
  const styles = strFromU8(parts['xl/styles.xml'])
    .replace('<xf numFmtId="14"', '<xf numFmtId="31"')
    .replace('<xf numFmtId="20"', '<xf numFmtId="32"');
  expect(styles).toMatch(/"31"[^]*"32"/);
  expect(cellsOf(zipSync({ ...parts, 'xl/styles.xml': strToU8(styles) }))).toEqual([['2027-04-05', '12:00', '1.5h', '2027-04-05']]);
});

test('a block merged both ways holds for each of its rows and, on a rota, each of its days', async () => {
  const merge = (book) => (book.Sheets.Rota['!merges'] = [utils.decode_range('B2:C3')]);
  const { sheets } = await tables(workbookOf({ Rota: 'Name|2027-04-05|2027-04-06|2027-04-07\nIvy|9-17||OFF\nOmar|||' }, merge));
  expect(sheets.shifts!.rows.map((row) => row.slice(0, 2).join())).toEqual([
    'Ivy,2027-04-05',
    'Ivy,2027-04-06',
    'Omar,2027-04-05',
    'Omar,2027-04-06',
  ]);
});

test('hidden rows and sheets are left out aloud, and read on request', async () => {
  const book = workbookOf({ jobs: 'name|duration\nA|30\nB|30', workers: 'name\nIvy' }, (made) => {
    made.Sheets.jobs['!rows'] = [{}, { hidden: true }];
    made.Workbook = { Sheets: [{ Hidden: 0 }, { Hidden: 1 }] };
  });
  const { sheets, notices } = await tables(book);
  expect([sheets.jobs!.rows, sheets.workers]).toEqual([[['B', '30']], undefined]);
  expect(notices).toEqual([
    expect.stringMatching(/row 2: This row is hidden.*hidden=yes/),
    expect.stringContaining('“workers” is a hidden sheet'),
  ]);
  expect((await tables(book, ['hidden=yes'])).sheets).toMatchObject({ jobs: { lines: [2, 3] }, workers: { lines: [2] } });
  await expect(tablesIn([{ name: 'book.xlsx', bytes: book }])).rejects.toThrow('hidden rows or sheets');
});

test('a workbook that outgrows its thread’s memory is refused, and the next is read', async () => {
  const task = { name: 'book.xlsx', bytes: workbookOf({ A: 'a|b' }), byTitle: false };
  await expect(workbookGrids(task, 4)).rejects.toThrow('needs more memory');
  expect(await workbookGrids(task)).toMatchObject([{ cells: [['a', 'b']] }]);
});
