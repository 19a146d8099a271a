import { changingEdits, type RowChange } from '../editing/changing.ts';
import type { Sheets } from '../sheets.ts';
import type { Edit } from '../editing/edits.ts';
import type { NewRange, Purchase, Staffing } from './types.ts';

/** Whole minutes, rounded up so that no range is promised narrower than it is. */
function rangeCells({ duration, maxDuration, was }: NewRange): RowChange[1] {
  const whole = (minutes: number): string => String(Math.ceil(minutes - 1e-6));
  return { ...(duration !== was.duration && { duration: whole(duration) }), max_duration: whole(maxDuration) };
}

/** Books the list's shifts, marks the rest as bought, and narrows the jobs. The tables must be those that the answer was made from. */
export function applyingEdits(sheets: Sheets, { list, ranges }: Staffing): Edit[] {
  const marked = (column: string, ...kinds: Purchase['kind'][]): RowChange[] =>
    list.filter(({ kind }) => kinds.includes(kind)).map(({ index }) => [index, { [column]: 'yes' }]);
  return [
    ...changingEdits(sheets, 'shifts', marked('booked', 'shift')),
    ...changingEdits(sheets, 'sensors', marked('bought', 'survey')),
    ...changingEdits(sheets, 'measures', marked('bought', 'cover', 'precaution')),
    ...changingEdits(
      sheets,
      'jobs',
      ranges.map((range) => [range.index, rangeCells(range)]),
    ),
  ];
}
