import type { Column } from 'react-datasheet-grid';
import { type CellKind, type ColumnDeclaration, type TableDeclaration, type TableName, TABLES } from '../../model/tables.ts';
import { type Row, withCell } from './rows.ts';
import { type CellColumn, TextCell } from './TextCell.tsx';

const NUMERIC: readonly CellKind[] = ['number', 'money', 'share', 'duration'];
const WIDTHS: Readonly<Record<CellKind, number>> = { text: 150, list: 170, number: 90, money: 80, share: 90, duration: 90, date: 110, time: 80, flag: 80 };

export function declarationOf(table: TableName, name: string): ColumnDeclaration {
  const { columns }: TableDeclaration = TABLES[table];
  return Object.hasOwn(columns, name) ? columns[name] : { kind: 'text', label: name, help: 'Your own column. It is kept as a note and exported again.' };
}

/** The grid's columns, in the order of the planner's own file. */
export function gridColumns(table: TableName, names: readonly string[]): Column<Row, CellColumn>[] {
  return names.map((name, at) => {
    const { kind, label, help, required } = declarationOf(table, name);
    const numeric = NUMERIC.includes(kind);
    return {
      id: `${at} ${name}`,
      title: <span title={help} style={{ display: 'block', textAlign: numeric ? 'right' : 'left' }}>{label}{required && ' *'}</span>,
      minWidth: Math.max(WIDTHS[kind], 7.5 * label.length + 30),
      maxWidth: 320,
      component: TextCell,
      columnData: { at, name, label, numeric },
      copyValue: ({ rowData }) => rowData[at] ?? '',
      pasteValue: ({ rowData, value }) => withCell(rowData, at, value),
      deleteValue: ({ rowData }) => withCell(rowData, at, ''),
      isCellEmpty: ({ rowData }) => !rowData[at],
    };
  });
}
