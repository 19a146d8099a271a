import type { WrittenTime } from '../cells/times.ts';
import type { Job, Shift, Window } from '../project.ts';
import type { TABLES } from '../tables.ts';
import { MINUTES_PER_DAY, type Zone } from '../zone.ts';
import { dayOfTime, instantOfCell, justAfter } from './instants.ts';
import type { Row } from './rows.ts';

export type JobRow = Row<typeof TABLES.jobs>;
type TimeColumn = 'earliest' | 'latest' | 'start';

const ANY_TIME: readonly Window[] = [{ earliest: -Infinity, latest: Infinity }];

/** A job's window on one day. A clock time before its opening falls on the next day. */
function windowOn(
  row: JobRow,
  day: number,
  opens: number,
  instant: (column: TimeColumn, time: WrittenTime, day: number) => number,
): Window {
  const { earliest, latest, start } = row.cells;
  const firstDay = earliest?.day ?? day;
  const overnight = earliest && latest && dayOfTime(latest, firstDay, justAfter(earliest.minutes)) > firstDay;
  const closesAfter = justAfter((earliest ?? start)?.minutes ?? 0);
  return {
    earliest: earliest ? instant('earliest', earliest, firstDay) : opens,
    latest: latest ? instant('latest', latest, dayOfTime(latest, firstDay, closesAfter)) : Infinity,
    pinnedStart: start && instant('start', start, dayOfTime(start, firstDay, overnight ? earliest.minutes : 0)),
  };
}

/** Turns the date and time cells of jobs into windows. */
export class WindowReader {
  private readonly zone: Zone;
  /** The days that shifts touch, each with the day before, whose window may reach past midnight. */
  private readonly days: number[];
  private readonly daily = new Map<string, readonly Window[]>();

  constructor(zone: Zone, shifts: readonly Shift[]) {
    this.zone = zone;
    const days = new Set<number>();
    for (const { start, end, overtimeLimit } of shifts) {
      const last = zone.dayAt(end + Math.min(overtimeLimit, 366 * MINUTES_PER_DAY));
      for (let day = zone.dayAt(start) - 1; day <= last; day++) days.add(day);
    }
    this.days = [...days].sort((a, b) => a - b);
  }

  read(row: JobRow): Pick<Job, 'windows' | 'day'> {
    const { date, earliest, latest, start } = row.cells;
    const ownDay = date ?? earliest?.day ?? start?.day ?? latest?.day;
    if (ownDay === undefined) return { windows: earliest || latest || start ? this.everyDay(row) : ANY_TIME };

    const { zone } = this;
    const opens = date === undefined ? -Infinity : zone.midnight(date);
    const window = windowOn(row, ownDay, opens, (column, time, day) => instantOfCell(row, column, time, day, zone));
    if (window.latest < window.earliest) row.fault('latest', 'This is before the job may start.', 'Correct date, earliest or latest.');
    const day = date === undefined || latest || start ? undefined : { start: opens, end: zone.midnight(date + 1) };
    return { windows: [{ ...window, earliest: Math.max(opens, window.earliest) }], day };
  }

  private everyDay(row: JobRow): readonly Window[] {
    const { zone } = this;
    const { earliest, latest, start } = row.cells;
    const key = [earliest, latest, start].map((time) => time?.minutes).join();
    const windows =
      this.daily.get(key) ??
      this.days.map((day) => {
        const window = windowOn(row, day, zone.midnight(day), (_, time, on) => zone.instantAt(on * MINUTES_PER_DAY + time.minutes));
        return latest || start ? window : { ...window, lastStart: zone.midnight(day + 1) };
      });
    this.daily.set(key, windows);
    return windows;
  }
}
