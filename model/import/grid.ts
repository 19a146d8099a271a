import { quoted } from '../cells/cell.ts';
import type { Fault, Findings } from '../faults.ts';
import { formatList } from '../format.ts';
import { nameKey } from '../names.ts';
import { declaredColumn, isBlank, type Sheet } from '../sheets.ts';
import type { ColumnDeclaration, TableDeclaration } from '../table-declaration.ts';
import { totalsRows } from './totals.ts';
import { isUnitsRow, splitUnit, withUnit } from './units.ts';

/** A file's cells as they stand, before anything is known of its headings. */
export interface Grid {
  /** The file's name without its ending, or the sheet's name. */
  readonly title: string;
  readonly cells: readonly (readonly string[])[];
  /** What stood between the cells, in a text file. */
  readonly separator?: string;
  /** The sheet is hidden in its workbook. */
  readonly hidden?: boolean;
  /** Positions in `cells`. */
  readonly hiddenRows?: readonly number[];
  /** The blocks that are merged across columns, ends included. Only their left column is filled. */
  readonly merged?: readonly Readonly<Record<'top' | 'bottom' | 'left' | 'right', number>>[];
}

/** Where a grid's headings are, and the declared column that each stands for. The others are kept as notes. */
export interface Layout {
  /** −1 where there are no headings. */
  readonly top: number;
  readonly columns: readonly (string | undefined)[];
}

export const ROWS_ABOVE_HEADINGS = 30;
const TAKE_HIDDEN = 'To read what is hidden, tick “Read hidden rows” when you import it (--answer hidden=yes).';

/** The column that a heading names outright, with or without a unit. */
export function columnHeaded(table: TableDeclaration, heading: string): string | undefined {
  return heading === '' || heading.length > 60
    ? undefined
    : (declaredColumn(table, heading) ?? declaredColumn(table, splitUnit(heading).name));
}

export function knownHeadings({ columns }: Layout): number {
  return new Set(columns.filter((column) => column !== undefined)).size;
}

export function missingColumns(table: TableDeclaration, { columns }: Layout): string[] {
  return Object.keys(table.columns).filter((column) => table.columns[column].required && !columns.includes(column));
}

/** The first row with all needed headings, so that a title above it is passed over; else the one with the most. Nothing is guessed. */
export function plainLayout({ cells }: Grid, table: TableDeclaration): Layout {
  const first = Math.max(
    0,
    cells.findIndex((row) => !isBlank(row)),
  );
  let best: Layout = { top: first, columns: [] };
  for (const [offset, row] of cells.slice(first, first + ROWS_ABOVE_HEADINGS).entries()) {
    const layout = { top: first + offset, columns: row.map((heading) => columnHeaded(table, heading)) };
    if (missingColumns(table, layout).length === 0) return layout;
    if (knownHeadings(layout) > knownHeadings(best)) best = layout;
  }
  return best;
}

/** The positions of the columns that have a heading or any content. */
export function usedColumns({ cells }: Grid, top: number): number[] {
  const used = new Set<number>();
  for (const row of cells.slice(Math.max(0, top))) row.forEach((cell, at) => cell.trim() !== '' && used.add(at));
  return [...used].sort((a, b) => a - b);
}

/** A note must not bear the name of a declared column, or it would be read as one. */
export function noteHeading(table: TableDeclaration, heading: string, at: number): string {
  return columnHeaded(table, heading) ? `${heading} (note)` : heading || `column ${at + 1}`;
}

/** Each column's heading, made unique, by which she and her saved choices know it. Without one, it goes by its letter. */
export function headingsOf(grid: Grid, top: number): string[] {
  const written = top < 0 ? [] : (grid.cells.at(top) ?? []);
  const width = grid.cells.reduce((widest, row) => Math.max(widest, row.findLastIndex((cell) => cell !== '') + 1), 0);
  const letters = (at: number): string => (at < 26 ? '' : letters(Math.floor(at / 26) - 1)) + String.fromCharCode(65 + (at % 26));
  const counts = new Map<string, number>();
  return Array.from({ length: width }, (_, at) => {
    const heading = (written[at] ?? '').trim().replace(/\s+/g, ' ') || `Column ${letters(at)}`;
    const count = (counts.get(nameKey(heading)) ?? 0) + 1;
    counts.set(nameKey(heading), count);
    return count > 1 ? `${heading} #${count}` : heading;
  });
}

