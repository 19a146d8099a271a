/** The backups of a project: whole project files, in a folder beside it. */
import { existsSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
import type { Backup } from '../api/contract.ts';
import { onDisk, writeFiles } from './disk.ts';

const FOLDER = 'Headroom backups';
const NEWEST_KEPT = 10;
const DAYS_KEPT = 14;
const BEFORE_UPGRADE = ' before upgrade';
// Windows allows no colon in a name.
const NAME = new RegExp(String.raw`^(\d{4}-\d\d-\d\d) (\d\d)\.(\d\d)\.(\d\d\.\d{3}) UTC(${BEFORE_UPGRADE})?\.headroom$`);

export function backupFolder(project: string): string {
  return join(dirname(project), FOLDER, parse(project).name);
}

/** Newest first. */
export function backupsOf(project: string): Backup[] {
  const folder = backupFolder(project);
  const names = existsSync(folder) ? onDisk(folder, () => readdirSync(folder)) : [];
  return names
    .sort()
    .reverse()
    .flatMap((name) => {
      const parts = NAME.exec(name);
      return parts ? [{ name, madeAt: `${parts[1]}T${parts.slice(2, 5).join(':')}Z`, beforeUpgrade: name.includes(BEFORE_UPGRADE) }] : [];
    });
}

/** Keeps the newest few, the last of each recent day of work, and all that were made before an upgrade. */
function prune(project: string): void {
  const rolling = backupsOf(project).filter(({ beforeUpgrade }) => !beforeUpgrade);
  const lastOfDay = [...Map.groupBy(rolling, ({ madeAt }) => madeAt.slice(0, 10)).values()].slice(0, DAYS_KEPT).map(([last]) => last);
  for (const backup of rolling.slice(NEWEST_KEPT))
    if (!lastOfDay.includes(backup)) rmSync(join(backupFolder(project), backup.name), { force: true });
}

/** Keeps a snapshot, unless the newest backup is the same. */
export function keepBackup(project: string, snapshot: Buffer, { beforeUpgrade = false, now = Date.now() } = {}): void {
  const folder = backupFolder(project);
  const newest = backupsOf(project).at(0);
  onDisk(folder, () => {
    const last = newest && (newest.beforeUpgrade || !beforeUpgrade) && join(folder, newest.name);
    if (last && statSync(last).size === snapshot.length && snapshot.equals(readFileSync(last))) return;
    // A clock that was set back must not make the newest backup look the oldest.
    const madeAt = new Date(Math.max(now, Date.parse(newest?.madeAt ?? '') + 1 || 0)).toISOString();
    const name = `${madeAt.replace('T', ' ').replaceAll(':', '.').replace('Z', ' UTC')}${beforeUpgrade ? BEFORE_UPGRADE : ''}.headroom`;
    writeFiles([{ path: join(folder, name), bytes: snapshot, like: project }]);
    prune(project);
  });
}
