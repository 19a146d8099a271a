import { existsSync } from 'node:fs';
import { refuse } from '../../model/faults.ts';
import { formatList } from '../../model/format.ts';
import type { Sheets } from '../../model/sheets.ts';
import { TABLE_NAMES } from '../../model/tables.ts';
import { describedBackups } from '../api/backup-contents.ts';
import type { Backup } from '../api/contract.ts';
import { restoreBackup } from '../api/restoring.ts';
import { isProjectFile, openSource } from '../api/sources.ts';
import { backupFolder, backupsOf } from '../files/backups.ts';
import { writeBytes } from '../files/disk.ts';
import { printNotice } from '../files/tables-in.ts';
import { templateWorkbook, whatTablesLack, writeTables } from '../files/tables-out.ts';

export function contents(sheets: Sheets): string {
  return (
    formatList(
      TABLE_NAMES.flatMap((table) => (sheets[table]?.rows.length ? [`${table} (${sheets[table].rows.length})`] : [])),
      'and',
      TABLE_NAMES.length,
    ) || 'no rows'
  );
}

export function expectProjectName(path: string): void {
  if (!isProjectFile(path)) refuse(path, 'A project file’s name ends in .headroom.', `Write ${path}.headroom.`);
}

/** Faults do not stop an export: a spreadsheet is a good place to mend them. */
export async function exportProject(source: string, target: string): Promise<void> {
  if (/\.(headroom|csv)$/i.test(target))
    refuse(target, 'A project’s tables need a folder or a workbook.', 'Name a folder, or a file that ends in .xlsx.');
  const { sheets, notices, store } = await openSource(source, {});
  store?.close();
  notices.forEach(printNotice);
  await writeTables(sheets, target);
  const lack = whatTablesLack(sheets);
  if (lack) printNotice(lack);
  console.log(`Exported ${contents(sheets)} to ${target}.`);
}

export async function writeTemplate(target: string): Promise<void> {
  if (!/\.xlsx$/i.test(target)) refuse(target, 'The template is a workbook.', 'End the name in .xlsx.');
  if (existsSync(target)) refuse(target, 'This file already exists.', 'Choose another name, or remove it first.');
  writeBytes(target, await templateWorkbook());
  console.log(`Wrote ${target}. Fill in its shifts and jobs, then plan or import it.`);
}

const described = ({ madeAt, beforeUpgrade }: Backup): string =>
  `${madeAt.slice(0, 19).replace('T', ' ')} UTC${beforeUpgrade ? ', before an upgrade' : ''}`;

export async function listBackups(project: string): Promise<void> {
  expectProjectName(project);
  const backups = await describedBackups(project);
  console.log(backups.length === 0 ? `${project} has no backups.` : `The backups in ${backupFolder(project)}, newest first:`);
  for (const [at, backup] of backups.entries())
    console.log(`${String(at + 1).padStart(3)}  ${described(backup)}${backup.holds === undefined ? '' : `. ${backup.holds}`}`);
}

/** `number` is the backup's place in the list, from 1. */
export async function restoreProject(project: string, wanted?: string, number?: number): Promise<void> {
  for (const path of [project, wanted ?? project]) expectProjectName(path);
  const chosen =
    number === undefined
      ? undefined
      : (backupsOf(project).find((_, at) => at + 1 === number) ??
        refuse('--backup', `There is no backup ${number}.`, `List them with: headroom backups "${project}"`));
  const { backup, target } = await restoreBackup(project, chosen?.name, wanted);
  console.log(`Restored the backup of ${described(backup)} as ${target}.`);
}
