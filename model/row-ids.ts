/** A row's id stays with it through every edit, so that edits and stored plans can name the row and not its place. */
import { nameKey } from './names.ts';
import type { Sheet } from './sheets.ts';
import type { TableName } from './tables.ts';

type Cells = Sheet['rows'][number];

// The window and the main process both make ids, so each has a random prefix.
const OWN_PREFIX = Array.from(crypto.getRandomValues(new Uint8Array(7)), (byte) => String.fromCharCode(97 + (byte % 26))).join('');
let made = 0;

export const freshId = (): string => OWN_PREFIX + (made++).toString(36);

/** The columns by which a planner knows a row again, surest first. */
function keysOf(table: TableName, columns: readonly string[]): string[][] {
  if (table === 'shifts')
    return [
      ['worker', 'date', 'start'],
      ['worker', 'date', 'end'],
    ];
  if (table === 'scenarios') return [['scenario', 'subject', 'change']];
  return table === 'settings' ? [['setting']] : columns.includes('name') ? [['name']] : [];
}

function keyReader({ columns }: Sheet, key: readonly string[]): (row: Cells) => string {
  const places = key.map((column) => columns.indexOf(column));
  return (row) => places.map((at) => nameKey(row[at] ?? '')).join('\n');
}

/** If the name and other cells change in one edit, the row is a new job, worker or site typed over the old one. */
function isOverwritten({ columns }: Sheet, old: Cells, row: Cells): boolean {
  const name = columns.indexOf('name');
  const differs = (at: number): boolean => (old[at] ?? '') !== (row[at] ?? '');
  return name >= 0 && (old[name] ?? '') !== '' && differs(name) && columns.some((_, at) => at !== name && differs(at));
}

/**
 * Ids for rows that take the place of others. A row keeps the id of the one that it is recognised as, and else gets a new one.
 * `inPlace`: they were edited where they stood, so a row that is not recognised may be the one that had its place.
 */
export function inheritedIds(table: TableName, old: Sheet, fresh: Sheet, inPlace: boolean): string[] {
  const oldIds = old.ids ?? [];
  const ids = new Array<string | undefined>(fresh.rows.length).fill(undefined);
  const free = new Set(oldIds.keys());
  function inherit(at: number, from: number | undefined): void {
    if (from !== undefined && free.delete(from)) ids[at] = oldIds[from];
  }
  function match(oldKey: (row: Cells) => unknown, freshKey = oldKey): void {
    if (free.size === 0) return;
    const waiting = Map.groupBy([...free].reverse(), (at) => oldKey(old.rows[at]));
    for (const [at, row] of fresh.rows.entries()) if (ids[at] === undefined) inherit(at, waiting.get(freshKey(row))?.pop());
  }

  if (inPlace) match((row) => row);
  for (const key of keysOf(table, fresh.columns)) match(keyReader(old, key), keyReader(fresh, key));
  if (inPlace && old.rows.length === fresh.rows.length)
    for (const [at, row] of fresh.rows.entries()) if (ids[at] === undefined && !isOverwritten(old, old.rows[at], row)) inherit(at, at);
  return ids.map((id) => id ?? freshId());
}
