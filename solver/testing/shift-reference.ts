/** The rules on one shift, by brute force: every set of overruns and slow trips is a day of its own. */
import type { RuleName } from '../../model/plan.ts';
import type { Project, Shift, Window } from '../../model/project.ts';
import { EPSILON, subsets, total } from './sets.ts';

export type Waits = ReadonlyMap<number, number>;

/** Times are instants. */
export interface Visit {
  readonly job: number;
  readonly shift: Shift;
  readonly position: number;
  readonly start: number;
  readonly worstStart: number;
  readonly end: number;
  readonly worstEnd: number;
  readonly late: number;
}

export interface Timed {
  readonly shift: Shift;
  readonly faults: readonly RuleName[];
  readonly visits: readonly Visit[];
  readonly travel: number;
  readonly worked: number;
  readonly worstBack: number;
  /** Callout, travel, overtime and preferences. */
  readonly cost: number;
}

/** What goes wrong on one day. Trips are numbered by the position that they lead to, so the last is the way home. */
interface Day {
  readonly overrun: (job: number) => number;
  readonly isSlow: (trip: number) => boolean;
}

export interface Timing {
  /** How many jobs come before the floating break. Without it, none is taken. */
  readonly breakAt?: number;
  readonly waits?: Waits;
  readonly tolerance?: number;
}

const SPEEDS = { bike: 15, foot: 4.5 };

function tripOf({ trips, sites, settings, workers, streetTimes }: Project, shift: Shift, from?: number, to?: number): [number, number] {
  if (from === undefined || to === undefined || from === to) return [0, 0];
  const by = workers[shift.worker].travelBy ?? 'car';
  const row = (a: number, b: number) => trips.find((trip) => trip.from === a && trip.to === b && (trip.by ?? 'car') === by);
  const listed = row(from, to) ?? row(to, from);
  const street = streetTimes?.[by]?.[from * sites.length + to] ?? NaN;
  const straight = (): number => {
    const [a, b] = [sites[from].position!, sites[to].position!];
    return (60 * Math.hypot(a.x - b.x, a.y - b.y)) / (by === 'car' ? settings.speed : SPEEDS[by]);
  };
  const usual = listed?.minutes ?? (Number.isNaN(street) ? straight() : street);
  return [usual, listed?.maxMinutes ?? usual * (1 + (settings.travelDelay ?? 0))];
}

/** The usual and the longest time of each trip, the way home last. */
export function tripsOf(project: Project, shift: Shift, jobs: readonly number[]): [number, number][] {
  let place = shift.from;
  return [...jobs.map((job) => project.jobs[job].site), shift.to].map((site) => {
    const trip = tripOf(project, shift, place, site);
    place = site ?? place;
    return trip;
  });
}

/** When travel or work that begins at `time` is over, both in minutes from the shift's start. */
export function spend(shift: Shift, time: number, minutes: number): number {
  if (!shift.pause) return time + minutes;
  const [stop, resume] = [shift.pause.start - shift.start, shift.pause.end - shift.start];
  if (time >= resume) return time + minutes;
  const before = Math.max(0, stop - time);
  return time < stop && minutes <= before + EPSILON ? time + minutes : resume + minutes - before;
}

function barsOf(project: Project, shift: Shift, index: number): RuleName[] {
  const job = project.jobs[index];
  const skills = [...project.workers[shift.worker].skills, ...(shift.skills ?? [])];
  const holds: Partial<Record<RuleName, boolean>> = {
    skill: job.skills.every((skill) => skills.includes(skill)),
    worker: (job.worker ?? shift.worker) === shift.worker,
    never: !job.never?.includes(shift.worker),
    day: !job.day || (shift.start < job.day.end && shift.end > job.day.start),
  };
  return (Object.keys(holds) as RuleName[]).filter((rule) => !holds[rule]);
}

