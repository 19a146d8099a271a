import readWorkbookFile from 'read-excel-file/node';
import writeWorkbookFile from 'write-excel-file/node';
import { EXCEL_EPOCH_DAY } from '../../model/cells/dates.ts';
import { refuse } from '../../model/faults.ts';
import type { Grid, OutputTable } from './grid.ts';

const SECONDS_PER_DAY = 86_400;
// Excel holds a clock time or a duration as a date in the first days of 1900.
const LONGEST_DURATION_DAYS = 366;

function dateText(date: Date): string {
  const seconds = Math.round(date.getTime() / 1000);
  const elapsed = seconds - EXCEL_EPOCH_DAY * SECONDS_PER_DAY;
  const iso = new Date(seconds * 1000).toISOString();
  const rest = iso.slice(13, 19).replace(/(?<=:\d\d):00$/, '');
  if (elapsed < LONGEST_DURATION_DAYS * SECONDS_PER_DAY) return `${String(Math.floor(elapsed / 3600)).padStart(2, '0')}${rest}`;
  return seconds % SECONDS_PER_DAY === 0 ? iso.slice(0, 10) : `${iso.slice(0, 10)} ${iso.slice(11, 13)}${rest}`;
}

function cellText(cell: unknown): string {
  if (cell instanceof Date) return dateText(cell);
  if (typeof cell === 'boolean') return cell ? 'yes' : 'no';
  if (typeof cell === 'number') return String(Number(cell.toPrecision(15)));
  return typeof cell === 'string' ? cell : '';
}

export async function readWorkbook(name: string, bytes: Uint8Array): Promise<Grid[]> {
  const sheets = await readWorkbookFile(Buffer.from(bytes), { trim: false }).catch(() => (
    refuse(name, 'This is not an Excel workbook that Headroom can read.', 'Open it in Excel and save it as .xlsx, without a password.')
  ));
  return sheets.map(({ sheet, data }) => ({ title: sheet, cells: data.map((row) => row.map(cellText)) }));
}

/** Text is written as text, so no cell can become a formula. */
export async function writeWorkbook(tables: readonly OutputTable[]): Promise<Uint8Array> {
  return writeWorkbookFile(tables.map(({ title, rows }) => ({
    sheet: title,
    stickyRowsCount: 1,
    columns: rows[0].map((_, at) => ({ width: Math.min(60, 3 + Math.max(...rows.slice(0, 200).map((row) => String(row[at] ?? '').length))) })),
    data: rows.map((row, at) => row.map((value) => {
      if (value === '') return null;
      return typeof value === 'number' ? { value, type: Number } : { value, type: String, ...(at === 0 && { fontWeight: 'bold' as const }) };
    })),
  }))).toBuffer();
}
