import { createHash } from 'node:crypto';
import type { Plan } from '../model/plan.ts';
import { MOST_CACHED_ROWS } from '../model/limits.ts';
import type { SettingName } from '../model/settings.ts';
import { isBlank, isNote, type Sheet, type Sheets } from '../model/sheets.ts';
import { applyEdit, settingEdit } from '../model/editing/edits.ts';
import { streetsOf } from '../model/streets/record.ts';
import type { Topic } from '../model/stored.ts';
import { TABLE_NAMES, type TableName } from '../model/tables.ts';
import { FORMAT_1_COLUMNS } from './format-one.ts';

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

function sheetPrint(table: TableName, sheet: Sheet | undefined): string {
  if (!sheet) return '';
  const { rows } = sheet;
  // A rule must get another fingerprint than a note with the same heading.
  const columns = sheet.columns.map((name) => (FORMAT_1_COLUMNS[table]?.includes(name) || isNote(table, sheet, name) ? name : `\0${name}`));
  const headings = JSON.stringify(columns);
  const printOf = rows.length > MOST_CACHED_ROWS ? rowPrint : rememberedPrint;
  const print = sheetPrints.get(sheet) ?? hash(rows.map((row) => printOf(row, columns, headings)).join(''));
  sheetPrints.set(sheet, print);
  return print;
}

/**
 * The same for tables that say the same, whatever their ids, blank rows and empty cells. Tables and
 * columns that a release adds change no fingerprint until they are filled.
 */
export function fingerprintOf(sheets: Sheets, topic: Topic = 'plan'): string {
  const tried = TRIED_SETTING[topic];
  const basis = tried ? applyEdit(sheets, settingEdit(sheets, tried, '')) : sheets;
  const first = (Object.keys(FORMAT_1_COLUMNS) as TableName[]).map((table) => sheetPrint(table, basis[table]));
  const later = TABLE_NAMES.filter((table) => !FORMAT_1_COLUMNS[table] && basis[table]?.rows.some((row) => !isBlank(row))).sort();
  return hash([...first, ...later.map((table) => table + sheetPrint(table, basis[table]))].join() + (streetsOf(sheets)?.print ?? ''));
}

const planPrints = new WeakMap<Plan, string>();

/** The same for plans in which the same workers do the same jobs at the same times. */
export function planPrintOf(plan: Plan | undefined): string {
  if (!plan) return '';
  const visits = (): unknown => plan.shifts.flatMap(({ worker, jobs }) => jobs.map(({ name, start }) => [worker, name, start]));
  const print = planPrints.get(plan) ?? hash(JSON.stringify(visits()));
  planPrints.set(plan, print);
  return print;
}
