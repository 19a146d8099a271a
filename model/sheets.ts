import { headingKey } from './names.ts';
import { inheritedIds } from './row-ids.ts';
import type { SettingName } from './settings.ts';
import { TABLE_NAMES, TABLES, type TableDeclaration, type TableName } from './tables.ts';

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

/** It holds for the very tables that it was made to. Rows that come without ids take those of the rows that they are recognised as. */
export type Edit =
  | { readonly table: TableName; readonly at: number; readonly remove: number; readonly rows: Sheet['rows']; readonly ids?: Sheet['ids'] }
  | { readonly table: TableName; readonly sheet: Sheet };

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

/** The edit with the ids of its rows, where the table has ids. A new sheet also says which columns are notes: by default, those that were. */
export function identified(sheets: Sheets, edit: Edit): Edit {
  const { table } = edit;
  const before = sheets[table];
  if (!before?.ids) return edit;
  if ('sheet' in edit) {
    const { sheet } = edit;
    const notes = [...new Set(sheet.columns)].filter((column) => isNote(table, sheet.notes ? sheet : before, column));
    const ids = sheet.ids?.length === sheet.rows.length ? sheet.ids : inheritedIds(table, before, sheet, false);
    return { table, sheet: { ...sheet, ids, notes } };
  }
  if (edit.ids) return edit;
  const [rows, ids] = [before.rows.slice(edit.at, edit.at + edit.remove), before.ids.slice(edit.at, edit.at + edit.remove)];
  return { ...edit, ids: inheritedIds(table, { ...before, rows, ids }, { ...before, rows: edit.rows }, true) };
}

export function applyEdit(sheets: Sheets, given: Edit): Sheets {
  const edit = identified(sheets, given);
  if ('sheet' in edit) return { ...sheets, [edit.table]: completeSheet(edit.table, edit.sheet) };
  const sheet = completeSheet(edit.table, sheets[edit.table]);
  const spliced = <Item>(all: readonly Item[], fresh: readonly Item[]): Item[] =>
    all.slice(0, edit.at).concat(fresh, all.slice(edit.at + edit.remove));
  const rows = spliced(sheet.rows, edit.rows);
  return { ...sheets, [edit.table]: { ...sheet, rows, ...(sheet.ids && { ids: spliced(sheet.ids, edit.ids ?? []) }) } };
}

/** The edit that takes `edit` back. */
export function reverseEdit(before: Sheets, edit: Edit): Edit {
  const { table } = edit;
  const sheet = completeSheet(table, before[table]);
  if ('sheet' in edit) return { table, sheet: { notes: [], ...sheet } };
  const [at, end] = [edit.at, edit.at + edit.remove];
  return { table, at, remove: edit.rows.length, rows: sheet.rows.slice(at, end), ids: sheet.ids?.slice(at, end) };
}

function findSetting(sheets: Sheets, name: string): { sheet: Sheet; at: number; nameAt: number; valueAt: number } {
  const sheet = completeSheet('settings', sheets.settings);
  const [nameAt, valueAt] = [sheet.columns.indexOf('setting'), sheet.columns.indexOf('value')];
  return { sheet, nameAt, valueAt, at: sheet.rows.findIndex((row) => headingKey(row[nameAt] ?? '') === headingKey(name)) };
}

export function settingText(sheets: Sheets, name: SettingName): string {
  const { sheet, at, valueAt } = findSetting(sheets, name);
  return sheet.rows[at]?.[valueAt] ?? '';
}

/** The edit that gives a setting a value, keeping any notes on its row. */
export function settingEdit(sheets: Sheets, name: string, value: string): Edit {
  const { sheet, at, nameAt, valueAt } = findSetting(sheets, name);
  const row = sheet.columns.map((_, column) => sheet.rows[at]?.[column] ?? '');
  row[nameAt] = name;
  row[valueAt] = value;
  return { table: 'settings', at: at < 0 ? sheet.rows.length : at, remove: at < 0 ? 0 : 1, rows: [row] };
}

/** A sheet from plain records, for programs that build a project in code. */
export function sheetOf(records: readonly Readonly<Record<string, string | number | undefined>>[]): Sheet {
  const columns = [...new Set(records.flatMap((record) => Object.keys(record)))];
  return { columns, rows: records.map((record) => columns.map((column) => String(record[column] ?? ''))) };
}

export function filledRows(sheet: Sheet | undefined): number {
  return sheet?.rows.filter((row) => !isBlank(row)).length ?? 0;
}
