/** Looking at a file before anything is allowed to change it. */
import { accessSync, closeSync, constants, openSync, readSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Database } from 'better-sqlite3';
import { APPLICATION_ID, formatOf } from './migrations.ts';
import { codeOf, refuseFile } from './troubles.ts';

const HEADER_BYTES = 100;
const APPLICATION_ID_AT = 68;
const WRITE_PERMISSIONS = 0o222;

/** Reads the header by hand, because opening a foreign file with SQLite can change it. */
export function checkHeader(path: string): void {
  const header = Buffer.alloc(HEADER_BYTES);
  const file = openSync(path, 'r');
  try {
    readSync(file, header);
  } finally {
    closeSync(file);
  }
  if (header.toString('latin1', 0, 15) !== 'SQLite format 3' || header.readUInt32BE(APPLICATION_ID_AT) !== APPLICATION_ID)
    refuseFile(path, 'foreign');
}

export function checkContent(path: string, database: Database, newestFormat: number): void {
  try {
    const format = formatOf(database);
    if (format > newestFormat) refuseFile(path, 'newer');
    if (format < 1 || database.pragma('integrity_check(1)', { simple: true }) !== 'ok') refuseFile(path, 'damaged');
  } catch (error) {
    // A schema that no longer makes sense is reported as a plain error.
    if (codeOf(error) === 'SQLITE_ERROR') refuseFile(path, 'damaged');
    throw error;
  }
}

/** A file that is marked read-only counts as such even for an administrator. Its log needs the folder too. */
export function mayChange(path: string): boolean {
  try {
    for (const needed of [path, dirname(path)]) accessSync(needed, constants.W_OK);
    return (statSync(path).mode & WRITE_PERMISSIONS) !== 0;
  } catch {
    return false;
  }
}
