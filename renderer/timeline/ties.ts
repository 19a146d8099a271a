/** What ties the jobs on the timeline together: partners, links and resources. */
import type { Plan, PlannedJob, PlannedLink, PlannedShift } from '../../model/plan.ts';
import { instantOf } from '../../model/zone.ts';
import type { Row } from './periods.ts';

/** One worker's part in a job, and the row in which it is drawn. */
export interface Visit {
  readonly job: PlannedJob;
  readonly worker: string;
  readonly row: number;
}

export interface ResourceLane {
  readonly name: string;
  readonly atOnce?: number;
  /** Jobs that hold it at the same time lie on different levels. */
  readonly holds: readonly (Visit & { readonly level: number })[];
  readonly levels: number;
}

/** The visits of each tied job in these rows, from the top. */
export function tiedVisits(rows: readonly Row[]): Map<string, Visit[]> {
  const visits = rows.flatMap(({ worker, shifts }, row) =>
    shifts.flatMap(({ jobs }) => jobs.filter((job) => job.tied).map((job) => ({ job, worker, row }))),
  );
  return Map.groupBy(visits, ({ job }) => job.name);
}

export function linksOf({ links = [] }: Pick<Plan, 'links'>, job: string | undefined): PlannedLink[] {
  return job === undefined ? [] : links.filter(({ first, then }) => first === job || then === job);
}

export function linkedJobs(plan: Pick<Plan, 'links'>, job: string | undefined): string[] {
  return linksOf(plan, job).map(({ first, then }) => (first === job ? then : first));
}

/** A lane for each resource. The jobs of one shift count as one holder, so they share a level. */
export function resourceLanes({ resources = [] }: Pick<Plan, 'resources'>, visits: ReadonlyMap<string, readonly Visit[]>): ResourceLane[] {
  const firsts = [...visits.values()].map(([first]) => first).sort((a, b) => instantOf(a.job.start) - instantOf(b.job.start));
  return resources.map(({ name, atOnce }) => {
    const lastOn: Visit[] = [];
    const holds = firsts
      .filter(({ job }) => job.resources?.includes(name))
      .map((visit) => {
        const own = lastOn.findIndex(({ row }) => row === visit.row);
        const free = own >= 0 ? own : lastOn.findIndex(({ job }) => instantOf(job.worstEnd) <= instantOf(visit.job.start) + 1 / 60);
        const level = free >= 0 ? free : lastOn.length;
        lastOn[level] = visit;
        return { ...visit, level };
      });
    return { name, atOnce, holds, levels: Math.max(1, lastOn.length) };
  });
}

/** Where a trial puts the carried job, and each tied job that moves with it. */
export function movedAlong(shifts: readonly PlannedShift[], tried: readonly PlannedShift[], carried: string): Omit<Visit, 'row'>[] {
  return tried.flatMap(({ worker, start, jobs }) => {
    const before = shifts.find((shift) => shift.worker === worker && shift.start === start)?.jobs ?? [];
    const stays = (job: PlannedJob): boolean => before.some(({ name, start: from }) => name === job.name && from === job.start);
    return jobs.filter((job) => (job.tied === true || job.name === carried) && !stays(job)).map((job) => ({ job, worker }));
  });
}
