import { isoDate } from '../cells/dates.ts';
import type { SpellingChoices } from '../cells/spelling.ts';
import type { WrittenTime } from '../cells/times.ts';
import { weekdayOf } from '../cells/weekdays.ts';
import { nameKey } from '../names.ts';
import { rowWith, type Sheet } from '../sheets.ts';
import { TABLES } from '../tables.ts';
import { dayOfTime, justAfter } from '../validate/instants.ts';
import { readRows } from '../validate/rows.ts';
import { MINUTES_PER_DAY } from '../zone.ts';
import type { Cells } from './rows.ts';

const TIME_COLUMNS = ['start', 'end', 'break_start', 'break_end'] as const;

/** A row of shifts that can be read. It is held in clock times, as a repeated shift keeps those across a clock change. */
export interface WrittenShift {
  readonly index: number;
  readonly worker: string;
  /** Days since 1970-01-01, where it has a date. */
  readonly day?: number;
  readonly startClock: number;
  readonly minutes: number;
  readonly times: Readonly<Partial<Record<(typeof TIME_COLUMNS)[number], WrittenTime>>>;
}

export interface Repetition {
  readonly firstDay: number;
  readonly lastDay: number;
  /** 0 is Monday. */
  readonly weekdays: readonly number[];
}

export function clockOf(minutes: number): string {
  return new Date(Math.round(minutes * 60) * 1000).toISOString().slice(11, 19).replace(/:00$/, '');
}

export function writtenShifts(sheet: Sheet, choices: SpellingChoices): WrittenShift[] {
  return readRows('shifts', TABLES.shifts, sheet, { faults: [], warnings: [], ...choices }).flatMap((row) => {
    const { worker, date, start, end } = row.cells;
    // A row with days repeats by itself.
    if (worker === undefined || !start || !end || row.hasFault('date') || row.cells.days !== undefined) return [];
    const day = start.day ?? date;
    const days = dayOfTime(end, day ?? end.day ?? 0, justAfter(start.minutes)) - (day ?? end.day ?? 0);
    return [
      {
        index: row.index,
        worker,
        day,
        startClock: start.minutes,
        minutes: days * MINUTES_PER_DAY + end.minutes - start.minutes,
        times: row.cells,
      },
    ];
  });
}

function movedTo(sheet: Sheet, shift: WrittenShift, day: number): Cells {
  const cells: Record<string, string> = { date: isoDate(day) };
  for (const column of TIME_COLUMNS) {
    const time = shift.times[column];
    if (time?.day === undefined) continue;
    const on = time.day + day - (shift.day ?? time.day) + Math.floor(time.minutes / MINUTES_PER_DAY);
    cells[column] = `${isoDate(on)} ${clockOf(time.minutes)}`;
  }
  return rowWith(sheet, sheet.rows[shift.index], cells);
}

/**
 * The sheet's rows with a copy of each chosen shift on each chosen day, except where its worker is on shift already.
 * A shift without a date becomes the first of its copies, as a project's shifts are all dated or none is.
 */
export function repeatShifts(
  sheet: Sheet,
  all: readonly WrittenShift[],
  chosen: readonly WrittenShift[],
  { firstDay, lastDay, weekdays }: Repetition,
): { rows: Cells[]; made: number; skipped: number } {
  const startOn = (shift: WrittenShift, day: number): number => day * MINUTES_PER_DAY + shift.startClock;
  const busy = Map.groupBy(
    all.flatMap((shift) => (shift.day === undefined ? [] : [{ shift, start: startOn(shift, shift.day) }])),
    ({ shift }) => nameKey(shift.worker),
  );
  const rows = [...sheet.rows];
  const undated = new Set(chosen.filter((shift) => shift.day === undefined));
  let [made, skipped] = [0, 0];
  for (let day = firstDay; day <= lastDay; day++) {
    for (const shift of weekdays.includes(weekdayOf(day)) ? chosen.filter((one) => one.day !== day) : []) {
      const start = startOn(shift, day);
      const own = busy.get(nameKey(shift.worker)) ?? [];
      if (own.some((other) => start < other.start + other.shift.minutes && other.start < start + shift.minutes)) {
        skipped++;
        continue;
      }
      busy.set(nameKey(shift.worker), [...own, { shift, start }]);
      rows[undated.delete(shift) ? shift.index : rows.length] = movedTo(sheet, shift, day);
      made++;
    }
  }
  return { rows, made, skipped };
}
