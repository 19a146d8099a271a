import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { InputError } from '../../model/faults.ts';
import { formatCount, formatList } from '../../model/format.ts';
import { filledRows } from '../../model/sheets.ts';
import { TABLE_NAMES, TABLES } from '../../model/tables.ts';
import { backupFolder, backupsOf } from '../files/backups.ts';
import type { Backup } from './contract.ts';
import { openStore } from './sources.ts';

interface Contents {
  readonly counts: string;
  /** A digest of each table, in the order of their names. */
  readonly tables: readonly string[];
}

async function contentsOf(path: string): Promise<Contents | undefined> {
  const store = await openStore(path, { access: 'read' }).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
  });
  if (!store) return undefined;
  try {
    const { sheets, answers } = store;
    return {
      counts: formatList([
        formatCount(filledRows(sheets.shifts), 'shift'),
        formatCount(filledRows(sheets.jobs), 'job'),
        formatCount(answers.keptPlans().length, 'plan'),
      ]),
      tables: TABLE_NAMES.map((table) =>
        createHash('sha256')
          .update(JSON.stringify(sheets[table]?.rows ?? []))
          .digest('hex'),
      ),
    };
  } finally {
    store.close();
  }
}

function holds(own: Contents | undefined, before: Contents | undefined): string {
  if (!own) return 'It cannot be read';
  const changed = TABLE_NAMES.filter((_, at) => before && before.tables[at] !== own.tables[at]).map((table) => TABLES[table].label);
  return changed.length > 0 ? `${own.counts}, with changes to ${formatList(changed)}` : own.counts;
}

/** A project's backups, newest first, each with what it holds and which tables differ from the one before. */
export async function describedBackups(project: string): Promise<Backup[]> {
  const backups = backupsOf(project);
  const contents: (Contents | undefined)[] = [];
  for (const { name } of backups) {
    contents.push(await contentsOf(join(backupFolder(project), name)));
    // The window is answered between one file and the next.
    await setImmediate();
  }
  return backups.map((backup, at) => ({ ...backup, holds: holds(contents[at], contents.at(at + 1)) }));
}
