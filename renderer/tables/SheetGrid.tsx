import 'react-datasheet-grid/dist/style.css';
import { Text } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { type ReactElement, useCallback, useEffect, useEffectEvent, useLayoutEffect, useMemo, useRef, useState } from 'react';
import {
  type ContextMenuComponentProps,
  createContextMenuComponent,
  type DataSheetGridRef,
  DynamicDataSheetGrid,
} from 'react-datasheet-grid';
import { quoted } from '../../model/cells/cell.ts';
import type { Sorting } from '../../model/editing/order.ts';
import { type Consequences, consequencesOf } from '../../model/editing/references.ts';
import { editsBetween } from '../../model/editing/rows.ts';
import { type GridRow, rowsAfter } from '../../model/editing/view.ts';
import type { Fault } from '../../model/faults.ts';
import { formatCount, formatList } from '../../model/format.ts';
import { completeSheet, type Sheets } from '../../model/sheets.ts';
import { type TableName, TABLES } from '../../model/tables.ts';
import { edit } from '../state/actions.ts';
import { findingsOf } from '../state/findings.ts';
import { current, update, useApp } from '../state/store.ts';
import { gridColumn, ROW_NUMBERS, useShownColumns } from './columns.tsx';
import { DeleteDialog, type Deletion } from './DeleteDialog.tsx';
import classes from './grid.module.css';
import { impliedCells } from './implied.ts';
import { NoteOffers } from './NoteOffers.tsx';
import { cellKey, CellMarks, RowWriter } from './TextCell.tsx';
import { CLIPBOARD_ACTIONS, useGridClipboard } from './useGridClipboard.ts';
import { useGridInput } from './useGridInput.ts';
import { useView } from './useView.ts';
import { useWidths } from './widths.tsx';

const BLANK_ROW: GridRow = { cells: [] };
// As in a spreadsheet, there are always empty rows to type in.
const SPARE_ROWS: readonly GridRow[] = Array.from({ length: 30 }, () => BLANK_ROW);
const HINT = 'Click a cell and type, or paste from Excel. Columns with * are needed. Right-click to add or delete rows.';
const createRow = (): GridRow => BLANK_ROW;
const duplicateRow = ({ rowData }: { rowData: GridRow }): GridRow => ({ cells: [...rowData.cells] });
const GridMenu = createContextMenuComponent() as (props: ContextMenuComponentProps) => ReactElement;

function RowMenu({ items, ...rest }: ContextMenuComponentProps): ReactElement {
  const ours = items.map((item) => {
    const own = CLIPBOARD_ACTIONS[item.type];
    function action(): void {
      own?.();
      rest.close();
    }
    return own ? { ...item, action } : item;
  });
  return <GridMenu {...rest} items={ours} />;
}

/** Among sorted or searched rows there is no place to insert one. */
function ArrangedRowMenu({ items, ...rest }: ContextMenuComponentProps): ReactElement {
  return <RowMenu {...rest} items={items.filter(({ type }) => type !== 'INSERT_ROW_BELLOW')} />;
}

function tellOfRenaming({ renamed, carried }: Consequences): void {
  if (carried.uses.length === 0) return;
  const what = renamed.length === 1 ? `${quoted(renamed[0].from)} is now ${quoted(renamed[0].to)}` : `${renamed.length} names have changed`;
  update({
    toast: {
      message: `${what} in ${formatList(carried.uses.map(({ table, rows }) => `${formatCount(rows, 'row')} of ${TABLES[table].label}`))} too.`,
      failed: false,
    },
  });
}

interface Props {
  readonly table: TableName;
  readonly sheets: Sheets;
  readonly search?: string;
  readonly sorting?: Sorting;
  readonly onSort?: (sorting: Sorting | undefined) => void;
  /** With the ids of the rows that she last selected. */
  readonly onSelect?: (ids: readonly string[]) => void;
}

