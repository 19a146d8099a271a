/** How wide a grid's columns are: enough for what they hold, or as she has dragged them since the window was opened. */
import { type PointerEvent, type ReactElement, useCallback, useMemo, useRef, useState } from 'react';
import type { Sheet } from '../../model/sheets.ts';
import type { TableName } from '../../model/tables.ts';
import type { CellKind } from '../../model/table-declaration.ts';
import { current } from '../state/store.ts';
import classes from './grid.module.css';
import type { CellColumn } from './TextCell.tsx';

const WIDTHS: Readonly<Record<CellKind, number>> = {
  text: 130,
  list: 150,
  number: 90,
  money: 80,
  share: 90,
  duration: 90,
  date: 116,
  time: 80,
  flag: 80,
};
const OWN_WIDTHS = new Map(
  Object.entries({ name: 190, first: 190, then: 190, windows: 210, address: 220, priority: 90, travel_by: 90, by: 80 }),
);
const [NARROWEST, WIDEST_BY_ITSELF, WIDEST] = [50, 320, 900];
const PIXELS_PER_LETTER = 8.6;
const ROWS_MEASURED = 500;
const KEY_STEP = 20;

type Dragged = Readonly<Partial<Record<string, number>>>;
/** Without a width, the column goes back to its own. */
export type Resize = (column: string, width?: number) => void;

const remembered = new Map<string, Dragged>();

function fittedWidth({ at, name, declared: { kind, label, required } }: CellColumn, rows: Sheet['rows']): number {
  const letters = Math.max(0, ...rows.map((row) => row.at(at)?.length ?? 0));
  const needs = [OWN_WIDTHS.get(name) ?? WIDTHS[kind], 7.5 * label.length + (required ? 48 : 38), PIXELS_PER_LETTER * letters + 22];
  return Math.min(WIDEST_BY_ITSELF, Math.ceil(Math.max(...needs)));
}

/** The list stays the same while the widths do. `fixed` is set where she chose the width. */
export function useWidths(table: TableName, sheet: Sheet, shown: readonly CellColumn[]): [{ width: number; fixed: boolean }[], Resize] {
  const key = `${table} ${current().project?.path}`;
  const [dragged, setDragged] = useState(remembered.get(key) ?? {});
  const measured = sheet.rows.slice(0, ROWS_MEASURED);
  const fitted = shown.map((column) => fittedWidth(column, measured)).join();
  const widths = useMemo(
    () =>
      fitted.split(',').map((own, at) => ({ width: dragged[shown[at].name] ?? Number(own), fixed: dragged[shown[at].name] !== undefined })),
    [fitted, dragged, shown],
  );
  const resize = useCallback<Resize>(
    (column, width) => {
      const next = { ...remembered.get(key), [column]: width === undefined ? undefined : Math.max(NARROWEST, Math.min(WIDEST, width)) };
      remembered.set(key, next);
      setDragged(next);
    },
    [key],
  );
  return [widths, resize];
}

/** The right edge of a heading. Drag it, or use the arrow keys; a double click fits the column again. */
export function ColumnEdge({ column, width, resize }: { column: CellColumn; width: number; resize: Resize }): ReactElement {
  const left = useRef(0);
  function grab(event: PointerEvent): void {
    event.currentTarget.setPointerCapture(event.pointerId);
    left.current = event.clientX - (event.currentTarget.closest('.dsg-cell')?.clientWidth ?? width);
  }
  return (
    <div
      role="separator"
      tabIndex={0}
      className={classes.edge}
      aria-orientation="vertical"
      aria-label={`Width of ${column.declared.label}`}
      aria-valuemin={NARROWEST}
      aria-valuemax={WIDEST}
      aria-valuenow={Math.round(width)}
      onPointerDown={grab}
      onPointerMove={(event) => event.currentTarget.hasPointerCapture(event.pointerId) && resize(column.name, event.clientX - left.current)}
      onMouseDown={(event) => event.stopPropagation()}
      onDoubleClick={() => resize(column.name)}
      onKeyDown={({ key }) => /^Arrow(Left|Right)$/.test(key) && resize(column.name, width + (key === 'ArrowLeft' ? -KEY_STEP : KEY_STEP))}
    />
  );
}
