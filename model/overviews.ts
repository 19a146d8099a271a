/** A plan seen by job, by client and by week: the same for screens and files. */
import type { LeftJob, Plan, PlannedJob, PlannedShift, Span } from './plan.ts';
import { weekdayOf } from './format.ts';
import { instantOf } from './zone.ts';

const MS_PER_DAY = 86_400_000;

/** A planned job, once however many people do it. */
export interface Visit {
  /** As it stands on the first of its shifts. */
  readonly job: PlannedJob;
  readonly shifts: readonly PlannedShift[];
}

export interface ClientOverview {
  readonly client: string;
  /** In order of time. */
  readonly visits: readonly Visit[];
  readonly left: readonly LeftJob[];
  /** In the order in which the client meets them. Each but the first is a new face. */
  readonly workers: readonly string[];
}

export interface Workload {
  readonly jobs: number;
  readonly minutes: number;
}

/** A worker's shifts that start in one week. */
export interface WorkerWeek extends Workload {
  readonly worker: string;
  /** As 2027-03-01. */
  readonly monday: string;
  /** From Monday to Sunday. Undefined where no shift of hers starts. */
  readonly days: readonly (Workload | undefined)[];
  readonly maxMinutes?: number;
  readonly travelMinutes: number;
  readonly overtimeMinutes: number;
}

const total = <Item>(items: readonly Item[], amount: (item: Item) => number): number => items.reduce((sum, item) => sum + amount(item), 0);
const byName = new Intl.Collator('en', { numeric: true });

export function visitsOf({ shifts }: Plan): Visit[] {
  const stops = shifts.flatMap((shift) => shift.jobs.map((job) => ({ job, shift })));
  return [...Map.groupBy(stops, ({ job }) => job.id ?? job.name).values()].map((own) => ({
    job: own[0].job,
    shifts: own.map(({ shift }) => shift),
  }));
}

export const workersOf = ({ shifts }: Visit): string[] => shifts.map(({ worker }) => worker);

/** By name. Jobs with neither a client nor a site are not in it. */
export function clientsOf(plan: Plan): ClientOverview[] {
  const inOrder = visitsOf(plan).sort((a, b) => instantOf(a.job.start) - instantOf(b.job.start));
  const visited = Map.groupBy(inOrder, ({ job }) => job.client ?? job.site);
  const missed = Map.groupBy(plan.left, ({ client }) => client);
  return [...new Set([...visited.keys(), ...missed.keys()])]
    .filter((client) => client !== undefined)
    .sort(byName.compare)
    .map((client) => {
      const visits = visited.get(client) ?? [];
      return { client, visits, left: missed.get(client) ?? [], workers: [...new Set(visits.flatMap(workersOf))] };
    });
}

function overlap(a: Span, b: Span): number {
  return Math.max(0, Math.min(instantOf(a.end), instantOf(b.end)) - Math.max(instantOf(a.start), instantOf(b.start)));
}

/** Usual travel, turnover and jobs. An answer that does not say has no turnover. */
export function workedMinutes({ workedMinutes: given, jobs, travelMinutes, break: pause }: PlannedShift): number {
  return given ?? travelMinutes + total(jobs, (job) => overlap(job, job) - (pause ? overlap(job, pause) : 0));
}

const mondayOf = (iso: string): string => new Date(Date.parse(iso.slice(0, 10)) - weekdayOf(iso) * MS_PER_DAY).toISOString().slice(0, 10);

function workloadOf(shifts: readonly PlannedShift[]): Workload {
  return { jobs: total(shifts, ({ jobs }) => jobs.length), minutes: total(shifts, workedMinutes) };
}

/** Worker by worker, as the shifts list them, and then week by week. */
export function weeksOf({ shifts, weeks = [] }: Plan): WorkerWeek[] {
  return [...Map.groupBy(shifts, ({ worker }) => worker)].flatMap(([worker, hers]) =>
    [...Map.groupBy(hers, ({ start }) => mondayOf(start))]
      .sort(([a], [b]) => a.localeCompare(b))
      .map(([monday, own]) => {
        const byDay = Map.groupBy(own, ({ start }) => weekdayOf(start));
        return {
          worker,
          monday,
          ...workloadOf(own),
          days: Array.from({ length: 7 }, (_, day) => byDay.get(day)).map((onDay) => onDay && workloadOf(onDay)),
          maxMinutes: weeks.find((week) => week.worker === worker)?.maxMinutes,
          travelMinutes: total(own, (shift) => shift.travelMinutes),
          overtimeMinutes: total(own, (shift) => shift.overtimeMinutes),
        };
      }),
  );
}
