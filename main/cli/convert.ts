import { describeFault, refuse } from '../../model/faults.ts';
import { formatList } from '../../model/format.ts';
import type { Sheets } from '../../model/sheets.ts';
import { TABLE_NAMES } from '../../model/tables.ts';
import { validProject } from '../../model/validate/project.ts';
import { createStore, isProjectFile, openSource } from '../api/sources.ts';
import { writeTables } from '../files/tables-out.ts';

function contents(sheets: Sheets): string {
  return formatList(TABLE_NAMES.flatMap((table) => (sheets[table]?.rows.length ? [`${table} (${sheets[table].rows.length})`] : [])), 'and', TABLE_NAMES.length) || 'no rows';
}

export async function importProject(source: string, target: string): Promise<void> {
  if (!isProjectFile(target)) refuse(target, 'A project file’s name ends in .headroom.', `Write ${target}.headroom.`);
  const { sheets, notices, store } = await openSource(source);
  store?.close();
  const { warnings } = validProject(sheets);
  (await createStore(target, sheets)).close();
  for (const note of [...notices, ...warnings.map(describeFault)]) console.error(`Note: ${note}`);
  console.log(`Imported ${contents(sheets)} into ${target}.`);
}

/** Faults do not stop an export: a spreadsheet is a good place to mend them. */
export async function exportProject(source: string, target: string): Promise<void> {
  if (/\.(headroom|csv)$/i.test(target)) refuse(target, 'A project’s tables need a folder or a workbook.', 'Name a folder, or a file that ends in .xlsx.');
  const { sheets, store } = await openSource(source);
  store?.close();
  await writeTables(sheets, target);
  console.log(`Exported ${contents(sheets)} to ${target}.`);
}
