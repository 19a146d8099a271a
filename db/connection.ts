import { closeSync, openSync, readSync } from 'node:fs';
import Sqlite, { type Database } from 'better-sqlite3';
import { refuse } from '../model/faults.ts';
import { APPLICATION_ID, formatOf, migrate, MIGRATIONS } from './migrations.ts';

const HEADER_BYTES = 100;
const APPLICATION_ID_AT = 68;

/** Reads the header by hand, because opening a foreign file with SQLite can change it. */
function checkHeader(path: string): void {
  const header = Buffer.alloc(HEADER_BYTES);
  const file = openSync(path, 'r');
  try {
    readSync(file, header);
  } finally {
    closeSync(file);
  }
  if (header.toString('latin1', 0, 15) !== 'SQLite format 3' || header.readUInt32BE(APPLICATION_ID_AT) !== APPLICATION_ID) {
    refuse(path, 'This is not a Headroom project, or it is damaged. It has not been changed.', 'Open another file, or a backup of this one.');
  }
}

/** Opens a project file, or with `create` makes one, in the newest format. */
export function connect(path: string, create = false): Database {
  if (!create) checkHeader(path);
  const database = new Sqlite(path, { fileMustExist: !create });
  try {
    if (formatOf(database) > MIGRATIONS.length) refuse(path, 'This project was saved by a newer Headroom. It has not been changed.', 'Update Headroom to open it.');
    database.pragma('foreign_keys = ON');
    migrate(database);
    database.pragma('journal_mode = WAL');
    // An edit that the screen calls saved must survive a power cut.
    database.pragma('synchronous = FULL');
    return database;
  } catch (error) {
    database.close();
    if (error instanceof Sqlite.SqliteError) refuse(path, `This project cannot be opened: ${error.message}.`, 'Check that you may change the file, or open a backup of it.');
    throw error;
  }
}
