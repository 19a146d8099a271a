/** A table as a grid shows it: sorted or searched, with empty rows below. */
import { isBlank, type Sheet } from '../sheets.ts';
import type { Cells } from './rows.ts';

/** A row on screen. One that is not in the sheet yet has no index. */
export interface GridRow {
  readonly index?: number;
  readonly cells: Cells;
}

export interface View {
  readonly rows: readonly GridRow[];
  /** Sorted or searched, and so not in the sheet's own order. */
  readonly arranged: boolean;
}

/** `order` lists ids. It keeps those of deleted rows, so that undo brings each back to its place. */
export function viewOf({ rows, ids = [] }: Sheet, order?: readonly string[]): View {
  const positions = order && new Map(ids.map((id, at) => [id, at]));
  const shown = order?.flatMap((id) => positions?.get(id) ?? []) ?? [...rows.keys()];
  return { rows: shown.map((index) => ({ index, cells: rows[index] })), arranged: order !== undefined };
}

/** The order once the sheet has changed: rows added at its end come last. Undefined after a greater change, which calls for a new one. */
export function keptOrder(
  order: readonly string[],
  { ids: before = [] }: Sheet,
  { ids: after = [] }: Sheet,
): readonly string[] | undefined {
  const known = new Set([...before, ...order]);
  const first = after.findIndex((id) => !known.has(id));
  if (first < 0) return order;
  const added = after.slice(first);
  return first > 0 && added.every((id) => !known.has(id)) ? [...order, ...added] : before.length === 0 ? after : undefined;
}

/** The sheet's rows once the grid shows `shown`. Hidden rows stay, and new ones in an arranged view go to the end. */
export function rowsAfter(sheet: Sheet, view: View, shown: readonly GridRow[]): Cells[] {
  if (!view.arranged) return shown.map(({ cells }) => cells);
  const wasShown = new Set(view.rows.map(({ index }) => index));
  const nowShown = new Map(shown.map(({ index, cells }) => [index, cells]));
  const kept = sheet.rows.map((cells, index) => (wasShown.has(index) ? nowShown.get(index) : cells)).filter((cells) => cells !== undefined);
  // The empty rows above a new one stay too, or it would move up while she types in it.
  const added = shown.filter(({ index }) => index === undefined).map(({ cells }) => cells);
  return [...kept, ...added.slice(0, added.findLastIndex((cells) => !isBlank(cells)) + 1)];
}