export function SheetGrid({ table, sheets, search = '', sorting, onSort, onSelect }: Props): ReactElement {
  const sheet = useMemo(() => sheets[table] ?? completeSheet(table), [sheets, table]);
  const grid = useRef<DataSheetGridRef>(null);
  const { ref: frame, height } = useElementSize();
  const [active, setActive] = useState<{ col: number; row: number } | null>(null);
  const [deletion, setDeletion] = useState<Deletion>();
  const target = useApp((state) => state.target);
  const covered = useApp((state) => state.dialog !== undefined) || deletion !== undefined;
  const shown = useShownColumns(table, sheet);
  const [widths, resize] = useWidths(table, sheet, shown);
  const columns = useMemo(
    () => shown.map((column, at) => gridColumn(column, widths[at], resize, sorting, onSort)),
    [shown, widths, resize, sorting, onSort],
  );
  const view = useView(table, sheets, sheet, search, sorting);
  const rows = useMemo(() => [...view.rows, ...SPARE_ROWS], [view]);
  const { project, faults, warnings } = findingsOf(sheets);
  const empty = sheet.rows.length === 0;
  const marks = useMemo(() => {
    const byCell = (found: readonly Fault[]): Map<string, Fault> =>
      new Map(found.filter((fault) => fault.table === table).map((fault) => [cellKey(fault.index, fault.column), fault]));
    return { faults: byCell(faults), warnings: byCell(warnings), examples: empty, implied: impliedCells(table, sheet, project) };
  }, [faults, warnings, table, empty, sheet, project]);
  const measured = height > 0;
  useGridInput(grid, view.rows.length, shown.length);
  useGridClipboard(grid, table, rows, shown);

  const goTo = useEffectEvent(({ index, column }: Fault) => {
    const row = view.rows.findIndex((candidate) => candidate.index === index);
    grid.current?.setActiveCell({
      row: Math.max(0, row),
      col: Math.max(
        0,
        shown.findIndex(({ name }) => name === column),
      ),
    });
  });
  useEffect(() => void (measured && target && goTo(target)), [target, measured]);
  // Where an undo moves the rows, the active cell goes with its own.
  const before = useRef({ sheet, view });
  useLayoutEffect(() => {
    const [old, cell] = [before.current, grid.current?.activeCell];
    before.current = { sheet, view };
    if (!cell || old.sheet === sheet || current().typing) return;
    const id = old.sheet.ids?.[old.view.rows.at(cell.row)?.index ?? -1];
    const row = view.rows.findIndex(({ index = -1 }) => sheet.ids?.[index] === id);
    if (row >= 0 && row !== cell.row) grid.current?.setActiveCell({ row, col: cell.col });
  }, [sheet, view]);
  // The grid listens to the whole page, and would take the keys that are meant for a dialog or a field.
  useEffect(() => void (covered && grid.current?.setActiveCell(null)), [covered]);
  useEffect(() => {
    const leave = ({ target: focused }: FocusEvent): void =>
      void ((focused as Element).matches('[role=searchbox]') && grid.current?.setActiveCell(null));
    document.addEventListener('focusin', leave);
    return () => document.removeEventListener('focusin', leave);
  }, []);

  const change = useCallback(
    (after: GridRow[]): void => {
      const next = rowsAfter(sheet, view, after);
      const edits = editsBetween(table, sheet, next);
      const changed = after.flatMap(({ index, cells }) =>
        index === undefined || cells === sheet.rows[index] ? [] : [[sheet.rows[index], cells] as const],
      );
      const consequences = consequencesOf(sheets, table, next, changed);
      if (consequences && consequences.removed.length > 0) return setDeletion({ sheets, edits, consequences });
      edit([...edits, ...(consequences?.carried.edits ?? [])], [], sheets);
      if (consequences) tellOfRenaming(consequences);
    },
    [table, sheets, sheet, view],
  );
  const writeRow = useCallback((at: number, row: GridRow) => change(rows.with(at, row)), [change, rows]);

  function hint(): ReactElement | string {
    const column = active && shown.at(active.col);
    if (!column)
      return search.trim() === ''
        ? HINT
        : `${formatCount(view.rows.length, 'row holds', 'rows hold')} ${quoted(search.trim())}. Clear the search to see all.`;
    const key = cellKey(rows.at(active.row)?.index ?? -1, column.name);
    const finding = marks.faults.get(key) ?? marks.warnings.get(key);
    return (
      <>
        <b>{column.declared.label}.</b> {finding ? `${finding.problem} ${finding.remedy}` : column.declared.help}
      </>
    );
  }

  return (
    <>
      <Text size="sm" c="dimmed" truncate aria-live="polite">
        {hint()}
      </Text>
      <NoteOffers table={table} sheet={sheet} />
      <div ref={frame} className={classes.frame}>
        <CellMarks value={marks}>
          <RowWriter value={writeRow}>
            {measured && (
              <DynamicDataSheetGrid<GridRow>
                ref={grid}
                className={classes.grid}
                value={rows}
                columns={columns}
                gutterColumn={ROW_NUMBERS}
                height={height}
                rowHeight={32}
                headerRowHeight={36}
                addRowsComponent={false}
                disableSmartDelete
                contextMenuComponent={view.arranged ? ArrangedRowMenu : RowMenu}
                createRow={createRow}
                duplicateRow={duplicateRow}
                onChange={change}
                onActiveCellChange={({ cell }) => setActive(cell)}
                onSelectionChange={({ selection }) =>
                  selection &&
                  onSelect?.(rows.slice(selection.min.row, selection.max.row + 1).flatMap(({ index = -1 }) => sheet.ids?.[index] ?? []))
                }
              />
            )}
          </RowWriter>
        </CellMarks>
      </div>
      {deletion && <DeleteDialog deletion={deletion} onClose={() => setDeletion(undefined)} />}
    </>
  );
}
