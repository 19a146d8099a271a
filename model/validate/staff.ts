import { quoted } from '../cells/cell.ts';
import { isoDate } from '../cells/dates.ts';
import { splitList } from '../cells/lists.ts';
import type { WrittenTime } from '../cells/times.ts';
import { formatMinutes } from '../format.ts';
import type { NameIndex } from '../names.ts';
import type { Shift, TravelMode, Worker } from '../project.ts';
import { repeatId } from '../repeats.ts';
import type { Sheets } from '../sheets.ts';
import { TABLES } from '../tables.ts';
import { MINUTES_PER_DAY, type Zone } from '../zone.ts';
import { dayOfTime, instantOfCell, justAfter } from './instants.ts';
import { Repeater } from './repeats.ts';
import { indexNames, type Reader, readRows, type Row } from './rows.ts';

export type ShiftRow = Row<typeof TABLES.shifts>;
export type WorkerRow = Row<typeof TABLES.workers>;

export interface Staff {
  readonly workers: Worker[];
  readonly shifts: Shift[];
  readonly names: NameIndex;
  /** Those named only under shifts come last, and have none. */
  readonly workerRows: readonly WorkerRow[];
}

interface Surroundings {
  readonly reader: Reader;
  readonly sites: NameIndex;
  readonly zone: Zone;
  /** Set where the project has no dates at all. */
  readonly today: number | undefined;
  /** Where a repeating shift starts if it has no date. */
  readonly firstDay: number;
}

type Hours = Pick<Shift, 'start' | 'end' | 'pause' | 'floatingBreak'>;

const TIME_COLUMNS = ['start', 'end', 'break_start', 'break_end'] as const;

function withFloatingBreak(row: ShiftRow, hours: Hours, minutes: number, day: number, startClock: number, zone: Zone): Hours {
  const { break_start: from, break_end: to, overtime_limit: overtime = 0 } = row.cells;
  const instant = (column: 'break_start' | 'break_end', time: WrittenTime): number => {
    const sameDay = instantOfCell(row, column, time, time.day ?? day, zone);
    const nextDay = zone.instantAt(dayOfTime(time, day, justAfter(startClock)) * MINUTES_PER_DAY + time.minutes);
    // On a day shift, a span that opens before the start means from the start.
    return time.day === undefined && (column === 'break_end' || (sameDay < hours.start && nextDay < hours.end)) ? nextDay : sameDay;
  };
  const start = Math.max(hours.start, from ? instant('break_start', from) : hours.start);
  const end = to ? instant('break_end', to) : hours.end;
  if (start >= hours.end + overtime) {
    row.warn('break_start', 'The break is outside the shift, so it has no effect.', 'Correct it or clear it.');
    return hours;
  }
  if (end - start < minutes) {
    const problem = `A break of ${formatMinutes(minutes)} does not fit ${from || to ? 'between break_start and break_end' : 'in the shift'}.`;
    row.fault('break_minutes', problem, 'Shorten it, or give it more room.');
  }
  return { ...hours, floatingBreak: { start, end, minutes } };
}

function readPause(row: ShiftRow, day: number, startClock: number, zone: Zone): Shift['pause'] {
  const { break_start: from, break_end: to } = row.cells;
  if (!from && !to) return undefined;
  if (!from || !to)
    return row.fault(
      from ? 'break_end' : 'break_start',
      'The break has only one end.',
      'Fill in both break_start and break_end, or neither.',
    );
  const firstDay = dayOfTime(from, day, startClock);
  const start = instantOfCell(row, 'break_start', from, firstDay, zone);
  const end = instantOfCell(row, 'break_end', to, dayOfTime(to, firstDay, from.minutes), zone);
  if (end < start) return row.fault('break_end', 'The break ends before it starts.', 'Correct break_start or break_end.');
  return end > start ? { start, end } : undefined;
}

function readHours(row: ShiftRow, date: number | undefined, { zone, today }: Surroundings): Hours | undefined {
  const { start: from, end: to, overtime_limit: overtime = 0, break_minutes: floating } = row.cells;
  if (!from || !to) return undefined;
  const day = from.day ?? date ?? today;
  if (day === undefined)
    return row.fault('date', 'This shift has no date, though other rows have one.', 'Fill in the day on which it starts.');
  const start = instantOfCell(row, 'start', from, day, zone);
  const end = instantOfCell(row, 'end', to, dayOfTime(to, day, justAfter(from.minutes)), zone);
  if (end < start) return row.fault('end', 'The shift ends before it starts.', 'Correct its start or its end.');
  if (floating === 0) return { start, end };
  if (floating) return withFloatingBreak(row, { start, end }, floating, day, from.minutes, zone);
  const pause = readPause(row, day, from.minutes, zone);
  if (!pause || (pause.start >= start && pause.end <= end + overtime)) return { start, end, pause };
  if (pause.start >= end + overtime || pause.end <= start) {
    row.warn('break_start', 'The break is outside the shift, so it has no effect.', 'Correct it or clear it.');
    return { start, end };
  }
  return row.fault(
    pause.start < start ? 'break_start' : 'break_end',
    'The break runs past the shift’s hours.',
    'Keep it between the shift’s start and end.',
  );
}

