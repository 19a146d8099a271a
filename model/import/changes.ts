/** What an import changes, in words. */
import { quoted } from '../cells/cell.ts';
import { formatList, formatNumber } from '../format.ts';
import { rowLabel, type TableChange } from './merge.ts';
import { rolesOf } from './roles.ts';

/** As in “2 new, 1 changed and 40 as they were”. */
export function changeSummary({ added, changed, gone, same }: TableChange, keepGone = false): string {
  const counts = {
    new: added.length,
    changed: changed.length,
    [keepGone ? 'gone from the file but kept' : 'removed']: gone.length,
    unchanged: same,
  };
  return formatList(Object.entries(counts).flatMap(([word, count]) => (count > 0 ? [`${formatNumber(count)} ${word}`] : []))) || 'no rows';
}

export interface RowChange {
  readonly kind: 'Changed' | 'Gone' | 'New';
  readonly row: string;
  readonly cells: readonly string[];
}

/** At most so many rows of each kind. */
export function rowChanges(change: TableChange, most: number): RowChange[] {
  const { table, columns } = change;
  const shown = (cell = ''): string => (cell === '' ? 'empty' : quoted(cell));
  const changed = change.changed.slice(0, most).map(({ before, after }) => ({
    kind: 'Changed' as const,
    row: rowLabel(table, change, after),
    cells: columns.flatMap((column, at) =>
      (before[at] ?? '') === after[at] ? [] : [`${rolesOf(table)[column]?.label ?? column}: ${shown(before[at])} → ${shown(after[at])}`],
    ),
  }));
  const whole = (kind: RowChange['kind'], rows: TableChange['added']): RowChange[] =>
    rows.slice(0, most).map((row) => ({ kind, row: rowLabel(table, change, row), cells: [] }));
  return [...changed, ...whole('Gone', change.gone), ...whole('New', change.added)];
}
