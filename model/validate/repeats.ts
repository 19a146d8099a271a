import { isoDate } from '../cells/dates.ts';
import { parseWeekdays, weekdayOf } from '../cells/weekdays.ts';
import { mostRows, pastLimit } from '../limits.ts';
import type { TABLES } from '../tables.ts';
import type { Row } from './rows.ts';

type RepeatingRow = Row<{ label: string; help: string; columns: Pick<typeof TABLES.jobs.columns, 'days' | 'until' | 'date'> }>;

/** The one day of a row that does not repeat. */
const ONCE = [undefined] as const;

/** Writes out the days of a table's repeating rows, up to the table's limit. */
export class Repeater {
  private readonly table: 'jobs' | 'shifts';
  private room: number;

  constructor(table: 'jobs' | 'shifts', rows: number) {
    this.table = table;
    this.room = mostRows(table) - rows;
  }

  /** `first` and `last` stand in for an empty `date` and `until`. `fixed` is a column of the row that holds a date of its own. */
  daysOf(row: RepeatingRow, first: number, last: number, fixed: string | undefined): readonly (number | undefined)[] {
    const { days: text, date: from = first, until: to = last } = row.cells;
    if (text === undefined) {
      if (row.cells.until !== undefined) row.warn('until', 'This row does not repeat, so this is not used.', 'Fill in days, or clear it.');
      return ONCE;
    }
    const weekdays = row.accept('days', parseWeekdays(text));
    if (!weekdays) return ONCE;
    if (this.room < 0) return [];
    if (fixed) row.fault('days', `This row repeats, but its ${fixed} is on one date.`, `Write only a clock time under ${fixed}.`);
    if (row.cells.date !== undefined && row.cells.until !== undefined && to < from)
      row.fault('until', `This is before the first day, ${isoDate(from)}.`, 'Correct date or until.');
    if (row.hasFault('days', 'until', 'date')) return ONCE;

    const days: number[] = [];
    for (let day = from; day <= to && days.length <= this.room + 1; day++) if (weekdays.has(weekdayOf(day))) days.push(day);
    this.room -= days.length - 1;
    if (this.room < 0) {
      const problem = pastLimit('With its repeats, the project', mostRows(this.table), this.table);
      row.fault('days', problem, 'Write an earlier date under until, and plan a few weeks at a time.');
      return [];
    }
    if (days.length === 0 && Number.isFinite(from + to))
      row.warn('days', `No such day falls from ${isoDate(from)} to ${isoDate(to)}, so the row is not used.`, 'Check days, date and until.');
    return days;
  }
}
