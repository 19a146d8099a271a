import { existsSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
import { InputError, refuse } from '../../model/faults.ts';
import { backupFolder, backupsOf } from '../files/backups.ts';
import type { Backup } from './contract.ts';
import { freePath } from './shelf.ts';
import { snapshotOf, writeProjectFile } from './sources.ts';

/** Beside the project, under its own name only if that is free. */
function restoredPath(project: string): string {
  return existsSync(project) ? freePath(dirname(project), `${parse(project).name} restored`) : project;
}

/** Makes a new project from the named backup, or else from the newest that is sound. It never replaces a file. */
export async function restoreBackup(
  project: string,
  name?: string,
  target = restoredPath(project),
): Promise<{ backup: Backup; target: string }> {
  const candidates = backupsOf(project).filter((backup) => name === undefined || backup.name === name);
  for (const backup of candidates) {
    const like = join(backupFolder(project), backup.name);
    const snapshot = await snapshotOf(like).catch((error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      if (backup === candidates.at(-1)) refuse(`The backup ${backup.name}`, error.faults[0].problem, 'Choose another, if there is one.');
    });
    if (!snapshot) continue;
    writeProjectFile(target, snapshot, { like });
    return { backup, target };
  }
  return refuse(
    project,
    name === undefined ? 'This project has no backups.' : 'There is no such backup.',
    `Backups are kept in ${backupFolder(project)}.`,
  );
}
