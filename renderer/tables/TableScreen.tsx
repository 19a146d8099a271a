import type { ReactElement } from 'react';
import { formatCount } from '../../model/format.ts';
import { completeSheet, type Sheets } from '../../model/sheets.ts';
import { type TableName, TABLES } from '../../model/tables.ts';
import { ScreenHeading } from '../shell/ScreenHeading.tsx';
import { findingsOf } from '../state/findings.ts';
import { FaultList } from './FaultList.tsx';
import { SheetGrid } from './SheetGrid.tsx';

export function TableScreen({ table, sheets }: { table: TableName; sheets: Sheets }): ReactElement {
  const findings = findingsOf(sheets);
  const faults = findings.faults.filter((fault) => fault.table === table);
  const warnings = findings.warnings.filter((warning) => warning.table === table);
  return (
    <>
      <ScreenHeading title={TABLES[table].label} help={TABLES[table].help} />
      <SheetGrid table={table} sheet={sheets[table] ?? completeSheet(table)} faults={faults} />
      {faults.length > 0 && <FaultList linked faults={faults} height={96} title={`${formatCount(faults.length, 'thing')} to mend before planning`} />}
      {faults.length === 0 && warnings.length > 0 && <FaultList linked tone="caution" faults={warnings} height={72} title="Worth a look" />}
    </>
  );
}
