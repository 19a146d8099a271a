import { changingEdits } from '../editing/rows.ts';
import type { Edit, Sheets } from '../sheets.ts';
import type { Booking } from './types.ts';

/** Marks the chosen shifts as booked. The tables must be those that the answer was made from. */
export function bookingEdits(sheets: Sheets, { shifts }: Booking): Edit[] {
  return changingEdits(
    sheets,
    'shifts',
    shifts.filter(({ booked }) => booked).map(({ shift }) => [shift, { booked: 'yes' }]),
  );
}
