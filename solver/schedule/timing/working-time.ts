/** Time on a shift with a fixed break, over which travel and work pause. */
import type { ShiftTimes } from './shift-times.ts';

/** Limits are inclusive, to this many minutes. */
export const TOLERANCE = 1e-6;
/** Answers and plan files give times to the second. */
export const SECOND = 1 / 60;

/** When `minutes` of travel or work that begin at `time` are over. */
export function advance(shift: ShiftTimes, time: number, minutes: number): number {
  const { pauseStart, pauseLength } = shift;
  if (time < pauseStart) return time + minutes > pauseStart + TOLERANCE ? time + minutes + pauseLength : time + minutes;
  return Math.max(time, pauseStart + pauseLength) + minutes;
}

/** Time with the break cut out, in which durations simply add up. */
export function working(shift: ShiftTimes, time: number): number {
  return time <= shift.pauseStart ? time : Math.max(shift.pauseStart, time - shift.pauseLength);
}

/** The earliest start from which `minutes` of work end no sooner than `end`. */
export function startToEndAt({ pauseStart, pauseLength }: ShiftTimes, end: number, minutes: number): number {
  if (end <= pauseStart || end - minutes > pauseStart + pauseLength) return end - minutes;
  return Math.max(end - pauseLength, pauseStart + SECOND) - minutes;
}
