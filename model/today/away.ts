/** Reads the away table, and takes its times out of shifts and jobs. */
import { quoted, Unreadable } from '../cells/cell.ts';
import { parseDate } from '../cells/dates.ts';
import { parseTime, type WrittenTime } from '../cells/times.ts';
import { nameKey, nearestName } from '../names.ts';
import type { Job, Project, Shift, Window } from '../project.ts';
import { splitRepeatName } from '../repeats.ts';
import type { Sheet } from '../sheets.ts';
import { dayOfTime, instantOfCell, justAfter } from '../validate/instants.ts';
import { type Reader, readRows, type Row } from '../validate/rows.ts';
import type { Zone } from '../zone.ts';
import type { Period } from './facts.ts';
import { AWAY_TABLE } from './tables.ts';

type AwayRow = Row<typeof AWAY_TABLE>;
type Work = Pick<Project, 'workers' | 'shifts' | 'jobs' | 'sites'>;

/** A day as zone.ts counts them, or a time. */
function readMoment(row: AwayRow, column: 'from' | 'until'): number | WrittenTime | undefined {
  const text = row.cells[column];
  if (text === undefined) return undefined;
  const [time, day] = [parseTime(text, row.spelling), parseDate(text, row.spelling)];
  if (!(time instanceof Unreadable) && (time.day !== undefined || day instanceof Unreadable)) return time;
  if (!(day instanceof Unreadable) || day.settledBy) return row.accept(column, day);
  return row.fault(column, `${quoted(text)} is neither a date nor a time.`, 'Write 2027-03-01, or 2027-03-01 13:00.');
}

export function readPeriod(row: AwayRow, zone: Zone, onlyDay: number | undefined): Period | undefined {
  const [from, until] = [readMoment(row, 'from'), readMoment(row, 'until')];
  if (from === undefined || row.hasFault('until')) return undefined;
  const day = typeof from === 'number' ? from : (from.day ?? onlyDay);
  if (day === undefined) return row.fault('from', 'This does not say which day.', 'Add the date, as in 2027-03-01 13:00.');
  const start = typeof from === 'number' ? zone.midnight(day) : instantOfCell(row, 'from', from, day, zone);
  const end =
    typeof until === 'object'
      ? instantOfCell(row, 'until', until, dayOfTime(until, day, justAfter(typeof from === 'number' ? 0 : from.minutes)), zone)
      : zone.midnight((until ?? day) + 1);
  return end > start ? { start, end } : row.fault('until', 'This is not after from.', 'Correct from or until.');
}

function breaksWithin({ pause, floatingBreak }: Shift, start: number, limit: number): Pick<Shift, 'pause' | 'floatingBreak'> {
  const fixed = pause && { start: Math.max(start, pause.start), end: Math.min(limit, pause.end) };
  const floating = floatingBreak && { ...floatingBreak, start: Math.max(start, floatingBreak.start) };
  return {
    pause: fixed && fixed.end > fixed.start ? fixed : undefined,
    floatingBreak: floating && floating.end - floating.start >= floating.minutes && floating.start < limit ? floating : undefined,
  };
}

/** What is left of a shift before and after a period. A part that is all overtime is none. */
function partsAround(shift: Shift, away: Period): Shift[] {
  const limit = shift.end + shift.overtimeLimit;
  if (away.end <= shift.start || away.start >= limit) return [shift];
  const end = Math.min(shift.end, away.start);
  const before = { ...shift, end, overtimeLimit: away.start - end, leavesEarly: true, ...breaksWithin(shift, shift.start, away.start) };
  const after = { ...shift, start: away.end, arrivesLate: true, ...breaksWithin(shift, away.end, limit) };
  return [before, after].filter((part) => part.end > part.start);
}

/** A shift of which nothing is left stays, with no length, so that a plan that used it can still be read. */
function whatIsLeft(shift: Shift, periods: readonly Period[]): Shift[] {
  const parts = periods.reduce((left, away) => left.flatMap((part) => partsAround(part, away)), [shift]);
  const { id, worker, start, from, to, callout, booked } = shift;
  if (parts.length === 0)
    return [{ id, worker, start, end: start, overtimeLimit: 0, from, to, callout, booked, closed: true, leavesEarly: true }];
  return parts.map((part, at) => (at === 0 ? part : { ...part, id: id && `${id}~${at}`, callout: booked ? 0 : callout }));
}

export function fitsIn(
  { earliest, latest, pinnedStart, lastStart = Infinity }: Window,
  duration: number,
  from = -Infinity,
  to = Infinity,
): boolean {
  const start = pinnedStart ?? Math.max(earliest, from);
  return start >= Math.max(earliest, from) && start <= lastStart && start + duration <= Math.min(latest, to);
}

