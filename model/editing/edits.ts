/** Changes to a table by row position, and their inverses for undo. */

import { inheritedIds } from '../row-ids.ts';
import type { TableName } from '../tables.ts';
import { type Sheet, type Sheets, completeSheet, isNote, findSetting } from '../sheets.ts';

/** It holds for the very tables that it was made to. Rows that come without ids take those of the rows that they are recognised as. */
export type Edit =
  | { readonly table: TableName; readonly at: number; readonly remove: number; readonly rows: Sheet['rows']; readonly ids?: Sheet['ids'] }
  | { readonly table: TableName; readonly sheet: Sheet };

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

/** The edit that gives a setting a value, keeping any notes on its row. */
export function settingEdit(sheets: Sheets, name: string, value: string): Edit {
  const { sheet, at, nameAt, valueAt } = findSetting(sheets, name);
  const row = sheet.columns.map((_, column) => sheet.rows[at]?.[column] ?? '');
  row[nameAt] = name;
  row[valueAt] = value;
  return { table: 'settings', at: at < 0 ? sheet.rows.length : at, remove: at < 0 ? 0 : 1, rows: [row] };
}
