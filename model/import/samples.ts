/** A column's cells, as far as they show what it holds. */
import type { Grid } from './grid.ts';
import { totalsRows } from './totals.ts';

const ROWS_SAMPLED = 40;
const totals = new WeakMap<Grid['cells'], ReadonlySet<number>>();

/** The filled cells below the headings, up to a number of rows. A total is like none of the cells above it, so it is left out. */
export function samplesOf({ cells }: Grid, top: number, at: number, most = ROWS_SAMPLED): string[] {
  const skipped = totals.get(cells) ?? totalsRows(cells);
  totals.set(cells, skipped);
  return cells.slice(top + 1, top + 1 + most).flatMap((row, index) => (skipped.has(top + 1 + index) ? [] : (row[at] ?? '').trim() || []));
}