/** The job's windows less these periods. There may be none left. */
export function windowsOutside({ windows, duration }: Job, periods: readonly Period[]): readonly Window[] {
  const around = (window: Window, { start, end }: Period): Window[] =>
    window.latest <= start || window.earliest >= end || (window.pinnedStart ?? -Infinity) >= end
      ? [window]
      : [
          { ...window, latest: Math.min(window.latest, start) },
          { ...window, earliest: end },
        ].filter((part) => fitsIn(part, duration) && part.earliest < part.latest + Number(duration > 0));
  return periods
    .reduce((left, period) => left.flatMap((window) => around(window, period)), windows)
    .toSorted((a, b) => a.earliest - b.earliest);
}

/** It keeps its place among the jobs, and counts for nothing in any question. */
export function setAside(job: Job): Job {
  const nothing = { duration: 0, maxDuration: 0, value: 0, minValue: 0, meanValue: undefined, valueSpread: undefined, kind: undefined };
  return { ...job, ...nothing, required: false, priority: undefined, skills: [], suspended: true };
}

function suspend(job: Job, suspensions: readonly Period[], shifts: readonly Shift[]): Job {
  const { day, duration } = job;
  const ofItsDay = shifts.filter(({ start, end }) => !day || (start < day.end && end > day.start));
  const hasTime = (windows: readonly Window[]): boolean =>
    windows.some((window) => ofItsDay.some(({ start, end }) => fitsIn(window, Math.min(duration, end - start), start, end)));
  const windows = windowsOutside(job, suspensions);
  if (hasTime(windows) || (windows.length > 0 && !hasTime(job.windows))) return { ...job, windows, suspensions };
  return { ...setAside(job), suspensions };
}

/** By kind of subject and the key of a name: the workers or jobs that it stands for. */
function subjectsOf({ workers, jobs, sites }: Work): Record<string, Map<string, number[]>> {
  const index = (count: number, namesOf: (at: number) => (string | undefined)[], known: readonly string[] = []): Map<string, number[]> => {
    const found = new Map(known.map((name): [string, number[]] => [nameKey(name), []]));
    for (let at = 0; at < count; at++)
      for (const key of new Set(namesOf(at).flatMap((name) => (name === undefined ? [] : nameKey(name)))))
        (found.get(key) ?? found.set(key, []).get(key))?.push(at);
    return found;
  };
  const siteNames = sites.map(({ name }) => name);
  return {
    worker: index(workers.length, (at) => [workers[at].name]),
    job: index(jobs.length, (at) => [jobs[at].name, splitRepeatName(jobs[at].name).name]),
    client: index(jobs.length, (at) => [jobs[at].client]),
    site: index(jobs.length, (at) => [siteNames[jobs[at].site ?? -1]], siteNames),
  };
}

/** `onlyDay` is the project's day, where it has just one. A job that has started is not suspended. */
export function withoutTimeAway(
  sheet: Sheet | undefined,
  work: Work,
  { reader, zone, onlyDay, started }: { reader: Reader; zone: Zone; onlyDay?: number; started: (job: number) => boolean },
): { shifts: Shift[]; jobs: Job[] } {
  const rows = readRows('away', AWAY_TABLE, sheet, reader);
  if (rows.length === 0) return { shifts: [...work.shifts], jobs: [...work.jobs] };
  const subjects = subjectsOf(work);
  const [ofWorker, ofJob] = [work.workers, work.jobs].map((items) => items.map((): Period[] => []));
  for (const row of rows) {
    const { subject, about } = row.cells;
    const period = readPeriod(row, zone, onlyDay);
    if (subject === undefined) continue;
    const allowed = about === undefined ? Object.keys(subjects) : [about];
    const kinds = allowed.filter((kind) => subjects[kind].has(nameKey(subject)));
    if (kinds.length === 0) {
      const meant = nearestName(
        subject,
        allowed.flatMap((kind) => [...subjects[kind].keys()]),
      );
      const remedy = meant === undefined ? 'Correct the name, or delete the row.' : `Write ${quoted(meant)} if you meant that.`;
      row.fault('subject', `There is no ${about ?? 'worker, job, client or site'} called ${quoted(subject)}.`, remedy);
    }
    const isWorker = kinds[0] === 'worker';
    if (isWorker && kinds.length > 1)
      row.warn('subject', `${quoted(subject)} is also a ${kinds[1]}, and the worker is taken.`, 'Say which you mean under about.');
    const affected = new Set((isWorker ? ['worker'] : kinds).flatMap((kind) => subjects[kind].get(nameKey(subject)) ?? []));
    if (period) for (const at of affected) (isWorker ? ofWorker : ofJob)[at].push(period);
  }
  return {
    shifts: work.shifts.flatMap((shift) => whatIsLeft(shift, ofWorker[shift.worker])),
    jobs: work.jobs.map((job, at) => (ofJob[at].length === 0 || started(at) ? job : suspend(job, ofJob[at], work.shifts))),
  };
}
