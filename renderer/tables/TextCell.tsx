import { createContext, type ReactElement, useContext, useLayoutEffect, useRef } from 'react';
import type { CellProps } from 'react-datasheet-grid';
import type { Fault } from '../../model/faults.ts';
import classes from './grid.module.css';
import { type Row, withCell } from './rows.ts';

export interface CellColumn {
  readonly at: number;
  readonly name: string;
  readonly label: string;
  readonly numeric: boolean;
}

export const cellKey = (row: number | undefined, column: string | undefined): string => `${row} ${column}`;
export const FaultsByCell = createContext<ReadonlyMap<string, Fault>>(new Map());

/** The text is saved when she leaves the cell, unless she leaves by Escape. */
function Editor({ text, label, save }: { text: string; label: string; save: (typed: string) => void }): ReactElement {
  const input = useRef<HTMLInputElement>(null);
  const typed = useRef<string>(undefined);
  const latestSave = useRef(save);
  useLayoutEffect(() => {
    latestSave.current = save;
  });
  useLayoutEffect(() => {
    input.current?.focus();
    input.current?.select();
    return () => {
      if (typed.current !== undefined) latestSave.current(typed.current);
    };
  }, []);
  return (
    <input
      ref={input} className={classes.editor} aria-label={label} tabIndex={-1} defaultValue={text} spellCheck={false}
      onChange={(event) => (typed.current = event.target.value)}
      onKeyDown={(event) => event.key === 'Escape' && (typed.current = undefined)}
    />
  );
}

export function TextCell({ rowData, rowIndex, focus, setRowData, columnData: { at, name, label, numeric } }: CellProps<Row, CellColumn>): ReactElement {
  const fault = useContext(FaultsByCell).get(cellKey(rowIndex, name));
  const text = rowData[at] ?? '';
  if (focus) return <Editor text={text} label={`${label}, row ${rowIndex + 1}`} save={(typed) => setRowData(withCell(rowData, at, typed))} />;
  return (
    <div className={classes.cell} data-cell={cellKey(rowIndex + 1, name)} data-numeric={numeric || undefined} data-fault={fault && true} title={fault && `${fault.problem} ${fault.remedy}`}>
      {text}
    </div>
  );
}
