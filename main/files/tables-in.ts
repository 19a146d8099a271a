import { readdirSync } from 'node:fs';
import { join, parse } from 'node:path';
import { quoted } from '../../model/cells/cell.ts';
import { describeFault, type Fault, InputError, refuse } from '../../model/faults.ts';
import { formatList } from '../../model/format.ts';
import type { Encoding } from '../../model/import/encodings.ts';
import { type Grid, knownHeadings, missingColumns, plainLayout, sheetFromGrid } from '../../model/import/grid.ts';
import { expectWithinLimits } from '../../model/limits.ts';
import { nearestName } from '../../model/names.ts';
import { declaredTable, isBlank, type Sheet, type Sheets } from '../../model/sheets.ts';
import { TABLE_NAMES, type TableDeclaration, TABLES } from '../../model/tables.ts';
import { type NamedBytes, onDisk, readBytes } from './disk.ts';
import { ROWS_BY_TITLE } from './grid-size.ts';
import { gridsIn, TEXT_ENDINGS, WORKBOOK_ENDINGS } from './grids.ts';

export interface TablesRead {
  readonly sheets: Sheets;
  /** What was passed over, assumed or empty. */
  readonly notices: readonly string[];
}

export function printNotice(notice: string): void {
  console.error(`Note: ${notice}`);
}

/** The first of the sheets that look most like the table. */
function likeliest(grids: readonly Grid[], table: TableDeclaration): Grid {
  const known = grids.map((grid) => knownHeadings(plainLayout(grid, table)));
  return grids[known.indexOf(Math.max(...known))];
}

/** In jobs.xlsx the table may be on a sheet of any name. */
function titledByFile(file: NamedBytes, grids: readonly Grid[]): readonly Grid[] {
  const table = declaredTable(parse(file.name).name);
  if (!table || grids.some(({ title }) => declaredTable(title))) return grids;
  const holder = likeliest(grids, TABLES[table]);
  return grids.map((grid) => (grid === holder ? { ...grid, title: table } : grid));
}

/** A project's tables, from CSV files and workbook sheets that bear their names. */
export async function tablesIn(files: readonly NamedBytes[], encoding?: Encoding): Promise<TablesRead> {
  const sheets: Sheets = {};
  const notices: string[] = [];
  const faults: Fault[] = [];

  function take(grid: Grid, alone: boolean): void {
    const table = declaredTable(grid.title);
    if (!table) {
      const meant = nearestName(grid.title, TABLE_NAMES);
      if (!grid.cells.every(isBlank))
        notices.push(
          `${quoted(grid.title)} is not the name of a table, so it is not read.${meant ? ` Name it ${meant} if you meant that.` : ''}`,
        );
      return;
    }
    if (sheets[table]) faults.push({ table, problem: 'Two files or sheets hold this table.', remedy: 'Keep one of them.' });
    const read = sheetFromGrid({ ...grid, title: table }, TABLES[table]);
    sheets[table] = read.sheet;
    // A long file can have more faults than a call can take arguments.
    for (const fault of read.faults) faults.push(fault);
    notices.push(...read.warnings.map(describeFault));
    if (read.sheet.rows.length === 0 && (alone || 'required' in TABLES[table])) notices.push(`The table ${table} has no rows.`);
  }

  for (const file of files) {
    try {
      const { grids, notice } = await gridsIn(file, encoding, ROWS_BY_TITLE);
      if (notice) notices.push(notice);
      for (const grid of titledByFile(file, grids)) take(grid, grids.length === 1);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(...error.faults);
    }
    expectWithinLimits(sheets);
  }
  if (faults.length > 0) throw new InputError(faults);
  return { sheets, notices };
}

/** A folder's table files. Others, such as an exported plan, are left alone unless their name is nearly a table's. */
export function tableFilesIn(folder: string): NamedBytes[] {
  return onDisk(folder, () => readdirSync(folder))
    .sort()
    .filter((file) => {
      const { name, ext } = parse(file);
      if (WORKBOOK_ENDINGS.includes(ext.toLowerCase())) return declaredTable(name);
      return TEXT_ENDINGS.includes(ext.toLowerCase()) && (declaredTable(name) ?? nearestName(name, TABLE_NAMES));
    })
    .map((file) => readBytes(join(folder, file)));
}

/** A file that holds one table, such as readings or a plan. Of a workbook, the sheet with its headings. */
export async function singleTableIn(
  file: NamedBytes,
  table: TableDeclaration,
  tell: (notice: string) => void = printNotice,
): Promise<Sheet> {
  const { grids, notice } = await gridsIn(file);
  const grid = likeliest(grids, table);
  const layout = plainLayout(grid, table);
  const { sheet, faults, warnings } = sheetFromGrid({ ...grid, title: file.name }, table, layout);
  if (faults.length > 0) throw new InputError(faults);
  const missing = missingColumns(table, layout);
  if (sheet.rows.length === 0 && missing.length > 0)
    refuse(file.name, 'This file has no rows.', `Give it the headings ${formatList(missing)}, and a row for each job.`);
  for (const said of [notice, ...warnings.map(describeFault), sheet.rows.length === 0 && `${file.name} has no rows.`]) if (said) tell(said);
  return sheet;
}
