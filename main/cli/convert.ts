import { existsSync } from 'node:fs';
import { describeFault, refuse } from '../../model/faults.ts';
import { formatList } from '../../model/format.ts';
import type { Encoding } from '../../model/import/encodings.ts';
import type { Sheets } from '../../model/sheets.ts';
import { TABLE_NAMES } from '../../model/tables.ts';
import { validProject } from '../../model/validate/project.ts';
import { createStore, isProjectFile, openSource } from '../api/sources.ts';
import { writeBytes } from '../files/disk.ts';
import { printNotice } from '../files/tables-in.ts';
import { templateWorkbook, writeTables } from '../files/tables-out.ts';
import { withSettings } from './options.ts';

export interface ImportOptions {
  readonly set?: readonly string[];
  readonly encoding?: Encoding;
}

function contents(sheets: Sheets): string {
  return formatList(TABLE_NAMES.flatMap((table) => (sheets[table]?.rows.length ? [`${table} (${sheets[table].rows.length})`] : [])), 'and', TABLE_NAMES.length) || 'no rows';
}

export async function importProject(source: string, target: string, { set = [], encoding }: ImportOptions = {}): Promise<void> {
  if (!isProjectFile(target)) refuse(target, 'A project file’s name ends in .headroom.', `Write ${target}.headroom.`);
  const { sheets: read, notices, store } = await openSource(source, encoding);
  store?.close();
  notices.forEach(printNotice);
  const sheets = withSettings(read, set);
  const { warnings } = validProject(sheets);
  (await createStore(target, sheets)).close();
  warnings.map(describeFault).forEach(printNotice);
  console.log(`Imported ${contents(sheets)} into ${target}.`);
}

/** Faults do not stop an export: a spreadsheet is a good place to mend them. */
export async function exportProject(source: string, target: string): Promise<void> {
  if (/\.(headroom|csv)$/i.test(target)) refuse(target, 'A project’s tables need a folder or a workbook.', 'Name a folder, or a file that ends in .xlsx.');
  const { sheets, notices, store } = await openSource(source);
  store?.close();
  notices.forEach(printNotice);
  await writeTables(sheets, target);
  console.log(`Exported ${contents(sheets)} to ${target}.`);
}

export async function writeTemplate(target: string): Promise<void> {
  if (!/\.xlsx$/i.test(target)) refuse(target, 'The template is a workbook.', 'End the name in .xlsx.');
  if (existsSync(target)) refuse(target, 'This file already exists.', 'Choose another name, or remove it first.');
  writeBytes(target, await templateWorkbook());
  console.log(`Wrote ${target}. Fill in its shifts and jobs, then plan or import it.`);
}
