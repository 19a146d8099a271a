/** Planned against actual. */
import type { Answer } from '../answer.ts';
import type { Plan, PlannedJob, PlannedShift } from '../plan.ts';
import { nameKey } from '../names.ts';
import { visitsOf, workedMinutes, workersOf } from '../overviews.ts';
import { PlanInProject } from '../plan-identity.ts';
import type { Job, Project } from '../project.ts';
import { instantOf, Zone } from '../zone.ts';
import { type Estimate, estimatesToChange } from './estimates.ts';
import { type Traffic, trafficOf } from './traffic.ts';

export type Fate = 'done' | 'under way' | 'missed' | 'suspended' | 'no record';

export interface ReviewedJob {
  readonly job: string;
  readonly client?: string;
  readonly kind?: string;
  readonly fate: Fate;
  readonly planned?: { readonly workers: readonly string[]; readonly start: string; readonly minutes: number };
  readonly actual?: { readonly workers: readonly string[]; readonly start: string; readonly minutes?: number; readonly guessed?: true };
}

export interface Tally {
  readonly name: string;
  readonly planned: number;
  readonly done: number;
  readonly missed: number;
  /** Of the jobs that were timed: what the plan allowed, and what they took. */
  readonly plannedMinutes: number;
  readonly actualMinutes: number;
  /** How much later than planned its jobs started, on average. */
  readonly lateBy?: number;
}

export interface Hours {
  readonly worker: string;
  /** Jobs, travel and turnover. */
  readonly planned: number;
  /** The same with the times on record in place of the planned ones, and without the jobs that she did not do. */
  readonly worked: number;
  readonly maxMinutes?: number;
}

export interface Assurance {
  /** Used shifts on which some job was timed. */
  readonly shifts: number;
  readonly overrunsPerShift: number;
  /** The share of shifts that a plan by risk expected to break a limit. */
  readonly risk?: number;
  /** `excused`: more went wrong on it than the plan allowed for. */
  readonly broken: readonly { readonly worker: string; readonly start: string; readonly what: string; readonly excused: boolean }[];
}

export interface Review {
  readonly jobs: readonly ReviewedJob[];
  readonly byWorker: readonly Tally[];
  readonly byClient: readonly Tally[];
  readonly byKind: readonly Tally[];
  readonly hours: readonly Hours[];
  readonly assurance: Assurance;
  readonly estimates: readonly Estimate[];
  readonly traffic?: Traffic;
  readonly timeZone: string;
}

/** Times are written down to the minute. */
const GRACE_MINUTES = 1;
const byName = new Intl.Collator('en', { numeric: true });
const total = <Item>(items: readonly Item[], amount: (item: Item) => number): number => items.reduce((all, item) => all + amount(item), 0);

function fateOf({ actual, suspended, missedUntil }: Job): Fate {
  if (actual) return actual.end === undefined ? 'under way' : 'done';
  return suspended ? 'suspended' : missedUntil === undefined ? 'no record' : 'missed';
}

function plannedMinutesOf(job: PlannedJob, { break: pause }: PlannedShift): number {
  const [start, end] = [instantOf(job.start), instantOf(job.end)];
  return end - start - (pause ? Math.max(0, Math.min(end, instantOf(pause.end)) - Math.max(start, instantOf(pause.start))) : 0);
}

function reviewedJobs(plan: Plan, project: Project, found: PlanInProject): ReviewedJob[] {
  const zone = new Zone(project.settings.timeZone);
  const visits = new Map(visitsOf(plan).map((visit) => [found.jobOf(visit.job), visit]));
  return project.jobs.flatMap((job, at): ReviewedJob[] => {
    const [visit, { actual, name, client, kind }] = [visits.get(at), job];
    if (!visit && !actual && job.missedUntil === undefined) return [];
    const planned = visit && { workers: workersOf(visit), start: visit.job.start, minutes: plannedMinutesOf(visit.job, visit.shifts[0]) };
    const named = actual?.shifts.map((shift) => project.workers[project.shifts[shift].worker].name) ?? [];
    const minutes = actual?.end === undefined || actual.guessed ? undefined : actual.end - actual.start;
    const real = actual && {
      workers: named.length > 0 ? named : (planned?.workers ?? []),
      start: zone.iso(actual.start),
      minutes,
      guessed: actual.guessed === true || undefined,
    };
    return [{ job: name, client, kind, fate: fateOf(job), planned, actual: real }];
  });
}

/** `namesOf` gives the groups that a job counts in, as planned or as it was done. */
function tallies(jobs: readonly ReviewedJob[], namesOf: (job: ReviewedJob, side: 'planned' | 'actual') => readonly string[]): Tally[] {
  const groupsOn = (side: 'planned' | 'actual'): Map<string, { name: string; job: ReviewedJob }[]> =>
    Map.groupBy(
      jobs.flatMap((job) => (job[side] ? namesOf(job, side).map((name) => ({ name, job })) : [])),
      ({ name }) => nameKey(name),
    );
  const [planned, actual] = [groupsOn('planned'), groupsOn('actual')];
  return [...new Map([...actual, ...planned])]
    .map(([key, [{ name }]]): Tally => {
      const [meant, begun] = [planned, actual].map((groups) => groups.get(key)?.map(({ job }) => job) ?? []);
      const timed = begun.filter((job) => job.planned && job.actual?.minutes !== undefined);
      const delays = begun.flatMap((job) =>
        job.planned && job.actual && !job.actual.guessed ? instantOf(job.actual.start) - instantOf(job.planned.start) : [],
      );
      return {
        name,
        planned: meant.length,
        done: begun.filter(({ fate }) => fate === 'done').length,
        missed: meant.filter(({ fate }) => fate === 'missed').length,
        plannedMinutes: total(timed, (job) => job.planned?.minutes ?? 0),
        actualMinutes: total(timed, (job) => job.actual?.minutes ?? 0),
        lateBy: delays.length > 0 ? total(delays, (delay) => delay) / delays.length : undefined,
      };
    })
    .sort((a, b) => byName.compare(a.name, b.name));
}

