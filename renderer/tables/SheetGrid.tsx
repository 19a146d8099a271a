import 'react-datasheet-grid/dist/style.css';
import { Text } from '@mantine/core';
import { useElementSize } from '@mantine/hooks';
import { type ReactElement, useEffect, useMemo, useRef, useState } from 'react';
import { type DataSheetGridRef, DynamicDataSheetGrid } from 'react-datasheet-grid';
import type { Fault } from '../../model/faults.ts';
import type { Sheet } from '../../model/sheets.ts';
import type { TableName } from '../../model/tables.ts';
import { edit } from '../state/actions.ts';
import { useApp } from '../state/store.ts';
import { declarationOf, gridColumns } from './columns.tsx';
import classes from './grid.module.css';
import { BLANK_ROW, editBetween, type Row } from './rows.ts';
import { cellKey, FaultsByCell } from './TextCell.tsx';

// As in a spreadsheet, there are always empty rows to type in.
const SPARE_ROWS: readonly Row[] = Array.from({ length: 30 }, () => BLANK_ROW);
const ROW_HEIGHT = 32;
const HINT = 'Click a cell and type, or paste a range from Excel. Columns marked * are needed. Right-click to insert or delete rows.';
const createRow = (): Row => BLANK_ROW;
const duplicateRow = ({ rowData }: { rowData: Row }): Row => [...rowData];

export function SheetGrid({ table, sheet, faults }: { table: TableName; sheet: Sheet; faults: readonly Fault[] }): ReactElement {
  const grid = useRef<DataSheetGridRef>(null);
  const { ref: frame, height } = useElementSize();
  const [active, setActive] = useState<number>();
  const target = useApp((state) => state.target);
  const headings = JSON.stringify(sheet.columns);
  const names = useMemo(() => JSON.parse(headings) as string[], [headings]);
  const columns = useMemo(() => gridColumns(table, names), [table, names]);
  const rows = useMemo(() => [...sheet.rows, ...SPARE_ROWS], [sheet.rows]);
  const byCell = useMemo(() => new Map(faults.map((fault) => [cellKey(fault.index, fault.column), fault])), [faults]);
  const measured = height > 0;

  useEffect(() => {
    if (measured && target?.index !== undefined) grid.current?.setActiveCell({ row: target.index, col: Math.max(0, names.indexOf(target.column ?? '')) });
  }, [target, names, measured]);

  function change(shown: Row[]): void {
    const made = editBetween(table, sheet, shown);
    if (made) edit([made]);
  }

  const declared = active === undefined ? undefined : declarationOf(table, names[active]);
  return (
    <>
      <Text size="sm" c="dimmed" truncate>{declared ? <><b>{declared.label}.</b> {declared.help}</> : HINT}</Text>
      <div ref={frame} className={classes.frame}>
        <FaultsByCell value={byCell}>
          {measured && (
            <DynamicDataSheetGrid<Row>
              ref={grid} className={classes.grid} value={rows} columns={columns} height={height} rowHeight={ROW_HEIGHT} headerRowHeight={36} addRowsComponent={false}
              createRow={createRow} duplicateRow={duplicateRow} onChange={change} onActiveCellChange={({ cell }) => setActive(cell?.col)}
            />
          )}
        </FaultsByCell>
      </div>
    </>
  );
}
