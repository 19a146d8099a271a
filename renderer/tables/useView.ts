import { useMemo, useState } from 'react';
import { searchRows, type Sorting, sortRows } from '../../model/editing/order.ts';
import { type GridRow, keptOrder, type View, viewOf } from '../../model/editing/view.ts';
import type { Sheet, Sheets } from '../../model/sheets.ts';
import { type TableName, TABLES } from '../../model/tables.ts';
import { settingsOf } from '../state/findings.ts';

export type { GridRow };

/** The rows to show. Sorting and searching never change the sheet and, as in a spreadsheet, editing a cell does not move its row. */
export function useView(table: TableName, sheets: Sheets, sheet: Sheet, search: string, sorting: Sorting | undefined): View {
  const wanted = search.trim() === '' && !sorting ? undefined : JSON.stringify([search.trim(), sorting]);
  const [kept, keep] = useState<{ wanted?: string; sheet: Sheet; order?: readonly string[] }>({ sheet });
  let { order } = kept;
  if (kept.wanted !== wanted || (order && kept.sheet !== sheet)) {
    order = order && kept.wanted === wanted ? keptOrder(order, kept.sheet, sheet) : undefined;
    if (!order && wanted !== undefined) {
      const found = searchRows(sheet, search.trim());
      order = (sorting ? sortRows(TABLES[table], sheet, found, sorting, settingsOf(sheets)) : found).map((at) => sheet.ids?.[at] ?? '');
    }
    keep({ wanted, sheet, order });
  }
  return useMemo(() => viewOf(sheet, order), [sheet, order]);
}
