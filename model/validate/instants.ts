import type { WrittenTime } from '../cells/times.ts';
import { MINUTES_PER_DAY, type Zone } from '../zone.ts';

interface TimedRow<Column> {
  fault(column: Column, problem: string, remedy: string): undefined;
  warn(column: Column, problem: string, remedy: string): void;
}

/** The day on which a time falls: its own, else `day`, or the day after if the clock shows less than `notBefore`. */
export function dayOfTime(time: WrittenTime, day: number, notBefore = 0): number {
  return time.day ?? (time.minutes < notBefore ? day + 1 : day);
}

/** As `notBefore`, this sends a clock time equal to `minutes` to the next day too. */
export function justAfter(minutes: number): number {
  return minutes + 1e-9;
}

/** The instant that a cell means on a given day, with a word about times that a clock change skips or repeats. */
export function instantOfCell<Column>(row: TimedRow<Column>, column: Column, time: WrittenTime, day: number, zone: Zone): number {
  const wall = day * MINUTES_PER_DAY + time.minutes;
  if (time.offset !== undefined) return wall - time.offset;
  const instants = zone.instantsAt(wall);
  if (instants.length === 1) return instants[0];
  const written = new Date(wall * 60_000).toISOString().slice(0, 16).replace('T', ' ');
  if (instants.length === 0) {
    row.fault(column, `${written} does not exist in ${zone.id}: the clocks go forward then.`, 'Write a time before or after the change.');
  } else {
    const second = zone.iso(instants[1]).slice(19);
    row.warn(column, `${written} happens twice in ${zone.id}, and the first is used.`, `For the second, write ${written}${second}.`);
  }
  return zone.instantAt(wall);
}