/** Walks the shift on all the days at once, as a job has the same window on each. The first day is the usual one. */
function timeOnDays(project: Project, shift: Shift, jobs: readonly number[], days: readonly Day[], timing: Timing): Timed {
  const { breakAt, waits, tolerance = EPSILON } = timing;
  const { turnover = 0, overtimeCost } = project.workers[shift.worker];
  const { floatingBreak, start: origin } = shift;
  const trips = tripsOf(project, shift, jobs);
  const faults: RuleName[] = [];
  let free = days.map(() => 0);
  const restBefore = (position: number): void => {
    if (!floatingBreak || position !== breakAt) return;
    free = free.map((time) => Math.max(time, floatingBreak.start - origin) + floatingBreak.minutes);
    if (Math.max(...free) > floatingBreak.end - origin + tolerance) faults.push('break');
  };
  const visits = jobs.map((job, position): Visit => {
    restBefore(position);
    const { duration, windows } = project.jobs[job];
    const ready = days.map((day, at) =>
      spend(shift, free[at], trips[position][Number(day.isSlow(position))] + (position > 0 ? turnover : 0)),
    );
    const within = ({ earliest, latest, pinnedStart, lastStart = Infinity, due = Infinity }: Window) => {
      const opens = Math.max(earliest, pinnedStart ?? -Infinity, waits?.get(job) ?? -Infinity) - origin;
      const starts = ready.map((time) => Math.max(time, opens));
      const ends = starts.map((time, at) => spend(shift, time, duration + days[at].overrun(job)));
      const startsLate = Math.max(...starts) > Math.min(pinnedStart ?? Infinity, lastStart) - origin + tolerance;
      const fault = startsLate ? 'start' : Math.max(...ends) > latest - origin + tolerance ? 'latest' : undefined;
      return { starts, ends, fault, due } as const;
    };
    const tried = (windows.length > 0 ? windows : [{ earliest: -Infinity, latest: -Infinity }]).map(within);
    const { starts, ends, fault, due } = tried.find((window) => !window.fault) ?? tried[tried.length - 1];
    if (fault) faults.push(fault);
    free = ends;
    const [start, worstStart, end, worstEnd] = [starts[0], Math.max(...starts), ends[0], Math.max(...ends)].map((time) => time + origin);
    return { job, shift, position, start, worstStart, end, worstEnd, late: Math.max(0, Math.max(...starts) - (due - origin)) };
  });
  restBefore(jobs.length);
  const back = Math.max(
    ...days.map((day, at) => {
      const home = trips[jobs.length][Number(day.isSlow(jobs.length))];
      return home > 0 ? spend(shift, free[at], home) : free[at];
    }),
  );
  const over = back - (shift.end - origin);
  if (over > shift.overtimeLimit + tolerance) faults.push('end');
  if (floatingBreak && breakAt === undefined && back > floatingBreak.end - origin - floatingBreak.minutes + tolerance) faults.push('break');
  const { travelCost, overrunMinutes, preferenceCost = 0 } = project.settings;
  const travel = total(trips.map(([usual]) => usual));
  const unpreferred = jobs.filter((job) => project.jobs[job].prefer?.includes(shift.worker) === false).length;
  const overtime = overrunMinutes === undefined ? Math.max(0, over) : 0;
  return {
    shift,
    faults,
    visits,
    travel,
    worked: travel + total(jobs.map((job) => project.jobs[job].duration)) + turnover * (jobs.length - 1),
    worstBack: back + origin,
    cost: shift.callout + (travel * travelCost + overtime * overtimeCost) / 60 + unpreferred * preferenceCost,
  };
}

/** One day with known overruns. */
export function timeOnDay(project: Project, shift: Shift, jobs: readonly number[], overrun: (job: number) => number): Timed {
  return timeOnDays(project, shift, jobs, [{ overrun, isSlow: () => false }], {});
}

export function walk(project: Project, shift: Shift, jobs: readonly number[], overrun: (job: number) => number) {
  const { faults, travel, worstBack } = timeOnDay(project, shift, jobs, overrun);
  return { valid: faults.length === 0, travel, overtime: Math.max(0, worstBack - shift.end) };
}

/** A shift on its usual day and all its bad ones. With a team-wide limit on overruns, its cost leaves overtime out. */
export function timeShift(project: Project, shift: Shift, jobs: readonly number[], timing: Timing = {}): Timed {
  if (jobs.length === 0)
    return { shift, faults: [], visits: [], travel: 0, worked: 0, worstBack: shift.start, cost: shift.booked ? shift.callout : 0 };
  const most = project.settings.overrunsPerShift;
  const extra = (job: number): number => project.jobs[job].maxDuration - project.jobs[job].duration;
  const mishaps: { job?: number; trip?: number }[] = [
    ...jobs.filter((job) => extra(job) > 0).map((job) => ({ job })),
    ...tripsOf(project, shift, jobs).flatMap(([usual, longest], trip) => (longest > usual ? [{ trip }] : [])),
  ];
  const days = subsets(mishaps, most).map((set): Day => ({
    overrun: (job) => (set.some((mishap) => mishap.job === job) ? extra(job) : 0),
    isSlow: (trip) => set.some((mishap) => mishap.trip === trip),
  }));
  const loadOf = (job: number, isHeavy: boolean): number =>
    (isHeavy ? project.jobs[job].maxLoad : undefined) ?? project.jobs[job].load ?? 0;
  const { capacity } = shift;
  const overloaded =
    capacity !== undefined &&
    subsets(jobs, most).some((heavy) => total(jobs.map((job) => loadOf(job, heavy.includes(job)))) > capacity + EPSILON);
  const timed = timeOnDays(project, shift, jobs, days, timing);
  return {
    ...timed,
    faults: [...jobs.flatMap((job) => barsOf(project, shift, job)), ...(overloaded ? ['load' as const] : []), ...timed.faults],
  };
}

/** Nowhere, and before each trip. */
export const breakPlaces = (shift: Shift, jobs: readonly number[]): (number | undefined)[] =>
  shift.floatingBreak && jobs.length > 0 ? [undefined, ...jobs.keys(), jobs.length] : [undefined];

export const lateCostOf = (project: Project, { job, late }: Visit): number => (late * (project.jobs[job].lateCost ?? 0)) / 60;

/** A shift by itself, with its break at the best place and its jobs' own lateness. Infinity where it is not valid. */
export function shiftCost(project: Project, shift: Shift, jobs: readonly number[], waits?: Waits): number {
  return Math.min(
    ...breakPlaces(shift, jobs).map((breakAt) => {
      const { faults, cost, visits } = timeShift(project, shift, jobs, { breakAt, waits });
      return faults.length > 0 ? Infinity : cost + total(visits.map((visit) => lateCostOf(project, visit)));
    }),
  );
}
