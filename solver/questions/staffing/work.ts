/** A project's jobs and shifts, as staffing sees them: minutes, days and who may do what. */
import { nameKey } from '../../../model/names.ts';
import type { Job, Shift } from '../../../model/project.ts';
import type { Zone } from '../../../model/zone.ts';
import { cached } from '../../core/numbers.ts';
import type { Instance } from '../../schedule/instance.ts';

/** Days on the project's calendar. Both ends count, and either may be infinite. */
export interface Days {
  readonly first: number;
  readonly last: number;
}

/** Jobs that the same shifts may do. */
export interface Batch {
  readonly jobs: readonly number[];
  /** Each minute of these jobs takes so many workers'. */
  readonly people: number;
  readonly days: Days;
  readonly shifts: readonly number[];
}

const JUST_BEFORE = 1e-6;

export function daysOfShift({ start, end }: Shift, zone: Zone): Days {
  return { first: zone.dayAt(start), last: zone.dayAt(Math.max(start, end - JUST_BEFORE)) };
}

export const overlap = (a: Days, b: Days): boolean => a.first <= b.last && b.first <= a.last;

/** Clock times are ignored, but not the days that they fall on. A window of up to a day belongs to the day on which it opens. */
function daysOfJob({ day, windows }: Job, zone: Zone): Days {
  const only = (instant: number): Days => ({ first: zone.dayAt(instant), last: zone.dayAt(instant) });
  const dayAt = (instant: number): number => (Number.isFinite(instant) ? zone.dayAt(instant) : instant);
  if (day) return { first: dayAt(day.start), last: dayAt(day.end - JUST_BEFORE) };
  const opens = new Set(windows.map(({ earliest, pinnedStart }) => dayAt(pinnedStart ?? earliest)));
  if (opens.size !== 1) return { first: -Infinity, last: Infinity };
  const [{ earliest, pinnedStart }] = windows;
  const { latest } = windows[windows.length - 1];
  if (pinnedStart !== undefined) return only(pinnedStart);
  if (latest - earliest <= 24 * 60) return only(earliest);
  return { first: dayAt(earliest), last: dayAt(latest - JUST_BEFORE) };
}

export const skillKey = ({ skills }: Job): string => [...new Set(skills.map(nameKey))].sort().join('\n');

export function batchesOf(instance: Instance, zone: Zone): Batch[] {
  const { jobs, shifts } = instance.project;
  const shiftDays = shifts.map((shift) => daysOfShift(shift, zone));
  const jobDays = jobs.map((job) => daysOfJob(job, zone));
  const lists = new Map<string, { shifts: number[]; key: string }>();
  const keyed = jobs.map(({ worker, people = 1 }, job) => {
    const days = jobDays[job];
    const able = cached(lists, `${instance.placements.jobClasses[job]} ${days.first} ${days.last}`, () => {
      const own = instance.shifts.flatMap((shift, at) => (instance.mayDo(shift, job) && overlap(shiftDays[at], days) ? [at] : []));
      return { shifts: own, key: `${days.first} ${days.last} ${own.join()}` };
    });
    return { job, people, days, shifts: able.shifts, key: `${able.key} ${worker} ${people} ${skillKey(jobs[job])}` };
  });
  return [...Map.groupBy(keyed, ({ key }) => key).values()].map((own) => {
    const [{ people, days, shifts: able }] = own;
    return { jobs: own.map(({ job }) => job), people, days, shifts: able };
  });
}

/** Less the break, wherever it falls. */
export function minutesOf({ start, end, overtimeLimit, pause, floatingBreak }: Shift): { regular: number; overtime: number } {
  const between = (from: number, to: number): number =>
    to - from - (pause ? Math.max(0, Math.min(to, pause.end) - Math.max(from, pause.start)) : 0);
  return { regular: Math.max(0, between(start, end) - (floatingBreak?.minutes ?? 0)), overtime: between(end, end + overtimeLimit) };
}
