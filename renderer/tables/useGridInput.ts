import { type RefObject, useEffect } from 'react';
import type { DataSheetGridRef } from 'react-datasheet-grid';
import { declaredColumn } from '../../model/sheets.ts';
import { type TableName, TABLES } from '../../model/tables.ts';
import { offerFiles } from '../import/incoming.ts';

const ROWS_PER_PAGE = 14;

function startsWithHeadings(text: string, table: TableName): boolean {
  const [first, second = ''] = text.split('\n', 2);
  const known = first.split('\t').filter((heading) => declaredColumn(TABLES[table], heading));
  return second.trim() !== '' && known.length >= 2;
}

/** The keys and the pasting that a spreadsheet's user expects, beyond what the grid has of itself. */
export function useGridInput(grid: RefObject<DataSheetGridRef | null>, table: TableName, rows: number, columns: number): void {
  useEffect(() => {
    const activeCell = (): DataSheetGridRef['activeCell'] | undefined =>
      document.activeElement?.matches('input, select') ? null : grid.current?.activeCell;

    function onKeyDown(event: KeyboardEvent): void {
      const cell = activeCell();
      if (!cell) return;
      const whole = event.ctrlKey || event.metaKey;
      const to = {
        PageDown: { ...cell, row: Math.max(cell.row, Math.min(rows, cell.row + ROWS_PER_PAGE)) },
        PageUp: { ...cell, row: Math.max(0, cell.row - ROWS_PER_PAGE) },
        Home: { col: 0, row: whole ? 0 : cell.row },
        End: { col: columns - 1, row: whole ? Math.max(0, rows - 1) : cell.row },
      }[event.key];
      if (!to) return;
      event.preventDefault();
      grid.current?.setActiveCell({ col: to.col, row: to.row });
    }

    function onPaste(event: ClipboardEvent): void {
      const text = event.clipboardData?.getData('text/plain') ?? '';
      if (!activeCell() || text === '' || !event.isTrusted) return;
      event.preventDefault();
      event.stopPropagation();
      // Rows that bring their headings go by those, not by position.
      if (startsWithHeadings(text, table)) return offerFiles([new File([text], 'Pasted rows.tsv')]);
      // The grid prefers the clipboard's HTML, in which Excel wraps long text and merged cells shift the columns.
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', text);
      document.dispatchEvent(new ClipboardEvent('paste', { clipboardData }));
    }

    const listening = new AbortController();
    window.addEventListener('keydown', onKeyDown, { signal: listening.signal });
    window.addEventListener('paste', onPaste, { signal: listening.signal, capture: true });
    return () => listening.abort();
  }, [grid, table, rows, columns]);
}
