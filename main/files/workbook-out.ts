import writeWorkbookFile, { type Cell } from 'write-excel-file/node';
import { EXCEL_EPOCH_DAY } from '../../model/cells/dates.ts';
import { EITHER_WAY } from '../../model/cells/numbers.ts';
import { refuse } from '../../model/faults.ts';
import { formatNumber } from '../../model/format.ts';
import { LIMITS } from '../../model/limits.ts';
import { HISTORY_SHEET } from '../../model/sheets.ts';
import type { CellKind } from '../../model/table-declaration.ts';
import { distinctNames } from './disk.ts';
import type { OutputCell, OutputTable } from '../../model/output.ts';

const MS_PER_DAY = 86_400_000;
const LONGEST_SHEET_NAME = 31;
const DATE_AND_CLOCK = /^(2[01]\d\d-\d\d-\d\d)?(?:(?:^| )(\d\d:\d\d(?::(?!00)\d\d)?))?$/;
const PLAIN_FIGURE = /^(-?(?:0|[1-9]\d{0,8})(?:\.\d{0,5}[1-9])?)(%?)$/;

function realTime(text: string): Cell | undefined {
  const [matched, date, clock] = (DATE_AND_CLOCK.exec(text) ?? []) as (string | undefined)[];
  const iso = `${date ?? '1970-01-01'}T${clock ?? '00:00'}`;
  const moment = new Date(`${iso}Z`);
  if (!matched || text.startsWith(' ') || Number.isNaN(moment.getTime()) || !moment.toISOString().startsWith(iso)) return undefined;
  const format = [date && 'yyyy-mm-dd', clock && 'hh:mm:ss'.slice(0, clock.length)].filter(Boolean).join(' ');
  return { type: Number, value: moment.getTime() / MS_PER_DAY - (date ? EXCEL_EPOCH_DAY : 0), format, align: 'left' };
}

function realNumber(text: string): Cell | undefined {
  const [, figure, percent] = (PLAIN_FIGURE.exec(text) ?? []) as (string | undefined)[];
  if (figure === undefined || figure === '-0' || EITHER_WAY.test(figure.replace('-', ''))) return undefined;
  return percent
    ? { type: Number, value: Number(figure) / 100, format: figure.includes('.') ? '0.0#%' : '0%' }
    : { type: Number, value: Number(figure) };
}

/** Text is marked as text, so that Excel neither runs it nor turns it into a date. */
function textCell(text: string): Cell & object {
  // A workbook spells a control character as _x0007_, so a text that looks like that is escaped too.
  const escape = (character: string): string => `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;
  // The library looks texts up in a plain object, and writes a broken file for one such as "constructor".
  const value = text.replace(text in {} ? /^./ : /_(?=x[\da-f]{4})|(?![\n\t])\p{Cc}|[\uFFFD-\uFFFF]/giu, escape);
  // Excel shows a long cell in its text format as hashes.
  return { type: String, format: text.length > 255 ? undefined : '@', value };
}

/** A real number, date or time only where reading it back gives the very same text. */
function cellFor(value: OutputCell, kind: CellKind = 'text'): Cell {
  if (typeof value === 'number') return { type: Number, value };
  if (value === '') return null;
  if (kind === 'text' || kind === 'list' || kind === 'flag') return textCell(value);
  return (kind === 'date' || kind === 'time' ? realTime(value) : realNumber(value)) ?? textCell(value);
}

function sheetName(title: string): string {
  return (
    title
      .replace(/[[\]/\\:*?\p{Cc}]/gu, ' ')
      .replace(/\s+/g, ' ')
      .slice(0, LONGEST_SHEET_NAME)
      .replace(/^[' ]+|[' ]+$/g, '') || 'Sheet'
  );
}

/** How many cells the tables have. Too many are refused. */
export function cellsWithinLimit(tables: readonly OutputTable[]): number {
  const cells = tables.reduce((count, { rows }) => count + rows.length * rows[0].length, 0);
  if (cells <= LIMITS.workbookCellsOut) return cells;
  const problem = `This would have more than ${formatNumber(LIMITS.workbookCellsOut)} cells, which is the most that Headroom writes to a workbook.`;
  refuse('workbook', problem, 'Export CSV files instead: for a project’s tables, give headroom export the name of a folder.');
}

export async function writeWorkbook(tables: readonly OutputTable[]): Promise<Uint8Array> {
  cellsWithinLimit(tables);
  const names = distinctNames(
    tables.map(({ title }) => sheetName(title).replace(/^history$/i, HISTORY_SHEET)),
    LONGEST_SHEET_NAME,
  );
  return writeWorkbookFile(
    tables.map(({ rows: [headings, ...rows], kinds = [] }, at) => ({
      sheet: names[at],
      stickyRowsCount: 1,
      columns: headings.map((_, column) => ({
        width: Math.min(70, 3 + Math.max(8, ...[headings, ...rows.slice(0, 200)].map((row) => String(row[column] ?? '').length))),
      })),
      data: [
        headings.map((heading) => ({ ...textCell(String(heading)), fontWeight: 'bold' as const, backgroundColor: '#D3EDEF' })),
        ...rows.map((row) => row.map((value, column) => cellFor(value, kinds[column]))),
      ],
    })),
  ).toBuffer();
}
