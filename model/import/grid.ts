import { quoted } from '../cells/cell.ts';
import type { Findings } from '../faults.ts';
import { declaredColumn, isBlank, type Sheet } from '../sheets.ts';
import type { TableDeclaration } from '../tables.ts';
import { isTotalsRow } from './totals.ts';
import { isUnitsRow, splitUnit, withUnit } from './units.ts';

/** A file's cells as they stand, before anything is known of its headings. */
export interface Grid {
  /** The file's name without its ending, or the sheet's name. */
  readonly title: string;
  readonly cells: readonly (readonly string[])[];
  /** What stood between the cells, in a text file. */
  readonly separator?: string;
}

/** Where a grid's headings are, and the declared column that each stands for. The others are kept as notes. */
export interface Layout {
  readonly top: number;
  readonly columns: readonly (string | undefined)[];
}

export const ROWS_ABOVE_HEADINGS = 30;

/** The column that a heading names outright, with or without a unit. */
function columnHeaded(table: TableDeclaration, heading: string): string | undefined {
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
  for (const row of cells.slice(top)) row.forEach((cell, at) => cell.trim() !== '' && used.add(at));
  return [...used].sort((a, b) => a - b);
}

/** A note must not bear the name of a declared column, or it would be read as one. */
function noteHeading(table: TableDeclaration, heading: string, at: number): string {
  return columnHeaded(table, heading) ? `${heading} (note)` : heading || `column ${at + 1}`;
}

/** Gives declared columns their own names and units, keeps the others as notes, and numbers rows as a spreadsheet does. */
export function sheetFromGrid(grid: Grid, table: TableDeclaration, layout: Layout = plainLayout(grid, table)): Findings & { sheet: Sheet } {
  const { top, columns } = layout;
  const findings: Findings = { faults: [], warnings: [] };
  const headings = grid.cells.at(top) ?? [];
  const declared = (at: number): TableDeclaration['columns'][string] | undefined => table.columns[columns[at] ?? ''];
  const body = grid.cells
    .map((row, at) => ({ row, line: at + 1 }))
    .slice(top + 1)
    .filter(({ row }) => !isBlank(row));

  const unitsRow = body.length > 0 && isUnitsRow(body[0].row, declared) ? body.shift()?.row : undefined;
  const last = body.at(-1);
  if (
    last &&
    isTotalsRow(
      last.row,
      body.slice(0, -1).map(({ row }) => row),
    )
  ) {
    body.pop();
    findings.warnings.push({
      table: grid.title,
      row: last.line,
      problem: 'This row holds totals, so it is not read.',
      remedy: 'Give it another name if it should be.',
    });
  }
  for (const { row, line } of grid.separator ? body : []) {
    if (isBlank(row.slice(headings.length))) continue;
    const remedy = `Put quotation marks round any cell that holds ${grid.separator === '\t' ? 'a tab' : quoted(grid.separator ?? '')}, or add a heading.`;
    findings.faults.push({
      table: grid.title,
      row: line,
      problem: `This row has ${row.length} cells under ${headings.length} headings.`,
      remedy,
    });
  }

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
