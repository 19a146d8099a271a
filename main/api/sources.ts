import { mkdirSync, statSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import type { Store } from '../../db/store.ts';
import { refuse } from '../../model/faults.ts';
import type { Encoding } from '../../model/import/encodings.ts';
import type { Sheets } from '../../model/sheets.ts';
import { onDisk, readBytes } from '../files/disk.ts';
import { WORKBOOK_ENDINGS } from '../files/grids.ts';
import { tableFilesIn, tablesIn, type TablesRead } from '../files/tables-in.ts';

export const PROJECT_ENDING = '.headroom';

export interface Source extends TablesRead {
  /** Where it is a project file. The caller closes it. */
  readonly store?: Store;
}

export function isProjectFile(path: string): boolean {
  return extname(path).toLowerCase() === PROJECT_ENDING;
}

// SQLite is loaded only when needed, so that a question about a folder starts sooner.
export async function openStore(path: string): Promise<Store> {
  const { Store } = await import('../../db/store.ts');
  return onDisk(path, () => new Store(path));
}

export async function createStore(path: string, sheets: Sheets, replace = false): Promise<Store> {
  const { Store } = await import('../../db/store.ts');
  return onDisk(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    return Store.create(path, sheets, replace);
  });
}

/** Reads a project in any of its forms: a project file, a folder of CSV files or a workbook. */
export async function openSource(path: string, encoding?: Encoding): Promise<Source> {
  if (onDisk(path, () => statSync(path)).isDirectory()) return tablesIn(tableFilesIn(path), encoding);
  if (WORKBOOK_ENDINGS.includes(extname(path).toLowerCase())) return tablesIn([readBytes(path)]);
  if (!isProjectFile(path)) refuse(path, 'This is not a project.', 'Name a .headroom file, a folder of CSV files, or an .xlsx workbook.');
  const store = await openStore(path);
  return { sheets: store.sheets, notices: [], store };
}
