/** Finding a stored plan's jobs and shifts in today's project: by their rows' ids, and failing that by name and start. */
import type { Plan, PlannedJob, PlannedShift } from './plan.ts';
import { NameIndex, nameKey } from './names.ts';
import type { Assignment, Project } from './project.ts';
import type { WrittenPlan } from './validate/plan-file.ts';
import { instantOf, MINUTES_PER_DAY, Zone } from './zone.ts';

interface Identified {
  readonly id?: string;
}

const positionsById = (items: readonly Identified[]): Map<string | undefined, number> =>
  new Map(items.flatMap(({ id }, at) => (id === undefined ? [] : [[id, at]])));

/** Matches by id. Failing that it matches by name, unless the row of that name is another of the plan's by its id. */
function finder<Stored extends Identified>(
  present: readonly Identified[],
  stored: readonly Identified[],
  byName: (item: Stored) => number | undefined,
): (item: Stored) => number | undefined {
  const [now, then] = [positionsById(present), positionsById(stored)];
  return (item) => {
    if (now.has(item.id)) return now.get(item.id);
    const named = byName(item);
    return named === undefined || then.has(present[named].id) ? undefined : named;
  };
}

export class PlanInProject {
  readonly jobOf: (job: Pick<PlannedJob, 'id' | 'name'>) => number | undefined;
  readonly shiftOf: (shift: Pick<PlannedShift, 'id' | 'worker' | 'start'>) => number | undefined;
  private readonly plan: Plan;
  private readonly project: Project;
  private readonly zone: Zone;

  constructor(plan: Plan, project: Project) {
    this.plan = plan;
    this.project = project;
    this.zone = new Zone(project.settings.timeZone);
    const { jobs, shifts, workers } = project;
    const names = new NameIndex(jobs.map(({ name }) => name));
    this.jobOf = finder(jobs, [...plan.shifts.flatMap((shift) => shift.jobs), ...plan.left], ({ name }) => names.find(name));
    const key = (worker: string, start: number): string => `${nameKey(worker)} ${Math.round(start * 60)}`;
    const starts = new Map(shifts.map(({ worker, start }, at) => [key(workers[worker].name, start), at]));
    this.shiftOf = finder(shifts, plan.shifts, ({ worker, start }) => starts.get(key(worker, instantOf(start))));
  }

  /** For each shift of the project, the visits that it still has. */
  visits(): { job: number; start: number; tied: boolean }[][] {
    const visits = this.project.shifts.map((): { job: number; start: number; tied: boolean }[] => []);
    for (const planned of this.plan.shifts) {
      const shift = this.shiftOf(planned);
      if (shift === undefined) continue;
      const days = Math.round((this.project.shifts[shift].start - instantOf(planned.start)) / MINUTES_PER_DAY);
      visits[shift] = planned.jobs.flatMap((visit) => {
        const job = this.jobOf(visit);
        return job === undefined ? [] : [{ job, start: this.daysLater(instantOf(visit.start), days), tied: visit.tied ?? false }];
      });
    }
    return visits;
  }

  /** The planned jobs that are no longer in the tables, or whose shift is not. */
  gone(): string[] {
    const lost = this.plan.shifts.flatMap((shift) =>
      shift.jobs.filter((job) => this.shiftOf(shift) === undefined || this.jobOf(job) === undefined),
    );
    return [...new Set(lost.map(({ name }) => name))];
  }

  /** A shift that has moved to another day, as one without a date does every night, takes its clock times along. */
  private daysLater(instant: number, days: number): number {
    return days === 0 ? instant : this.zone.instantAt(this.zone.wallAt(instant) + days * MINUTES_PER_DAY);
  }
}

/** A stored plan in terms of today's project. Shifts and jobs that no longer exist are dropped. */
export function assignmentOf(plan: Plan, project: Project): Assignment {
  const visits = new PlanInProject(plan, project).visits();
  const waits = new Map(visits.flat().flatMap(({ job, start, tied }) => (tied ? [[job, start]] : [])));
  const assignment = visits.map((stops) => stops.map(({ job }) => job));
  return waits.size > 0 ? Object.assign(assignment, { waits }) : assignment;
}

/** The same with its times, and the names of the jobs that were dropped. */
export function writtenPlanOf(plan: Plan, project: Project): { written: WrittenPlan; gone: string[] } {
  const found = new PlanInProject(plan, project);
  return { written: found.visits().map((stops) => stops.map(({ job, start }) => ({ job, start }))), gone: found.gone() };
}

/** The project for a question about this plan. If the plan was mended during the day, what had gone before then stays as it went. */
export function withCourseOf(plan: Plan, project: Project): Project {
  if (plan.asOf === undefined && !project.jobs.some(({ actual }) => actual)) return project;
  return {
    ...project,
    course: { plan: writtenPlanOf(plan, project).written, now: plan.asOf === undefined ? undefined : instantOf(plan.asOf) },
  };
}
