import { type RefObject, useEffect } from 'react';
import type { DataSheetGridRef } from 'react-datasheet-grid';

const ROWS_PER_PAGE = 14;

/** The grid's active cell, unless she is typing in it or in another field. */
export const idleCell = (grid: RefObject<DataSheetGridRef | null>): DataSheetGridRef['activeCell'] | undefined =>
  document.activeElement?.matches('input, select') ? null : grid.current?.activeCell;

/** The keys that a spreadsheet's user expects, beyond those that the grid has of itself. */
export function useGridInput(grid: RefObject<DataSheetGridRef | null>, rows: number, columns: number): void {
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent): void {
      const cell = idleCell(grid);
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

    window.addEventListener('keydown', onKeyDown);
    return () => window.removeEventListener('keydown', onKeyDown);
  }, [grid, rows, columns]);
}
