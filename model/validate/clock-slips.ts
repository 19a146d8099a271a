/** Times that can be read, but that were probably meant for the afternoon or for a day off. */
import type { WrittenTime } from '../cells/times.ts';
import { formatClock, formatMinutes } from '../format.ts';
import type { Shift } from '../project.ts';
import { MINUTES_PER_DAY, type Zone } from '../zone.ts';
import type { ShiftRow } from './staff.ts';
import type { JobRow } from './windows.ts';

const NOON = MINUTES_PER_DAY / 2;
/** A shorter one, such as 12:00 to 1:00 at night, may well be meant. */
const LEAST_DOUBTED_SHIFT = 14 * 60;

const clockOf = (minutes: number): string => formatClock(new Date(minutes * 60_000).toISOString());
const bareClock = (time: WrittenTime | undefined): number | undefined => (time?.day === undefined ? time?.minutes : undefined);

/** The length of a span such as 9:00 to 5:00, which runs into the next day but would not if it ended in the afternoon. */
function overlongSpan(from: WrittenTime | undefined, to: WrittenTime | undefined): number | undefined {
  const [start, end] = [bareClock(from), bareClock(to)];
  if (start === undefined || end === undefined || end >= start || end < 60 || end >= NOON || start >= NOON + 60) return undefined;
  return end + MINUTES_PER_DAY - start;
}

function warnOfShift(row: ShiftRow): void {
  const { start, end } = row.cells;
  const length = overlongSpan(start, end);
  if (end && length !== undefined && length >= LEAST_DOUBTED_SHIFT) {
    const meant = clockOf(end.minutes + NOON);
    const problem = `This shift lasts ${formatMinutes(length)}, until ${clockOf(end.minutes)} the next morning.`;
    row.warn('end', problem, `Write ${meant} if you meant the afternoon.`, { label: `End at ${meant}`, cells: { end: meant } });
  } else if (bareClock(start) === 0 && bareClock(end) === 0) {
    row.warn('end', 'From 00:00 to 00:00 is a shift of 24 hours.', 'Delete the row if it is a day off, or else write 24:00 as its end.');
  }
}

/** `isWorked` says whether anybody is on shift between two clock times. */
function warnOfJob(row: JobRow, isWorked: (from: number, to: number) => boolean): void {
  const { earliest, latest } = row.cells;
  const [opens, closes] = [bareClock(earliest), bareClock(latest)];
  if (opens === undefined || closes === undefined) return;
  const [from, to] = [clockOf(opens + NOON), clockOf(closes + NOON)];
  if (overlongSpan(earliest, latest) !== undefined) {
    const problem = `This means ${clockOf(closes)} the next morning.`;
    row.warn('latest', problem, `Write ${to} if you meant the afternoon.`, { label: `Finish by ${to}`, cells: { latest: to } });
  } else if (
    opens >= 60 &&
    opens < closes &&
    closes < NOON &&
    opens < NOON / 2 &&
    !isWorked(opens, closes) &&
    isWorked(opens + NOON, closes + NOON)
  ) {
    const problem = `Nobody is on shift from ${clockOf(opens)} to ${clockOf(closes)}.`;
    const mend = { label: `Make it ${from} to ${to}`, cells: { earliest: from, latest: to } };
    row.warn('earliest', problem, `Write ${from} and ${to} if you meant the afternoon.`, mend);
  }
}

export function warnOfClockSlips(shiftRows: readonly ShiftRow[], jobRows: readonly JobRow[], shifts: readonly Shift[], zone: Zone): void {
  for (const row of shiftRows) warnOfShift(row);
  const worked = new Uint8Array(MINUTES_PER_DAY);
  for (const { start, end } of shifts) {
    const from = Math.floor(zone.wallAt(start) % MINUTES_PER_DAY);
    worked.fill(1, from, from + end - start).fill(1, 0, Math.max(0, from + end - start - MINUTES_PER_DAY));
  }
  for (const row of jobRows) warnOfJob(row, (from, to) => worked.subarray(from, to).includes(1));
}
