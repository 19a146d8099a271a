import { existsSync, rmSync, statSync } from 'node:fs';
import { extname } from 'node:path';
import type { Opening } from '../../db/connection.ts';
import type { Store } from '../../db/store.ts';
import { InputError, refuse } from '../../model/faults.ts';
import { type Mapping, MAPPING_ATTACHMENT, parseMapping } from '../../model/import/mapping.ts';
import type { Sheets } from '../../model/sheets.ts';
import { backupsOf, keepBackup } from '../files/backups.ts';
import { type NamedBytes, onDisk, readBytes, writeFiles } from '../files/disk.ts';
import { WORKBOOK_ENDINGS } from '../files/grids.ts';
import { type ReadingOptions, tableFilesIn, tablesIn, type TablesRead } from '../files/tables-in.ts';
import { underPresentName } from '../locations.ts';

export const PROJECT_ENDING = '.headroom';

export interface Source extends TablesRead {
  /** Where it is a project file. The caller closes it. */
  readonly store?: Store;
}

export function isProjectFile(path: string): boolean {
  return extname(path).toLowerCase() === PROJECT_ENDING;
}

// SQLite is loaded only when needed, so that a question about a folder starts sooner.
const storeClass = async (): Promise<typeof Store> => (await import('../../db/store.ts')).Store;

export async function openStore(path: string, opening: Opening = {}): Promise<Store> {
  const Store = await storeClass();
  return onDisk(
    path,
    () => new Store(path, { ...opening, beforeUpgrade: (snapshot) => keepBackup(path, snapshot, { beforeUpgrade: true }) }),
  );
}

/** A project as the bytes of a file in the newest format. The file itself is only read. */
export async function snapshotOf(path: string): Promise<Buffer> {
  const store = await openStore(path, { access: 'read' });
  try {
    return store.snapshot();
  } finally {
    store.close();
  }
}

export async function projectFileOf(sheets: Sheets, mapping?: string, memos: { name: string; content: string }[] = []): Promise<Buffer> {
  return (await storeClass()).fileOf(sheets, mapping === undefined ? memos : [...memos, { name: MAPPING_ATTACHMENT, content: mapping }]);
}

/** Writes a project file whole or not at all. `like` is a file whose permissions it takes. */
export function writeProjectFile(path: string, bytes: Buffer, { replace = false, like = path } = {}): void {
  if (!replace && existsSync(path)) refuse(path, 'This file already exists.', 'Choose another name, or remove it first.');
  // A log left by an earlier file of this name would be played into the new one.
  for (const log of [`${path}-wal`, `${path}-shm`].filter(existsSync)) onDisk(log, () => rmSync(log));
  writeFiles([{ path, bytes, like }]);
}

/** Adds the offer of a backup to the refusal of a project file, for the command line. */
export function withBackupOffer(error: unknown, path: string): unknown {
  const newest = error instanceof InputError && isProjectFile(path) ? backupsOf(path).at(0) : undefined;
  if (!newest) return error;
  const problem = `Its newest backup was made at ${newest.madeAt.slice(0, 16).replace('T', ' ')} UTC.`;
  return new InputError([
    ...(error as InputError).faults,
    { table: path, problem, remedy: `To make a new project from it, run: headroom restore "${path}"` },
  ]);
}

/** The mapping that a project remembers, or one that was saved as a file. */
export async function mappingAt(path: string): Promise<Mapping> {
  if (!isProjectFile(path)) return parseMapping(path, Buffer.from(readBytes(path).bytes).toString());
  const store = await openStore(path, { access: 'read' });
  try {
    return parseMapping(path, store.attachments.text(MAPPING_ATTACHMENT) ?? '');
  } finally {
    store.close();
  }
}

/** A folder's table files, or the one file that is named. */
export function filesAt(given: string): NamedBytes[] {
  const path = underPresentName(given);
  return onDisk(path, () => statSync(path)).isDirectory() ? tableFilesIn(path) : [readBytes(path)];
}

/** Reads a project in any of its forms: a project file, a folder of CSV files or a workbook. */
export async function openSource(given: string, options?: ReadingOptions): Promise<Source> {
  const path = underPresentName(given);
  if (isProjectFile(path) && !(existsSync(path) && statSync(path).isDirectory())) {
    if (options?.extra?.length ?? options?.answers ?? options?.mapping)
      refuse(
        path,
        'A project file has its tables already, so --with, --answer and --mapping do not apply.',
        'To bring files into it, use import --update.',
      );
    const store = await openStore(path).catch((error: unknown) => {
      throw withBackupOffer(error, path);
    });
    return { sheets: store.sheets, notices: [], store };
  }
  const mayBeWhole = onDisk(path, () => statSync(path)).isDirectory() || WORKBOOK_ENDINGS.includes(extname(path).toLowerCase());
  if (mayBeWhole || options?.extra) return tablesIn(filesAt(path), options);
  return refuse(path, 'This is not a project.', 'Name a .headroom file, a folder of CSV files, or an .xlsx workbook.');
}
