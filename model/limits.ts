/** How large a project and its files may be. docs/limits.md states the same figures. */
import { type Fault, InputError, refuse } from './faults.ts';
import { formatNumber } from './format.ts';
import type { Sheet, Sheets } from './sheets.ts';
import { TABLE_NAMES, type TableName } from './tables.ts';

export const MEGABYTE = 2 ** 20;

export const LIMITS = {
  fileBytes: 100 * MEGABYTE,
  /** Of a workbook's sheets, which are compressed. */
  unpackedBytes: 250 * MEGABYTE,
  /** Rows times columns, in a file and in a project. */
  cells: 5_000_000,
  /** A workbook is built in memory, at close to a kilobyte a cell. */
  workbookCellsOut: 2_000_000,
  characters: 150_000_000,
  /** As in Excel, so that every table can be exported. */
  cellCharacters: 32_767,
  columns: 1000,
  /** Rows of one morning's file, which may hold several for each job. */
  readings: 200_000,
} as const;

const MOST_ROWS: Readonly<Partial<Record<TableName, number>>> = { shifts: 10_000, travel: 1_000_000, history: 1_000_000, logs: 1_000_000 };
const MOST_ROWS_OF_OTHER_TABLES = 40_000;
/** Longer tables get no cache by row: a WeakMap slows every collection of garbage, and all but stalls past two million keys. */
export const MOST_CACHED_ROWS = 100_000;
const SPLIT_IT = 'Split the work into several projects, by week or by team.';
const TRIM_IT = 'Remove the sheets, rows and columns that the plan does not need.';

export function mostRows(table: TableName): number {
  return MOST_ROWS[table] ?? MOST_ROWS_OF_OTHER_TABLES;
}

const THE_LIMIT = 'which is Headroom’s limit.';

export function pastLimit(holder: string, most: number, things: string): string {
  return `${holder} has more than ${formatNumber(most)} ${things}, ${THE_LIMIT}`;
}

export function isPastLimit({ problem }: Fault): boolean {
  return problem.endsWith(THE_LIMIT);
}

export function expectFileWithin(name: string, count: number, most: number, things: string): void {
  if (count > most) refuse(name, pastLimit('This file', most, things), TRIM_IT);
}

export function expectFileSize(name: string, bytes: number): void {
  expectFileWithin(name, bytes / MEGABYTE, LIMITS.fileBytes / MEGABYTE, 'MB');
}

export function rowsFault(table: TableName): Fault {
  return { table, problem: pastLimit('This table', mostRows(table), 'rows'), remedy: SPLIT_IT };
}

export function refuseRows(table: TableName): never {
  throw new InputError([rowsFault(table)]);
}

interface Size {
  readonly characters: number;
  readonly fault?: Omit<Fault, 'table'>;
}

/** Counts the characters, and finds the first cell that is too long. */
export function sizeOf({ columns, rows, lines }: Sheet): Size {
  let characters = 0;
  for (const [index, row] of rows.entries()) {
    for (let at = 0; at < row.length; at++) {
      characters += row[at].length;
      if (row[at].length <= LIMITS.cellCharacters) continue;
      const problem = pastLimit('This cell', LIMITS.cellCharacters, 'characters');
      return {
        characters,
        fault: { row: lines?.[index] ?? index + 1, column: columns.at(at) ?? String(at + 1), problem, remedy: 'Shorten it.' },
      };
    }
  }
  return { characters };
}

const sizes = new WeakMap<Sheet, Size>();

/** The first limit that these tables are past, if any. */
export function limitFault(sheets: Sheets): Fault | undefined {
  let [cells, characters] = [0, 0];
  for (const table of TABLE_NAMES) {
    const sheet = sheets[table];
    if (!sheet) continue;
    if (sheet.rows.length > mostRows(table)) return rowsFault(table);
    if (sheet.columns.length > LIMITS.columns)
      return { table, problem: pastLimit('This table', LIMITS.columns, 'columns'), remedy: TRIM_IT };
    const size = sizes.get(sheet) ?? sizeOf(sheet);
    sizes.set(sheet, size);
    if (size.fault) return { table, ...size.fault };
    cells += sheet.rows.length * sheet.columns.length;
    characters += size.characters;
    if (cells > LIMITS.cells) return { table, problem: pastLimit('The project', LIMITS.cells, 'cells'), remedy: SPLIT_IT };
    if (characters > LIMITS.characters)
      return { table, problem: pastLimit('The project', LIMITS.characters, 'characters'), remedy: TRIM_IT };
  }
  return undefined;
}

export function expectWithinLimits(sheets: Sheets): void {
  const fault = limitFault(sheets);
  if (fault) throw new InputError([fault]);
}
