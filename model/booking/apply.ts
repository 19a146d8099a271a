import { changingEdits, type RowChange } from '../editing/changing.ts';
import type { Sheets } from '../sheets.ts';
import type { Edit } from '../editing/edits.ts';
import { readSettings } from '../validate/settings.ts';
import type { Booking } from './types.ts';

/**
 * Marks the chosen shifts as booked. One that is kept for the day can no longer be had at its early price, so its callout becomes its
 * highest late one. The tables must be those that the answer was made from.
 */
export function bookingEdits(sheets: Sheets, { shifts }: Booking): Edit[] {
  const mark = readSettings(sheets.settings, { faults: [], warnings: [] }).decimalMark === 'comma' ? ',' : '.';
  const changes = shifts.flatMap(({ shift, booked, callout, highestPrice }): RowChange[] => {
    if (booked) return [[shift, { booked: 'yes' }]];
    return highestPrice === callout ? [] : [[shift, { callout: String(highestPrice).replace('.', mark) }]];
  });
  return changingEdits(sheets, 'shifts', changes);
}
