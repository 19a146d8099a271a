import type { Database } from 'better-sqlite3';
import { FORMAT_1_COLUMNS } from './format-one.ts';

/** "HDRM": marks a SQLite file as ours. */
export const APPLICATION_ID = 0x4844524d;

/** Step n takes a file from format n to format n + 1. A released step never changes. */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE sheets (
    name TEXT PRIMARY KEY,
    columns TEXT NOT NULL CHECK (json_valid(columns)),
    semicolons INTEGER NOT NULL DEFAULT 0
  ) STRICT;
  CREATE TABLE rows (
    sheet TEXT NOT NULL REFERENCES sheets (name) ON DELETE CASCADE,
    position INTEGER NOT NULL,
    cells TEXT NOT NULL CHECK (json_valid(cells))
  ) STRICT;
  CREATE INDEX rows_in_order ON rows (sheet, position);
  CREATE TABLE inputs (
    fingerprint TEXT PRIMARY KEY,
    sheets BLOB NOT NULL
  ) STRICT;
  CREATE TABLE answers (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    topic TEXT NOT NULL,
    inputs TEXT NOT NULL REFERENCES inputs (fingerprint),
    readings TEXT,
    made_at TEXT NOT NULL,
    name TEXT,
    by_hand INTEGER NOT NULL,
    reasons_due INTEGER NOT NULL,
    digest TEXT NOT NULL CHECK (json_valid(digest)),
    answer BLOB NOT NULL
  ) STRICT;
  CREATE TABLE shown (
    topic TEXT PRIMARY KEY,
    answer INTEGER
  ) STRICT;
  `,
  `
  ALTER TABLE rows ADD COLUMN id TEXT NOT NULL DEFAULT '';
  UPDATE rows SET id = rowid;
  ALTER TABLE sheets ADD COLUMN notes TEXT NOT NULL DEFAULT '[]' CHECK (json_valid(notes));
  UPDATE sheets SET notes = (
    SELECT json_group_array(DISTINCT value) FROM json_each(sheets.columns)
    WHERE value NOT IN (SELECT value FROM json_each('${JSON.stringify(FORMAT_1_COLUMNS)}', '$.' || sheets.name))
  );
  ALTER TABLE answers ADD COLUMN origin TEXT CHECK (origin IS NULL OR json_valid(origin));
  CREATE TABLE contents (
    digest TEXT PRIMARY KEY,
    content BLOB NOT NULL
  ) STRICT;
  CREATE TABLE attachments (
    name TEXT PRIMARY KEY,
    digest TEXT NOT NULL REFERENCES contents (digest)
  ) STRICT;
  `,
];

export function formatOf(database: Database): number {
  return database.pragma('user_version', { simple: true }) as number;
}

/** Brings a file up to the newest format, all the way or not at all. */
export function migrate(database: Database, steps: readonly string[] = MIGRATIONS): void {
  if (formatOf(database) === steps.length) return;
  database
    .transaction(() => {
      for (const step of steps.slice(formatOf(database))) database.exec(step);
      database.pragma(`application_id = ${APPLICATION_ID}`);
      database.pragma(`user_version = ${steps.length}`);
    })
    .immediate();
}