function checkOverlaps(read: readonly { row: ShiftRow; shift: Shift }[], workers: readonly Worker[]): void {
  const latest = new Map<number, { row: ShiftRow; shift: Shift }>();
  for (const entry of read.toSorted((a, b) => a.shift.start - b.shift.start)) {
    const { row, shift } = entry;
    const before = latest.get(shift.worker);
    const name = quoted(workers[shift.worker].name);
    if (before && (shift.start < before.shift.end || shift.start === before.shift.start)) {
      const [blamed, other] = row.cells.days === undefined && before.row.cells.days !== undefined ? [before.row, row] : [row, before.row];
      blamed.fault(
        blamed.cells.days === undefined ? 'start' : 'days',
        `This overlaps the shift of ${name} in row ${other.number}.`,
        'Change the times, or give one of the shifts to another worker.',
      );
    } else if (before && shift.start < before.shift.end + before.shift.overtimeLimit) {
      before.row.warn(
        'overtime_limit',
        `Overtime could run into the shift of ${name} in row ${row.number}.`,
        'Lower the limit to keep them apart.',
      );
    }
    if (!before || shift.end > before.shift.end) latest.set(shift.worker, entry);
  }
}

function readWorker(row: WorkerRow, id: string | undefined, sites: NameIndex): Worker {
  const { cells } = row;
  return {
    id,
    name: cells.name ?? '',
    skills: splitList(cells.skills ?? ''),
    overtimeCost: cells.overtime_cost ?? 0,
    base: row.refer('base', cells.base, sites, 'site'),
    turnover: cells.turnover,
    travelBy: cells.travel_by as TravelMode | undefined,
    maxWeekMinutes: cells.max_hours === undefined ? undefined : cells.max_hours * 60,
    minRest: cells.min_rest,
  };
}

export function readStaff(sheets: Sheets, shiftRows: readonly ShiftRow[], surroundings: Surroundings): Staff {
  const { reader, sites, firstDay } = surroundings;
  const workerRows = readRows('workers', TABLES.workers, sheets.workers, reader);
  const names = indexNames(workerRows);
  const workers = workerRows.map((row) => readWorker(row, sheets.workers?.ids?.[row.index], sites));
  for (const [at, row] of workerRows.entries()) reader.slips?.skills.see(row, 'skills', workers[at].skills);

  const repeater = new Repeater('shifts', shiftRows.length);
  let warnedOfWeek = false;
  const read = shiftRows.flatMap((row) => {
    const { cells } = row;
    const { worker: name, late_callout: lateCallout, max_late_callout: maxLateCallout = lateCallout } = cells;
    const [from, to] = [row.refer('from', cells.from, sites, 'site'), row.refer('to', cells.to, sites, 'site')];
    const fixed = TIME_COLUMNS.find((column) => cells[column]?.day !== undefined);
    const days = repeater.daysOf(row, firstDay, (cells.date ?? firstDay) + 6, fixed);
    if (cells.days !== undefined && cells.date === undefined && !fixed && !warnedOfWeek) {
      row.warn('date', `Repeating shifts with no date are taken to begin on ${isoDate(firstDay)}.`, 'Write the first day under date.');
      warnedOfWeek = true;
    }
    const hoursByDay = days.map((day) => readHours(row, day ?? cells.date, surroundings));
    if (maxLateCallout !== undefined && maxLateCallout < (lateCallout ?? 0))
      row.fault('max_late_callout', 'This is below late_callout.', 'Raise it, or clear it.');
    if (name === undefined) return [];
    if (names.find(name) === undefined) {
      if (workerRows.length > 0)
        row.warn('worker', `${quoted(name)} is not listed under workers, so has no skills or base.`, 'Correct the name if it is a slip.');
      workers[names.add(name)] = { name, skills: [], overtimeCost: 0 };
    }
    const worker = names.find(name) ?? 0;
    const { base } = workers[worker];
    const skills = cells.skills === undefined ? undefined : splitList(cells.skills);
    reader.slips?.skills.see(row, 'skills', skills ?? []);
    const { overtime_limit: overtimeLimit = 0, callout = 0, booked = false, capacity = workerRows.at(worker)?.cells.capacity } = cells;
    const terms = { overtimeLimit, from: from ?? base, to: to ?? base, callout, lateCallout, maxLateCallout, booked, skills, capacity };
    return hoursByDay.flatMap((hours, at) =>
      hours ? [{ row, shift: { id: repeatId(sheets.shifts?.ids?.[row.index], days[at]), worker, ...hours, ...terms } }] : [],
    );
  });
  checkOverlaps(read, workers);
  return { workers, shifts: read.map(({ shift }) => shift), names, workerRows };
}
