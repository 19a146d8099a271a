import type { Database } from 'better-sqlite3';
import { completeSheet, type Sheet, type Sheets } from '../model/sheets.ts';
import { applyEdit, type Edit } from '../model/editing/edits.ts';
import { TABLE_NAMES, type TableName } from '../model/tables.ts';

/** Rows are numbered this far apart, so that a new one seldom makes the others be written again. */
const GAP = 2 ** 16;
/** Rows written by one statement, which is three times as fast as one each. */
const BATCH = 500;

function texts(json: string): string[] {
  const cells: unknown = JSON.parse(json);
  if (Array.isArray(cells) && cells.every((cell) => typeof cell === 'string')) return cells;
  throw new TypeError('A row is not a list of texts');
}

/** Every table, with a place for every declared column. */
export function readSheets(database: Database): Sheets {
  const heads = database.prepare<[string], { columns: string; notes: string; semicolons: number }>(
    'SELECT columns, notes, semicolons FROM sheets WHERE name = ?',
  );
  const [rows, ids] = ['cells', 'id'].map((part) =>
    database.prepare<[string], string>(`SELECT ${part} FROM rows WHERE sheet = ? ORDER BY position`).pluck(),
  );
  function read(table: TableName): Sheet {
    const { columns, notes, semicolons } = heads.get(table) ?? { columns: '[]', notes: '[]', semicolons: 0 };
    return {
      columns: texts(columns),
      rows: rows.all(table).map(texts),
      ids: ids.all(table),
      notes: texts(notes),
      semicolons: semicolons === 1,
    };
  }
  return database.transaction(() => Object.fromEntries(TABLE_NAMES.map((table) => [table, completeSheet(table, read(table))])))();
}

/** Clears the way for `count` rows in place of `remove` rows from the `at`-th on, and says which positions they take. */
function makeRoom(
  database: Database,
  table: TableName,
  { at, remove, count }: { at: number; remove: number; count: number },
): { first: number; step: number } {
  const positionOf = database
    .prepare<[string, number], number>('SELECT position FROM rows WHERE sheet = ? ORDER BY position LIMIT 1 OFFSET ?')
    .pluck();
  const [before, after] = [at - 1, at + remove].map((index) => (index < 0 ? undefined : positionOf.get(table, index)));
  database.prepare('DELETE FROM rows WHERE sheet = ? AND position > ? AND position < ?').run(table, before ?? -Infinity, after ?? Infinity);
  if (before === undefined) return { first: (after ?? count * GAP) - count * GAP, step: GAP };
  const step = after === undefined ? GAP : Math.min(GAP, Math.floor((after - before) / (count + 1)));
  if (step > 0) return { first: before + step, step };
  database.prepare('UPDATE rows SET position = position + ? WHERE sheet = ? AND position > ?').run((count + 1) * GAP, table, before);
  return { first: before + GAP, step: GAP };
}

function writeEdit(database: Database, edit: Edit, after: Sheet): void {
  const { table } = edit;
  const { at, remove, rows } = 'sheet' in edit ? { at: 0, remove: Number.MAX_SAFE_INTEGER, rows: after.rows } : edit;
  database
    .prepare(
      `INSERT INTO sheets (name, columns, notes, semicolons) VALUES (?, ?, ?, ?)
       ON CONFLICT DO UPDATE SET columns = excluded.columns, notes = excluded.notes, semicolons = excluded.semicolons`,
    )
    .run(table, JSON.stringify(after.columns), JSON.stringify(after.notes ?? []), Number(after.semicolons ?? false));
  const { first, step } = makeRoom(database, table, { at, remove, count: rows.length });
  const insert = database.prepare(
    'INSERT INTO rows (sheet, position, cells, id) SELECT ?, ? + key * ?, value -> 0, value ->> 1 FROM json_each(?)',
  );
  for (let done = 0; done < rows.length; done += BATCH) {
    const batch = rows.slice(done, done + BATCH).map((row, place) => [row, after.ids?.[at + done + place]]);
    insert.run(table, first + done * step, step, JSON.stringify(batch));
  }
}

/** Writes edits in one transaction, and returns the tables as they then are. */
export function writeEdits(database: Database, before: Sheets, edits: readonly Edit[]): Sheets {
  return database
    .transaction(() =>
      edits.reduce((sheets, edit) => {
        if ('at' in edit && edit.at > (sheets[edit.table]?.rows.length ?? 0))
          throw new RangeError(`An edit starts past the end of ${edit.table}`);
        const after = applyEdit(sheets, edit);
        writeEdit(database, edit, completeSheet(edit.table, after[edit.table]));
        return after;
      }, before),
    )
    .immediate();
}
