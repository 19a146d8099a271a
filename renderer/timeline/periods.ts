import type { PlannedShift } from '../../model/plan.ts';
import { formatDay } from '../../model/format.ts';

const WEEK_MS = 7 * 86_400_000;

/** A day or a week that has shifts. A shift belongs to the day on which it starts, even where it ends on the next. */
export interface Period {
  /** Dates, as in 2027-03-01. */
  readonly first: string;
  readonly last: string;
  readonly label: string;
}

export interface Row {
  readonly worker: string;
  /** In order of time. */
  readonly shifts: readonly PlannedShift[];
}

const dayOf = (shift: PlannedShift): string => shift.start.slice(0, 10);

/** Weeks count from the first shift, so that a rota from Thursday to Wednesday is one week. */
export function periodsOf(shifts: readonly PlannedShift[], weekly: boolean): Period[] {
  const days = [...new Set(shifts.map(dayOf))].sort();
  const groups = Map.groupBy(days, (day, at) => (weekly ? Math.floor((Date.parse(day) - Date.parse(days[0])) / WEEK_MS) : at));
  return [...groups.values()].map((group) => {
    const [first, last] = [group[0], group[group.length - 1]];
    return { first, last, label: first === last ? formatDay(first) : `${formatDay(first)} – ${formatDay(last)}` };
  });
}

export function shiftsIn(shifts: readonly PlannedShift[], { first, last }: Period): PlannedShift[] {
  return shifts.filter((shift) => dayOf(shift) >= first && dayOf(shift) <= last);
}

export function rowsIn(shifts: readonly PlannedShift[], period: Period): Row[] {
  return [...Map.groupBy(shiftsIn(shifts, period), (shift) => shift.worker)].map(([worker, own]) => ({
    worker,
    shifts: own.sort((a, b) => Date.parse(a.start) - Date.parse(b.start)),
  }));
}
