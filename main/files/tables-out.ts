import { existsSync } from 'node:fs';
import { extname, join } from 'node:path';
import { type SettingDeclaration, SETTINGS } from '../../model/settings.ts';
import { completeSheet, declaredColumn, isBlank, isNote, type Sheets } from '../../model/sheets.ts';
import { streetsOf } from '../../model/streets/record.ts';
import { TABLE_NAMES, type TableName, TABLES } from '../../model/tables.ts';
import type { TableDeclaration } from '../../model/table-declaration.ts';
import { writeCsv } from './csv.ts';
import { writeBytes, writeFiles } from './disk.ts';
import { GUIDE_SHEET } from './grids.ts';
import type { OutputTable } from '../../model/output.ts';
import { workbookBytes } from './workbook-thread.ts';

/** A table without its blank rows, and without the optional columns that nobody filled. */
function tidied(table: TableName, sheets: Sheets): OutputTable {
  const sheet = completeSheet(table, sheets[table]);
  const { columns, rows } = sheet;
  const declaration: TableDeclaration = TABLES[table];
  const declared = new Map(Object.entries(declaration.columns).filter(([column]) => !isNote(table, sheet, column)));
  // A note that bears a rule's name would be read back as that rule.
  const headings = columns.map((column) => (!declared.has(column) && declaredColumn(declaration, column) ? `${column} (note)` : column));
  const filled = rows.filter((row) => !isBlank(row));
  const kept = [...columns.keys()].filter(
    (at) => filled.length === 0 || !declared.has(columns[at]) || declared.get(columns[at])?.required || filled.some((row) => row[at]),
  );
  return {
    title: table,
    rows: [headings, ...filled].map((row) => kept.map((at) => row[at] ?? '')),
    kinds: kept.map((at) => declared.get(columns[at])?.kind),
  };
}

export function projectWorkbook(sheets: Sheets): Promise<Uint8Array> {
  return workbookBytes(TABLE_NAMES.map((table) => tidied(table, sheets)));
}

/** What a project keeps that an export of its tables leaves behind. */
export function whatTablesLack(sheets: Sheets): string | undefined {
  if (!streetsOf(sheets)?.map) return undefined;
  return 'The street times are not in these tables. Write them with Export under Streets, or with headroom streets PROJECT --out FOLDER.';
}

function guideTable(): OutputTable {
  const tables = Object.entries<TableDeclaration>(TABLES).flatMap(([table, { help, required, columns }]) => [
    [table, '', required ? 'yes' : '', '', help],
    ...Object.entries(columns).map(([column, declared]) => [
      '',
      column,
      declared.required ? 'yes' : '',
      declared.example ?? '',
      declared.rule ? `${declared.rule}, if you need it. ${declared.help}` : declared.help,
    ]),
    [],
  ]);
  const settings = Object.entries<SettingDeclaration>(SETTINGS).map(([name, { help, fallback }]) => [
    '',
    name,
    '',
    '',
    `${help} Empty: ${fallback}.`,
  ]);
  const opening = ['', '', '', '', 'Fill in the sheets shifts and jobs, then import this workbook. All others may stay empty.'];
  return {
    title: GUIDE_SHEET,
    rows: [['Sheet', 'Column', 'Needed', 'Example', 'What to write'], opening, [], ...tables, ['Each setting'], ...settings],
  };
}

/** An empty project to fill in, behind a sheet that explains every column. */
export function templateWorkbook(): Promise<Uint8Array> {
  return workbookBytes([guideTable(), ...TABLE_NAMES.map((table) => tidied(table, {}))]);
}

/** Writes a workbook where the name ends in .xlsx, and else a folder of CSV files. */
export async function writeTables(sheets: Sheets, target: string): Promise<void> {
  if (extname(target).toLowerCase() === '.xlsx') return writeBytes(target, await projectWorkbook(sheets));
  writeFiles(
    TABLE_NAMES.flatMap((table) => {
      const output = tidied(table, sheets);
      const path = join(target, `${table}.csv`);
      // An old file for a table that is now empty would come back on the next import.
      return output.rows.length > 1 || (TABLES[table] as TableDeclaration).required || existsSync(path)
        ? [{ path, bytes: writeCsv(output) }]
        : [];
    }),
  );
}
