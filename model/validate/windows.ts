import { parseSpans, type WrittenSpan } from '../cells/spans.ts';
import type { WrittenTime } from '../cells/times.ts';
import type { Job, Shift, Window } from '../project.ts';
import type { TABLES } from '../tables.ts';
import { MINUTES_PER_DAY, type Zone } from '../zone.ts';
import { dayOfTime, instantOfCell, justAfter } from './instants.ts';
import type { Row } from './rows.ts';

export type JobRow = Row<typeof TABLES.jobs>;
type TimeColumn = 'earliest' | 'latest' | 'start' | 'due' | 'windows';
type InstantOf = (column: TimeColumn, time: WrittenTime, day: number) => number;

const ANY_TIME: readonly Window[] = [{ earliest: -Infinity, latest: Infinity }];

/** A job's window on one day. A clock time before its opening falls on the next day. */
function windowOn(row: JobRow, day: number, opens: number, instant: InstantOf): Window {
  const { earliest, latest, start, due } = row.cells;
  const firstDay = earliest?.day ?? day;
  const overnight = earliest && latest && dayOfTime(latest, firstDay, justAfter(earliest.minutes)) > firstDay;
  const closesAfter = justAfter((earliest ?? start)?.minutes ?? 0);
  const within = (column: TimeColumn, time: WrittenTime): number =>
    instant(column, time, dayOfTime(time, firstDay, overnight ? earliest.minutes : 0));
  return {
    earliest: earliest ? instant('earliest', earliest, firstDay) : opens,
    latest: latest ? instant('latest', latest, dayOfTime(latest, firstDay, closesAfter)) : Infinity,
    pinnedStart: start && within('start', start),
    ...(due && { due: within('due', due) }),
  };
}

/** What a span leaves of a window, if anything. */
function narrowed(row: JobRow, window: Window, { from, to }: WrittenSpan, day: number, instant: InstantOf): Window[] {
  const firstDay = from.day ?? day;
  const lastDay = dayOfTime(to, firstDay, from.minutes);
  const [opens, lastStart] = [instant('windows', from, firstDay), instant('windows', to, lastDay)];
  if (lastStart < opens) row.fault('windows', 'A span ends before it starts.', 'Correct its dates.');
  const earliest = Math.max(window.earliest, opens);
  const start = window.pinnedStart ?? earliest;
  if (start < opens || start > Math.min(lastStart, window.latest)) return [];
  const { due } = row.cells;
  const dueNextDay = due && due.day === undefined && lastDay > firstDay && due.minutes <= to.minutes && due.minutes < from.minutes;
  return [{ ...window, earliest, lastStart, ...(dueNextDay && { due: instant('due', due, lastDay) }) }];
}

const inOrder = (windows: Window[]): Window[] => windows.sort((a, b) => a.earliest - b.earliest);

/** Turns the date and time cells of jobs into windows. */
export class WindowReader {
  private readonly zone: Zone;
  /** The days that shifts touch, each with the day before, whose window may reach past midnight. */
  private readonly days: number[];
  private readonly daily = new Map<string, readonly Window[]>();
  private readonly spans = new Map<string, ReturnType<typeof parseSpans>>();

  constructor(zone: Zone, shifts: readonly Shift[]) {
    this.zone = zone;
    const days = new Set<number>();
    for (const { start, end, overtimeLimit } of shifts) {
      const last = zone.dayAt(end + Math.min(overtimeLimit, 366 * MINUTES_PER_DAY));
      for (let day = zone.dayAt(start) - 1; day <= last; day++) days.add(day);
    }
    this.days = [...days].sort((a, b) => a - b);
  }

  /** The column that ties a row to one date, if any does. */
  datedColumn(row: JobRow): TimeColumn | undefined {
    if (this.spansOf(row).some(({ from }) => from.day !== undefined)) return 'windows';
    return (['earliest', 'latest', 'start', 'due'] as const).find((column) => row.cells[column]?.day !== undefined);
  }

