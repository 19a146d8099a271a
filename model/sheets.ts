import { headingKey } from './names.ts';
import type { SettingName } from './settings.ts';
import { TABLE_NAMES, TABLES, type TableName } from './tables.ts';
import type { TableDeclaration } from './table-declaration.ts';

/** A table as it was typed. Cells stay text, so that a mistake is kept and marked, never lost. */
export interface Sheet {
  readonly columns: readonly string[];
  /** A row may be shorter than `columns`: the rest of its cells are empty. */
  readonly rows: readonly (readonly string[])[];
  /** Each row's id, which stays with it through every edit. Only a project file's sheets have them. */
  readonly ids?: readonly string[];
  /** Columns that stay notes, even where a rule has come to bear the same name. */
  readonly notes?: readonly string[];
  /** Each row's number in the file it was read from. Without it, rows count from 1. */
  readonly lines?: readonly number[];
  /** It came from a file separated by semicolons, where 1.250 may mean a thousand and more. */
  readonly semicolons?: boolean;
}

export type Sheets = Partial<Record<TableName, Sheet>>;

const columnsByHeading = new WeakMap<TableDeclaration, ReadonlyMap<string, string>>();

/** The declared column that a heading stands for, by name or by the label on screen. */
export function declaredColumn(table: TableDeclaration, heading: string): string | undefined {
  const names = Object.keys(table.columns);
  const known =
    columnsByHeading.get(table) ??
    new Map([
      ...names.map((name) => [headingKey(table.columns[name].label), name] as const),
      ...names.map((name) => [headingKey(name), name] as const),
    ]);
  columnsByHeading.set(table, known);
  return known.get(headingKey(heading));
}

/** Excel keeps the sheet name History for itself. */
export const HISTORY_SHEET = 'job history';

export function declaredTable(title: string): TableName | undefined {
  // A second download or a copy is called "jobs (2)" or "jobs - Copy".
  const key = headingKey(title.replace(/( - copy)?( ?\(\d+\))?$/i, ''));
  return TABLE_NAMES.find((name) =>
    [name, name.replace(/s$/, ''), TABLES[name].label, name === 'history' ? HISTORY_SHEET : name].some(
      (spelling) => headingKey(spelling) === key,
    ),
  );
}

/** The sheet with a place for every declared column, as the grids need it. */
export function completeSheet(table: TableName, sheet: Sheet = { columns: [], rows: [] }): Sheet {
  const missing = Object.keys(TABLES[table].columns).filter((column) => !sheet.columns.includes(column));
  const { rows, ids, notes, semicolons } = sheet;
  return {
    columns: [...sheet.columns, ...missing],
    rows,
    ...(ids && { ids }),
    ...(notes && notes.length > 0 && { notes }),
    ...(semicolons && { semicolons }),
  };
}

/** Whether a column is the planner's own, and so says nothing to the solver. */
export function isNote(table: TableName, { notes }: Pick<Sheet, 'notes'>, column: string): boolean {
  return !Object.hasOwn(TABLES[table].columns, column) || (notes?.includes(column) ?? false);
}

export function cellOf(sheet: Sheet, row: readonly string[], column: string): string {
  return row[sheet.columns.indexOf(column)] ?? '';
}

/** A row of the sheet with these cells changed. */
export function rowWith(sheet: Sheet, row: readonly string[], cells: Readonly<Record<string, string>>): string[] {
  return sheet.columns.map((column, at) => (Object.hasOwn(cells, column) ? cells[column] : (row[at] ?? '')));
}

export function isBlank(row: readonly string[]): boolean {
  return row.every((cell) => cell.trim() === '');
}

export function findSetting(sheets: Sheets, name: string): { sheet: Sheet; at: number; nameAt: number; valueAt: number } {
  const sheet = completeSheet('settings', sheets.settings);
  const [nameAt, valueAt] = [sheet.columns.indexOf('setting'), sheet.columns.indexOf('value')];
  return { sheet, nameAt, valueAt, at: sheet.rows.findIndex((row) => headingKey(row[nameAt] ?? '') === headingKey(name)) };
}

export function settingText(sheets: Sheets, name: SettingName): string {
  const { sheet, at, valueAt } = findSetting(sheets, name);
  return sheet.rows[at]?.[valueAt] ?? '';
}

/** A sheet from plain records, for programs that build a project in code. */
export function sheetOf(records: readonly Readonly<Record<string, string | number | undefined>>[]): Sheet {
  const columns = [...new Set(records.flatMap((record) => Object.keys(record)))];
  return { columns, rows: records.map((record) => columns.map((column) => String(record[column] ?? ''))) };
}

export function filledRows(sheet: Sheet | undefined): number {
  return sheet?.rows.filter((row) => !isBlank(row)).length ?? 0;
}
