import { IconArrowDown, IconArrowUp } from '@tabler/icons-react';
import { useMemo } from 'react';
import type { Column, SimpleColumn } from 'react-datasheet-grid';
import type { Sorting } from '../../model/editing/order.ts';
import { withCell } from '../../model/editing/rows.ts';
import { inHerWords } from '../../model/nouns.ts';
import type { Nouns } from '../../model/project.ts';
import { isNote, type Sheet } from '../../model/sheets.ts';
import { type TableName, TABLES } from '../../model/tables.ts';
import type { CellKind, ColumnDeclaration, TableDeclaration } from '../../model/table-declaration.ts';
import { useNouns } from '../state/nouns.ts';
import classes from './grid.module.css';
import { useHiddenRules } from './shown-rules.ts';
import { type CellColumn, TextCell } from './TextCell.tsx';
import type { GridRow } from './useView.ts';
import { ColumnEdge, type Resize } from './widths.tsx';

const NUMERIC: readonly CellKind[] = ['number', 'money', 'share', 'duration'];

/** A row keeps its own number, which faults name, however the grid is sorted. */
export const ROW_NUMBERS: SimpleColumn<GridRow, unknown> = {
  basis: 52,
  component: ({ rowData, rowIndex }) => <>{(rowData.index ?? rowIndex) + 1}</>,
};

/** The declared columns in the manual's order, whichever file the rows came from, and then her own. */
export function shownColumns(
  table: TableName,
  names: readonly string[],
  notes: readonly string[] = [],
  hiddenRules: readonly string[] = [],
  nouns?: Nouns,
): CellColumn[] {
  const { columns }: TableDeclaration = TABLES[table];
  const own = Object.keys(columns)
    .filter((name) => !isNote(table, { notes }, name))
    .map((name) => names.indexOf(name))
    .filter((at) => at >= 0);
  const shown = own.filter((at) => !hiddenRules.some((rule) => rule === columns[names[at]].rule));
  return [...shown, ...[...names.keys()].filter((at) => !own.includes(at))].map((at) => {
    const name = names[at];
    const declared: ColumnDeclaration = own.includes(at)
      ? { ...columns[name], label: inHerWords(columns[name].label, nouns), help: inHerWords(columns[name].help, nouns) }
      : { kind: 'text', label: name, help: 'Your own column. It is kept as a note and exported again.' };
    return { at, name, declared, numeric: NUMERIC.includes(declared.kind) };
  });
}

/** The same list for as long as the grid's columns stay the same. */
export function useShownColumns(table: TableName, sheet: Sheet): CellColumn[] {
  const nouns = useNouns();
  const headings = JSON.stringify([sheet.columns, sheet.notes ?? [], useHiddenRules(table, sheet).split('\n')]);
  return useMemo(() => shownColumns(table, ...(JSON.parse(headings) as [string[], string[], string[]]), nouns), [table, headings, nouns]);
}

/** A click on a heading sorts upwards, then downwards, then not at all. */
function nextSorting(column: string, sorting: Sorting | undefined): Sorting | undefined {
  if (sorting?.column !== column) return { column, descending: false };
  return sorting.descending ? undefined : { column, descending: true };
}

export function gridColumn(
  columnData: CellColumn,
  { width, fixed }: { width: number; fixed: boolean },
  resize: Resize,
  sorting: Sorting | undefined,
  onSort?: (sorting: Sorting | undefined) => void,
): Column<GridRow, CellColumn> {
  const {
    at,
    name,
    numeric,
    declared: { label, help, required },
  } = columnData;
  const Arrow = sorting?.descending ? IconArrowDown : IconArrowUp;
  const holding = (row: GridRow, text: string): GridRow => ({ ...row, cells: withCell(row.cells, at, text) });
  return {
    id: `${at} ${name}`,
    title: (
      <>
        <button
          type="button"
          className={classes.heading}
          data-numeric={numeric || undefined}
          title={help}
          onClick={() => onSort?.(nextSorting(name, sorting))}
        >
          {label}
          {required && ' *'}
          {sorting?.column === name && <Arrow size={14} />}
        </button>
        <ColumnEdge column={columnData} width={width} resize={resize} />
      </>
    ),
    minWidth: width,
    maxWidth: fixed ? width : 320,
    component: TextCell,
    columnData,
    copyValue: ({ rowData }) => rowData.cells[at] ?? '',
    pasteValue: ({ rowData, value }) => holding(rowData, value),
    deleteValue: ({ rowData }) => holding(rowData, ''),
    isCellEmpty: ({ rowData }) => !rowData.cells[at],
  };
}
