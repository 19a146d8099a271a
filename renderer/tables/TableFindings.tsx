import type { ReactElement } from 'react';
import { formatCount } from '../../model/format.ts';
import type { Sheets } from '../../model/sheets.ts';
import type { TableName } from '../../model/tables.ts';
import { findingsOf } from '../state/findings.ts';
import { FaultList } from './FaultList.tsx';

/** A table's faults or, where it has none, its warnings. */
export function TableFindings({ table, sheets }: { table: TableName; sheets: Sheets }): ReactElement | null {
  const findings = findingsOf(sheets);
  const faults = findings.faults.filter((fault) => fault.table === table);
  const warnings = findings.warnings.filter((warning) => warning.table === table);
  if (faults.length > 0)
    return <FaultList linked faults={faults} height={72} title={`${formatCount(faults.length, 'thing')} to mend before planning`} />;
  return warnings.length > 0 ? <FaultList linked tone="caution" faults={warnings} height={48} title="Worth a look" /> : null;
}
