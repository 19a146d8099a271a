import { createHash } from 'node:crypto';
import type { SettingName } from '../model/settings.ts';
import { applyEdit, isBlank, settingEdit, type Sheet, type Sheets } from '../model/sheets.ts';
import type { Topic } from '../model/stored.ts';
import { TABLE_NAMES } from '../model/tables.ts';

/** A question that tries every value of a setting, or does without it, stays up to date when that setting changes. */
const TRIED_SETTING: Partial<Record<Topic, SettingName>> = { caution: 'overruns_per_shift', risk: 'overruns_per_shift' };

const sheetPrints = new WeakMap<Sheet, string>();
const hash = (text: string): string => createHash('sha256').update(text).digest('hex');

function sheetPrint(sheet: Sheet | undefined): string {
  if (!sheet) return '';
  const print = sheetPrints.get(sheet) ?? hash(JSON.stringify(sheet.rows.filter((row) => !isBlank(row)).map((row) => row.flatMap((cell, at) => (cell === '' ? [] : [sheet.columns[at], cell])))));
  sheetPrints.set(sheet, print);
  return print;
}

/** The same for tables that say the same, whatever their blank rows and empty cells. */
export function fingerprintOf(sheets: Sheets, topic: Topic = 'plan'): string {
  const tried = TRIED_SETTING[topic];
  const basis = tried ? applyEdit(sheets, settingEdit(sheets, tried, '')) : sheets;
  return hash(TABLE_NAMES.map((table) => sheetPrint(basis[table])).join());
}
