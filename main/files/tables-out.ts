import { existsSync } from 'node:fs';
import { extname, join } from 'node:path';
import { completeSheet, isBlank, type Sheets } from '../../model/sheets.ts';
import { TABLE_NAMES, type TableDeclaration, type TableName, TABLES } from '../../model/tables.ts';
import { writeCsv } from './csv.ts';
import { writeBytes } from './disk.ts';
import type { OutputTable } from './grid.ts';

/** A table without its blank rows, and without the optional columns that nobody filled. */
function tidied(table: TableName, sheets: Sheets): OutputTable {
  const { columns, rows } = completeSheet(table, sheets[table]);
  const declared: Partial<TableDeclaration['columns']> = TABLES[table].columns;
  const filled = rows.filter((row) => !isBlank(row));
  const kept = [...columns.keys()].filter((at) => filled.length === 0 || !Object.hasOwn(declared, columns[at]) || declared[columns[at]]?.required || filled.some((row) => row[at]));
  return { title: table, rows: [columns, ...filled].map((row) => kept.map((at) => row[at] ?? '')) };
}

export async function projectWorkbook(sheets: Sheets): Promise<Uint8Array> {
  return (await import('./workbook.ts')).writeWorkbook(TABLE_NAMES.map((table) => tidied(table, sheets)));
}

/** Writes a workbook where the name ends in .xlsx, and else a folder of CSV files. */
export async function writeTables(sheets: Sheets, target: string): Promise<void> {
  if (extname(target).toLowerCase() === '.xlsx') return writeBytes(target, await projectWorkbook(sheets));
  for (const table of TABLE_NAMES) {
    const output = tidied(table, sheets);
    const path = join(target, `${table}.csv`);
    // An old file for a table that is now empty would come back on the next import.
    if (output.rows.length > 1 || (TABLES[table] as TableDeclaration).required || existsSync(path)) writeBytes(path, writeCsv(output));
  }
}
