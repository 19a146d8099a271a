import { useMemo, useState } from 'react';
import { searchRows, type Sorting, sortRows } from '../../model/editing/order.ts';
import type { Cells } from '../../model/editing/rows.ts';
import { isBlank, type Sheet, type Sheets } from '../../model/sheets.ts';
import { type TableName, TABLES } from '../../model/tables.ts';
import { settingsOf } from '../state/findings.ts';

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

/** The rows to show. Sorting and searching never change the sheet and, as in a spreadsheet, editing a cell does not move its row. */
export function useView(table: TableName, sheets: Sheets, sheet: Sheet, search: string, sorting: Sorting | undefined): View {
  const wanted = search.trim() === '' && !sorting ? undefined : JSON.stringify([search.trim(), sorting]);
  const [kept, keep] = useState<{ wanted?: string; rows: Sheet['rows']; order?: readonly number[] }>({ rows: sheet.rows });
  let { order } = kept;
  if (kept.wanted !== wanted || (order && kept.rows !== sheet.rows)) {
    const known = kept.rows.length;
    const inPlace = sheet.rows.length === known || (sheet.rows.length > known && sheet.rows[known - 1] === kept.rows.at(-1));
    if (order && kept.wanted === wanted && inPlace) {
      order = [...order, ...Array.from({ length: sheet.rows.length - known }, (_, at) => known + at)];
    } else {
      const found = wanted === undefined ? undefined : searchRows(sheet, search.trim());
      order = found && sorting ? sortRows(TABLES[table], sheet, found, sorting, settingsOf(sheets)) : found;
    }
    keep({ wanted, rows: sheet.rows, order });
  }
  return useMemo(
    () => ({
      rows: (order ?? [...sheet.rows.keys()]).map((index) => ({ index, cells: sheet.rows[index] })),
      arranged: order !== undefined,
    }),
    [order, sheet.rows],
  );
}

/** The sheet's rows once the grid shows `shown`. Hidden rows stay, and new ones in an arranged view go to the end. */
export function rowsAfter(sheet: Sheet, view: View, shown: readonly GridRow[]): Cells[] {
  if (!view.arranged) return shown.map(({ cells }) => cells);
  const wasShown = new Set(view.rows.map(({ index }) => index));
  const nowShown = new Map(shown.map(({ index, cells }) => [index, cells]));
  const kept = sheet.rows.map((cells, index) => (wasShown.has(index) ? nowShown.get(index) : cells)).filter((cells) => cells !== undefined);
  return [...kept, ...shown.filter(({ index, cells }) => index === undefined && !isBlank(cells)).map(({ cells }) => cells)];
}
