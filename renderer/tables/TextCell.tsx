import { IconChevronDown } from '@tabler/icons-react';
import { createContext, type ReactElement, useContext, useState } from 'react';
import type { CellProps } from 'react-datasheet-grid';
import { knownNames } from '../../model/editing/references.ts';
import { withCell } from '../../model/editing/rows.ts';
import type { Fault } from '../../model/faults.ts';
import type { ColumnDeclaration } from '../../model/table-declaration.ts';
import { current } from '../state/store.ts';
import { CellEditor } from './CellEditor.tsx';
import { Composer } from './Composer.tsx';
import classes from './grid.module.css';
import type { GridRow } from './useView.ts';

export interface CellColumn {
  /** Its position in the sheet. */
  readonly at: number;
  readonly name: string;
  readonly declared: ColumnDeclaration;
  readonly numeric: boolean;
}

export interface Marks {
  readonly faults: ReadonlyMap<string, Fault>;
  readonly warnings: ReadonlyMap<string, Fault>;
  /** The table is empty, so its first row shows what to type. */
  readonly examples: boolean;
  /** What an empty cell stands for, where history fills it. */
  readonly implied: ReadonlyMap<string, string>;
}

export const cellKey = (row: number | undefined, column: string | undefined): string => `${row} ${column}`;
export const CellMarks = createContext<Marks>({ faults: new Map(), warnings: new Map(), examples: false, implied: new Map() });
/** Unlike the grid's own, it stays bound to the rows that were on screen when it was handed out. */
export const RowWriter = createContext<(at: number, row: GridRow) => void>(() => undefined);

function hasChoices({ name, declared }: CellColumn): boolean {
  return declared.choices !== undefined || declared.kind === 'flag' || (declared.names !== undefined && name !== 'name');
}

function choicesOf({ choices, kind, names = [] }: ColumnDeclaration): readonly string[] {
  return choices ?? (kind === 'flag' ? ['yes', 'no'] : names.flatMap((named) => knownNames(current().project?.sheets ?? {}, named)));
}

export function TextCell({ rowData, rowIndex, active, focus, stopEditing, columnData }: CellProps<GridRow, CellColumn>): ReactElement {
  const { at, name, declared, numeric } = columnData;
  const marks = useContext(CellMarks);
  const writeRow = useContext(RowWriter);
  const text = rowData.cells[at] ?? '';
  const [composed, setComposed] = useState<string>();
  function openWith(begun: string): void {
    setComposed(begun);
    // The grid has no other way to be told to open a cell.
    document.dispatchEvent(new KeyboardEvent('keydown', { key: 'F2' }));
  }
  if (focus) {
    return (
      <CellEditor
        text={text}
        composed={composed}
        onOpened={() => setComposed(undefined)}
        label={`${declared.label}, row ${(rowData.index ?? rowIndex) + 1}`}
        isList={declared.kind === 'list'}
        choices={() => (hasChoices(columnData) ? choicesOf(declared) : [])}
        save={(typed) => writeRow(rowIndex, { ...rowData, cells: withCell(rowData.cells, at, typed) })}
        done={() => stopEditing({ nextRow: false })}
      />
    );
  }
  const key = rowData.index === undefined ? '' : cellKey(rowData.index, name);
  const fault = marks.faults.get(key);
  const finding = fault ?? marks.warnings.get(key);
  const implied = text === '' ? marks.implied.get(key) : undefined;
  const full = text.length > 18 ? text : undefined;
  return (
    <div
      className={classes.cell}
      data-cell={cellKey(rowIndex + 1, name)}
      data-numeric={numeric || undefined}
      data-fault={fault && true}
      data-warning={!fault && finding ? true : undefined}
      data-example={marks.examples && rowIndex === 0 ? declared.example : implied}
      title={
        finding
          ? `${finding.problem} ${finding.remedy}`
          : implied === undefined
            ? full
            : 'From history or the log. Type a figure to use your own.'
      }
    >
      {text}
      {active && <Composer onComposed={openWith} />}
      {active && hasChoices(columnData) && <IconChevronDown size={14} className={classes.chevron} />}
    </div>
  );
}