function hoursOf(promised: Plan, followed: Plan, project: Project): Hours[] {
  const found = new PlanInProject(followed, project);
  const workerOf = (shift: number): string => project.workers[project.shifts[shift].worker].name;
  const worked = new Map<string, number>();
  const add = (worker: string, minutes: number): unknown => worked.set(worker, (worked.get(worker) ?? 0) + minutes);
  for (const shift of followed.shifts) {
    const held = project.shifts.at(found.shiftOf(shift) ?? Infinity);
    const minutes = shift.jobs.flatMap((stop) => {
      const job = project.jobs.at(found.jobOf(stop) ?? Infinity);
      const [start, planned] = [instantOf(stop.start), plannedMinutesOf(stop, shift)];
      if (job?.actual && job.actual.shifts.length > 0) return job.actual.shifts.some((own) => workerOf(own) === shift.worker) ? 0 : [];
      if (job?.actual) return job.actual.end === undefined ? planned : job.actual.end - job.actual.start;
      const wasAway =
        held && (held.closed === true || start < held.start - GRACE_MINUTES || (held.leavesEarly === true && start >= held.end));
      return wasAway || job?.suspended || start < (job?.missedUntil ?? -Infinity) ? [] : planned;
    });
    const between = shift.travelMinutes + (shift.jobs.length - 1) * ((held && project.workers[held.worker].turnover) ?? 0);
    if (minutes.length > 0) add(shift.worker, total(minutes, (own) => own) + (between * minutes.length) / shift.jobs.length);
  }
  for (const { actual, duration } of project.jobs)
    for (const shift of actual?.shifts ?? []) add(workerOf(shift), actual?.end === undefined ? duration : actual.end - actual.start);
  const planned = Map.groupBy(promised.shifts, ({ worker }) => worker);
  return project.workers
    .map(({ name, maxWeekMinutes }) => ({
      worker: name,
      planned: total(planned.get(name) ?? [], workedMinutes),
      worked: worked.get(name) ?? 0,
      maxMinutes: maxWeekMinutes,
    }))
    .filter((hours) => hours.planned + hours.worked > 0);
}

function assuranceOf({ caution: { overrunsPerShift }, risk }: Answer, plan: Plan, project: Project, found: PlanInProject): Assurance {
  const judged = plan.shifts.flatMap((shift) => {
    const timed = shift.jobs.flatMap((stop) => {
      const job = project.jobs.at(found.jobOf(stop) ?? Infinity);
      const isHers = job?.actual?.shifts.every((own) => project.workers[project.shifts[own].worker].name !== shift.worker) === false;
      return job?.actual?.end !== undefined && (isHers || job.actual.shifts.length === 0)
        ? [{ job, start: job.actual.start, end: job.actual.end, usual: plannedMinutesOf(stop, shift) }]
        : [];
    });
    if (timed.length === 0) return [];
    const outside = timed.find(({ job, start, end }) =>
      job.windows.every(
        ({ earliest, latest, pinnedStart = Infinity, lastStart = Infinity }, at) =>
          Math.max(end - latest, start - Math.min(pinnedStart, lastStart)) > GRACE_MINUTES || (at > 0 && start < earliest - GRACE_MINUTES),
      ),
    );
    const home = shift.travelHome ? instantOf(shift.travelHome.end) - instantOf(shift.travelHome.start) : 0;
    const isPastLimit = Math.max(...timed.map(({ end }) => end)) + home > instantOf(shift.limit) + GRACE_MINUTES;
    const overruns = timed.filter(({ start, end, usual }) => end - start > usual + GRACE_MINUTES);
    const excused =
      overruns.length > overrunsPerShift || overruns.some(({ job, start, end }) => end - start > job.maxDuration + GRACE_MINUTES);
    const what = outside ? `${outside.job.name} was too late` : isPastLimit ? 'It ran past its limit' : undefined;
    return [what === undefined ? [] : [{ worker: shift.worker, start: shift.start, what, excused }]];
  });
  return { shifts: judged.length, overrunsPerShift, risk, broken: judged.flat() };
}

/** `promised` holds the plan as it was before the week began, and `followed` is that plan as last mended. */
export function reviewOf(promised: Answer, followed: Plan, project: Project): Review {
  const [plan] = promised.plans;
  const found = new PlanInProject(plan, project);
  const jobs = reviewedJobs(plan, project, found);
  return {
    jobs,
    byWorker: tallies(jobs, (job, side) => job[side]?.workers ?? []),
    byClient: tallies(jobs, ({ client }) => (client === undefined ? [] : [client])),
    byKind: tallies(jobs, ({ kind }) => (kind === undefined ? [] : [kind])),
    hours: hoursOf(plan, followed, project),
    assurance: assuranceOf(promised, plan, project, found),
    estimates: estimatesToChange(project),
    traffic: trafficOf(followed, project),
    timeZone: project.settings.timeZone,
  };
}
