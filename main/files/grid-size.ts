/** The limits on a file's cells, the same for text files and workbooks. */
import { InputError } from '../../model/faults.ts';
import { type Grid, missingColumns, plainLayout, ROWS_ABOVE_HEADINGS, usedColumns } from '../../model/import/grid.ts';
import { totalsRows } from '../../model/import/totals.ts';
import { expectFileWithin, LIMITS, mostRows, refuseRows, sizeOf } from '../../model/limits.ts';
import { declaredTable, isBlank } from '../../model/sheets.ts';
import { TABLES } from '../../model/tables.ts';

// Spreadsheets leave empty cells and rows behind, so more of those are let through: a few columns of Excel's last row, say.
const EMPTY_CELLS_PER_CELL = 5;
const MOST_LINES = 2_000_000;

/** Given a sheet's title, what to call with its count of filled rows as that grows, so that a refusal comes early. */
export type RowCheck = (title: string) => (rows: number) => void;

export const ANY_ROWS: RowCheck = () => () => undefined;

/** For where a title says which table it holds. Titles, units and totals are rows too, so the exact check comes later. */
export const ROWS_BY_TITLE: RowCheck = (title) => {
  const table = declaredTable(title);
  return (rows) => table && rows > mostRows(table) + ROWS_ABOVE_HEADINGS + 2 && refuseRows(table);
};

/** `places` counts cells, empty or not. */
export function expectRoom(name: string, places: number, lines = 0): void {
  expectFileWithin(name, places / EMPTY_CELLS_PER_CELL, LIMITS.cells, 'cells');
  expectFileWithin(name, lines, MOST_LINES, 'rows');
}

/** Under our own headings the rows can be counted, which is far quicker than reading them. */
function expectRowsWithinLimit(grid: Grid): void {
  const table = declaredTable(grid.title);
  if (!table || grid.cells.length <= mostRows(table) || grid.hidden || grid.hiddenRows?.length) return;
  const layout = plainLayout(grid, TABLES[table]);
  if (missingColumns(TABLES[table], layout).length > 0) return;
  const rows = grid.cells.slice(layout.top + 1).filter((row) => !isBlank(row));
  if (rows.length > mostRows(table) && rows.length - totalsRows(rows).size > mostRows(table)) refuseRows(table);
}

export function expectGridsWithinLimits(name: string, grids: readonly Grid[], byTitle = false): void {
  let [cells, characters] = [0, 0];
  for (const grid of grids) {
    if (byTitle) expectRowsWithinLimit(grid);
    const size = sizeOf({ columns: [], rows: grid.cells });
    if (size.fault) throw new InputError([{ table: grid.title, ...size.fault }]);
    const columns = usedColumns(grid, 0).length;
    expectFileWithin(name, columns, LIMITS.columns, 'columns');
    expectFileWithin(name, (cells += columns * grid.cells.filter((row) => !isBlank(row)).length), LIMITS.cells, 'cells');
    // In a workbook, one long text can fill any number of cells.
    expectFileWithin(name, (characters += size.characters), LIMITS.characters, 'characters');
  }
}