export interface Body extends Findings {
  /** Each with its number in the file. */
  readonly rows: readonly { readonly row: readonly string[]; readonly line: number }[];
  readonly unitsRow?: readonly string[];
}

/** One note for all the rows that are passed over for one reason. */
export function passedOver(title: string, lines: readonly number[], [one, many]: readonly [string, string], remedy: string): Fault[] {
  if (lines.length === 0) return [];
  const problem =
    lines.length === 1 ? `This row ${one}, so it is not read.` : `Rows ${formatList(lines.map(String))} ${many}, so they are not read.`;
  return [{ table: title, row: lines.length === 1 ? lines[0] : undefined, problem, remedy }];
}

/** The rows below the headings, without those that are blank or hidden, or hold units or totals. */
export function bodyOf(grid: Grid, top: number, declared: (at: number) => ColumnDeclaration | undefined, takeHidden = false): Body {
  const { title, separator } = grid;
  const all = grid.cells
    .map((row, at) => ({ row, line: at + 1 }))
    .slice(top + 1)
    .filter(({ row }) => !isBlank(row));
  const unitsRow = all.length > 0 && isUnitsRow(all[0].row, declared) ? all.shift()?.row : undefined;
  const totals = new Set([...totalsRows(all.map(({ row }) => row))].map((at) => all[at].line));
  const hidden = new Set(takeHidden ? [] : grid.hiddenRows?.map((at) => at + 1));
  const rows = all.filter(({ line }) => !totals.has(line) && !hidden.has(line));
  const unseen = all.filter(({ line }) => hidden.has(line)).map(({ line }) => line);
  const warnings = [
    ...passedOver(title, [...totals], ['holds totals', 'hold totals'], 'Give a row another name if it should be.'),
    ...passedOver(title, unseen, ['is hidden', 'are hidden'], TAKE_HIDDEN),
  ];

  const width = grid.cells[top]?.length ?? Infinity;
  const remedy = `Put quotation marks round any cell that holds ${separator === '\t' ? 'a tab' : quoted(separator ?? '')}, or add a heading.`;
  const faults = (separator ? rows : [])
    .filter(({ row }) => row.length > width && !isBlank(row.slice(width)))
    .map(({ row, line }) => ({ table: title, row: line, problem: `This row has ${row.length} cells under ${width} headings.`, remedy }));
  return { rows, unitsRow, faults, warnings };
}

/** Gives declared columns their own names and units, keeps the others as notes, and numbers rows as a spreadsheet does. */
export function sheetFromGrid(grid: Grid, table: TableDeclaration, layout: Layout = plainLayout(grid, table)): Findings & { sheet: Sheet } {
  const { top, columns } = layout;
  const headings = grid.cells.at(top) ?? [];
  const declared = (at: number): ColumnDeclaration | undefined => table.columns[columns[at] ?? ''];
  const { rows: body, unitsRow, ...findings } = bodyOf(grid, top, declared);
  const used = usedColumns(grid, top).map((at) => {
    const heading = (headings[at] ?? '').trim();
    return {
      at,
      name: columns[at] ?? noteHeading(table, heading, at),
      unit: splitUnit(heading).unit ?? unitsRow?.[at],
      kind: declared(at)?.kind,
    };
  });
  const sheet: Sheet = {
    columns: used.map(({ name }) => name),
    rows: body.map(({ row }) => used.map(({ at, unit, kind }) => withUnit(row[at] ?? '', unit, kind))),
    lines: body.map(({ line }) => line),
    semicolons: grid.separator === ';',
  };
  return { sheet, ...findings };
}
