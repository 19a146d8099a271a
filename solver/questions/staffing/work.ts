/** A project's jobs and shifts, as staffing sees them: minutes, days and who may do what. */
import { nameKey } from '../../../model/names.ts';
import type { Job, Shift } from '../../../model/project.ts';
import type { Zone } from '../../../model/zone.ts';
import type { Instance } from '../../schedule/instance.ts';

/** Days on the project's calendar. Both ends count, and either may be infinite. */
export interface Days {
  readonly first: number;
  readonly last: number;
}

/** Jobs that the same shifts may do. */
export interface Batch {
  readonly jobs: readonly number[];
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
  if (day) return only(day.start);
  if (windows.length !== 1) return { first: -Infinity, last: Infinity };
  const [{ earliest, latest, pinnedStart }] = windows;
  if (pinnedStart !== undefined) return only(pinnedStart);
  if (latest - earliest <= 24 * 60) return only(earliest);
  return {
    first: Number.isFinite(earliest) ? zone.dayAt(earliest) : -Infinity,
    last: Number.isFinite(latest) ? zone.dayAt(latest - JUST_BEFORE) : Infinity,
  };
}

export const skillKey = ({ skills }: Job): string => [...new Set(skills.map(nameKey))].sort().join('\n');

export function batchesOf(instance: Instance, zone: Zone): Batch[] {
  const { jobs, shifts } = instance.project;
  const shiftDays = shifts.map((shift) => daysOfShift(shift, zone));
  const jobDays = jobs.map((job) => daysOfJob(job, zone));
  const groups = Map.groupBy(jobs.keys(), (job) => `${jobDays[job].first} ${jobDays[job].last} ${jobs[job].worker} ${skillKey(jobs[job])}`);
  return [...groups.values()].map((own) => {
    const [job] = own;
    const mayDo = ({ worker }: Shift, at: number): boolean =>
      instance.hasSkills(worker, job) && (jobs[job].worker ?? worker) === worker && overlap(shiftDays[at], jobDays[job]);
    return { jobs: own, days: jobDays[job], shifts: shifts.flatMap((shift, at) => (mayDo(shift, at) ? [at] : [])) };
  });
}

/** Less the break, wherever it falls. */
export function minutesOf({ start, end, overtimeLimit, pause }: Shift): { regular: number; overtime: number } {
  const between = (from: number, to: number): number =>
    to - from - (pause ? Math.max(0, Math.min(to, pause.end) - Math.max(from, pause.start)) : 0);
  return { regular: between(start, end), overtime: between(end, end + overtimeLimit) };
}