  /** `date` is the row's own, or one of the days on which it repeats. */
  read(row: JobRow, date: number | undefined): Pick<Job, 'windows' | 'day'> {
    const { zone } = this;
    const { latest, start, last_date: lastDate } = row.cells;
    if (date !== undefined && lastDate !== undefined && lastDate < date) {
      const remedy = row.cells.days === undefined ? 'Correct date or last_date.' : 'To end the repeats, write the date under until.';
      row.fault('last_date', 'This is before the job’s date.', remedy);
    }
    const opens = date === undefined ? -Infinity : zone.midnight(date);
    const lastDay = lastDate ?? (latest || start ? undefined : date);
    const windows = this.windowsOf(row, date, opens);
    if (windows.length === 0 && row.cells.windows !== undefined && this.days.length > 0)
      row.fault(
        'windows',
        'No span leaves a start that the job’s other times allow.',
        'Correct the spans, or date, earliest, latest or start.',
      );
    return { windows, day: lastDay === undefined ? undefined : { start: opens, end: zone.midnight(lastDay + 1) } };
  }

  private spansOf(row: JobRow): readonly WrittenSpan[] {
    const text = row.cells.windows;
    if (text === undefined) return [];
    const spans = this.spans.get(text) ?? parseSpans(text, row.spelling);
    this.spans.set(text, spans);
    return row.accept('windows', spans) ?? [];
  }

  private windowsOf(row: JobRow, date: number | undefined, opens: number): readonly Window[] {
    const { earliest, latest, start, due, last_date: lastDate = date } = row.cells;
    const spans = this.spansOf(row);
    const ownDay = (lastDate === date ? date : undefined) ?? earliest?.day ?? start?.day ?? latest?.day;
    const instant: InstantOf = (column, time, day) => instantOfCell(row, column, time, day, this.zone);
    const on = (day: number): Window => {
      const window = windowOn(row, day, opens, instant);
      if (window.latest < window.earliest) row.fault('latest', 'This is before the job may start.', 'Correct date, earliest or latest.');
      return { ...window, earliest: Math.max(opens, window.earliest) };
    };
    if (spans.length === 0) {
      if (ownDay !== undefined) return [on(ownDay)];
      if (earliest || latest || start || (due && due.day === undefined)) return this.everyDay(row, [], date, lastDate);
      return due || date !== undefined ? [on(date ?? 0)] : ANY_TIME;
    }
    const dayOfSpan = ({ from }: WrittenSpan): number | undefined => ownDay ?? from.day;
    const recurring = spans.filter((span) => dayOfSpan(span) === undefined);
    if (recurring.length === spans.length) return this.everyDay(row, spans, date, lastDate);
    const dated = spans.flatMap((span) => {
      const day = dayOfSpan(span);
      return day === undefined ? [] : narrowed(row, on(day), span, day, instant);
    });
    return inOrder(recurring.length === 0 ? dated : dated.concat(this.everyDay(row, recurring, date, lastDate)));
  }

  private everyDay(row: JobRow, spans: readonly WrittenSpan[], first = -Infinity, last = Infinity): readonly Window[] {
    const { zone } = this;
    const { earliest, latest, start, due } = row.cells;
    const key = JSON.stringify([earliest, latest, start, due, spans, first, last]);
    const known = this.daily.get(key);
    if (known) return known;
    const instant: InstantOf = (column, time, day) =>
      time.day === undefined ? zone.instantAt(day * MINUTES_PER_DAY + time.minutes) : instantOfCell(row, column, time, day, zone);
    const days = this.days.filter((day) => day >= first && day <= last);
    // A job whose days have no shift still has a window, by which its reason is told.
    if (days.length === 0 && Number.isFinite(last)) days.push(last);
    const windows = inOrder(
      days.flatMap((day) => {
        const window = windowOn(row, day, zone.midnight(day), instant);
        if (spans.length > 0) return spans.flatMap((span) => narrowed(row, window, span, day, instant));
        return latest || start ? window : { ...window, lastStart: zone.midnight(day + 1) };
      }),
    );
    this.daily.set(key, windows);
    return windows;
  }
}
