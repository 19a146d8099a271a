import { closeSync, openSync, readFileSync, realpathSync, statSync, unlinkSync, writeSync } from 'node:fs';
import Sqlite, { type Database } from 'better-sqlite3';
import { claim } from './claim.ts';
import { checkContent, checkHeader, mayChange } from './inspection.ts';
import { formatOf, migrate, MIGRATIONS } from './migrations.ts';
import { onProject, refuseFile, type Trouble, troubleOf } from './troubles.ts';

const WAIT_FOR_OTHERS_MS = 5000;
/** Two bytes of SQLite's header say whether a file has a write-ahead log. A database in memory cannot have one. */
const JOURNAL_BYTES = [18, 20] as const,
  NO_LOG = 1,
  WITH_LOG = 2;

export interface Opening {
  /** `own`: for a window, which must be the only one and able to save. `read`: the file is never changed. Without it, the file is shared. */
  readonly access?: 'own' | 'read';
  /** Gets the file as it is, before it is brought up to the newest format. If this throws, it is not. */
  readonly beforeUpgrade?: (snapshot: Buffer) => void;
  readonly migrations?: readonly string[];
}

function using<Result>(database: Database, work: (database: Database) => Result): Result {
  try {
    return work(database);
  } finally {
    database.close();
  }
}

const snapshotOf = (database: Database): Buffer => database.serialize().fill(WITH_LOG, ...JOURNAL_BYTES);

/** The bytes of a new project file. */
export function newFile(fill: (database: Database) => void): Buffer {
  return using(new Sqlite(':memory:'), (database) => {
    migrate(database);
    fill(database);
    return snapshotOf(database);
  });
}

/** A checked project file in the newest format, and the one way to write to it. */
export class Connection {
  readonly path: string;
  readonly database: Database;
  private readonly realPath: string;
  private readonly identity: bigint;
  private readonly release: (() => void) | undefined;
  /** The log holds a change that could not be copied into the file. */
  private behind = false;
  /** Why it is only a copy in memory, if it is. */
  private whyACopy: Trouble = 'readOnly';

  constructor(path: string, opening: Opening = {}) {
    this.path = path;
    this.realPath = realpathSync(path);
    this.identity = statSync(path, { bigint: true }).ino;
    const writable = opening.access !== 'read' && mayChange(this.realPath);
    if (writable && opening.access === 'own') this.release = claim(this.realPath) ?? refuseFile(path, 'claimed');
    try {
      checkHeader(path);
      if (!writable && opening.access === 'own') refuseFile(path, 'readOnly');
      this.database = this.openOrCopy(writable, opening);
    } catch (error) {
      this.release?.();
      throw error;
    }
  }

  /** One transaction. When it returns, the change is on the disk and in the project file itself. */
  write<Result>(work: () => Result): Result {
    return onProject(this.path, () => {
      if (statSync(this.realPath, { bigint: true, throwIfNoEntry: false })?.ino !== this.identity) refuseFile(this.path, 'gone');
      if (this.database.memory) refuseFile(this.path, this.whyACopy);
      if (!mayChange(this.realPath)) refuseFile(this.path, 'readOnly');
      if (this.behind && !this.foldLog()) refuseFile(this.path, 'full');
      let room: number | undefined;
      try {
        return this.database
          .transaction(() => {
            const result = work();
            room = this.reserveGrowth();
            return result;
          })
          .immediate();
      } finally {
        if (room !== undefined) closeSync(room);
        this.foldLog();
      }
    });
  }

  /** The whole project as the bytes of a file, if it is sound. */
  snapshot(): Buffer {
    return onProject(this.path, () => {
      checkContent(this.path, this.database, Infinity);
      return snapshotOf(this.database);
    });
  }

  close(): void {
    if (!this.database.open) return;
    const whole = !this.behind || this.foldLog();
    this.database.close();
    this.release?.();
    if (!whole) refuseFile(this.path, 'split');
  }

  /** SQLite needs room even to read, but a project on a full disk must still be able to answer, and be exported to another. */
  private openOrCopy(writable: boolean, opening: Opening): Database {
    try {
      return this.open(writable, opening);
    } catch (error) {
      if (!writable || opening.access === 'own' || troubleOf(error) !== 'full') throw error;
      this.whyACopy = 'full';
      return this.open(false, opening);
    }
  }

  private open(writable: boolean, { beforeUpgrade, migrations = MIGRATIONS }: Opening): Database {
    const { path, realPath } = this;
    const check = (database: Database): void => checkContent(path, database, migrations.length);
    // Only a read-only connection leaves a log alone when it closes.
    const hasLog = (statSync(`${realPath}-wal`, { throwIfNoEntry: false })?.size ?? 0) > 0;
    const readOnly = (): Database => new Sqlite(realPath, { readonly: true });
    if (hasLog) using(readOnly(), check);
    const database = writable
      ? new Sqlite(realPath, { fileMustExist: true, timeout: WAIT_FOR_OTHERS_MS })
      : new Sqlite((hasLog ? using(readOnly(), snapshotOf) : readFileSync(realPath)).fill(NO_LOG, ...JOURNAL_BYTES));
    try {
      if (!hasLog) check(database);
      // An edit that the screen calls saved must survive a power cut. On macOS, only fullfsync reaches the disk itself.
      database.exec('PRAGMA foreign_keys = ON; PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA wal_autocheckpoint = 0');
      if (writable && formatOf(database) < migrations.length) beforeUpgrade?.(snapshotOf(database));
      migrate(database, migrations);
      if (writable) database.pragma('journal_mode = WAL');
      return database;
    } catch (error) {
      database.close();
      throw error;
    }
  }

  /** Holds, in a nameless file, the space by which the project will grow. A full disk then fails the commit, and not the copy from the log after it. */
  private reserveGrowth(): number | undefined {
    const size = this.database.prepare('SELECT page_count * page_size FROM pragma_page_count, pragma_page_size').pluck().get() as number;
    let at = statSync(this.realPath).size;
    if (size <= at) return undefined;
    const name = `${this.realPath}-room`;
    const room = openSync(name, 'w');
    try {
      unlinkSync(name);
      for (const zeros = Buffer.alloc(size - at); at < size;) at += writeSync(room, zeros, 0, size - at, at);
      return room;
    } catch (error) {
      closeSync(room);
      throw error;
    }
  }

  /** Empties the log into the file, so that a copy of the file alone is whole. It does not wait for readers: the last to close does it then. */
  private foldLog(): boolean {
    this.database.pragma('busy_timeout = 0');
    try {
      this.database.pragma('wal_checkpoint(TRUNCATE)');
      this.behind = false;
    } catch {
      this.behind = true;
    }
    this.database.pragma(`busy_timeout = ${WAIT_FOR_OTHERS_MS}`);
    return !this.behind;
  }
}
