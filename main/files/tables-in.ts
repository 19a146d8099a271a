import { readdirSync } from 'node:fs';
import { extname, join, parse } from 'node:path';
import { type Fault, InputError, refuse } from '../../model/faults.ts';
import { nearestName } from '../../model/names.ts';
import { declaredTable, type Sheet, type Sheets } from '../../model/sheets.ts';
import { TABLE_NAMES, type TableDeclaration, TABLES } from '../../model/tables.ts';
import { readCsv } from './csv.ts';
import { type NamedBytes, onDisk, readBytes } from './disk.ts';
import { type Grid, sheetFromGrid } from './grid.ts';

const TEXT_ENDINGS = ['.csv', '.tsv', '.txt'];

export interface TablesRead {
  readonly sheets: Sheets;
  /** What was passed over, or empty. */
  readonly notices: readonly string[];
}

export async function gridsIn({ name, bytes }: NamedBytes): Promise<Grid[]> {
  const { name: title, ext } = parse(name);
  if (['.xls', '.ods', '.numbers'].includes(ext.toLowerCase())) refuse(name, `Headroom does not read ${ext} files.`, 'Save it as .xlsx or CSV.');
  const zipped = bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3;
  return zipped || ext.toLowerCase() === '.xlsx' ? (await import('./workbook.ts')).readWorkbook(name, bytes) : [readCsv(title, bytes)];
}

/** A project's tables, from CSV files and workbook sheets that bear their names. */
export async function tablesIn(files: readonly NamedBytes[]): Promise<TablesRead> {
  const sheets: Sheets = {};
  const notices: string[] = [];
  const faults: Fault[] = [];
  for (const file of files) {
    const grids = await gridsIn(file).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      faults.push(...error.faults);
      return [];
    });
    for (const grid of grids) {
      const table = declaredTable(grid.title);
      const meant = nearestName(grid.title, TABLE_NAMES);
      if (!table) notices.push(`“${grid.title}” is not the name of a table, so it is not read.${meant ? ` Name it ${meant} if you meant that.` : ''}`);
      else if (sheets[table]) faults.push({ table, problem: 'Two files or sheets hold this table.', remedy: 'Keep one of them.' });
      else sheets[table] = sheetFromGrid(grid, TABLES[table]);
      if (table && sheets[table]?.rows.length === 0 && (TABLES[table] as TableDeclaration).required) notices.push(`The table ${table} has no rows.`);
    }
  }
  if (faults.length > 0) throw new InputError(faults);
  return { sheets, notices };
}

/** A folder's table files. Others, such as an exported plan, are left alone unless their name is nearly a table's. */
export function tableFilesIn(folder: string): NamedBytes[] {
  return onDisk(folder, () => readdirSync(folder)).sort()
    .filter((name) => TEXT_ENDINGS.includes(extname(name).toLowerCase()) || (extname(name).toLowerCase() === '.xlsx' && declaredTable(parse(name).name)))
    .filter((name) => declaredTable(parse(name).name) ?? nearestName(parse(name).name, TABLE_NAMES))
    .map((name) => readBytes(join(folder, name)));
}

/** A file that holds one table, such as readings or a plan. Of a workbook, the first sheet. */
export async function singleTableIn(file: NamedBytes, table: TableDeclaration): Promise<Sheet> {
  return sheetFromGrid((await gridsIn(file))[0], table);
}
