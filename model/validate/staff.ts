import { quoted } from '../cells/cell.ts';
import { splitList } from '../cells/lists.ts';
import type { NameIndex } from '../names.ts';
import type { Shift, Worker } from '../project.ts';
import type { Sheet } from '../sheets.ts';
import { TABLES } from '../tables.ts';
import type { Zone } from '../zone.ts';
import { dayOfTime, instantOfCell, justAfter } from './instants.ts';
import { indexNames, type Reader, readRows, type Row } from './rows.ts';

export type ShiftRow = Row<typeof TABLES.shifts>;

export interface Staff {
  readonly workers: Worker[];
  readonly shifts: Shift[];
  readonly names: NameIndex;
}

interface Surroundings {
  readonly reader: Reader;
  readonly sites: NameIndex;
  readonly zone: Zone;
  /** Set where the project has no dates at all. */
  readonly today: number | undefined;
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

function readHours(row: ShiftRow, { zone, today }: Surroundings): Pick<Shift, 'start' | 'end' | 'pause'> | undefined {
  const { start: from, end: to, date, overtime_limit: overtime = 0 } = row.cells;
  if (!from || !to) return undefined;
  const day = from.day ?? date ?? today;
  if (day === undefined)
    return row.fault('date', 'This shift has no date, though other rows have one.', 'Fill in the day on which it starts.');
  const start = instantOfCell(row, 'start', from, day, zone);
  const end = instantOfCell(row, 'end', to, dayOfTime(to, day, justAfter(from.minutes)), zone);
  if (end < start) return row.fault('end', 'The shift ends before it starts.', 'Correct its start or its end.');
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
      row.fault(
        'start',
        `This overlaps the shift of ${name} in row ${before.row.number}.`,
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

export function readStaff(workerSheet: Sheet | undefined, shiftRows: readonly ShiftRow[], surroundings: Surroundings): Staff {
  const { reader, sites } = surroundings;
  const workerRows = readRows('workers', TABLES.workers, workerSheet, reader);
  const names = indexNames(workerRows);
  const workers: Worker[] = workerRows.map((row) => ({
    name: row.cells.name ?? '',
    skills: splitList(row.cells.skills ?? ''),
    overtimeCost: row.cells.overtime_cost ?? 0,
    base: row.refer('base', row.cells.base, sites, 'site'),
  }));
  for (const [at, row] of workerRows.entries()) reader.slips?.skills.see(row, 'skills', workers[at].skills);

  const read = shiftRows.flatMap((row) => {
    const { worker: name, late_callout: lateCallout, max_late_callout: maxLateCallout = lateCallout } = row.cells;
    const [from, to] = [row.refer('from', row.cells.from, sites, 'site'), row.refer('to', row.cells.to, sites, 'site')];
    const hours = readHours(row, surroundings);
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
    const { overtime_limit: overtimeLimit = 0, callout = 0, booked = false } = row.cells;
    return hours
      ? [
          {
            row,
            shift: { worker, ...hours, overtimeLimit, from: from ?? base, to: to ?? base, callout, lateCallout, maxLateCallout, booked },
          },
        ]
      : [];
  });
  checkOverlaps(read, workers);
  return { workers, shifts: read.map(({ shift }) => shift), names };
}
