import { createHash } from 'node:crypto';
import { isBlank, type Sheet, type Sheets } from '../model/sheets.ts';
import type { Topic } from '../model/stored.ts';
import { TABLE_NAMES } from '../model/tables.ts';

const sheetPrints = new WeakMap<Sheet, string>();
const hash = (text: string): string => createHash('sha256').update(text).digest('hex');

function sheetPrint(sheet: Sheet | undefined): string {
  if (!sheet) return '';
  const print = sheetPrints.get(sheet) ?? hash(JSON.stringify(sheet.rows.filter((row) => !isBlank(row)).map((row) => row.flatMap((cell, at) => (cell === '' ? [] : [sheet.columns[at], cell])))));
  sheetPrints.set(sheet, print);
  return print;
}

/** The same for tables that say the same, whatever their blank rows and empty cells. */
export function fingerprintOf(sheets: Sheets, _topic: Topic = 'plan'): string {
  return hash(TABLE_NAMES.map((table) => sheetPrint(sheets[table])).join());
}
