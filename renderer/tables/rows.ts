import { type Edit, isBlank, type Sheet } from '../../model/sheets.ts';
import type { TableName } from '../../model/tables.ts';

export type Row = readonly string[];

export const BLANK_ROW: Row = [];

export function withCell(row: Row, column: number, text: string): Row {
  return Array.from({ length: Math.max(row.length, column + 1) }, (_, at) => (at === column ? text : row[at] ?? ''));
}

const same = (a: Row, b: Row): boolean => a === b || (a.length >= b.length ? a.every((cell, at) => cell === (b[at] ?? '')) : same(b, a));

/** The smallest edit that turns a sheet into what the grid now shows. The grid's blank rows at the end are not part of it. */
export function editBetween(table: TableName, { rows: before }: Sheet, shown: readonly Row[]): Edit | undefined {
  const after = shown.slice(0, shown.findLastIndex((row) => !isBlank(row)) + 1);
  const shortest = Math.min(before.length, after.length);
  let at = 0;
  while (at < shortest && same(before[at], after[at])) at++;
  let tail = 0;
  while (tail < shortest - at && same(before[before.length - 1 - tail], after[after.length - 1 - tail])) tail++;
  const edit = { table, at, remove: before.length - at - tail, rows: after.slice(at, after.length - tail) };
  return edit.remove > 0 || edit.rows.length > 0 ? edit : undefined;
}
