import { type CellObject, read, type RowInfo, SSF, type WorkBook, type WorkSheet } from '@e965/xlsx';
import { LONGEST_FIGURE } from '../../model/cells/cell.ts';
import { EXCEL_EPOCH_DAY, isoDate } from '../../model/cells/dates.ts';
import { EITHER_WAY } from '../../model/cells/numbers.ts';
import { InputError, refuse } from '../../model/faults.ts';
import type { Grid } from '../../model/import/grid.ts';
import { isDateText } from '../../model/import/shapes.ts';
import { isHours } from '../../model/import/units.ts';
import { expectRoom, type RowCheck } from './grid-size.ts';
import { measuredWorkbook } from './workbook-size.ts';

const SECONDS_PER_DAY = 86_400;
// Excel holds a clock time or a duration as a date in its first year.
const LONGEST_DURATION_DAYS = 366;
const LAST_DATE_SERIAL = 2_958_465;
const DAYS_FROM_1900_TO_1904 = 1462;
const HIDDEN = ['hidden="1"', 'hidden="true"'];
const isDateFormat = (SSF as { is_date: (format: string) => boolean }).is_date;

const twoDigits = (count: number): string => String(Math.floor(count)).padStart(2, '0');

const withoutLiterals = (format: string): string => format.replace(/"[^"]*"|\\.|\[[^\]h]*\]/gi, '');
const showsOnlyClock = (format: string): boolean => /h/i.test(format) && !/[dy]|\[h/i.test(format);

/** The library has no text for the date formats that are built into East Asian editions of Excel, but still shows their cells as dates. */
function formatOf({ z, w = '' }: CellObject): string {
  return String(z ?? (/^\d+\/\d+\/\d+$/.test(w) ? 'm/d/yy' : /^\d+:\d\d/.test(w) ? 'h:mm' : ''));
}

function showsDate(cell: CellObject | undefined): boolean {
  if (typeof cell?.v === 'string') return cell.v.length < LONGEST_FIGURE && isDateText(cell.v.trim());
  return typeof cell?.v === 'number' && isDateFormat(formatOf(cell)) && !/h/i.test(withoutLiterals(formatOf(cell)));
}

function clockText(seconds: number): string {
  return `${twoDigits(seconds / 3600)}:${twoDigits((seconds / 60) % 60)}${seconds % 60 === 0 ? '' : `:${twoDigits(seconds % 60)}`}`;
}

/** `dated`: the row states its day elsewhere, so a day that the cell's format hides is a leftover. */
function dateText(serial: number, format: string, epochDay: number, dated: boolean): string {
  const seconds = Math.round(serial * SECONDS_PER_DAY);
  if (showsOnlyClock(format) && seconds > SECONDS_PER_DAY && (dated || serial < LONGEST_DURATION_DAYS))
    return clockText(seconds % SECONDS_PER_DAY);
  if (serial < LONGEST_DURATION_DAYS) return clockText(seconds);
  const date = isoDate(Math.floor(seconds / SECONDS_PER_DAY) + epochDay);
  return /h/i.test(format) || seconds % SECONDS_PER_DAY !== 0 ? `${date} ${clockText(seconds % SECONDS_PER_DAY)}` : date;
}

function numberText(value: number): string {
  const text = String(Number(value.toPrecision(15)));
  // A real 1.125 must not pass for 1125 where points mark thousands.
  return EITHER_WAY.test(text.replace('-', '')) ? `${text}0` : text;
}

/** What a cell means, in a spelling that reads only one way. Its format says whether a number is a date, a share or a code. */
function cellText(cell: CellObject | undefined, epochDay: number, dated: boolean): string {
  if (!cell) return '';
  if (cell.t === 'e') return cell.w ?? '#N/A';
  // A formula that no spreadsheet has worked out yet has no value, and must not pass for an empty cell.
  if (cell.t === 'z' || cell.v === undefined) return cell.f ? '#VALUE!' : '';
  if (typeof cell.v === 'boolean') return cell.v ? 'yes' : 'no';
  if (typeof cell.v !== 'number') return String(cell.v).replace(/\r\n?/g, '\n');
  const written = formatOf(cell);
  const format = withoutLiterals(written);
  if (isDateFormat(written) && cell.v >= 0 && cell.v <= LAST_DATE_SERIAL) return dateText(cell.v, format, epochDay, dated);
  if (format.includes('%')) return `${Number((cell.v * 100).toPrecision(15))}%`;
  // A custom format such as 0.0 "h" gives the number its unit.
  const literals = written.match(/"[^"]*"|(\\.)+/g) ?? [];
  const unit = literals.some((literal) => isHours(literal.replace(/["\\.\s]/g, ''))) ? 'h' : '';
  return /^00+$/.test(format) && Number.isInteger(cell.v) && cell.w ? cell.w : numberText(cell.v) + unit;
}

/** `take` is told of each number of cells before they are made: one cell far from the corner makes room for all those before it. */
function cellsOf(sheet: WorkSheet, epochDay: number, take: (places: number, lines?: number) => void): string[][] {
  const stored = (sheet['!data'] ?? []) as ((CellObject | undefined)[] | undefined)[];
  take(stored.length, stored.length);
  for (const row of stored) take(row?.length ?? 0);
  const cells = Array.from(stored, (row = []) => {
    const hidesDay = row.some(
      (cell) => typeof cell?.v === 'number' && cell.v >= LONGEST_DURATION_DAYS && showsOnlyClock(withoutLiterals(formatOf(cell))),
    );
    const dated = hidesDay && row.some(showsDate);
    return Array.from(row, (cell) => cellText(cell, epochDay, dated));
  });
  // A name or date that is merged down over several rows holds for each of them.
  for (const { s: first, e: last } of sheet['!merges'] ?? []) {
    for (const row of cells.slice(first.r + 1, last.r + 1)) {
      take(Math.max(1, first.c - row.length));
      while (row.length < first.c) row.push('');
      row[first.c] = cells[first.r][first.c] ?? '';
    }
  }
  return cells;
}

function open(name: string, bytes: Uint8Array, checkRows: RowCheck): WorkBook {
  const asBuffer = (view: Uint8Array): Buffer => Buffer.from(view.buffer, view.byteOffset, view.length);
  try {
    const zipped = asBuffer(bytes).toString('latin1', 0, 2) === 'PK';
    const measured = zipped ? measuredWorkbook(name, Buffer.from(bytes), checkRows) : Buffer.from(bytes);
    // Only with its styles does the library tell which rows are hidden, and they slow it down.
    const cellStyles = !zipped || HIDDEN.some((mark) => asBuffer(measured).includes(mark));
    const book = read(asBuffer(measured), { type: 'buffer', dense: true, cellNF: true, cellHTML: false, sheetStubs: true, cellStyles });
    // The library leaves out a sheet that it cannot parse, which must not pass for an empty one.
    if (book.SheetNames.length > 0 && book.SheetNames.every((title) => book.Sheets[title])) return book;
  } catch (error) {
    // Whatever else the cause, the remedy is the same.
    if (error instanceof InputError) throw error;
  }
  return refuse(name, 'This is not a workbook that Headroom can read.', 'Open it in Excel and save it as .xlsx, without a password.');
}

export function readWorkbook(name: string, bytes: Uint8Array, checkRows: RowCheck): Grid[] {
  const book = open(name, bytes, checkRows);
  let places = 0;
  const take = (more: number, lines?: number): void => expectRoom(name, (places += more), lines);
  const epochDay = EXCEL_EPOCH_DAY + (book.Workbook?.WBProps?.date1904 ? DAYS_FROM_1900_TO_1904 : 0);
  return book.SheetNames.map((title, at) => {
    const sheet = book.Sheets[title];
    return {
      title,
      cells: cellsOf(sheet, epochDay, take),
      hidden: Boolean(book.Workbook?.Sheets?.[at]?.Hidden),
      hiddenRows: (sheet['!rows'] ?? []).flatMap((row: RowInfo | undefined, index) => (row?.hidden ? [index] : [])),
      merged: (sheet['!merges'] ?? [])
        .filter(({ s, e }) => e.c > s.c)
        .map(({ s, e }) => ({ top: s.r, bottom: e.r, left: s.c, right: e.c })),
    };
  });
}
