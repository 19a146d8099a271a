import { declaredColumn, isBlank, type Sheet } from '../../model/sheets.ts';
import type { TableDeclaration } from '../../model/tables.ts';

/** A file's cells as they stand, before anything is known of its headings. */
export interface Grid {
  /** The file's name without its ending, or the sheet's name. */
  readonly title: string;
  readonly cells: readonly (readonly string[])[];
  readonly semicolons?: boolean;
}

export type OutputCell = string | number;

/** A table on its way out. The first row holds the headings. */
export interface OutputTable {
  readonly title: string;
  readonly rows: readonly (readonly OutputCell[])[];
}

const ROWS_SEARCHED = 20;

/** The row with the most known headings, so that a title above it is passed over; else the first that is not blank. */
function headingRow({ cells }: Grid, table: TableDeclaration): number {
  const first = cells.findIndex((row) => !isBlank(row));
  if (first < 0) return -1;
  const known = cells.slice(first, first + ROWS_SEARCHED).map((row) => new Set(row.flatMap((cell) => declaredColumn(table, cell) ?? [])).size);
  return first + known.indexOf(Math.max(...known));
}

/** Gives declared columns their own names, keeps the others as notes, and numbers rows as a spreadsheet does. */
export function sheetFromGrid(grid: Grid, table: TableDeclaration): Sheet {
  const top = headingRow(grid, table);
  if (top < 0) return { columns: [], rows: [] };
  const body = grid.cells.map((row, at) => ({ row, line: at + 1 })).slice(top + 1).filter(({ row }) => !isBlank(row));
  const width = body.reduce((widest, { row }) => Math.max(widest, row.length), grid.cells[top].length);
  const heading = (at: number): string => (grid.cells[top][at] ?? '').trim();
  const used = Array.from({ length: width }, (_, at) => at).filter((at) => heading(at) !== '' || body.some(({ row }) => (row[at] ?? '').trim() !== ''));
  return {
    columns: used.map((at) => declaredColumn(table, heading(at)) ?? (heading(at) || `column ${at + 1}`)),
    rows: body.map(({ row }) => used.map((at) => row[at] ?? '')),
    lines: body.map(({ line }) => line),
    semicolons: grid.semicolons,
  };
}
