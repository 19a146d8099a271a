import type { Database } from 'better-sqlite3';
import { applyEdit, completeSheet, type Edit, type Sheet, type Sheets } from '../model/sheets.ts';
import { TABLE_NAMES, type TableName } from '../model/tables.ts';

function texts(json: string): string[] {
  const cells: unknown = JSON.parse(json);
  if (Array.isArray(cells) && cells.every((cell) => typeof cell === 'string')) return cells;
  throw new TypeError('A row is not a list of texts');
}

/** Every table, with a place for every declared column. */
export function readSheets(database: Database): Sheets {
  const heads = database.prepare<[string], { columns: string; semicolons: number }>('SELECT columns, semicolons FROM sheets WHERE name = ?');
  const rows = database.prepare<[string], string>('SELECT cells FROM rows WHERE sheet = ? ORDER BY position').pluck();
  return database.transaction(() => Object.fromEntries(TABLE_NAMES.map((table) => {
    const head = heads.get(table);
    const sheet = head && { columns: texts(head.columns), rows: rows.all(table).map(texts), semicolons: head.semicolons === 1 };
    return [table, completeSheet(table, sheet)];
  })))();
}

function writeEdit(database: Database, edit: Edit, after: Sheet): void {
  const table: TableName = edit.table;
  const { at, remove, rows } = 'sheet' in edit ? { at: 0, remove: Number.MAX_SAFE_INTEGER, rows: after.rows } : edit;
  database.prepare('INSERT INTO sheets VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET columns = excluded.columns, semicolons = excluded.semicolons')
    .run(table, JSON.stringify(after.columns), Number(after.semicolons ?? false));
  const removed = database.prepare('DELETE FROM rows WHERE sheet = ? AND position >= ? AND position < ?').run(table, at, at + remove).changes;
  if (removed !== rows.length) database.prepare('UPDATE rows SET position = position + ? WHERE sheet = ? AND position >= ?').run(rows.length - removed, table, at);
  const insert = database.prepare('INSERT INTO rows VALUES (?, ?, ?)');
  for (const [offset, cells] of rows.entries()) insert.run(table, at + offset, JSON.stringify(cells));
}

/** Writes edits in one transaction, and returns the tables as they then are. */
export function writeEdits(database: Database, before: Sheets, edits: readonly Edit[]): Sheets {
  return database.transaction(() => edits.reduce((sheets, edit) => {
    if ('at' in edit && edit.at > (sheets[edit.table]?.rows.length ?? 0)) throw new RangeError(`An edit starts past the end of ${edit.table}`);
    const after = applyEdit(sheets, edit);
    writeEdit(database, edit, completeSheet(edit.table, after[edit.table]));
    return after;
  }, before)).immediate();
}
