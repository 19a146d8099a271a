import { createHash } from 'node:crypto';
import { MOST_CACHED_ROWS } from '../model/limits.ts';
import type { SettingName } from '../model/settings.ts';
import { applyEdit, isBlank, settingEdit, type Sheet, type Sheets } from '../model/sheets.ts';
import type { Topic } from '../model/stored.ts';
import { TABLE_NAMES } from '../model/tables.ts';

/** A question that tries every value of a setting, or does without it, stays up to date when that setting changes. */
const TRIED_SETTING: Partial<Record<Topic, SettingName>> = { caution: 'overruns_per_shift', risk: 'overruns_per_shift' };

const sheetPrints = new WeakMap<Sheet, string>();
// An edit leaves all other rows the same objects, so only the edited ones are gone through again.
const rowPrints = new WeakMap<readonly string[], { readonly headings: string; readonly print: string }>();
const LONGEST_PRINT = 400;
const hash = (text: string): string => createHash('sha256').update(text).digest('hex');

function rowPrint(row: readonly string[], columns: readonly string[]): string {
  if (isBlank(row)) return '';
  const filled: string[] = [];
  for (let at = 0; at < row.length; at++) if (row[at] !== '') filled.push(columns[at], row[at]);
  const text = JSON.stringify(filled);
  return text.length > LONGEST_PRINT ? hash(text) : text;
}

function rememberedPrint(row: readonly string[], columns: readonly string[], headings: string): string {
  let known = rowPrints.get(row);
  if (known?.headings !== headings) rowPrints.set(row, (known = { headings, print: rowPrint(row, columns) }));
  return known.print;
}

function sheetPrint(sheet: Sheet | undefined): string {
  if (!sheet) return '';
  const { columns, rows } = sheet;
  const headings = JSON.stringify(columns);
  const printOf = rows.length > MOST_CACHED_ROWS ? rowPrint : rememberedPrint;
  const print = sheetPrints.get(sheet) ?? hash(rows.map((row) => printOf(row, columns, headings)).join(''));
  sheetPrints.set(sheet, print);
  return print;
}

/** The same for tables that say the same, whatever their blank rows and empty cells. */
export function fingerprintOf(sheets: Sheets, topic: Topic = 'plan'): string {
  const tried = TRIED_SETTING[topic];
  const basis = tried ? applyEdit(sheets, settingEdit(sheets, tried, '')) : sheets;
  return hash(TABLE_NAMES.map((table) => sheetPrint(basis[table])).join());
}
