import { type RefObject, useEffect, useEffectEvent } from 'react';
import type { DataSheetGridRef } from 'react-datasheet-grid';
import { clipboardCells, clipboardText } from '../../model/editing/clipboard.ts';
import { formatCount } from '../../model/format.ts';
import { declaredColumn } from '../../model/sheets.ts';
import { type TableName, TABLES } from '../../model/tables.ts';
import { offerFiles } from '../import/incoming.ts';
import { showFailure } from '../state/actions.ts';
import type { CellColumn } from './TextCell.tsx';
import { idleCell } from './useGridInput.ts';
import type { GridRow } from './useView.ts';

const pasteOf = (type: string, data: string): ClipboardEvent => {
  const clipboardData = new DataTransfer();
  clipboardData.setData(type, data);
  return new ClipboardEvent('paste', { clipboardData });
};

/* eslint-disable @typescript-eslint/no-deprecated -- nothing else raises the event that the keys do */
/** The menu's items take the same way as the keys. */
export const CLIPBOARD_ACTIONS: Readonly<Partial<Record<string, () => void>>> = {
  COPY: () => document.execCommand('copy'),
  CUT: () => document.execCommand('cut'),
  PASTE: () =>
    void navigator.clipboard.readText().then(
      (text) => document.dispatchEvent(pasteOf('text/plain', text)),
      () => showFailure('Headroom may not read the clipboard from a menu here. Paste with the keyboard.'),
    ),
};
/* eslint-enable @typescript-eslint/no-deprecated */

function tableOf(cells: readonly (readonly string[])[]): string {
  const escaped = (text: string): string => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return `<table>${cells.map((row) => `<tr>${row.map((cell) => `<td>${escaped(cell)}</td>`).join('')}</tr>`).join('')}</table>`;
}

/** Copying and pasting as a spreadsheet's user expects. */
export function useGridClipboard(
  grid: RefObject<DataSheetGridRef | null>,
  table: TableName,
  rows: readonly GridRow[],
  columns: readonly CellColumn[],
): void {
  const selectedText = useEffectEvent((): string | undefined => {
    const { min, max } = grid.current?.selection ?? {};
    if (!idleCell(grid) || !min || !max) return undefined;
    const chosen = columns.slice(min.col, max.col + 1);
    return clipboardText(rows.slice(min.row, max.row + 1).map(({ cells }) => chosen.map(({ at }) => cells[at] ?? '')));
  });

  const onPaste = useEffectEvent((event: ClipboardEvent) => {
    // Only the text is read: in the HTML, Excel wraps long text and merged cells shift the columns.
    const text = event.clipboardData?.getData('text/plain') ?? '';
    const cell = idleCell(grid);
    if (!cell || text === '') return;
    event.preventDefault();
    event.stopPropagation();
    const cells = clipboardCells(text);
    // Rows that bring their headings go by those, not by position.
    if (cells.length > 1 && cells[0].filter((heading) => declaredColumn(TABLES[table], heading)).length >= 2)
      return offerFiles([new File([text], 'Pasted rows.tsv')]);
    const room = columns.length - (grid.current?.selection?.min.col ?? cell.col);
    const width = cells.reduce((most, row) => Math.max(most, row.findLastIndex((filled) => filled.trim() !== '') + 1), 0);
    if (width <= room) return void document.dispatchEvent(pasteOf('text/html', tableOf(cells)));
    showFailure(
      `You copied ${width} columns, but there is room for ${formatCount(room, 'column')} from here, so nothing was pasted. ` +
        'Start further left, or copy the headings too.',
    );
  });

  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    let copied: string | undefined;
    for (const type of ['copy', 'cut'] as const) {
      // Read before the grid cuts the cells, and written over its own text, which does not quote a cell of two lines.
      window.addEventListener(type, () => (copied = selectedText()), { signal, capture: true });
      window.addEventListener(type, (event) => copied !== undefined && event.clipboardData?.setData('text/plain', copied), { signal });
    }
    window.addEventListener('paste', (event) => onPaste(event), { signal, capture: true });
    return () => listening.abort();
  }, []);
}
