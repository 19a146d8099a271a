/** Where on the timeline a job is, and where it can be put. */
import type { Place } from '../../model/adjustments.ts';
import type { PlannedJob, PlannedShift } from '../../model/plan.ts';
import { formatDay } from '../../model/format.ts';
import { instantOf } from '../../model/zone.ts';
import { plainName } from './labels.ts';
import type { Row } from './periods.ts';

/** A gap between jobs, and the instant at which it is drawn. */
export interface Gap {
  readonly place: Place;
  readonly instant: number;
  readonly after?: string;
}

export type Direction = 'left' | 'right' | 'up' | 'down';

/** A job of several people is on several rows, so a bar is known by its job and its worker. */
export interface Bar {
  readonly job: string;
  readonly worker?: string;
}

/** The job's visit by this worker, or else its first. */
export function findJob(
  shifts: readonly PlannedShift[],
  name: string | undefined,
  worker?: string,
): { shift: PlannedShift; job: PlannedJob } | undefined {
  for (const shift of name === undefined ? [] : shifts) {
    const job = shift.jobs.find((planned) => planned.name === name);
    if (job && !(worker !== undefined && job.partners?.includes(worker) && shift.worker !== worker)) return { shift, job };
  }
  return undefined;
}

export function samePlace(a: Place | undefined, b: Place | undefined): boolean {
  return a?.worker === b?.worker && a?.start === b?.start && a?.before === b?.before;
}

/** The gaps that a shift has once the carried job is lifted out. */
function gapsOn({ worker, start, jobs }: PlannedShift, carried: string): Gap[] {
  const others = jobs.filter(({ name }) => name !== carried);
  return [undefined, ...others].map((previous, at) => ({
    place: { worker, start, before: others.at(at)?.name },
    instant: instantOf(previous?.end ?? start),
    after: previous?.name,
  }));
}

/** The gap that a job is in now; none where it is left out. */
export function homeOf(shifts: readonly PlannedShift[], name: string, worker?: string): Gap | undefined {
  const found = findJob(shifts, name, worker);
  return found && gapsOn(found.shift, name)[found.shift.jobs.indexOf(found.job)];
}

function nearest<Item>(items: readonly Item[], distance: (item: Item) => number): Item {
  return items.reduce((best, item) => (distance(item) < distance(best) ? item : best));
}

/** The gap meant by pointing at an instant in a row: on the nearest shift, before the first job whose middle is later. */
export function gapAt({ shifts }: Row, carried: string, instant: number): Gap {
  const shift = nearest(shifts, ({ start, end }) => Math.max(0, instantOf(start) - instant, instant - instantOf(end)));
  const passed = shift.jobs.filter(({ name, start, end }) => name !== carried && (instantOf(start) + instantOf(end)) / 2 < instant);
  return gapsOn(shift, carried)[passed.length];
}

/** The next gap in a direction; the same one at an edge. */
export function stepGap(rows: readonly Row[], carried: string, from: Gap, direction: Direction): Gap {
  const at = rows.findIndex(({ worker }) => worker === from.place.worker);
  if (direction === 'up' || direction === 'down') {
    const row = rows[at + (direction === 'up' ? -1 : 1)] as Row | undefined;
    return row ? gapAt(row, carried, from.instant) : from;
  }
  const gaps = (rows[at] as Row | undefined)?.shifts.flatMap((shift) => gapsOn(shift, carried)) ?? [];
  return gaps[gaps.findIndex(({ place }) => samePlace(place, from.place)) + (direction === 'left' ? -1 : 1)] ?? from;
}

/** The bar that an arrow key leads to from this one. */
export function neighbourOf(rows: readonly Row[], { job: name, worker }: Bar, direction: Direction): Bar | undefined {
  const lines = rows.map((row) => ({ ...row, jobs: row.shifts.flatMap((shift) => shift.jobs) })).filter(({ jobs }) => jobs.length > 0);
  const found = findJob(
    rows.flatMap(({ shifts }) => shifts),
    name,
    worker,
  );
  if (!found) return undefined;
  const line = lines.findIndex((row) => row.worker === found.shift.worker);
  const sideways = direction === 'left' || direction === 'right';
  const step = direction === 'left' || direction === 'up' ? -1 : 1;
  const row = lines[sideways ? line : line + step] as (typeof lines)[number] | undefined;
  const next = sideways
    ? row?.jobs[row.jobs.indexOf(found.job) + step]
    : row && nearest(row.jobs, ({ start }) => Math.abs(instantOf(start) - instantOf(found.job.start)));
  return next && { job: next.name, worker: row?.worker };
}

export function describeGap({ place: { worker, start, before }, after }: Gap, withDay: boolean): string {
  const order =
    after !== undefined ? `after ${plainName(after)}` : before === undefined ? 'as the only job' : `before ${plainName(before)}`;
  return `${worker}${withDay ? ` on ${formatDay(start)}` : ''}, ${order}`;
}
