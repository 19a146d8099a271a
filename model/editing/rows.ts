import { isBlank, type Sheet } from '../sheets.ts';
import type { Edit } from './edits.ts';
import type { TableName } from '../tables.ts';

export type Cells = readonly string[];

export function withCell(row: Cells, column: number, text: string): Cells {
  return Array.from({ length: Math.max(row.length, column + 1) }, (_, at) => (at === column ? text : (row[at] ?? '')));
}

export const sameCells = (a: Cells, b: Cells): boolean =>
  a === b || (a.length >= b.length ? a.every((cell, at) => cell === (b[at] ?? '')) : sameCells(b, a));

/** The smallest edit, if any is needed, that gives a sheet these rows. Blank rows at the end are not kept. */
export function editsBetween(table: TableName, { rows: before }: Sheet, rows: readonly Cells[]): Edit[] {
  const after = rows.slice(0, rows.findLastIndex((row) => !isBlank(row)) + 1);
  const shortest = Math.min(before.length, after.length);
  let at = 0;
  while (at < shortest && sameCells(before[at], after[at])) at++;
  let tail = 0;
  while (tail < shortest - at && sameCells(before[before.length - 1 - tail], after[after.length - 1 - tail])) tail++;
  const edit = { table, at, remove: before.length - at - tail, rows: after.slice(at, after.length - tail) };
  return edit.remove > 0 || edit.rows.length > 0 ? [edit] : [];
}
