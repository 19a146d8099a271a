import { rmSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { codeOf } from './troubles.ts';

/**
 * Claims a project for one window, and returns what gives it up again; undefined where another window has it.
 * The claim is a lock on an empty file, which the system lifts however the process ends. So none is ever stale.
 */
export function claim(path: string): (() => void) | undefined {
  const lockFile = `${path}-lock`;
  const lock = new Sqlite(lockFile, { timeout: 0 });
  try {
    lock.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
  } catch (error) {
    lock.close();
    if (codeOf(error).startsWith('SQLITE_BUSY')) return undefined;
    throw error;
  }
  return () => {
    lock.close();
    try {
      rmSync(lockFile, { force: true });
    } catch {
      // On Windows, the next window may have it already.
    }
  };
}
