import { editsBetween } from '../editing/rows.ts';
import { completeSheet, type Edit, isBlank, rowWith, type Sheets } from '../sheets.ts';
import type { TableName } from '../tables.ts';
import type { NewRange, Purchase, Staffing } from './types.ts';

type Change = readonly [index: number, cells: Readonly<Record<string, string>>];

/** An index counts the rows that are not blank, as a validated project does. */
function editsOf(sheets: Sheets, table: TableName, changes: readonly Change[]): Edit[] {
  const sheet = completeSheet(table, sheets[table]);
  const byIndex = new Map(changes);
  let index = 0;
  return changes.length === 0 ? [] : editsBetween(table, sheet, sheet.rows.map((row) => {
    const cells = isBlank(row) ? undefined : byIndex.get(index++);
    return cells ? rowWith(sheet, row, cells) : row;
  }));
}

/** Whole minutes, rounded up so that no range is promised narrower than it is. */
function rangeCells({ duration, maxDuration, was }: NewRange): Change[1] {
  const whole = (minutes: number): string => String(Math.ceil(minutes - 1e-6));
  return { ...(duration !== was.duration && { duration: whole(duration) }), max_duration: whole(maxDuration) };
}

/** Books the list's shifts, marks the rest as bought, and narrows the jobs. The tables must be those that the answer was made from. */
export function applyingEdits(sheets: Sheets, { list, ranges }: Staffing): Edit[] {
  const marked = (column: string, ...kinds: Purchase['kind'][]): Change[] => list.filter(({ kind }) => kinds.includes(kind)).map(({ index }) => [index, { [column]: 'yes' }]);
  return [
    ...editsOf(sheets, 'shifts', marked('booked', 'shift')),
    ...editsOf(sheets, 'sensors', marked('bought', 'survey')),
    ...editsOf(sheets, 'measures', marked('bought', 'cover', 'precaution')),
    ...editsOf(sheets, 'jobs', ranges.map((range) => [range.index, rangeCells(range)])),
  ];
}
