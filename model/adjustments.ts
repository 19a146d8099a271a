/** Changes that a planner makes to a plan by hand. They name jobs and shifts as that plan does, whatever the tables call them by now. */
import type { Answer } from './answer.ts';
import type { Plan, PlannedShift } from './plan.ts';
import { refuse } from './faults.ts';
import { nameKey } from './names.ts';
import { withPartners } from './partners.ts';
import { PlanInProject } from './plan-identity.ts';
import type { Assignment, Project } from './project.ts';
import { instantOf } from './zone.ts';

/** A place on a shift: before a job, or else last. */
export interface Place {
  readonly worker: string;
  /** The shift's. */
  readonly start: string;
  readonly before?: string;
}

/** Without a place, the job is left out. */
export interface Move {
  readonly kind: 'move';
  readonly job: string;
  readonly to?: Place;
  /** Of a job for several people: the shift whose visit is moved. */
  readonly from?: Place;
}

/**
 * Pins a job to the worker who has it and, with `at`, to that clock time. A job of several people takes only the time, as one worker's name
 * would bar the others. A pin alone does not keep a job in the plan: `require` does.
 */
export interface Pin {
  readonly kind: 'pin';
  readonly job: string;
  readonly at?: string;
  readonly require?: boolean;
  /** She knows that the job repeats, and that the pin holds on each of its days. */
  readonly everyDay?: boolean;
}

/** `unpin` frees a job's worker and start. `toggle` pins or frees its worker, and leaves any start alone; of a job of several people, its start. */
export interface Unpin {
  readonly kind: 'unpin' | 'toggle';
  readonly job: string;
}

/** `recheck` changes nothing, and scores the plan by today's tables. */
export type Adjustment = Move | Pin | Unpin | { readonly kind: 'recheck' };

/** A plan after a move, in brief: of its shifts only those that the move changes, and of the jobs left out only the moved one. */
export interface Trial extends Plan {
  /** Null where a rule is broken. */
  readonly value: number | null;
}

const RECHECK = 'Check the plan against your tables, or plan again.';

/** The position in the project of the job that the plan calls so. */
export function jobNamed(plan: Plan, project: Project, name: string, found = new PlanInProject(plan, project)): number {
  const stored = [...plan.shifts.flatMap(({ jobs }) => jobs), ...plan.left].find((job) => job.name === name);
  return found.jobOf(stored ?? { name }) ?? refuse('plan', `${name} is no longer among your jobs.`, RECHECK);
}

const isAt = (shift: PlannedShift, { worker, start }: Place): boolean =>
  nameKey(shift.worker) === nameKey(worker) && Math.abs(instantOf(shift.start) - instantOf(start)) < 1 / 60;

/** These jobs with no waits, so that the starts of tied ones are worked out again. All but the `moved` one keep their turn at a resource. */
export function retimed(jobs: Assignment, { waits }: Assignment, moved?: number): Assignment {
  return waits ? Object.assign([...jobs], { formerStarts: new Map([...waits].filter(([job]) => job !== moved)) }) : jobs;
}

export function afterMove(assignment: Assignment, plan: Plan, project: Project, move: Move): Assignment {
  const found = new PlanInProject(plan, project);
  return retimed(reordered(assignment, plan, project, found, move), assignment, jobNamed(plan, project, move.job, found));
}

function reordered(assignment: Assignment, plan: Plan, project: Project, found: PlanInProject, { job: name, to, from }: Move): Assignment {
  const shiftAt = (place: Place): number =>
    found.shiftOf(plan.shifts.find((shift) => isAt(shift, place)) ?? place) ??
    refuse('plan', `${place.worker} no longer has this shift.`, RECHECK);
  const job = jobNamed(plan, project, name, found);
  if (!to) return assignment.map((jobs) => jobs.filter((held) => held !== job));

  const shift = shiftAt(to);
  const holders = [...assignment.keys()].filter((at) => assignment[at].includes(job));
  const carried = from ? shiftAt(from) : holders.includes(shift) ? shift : holders[0];
  if (carried !== shift && holders.includes(shift))
    refuse('plan', `${to.worker} has ${name} already.`, 'Give this visit to somebody else.');
  const alone = (project.jobs[job].people ?? 1) === 1;
  const without = assignment.map((jobs, at) => (alone || at === carried ? jobs.filter((held) => held !== job) : jobs));
  const next = to.before === undefined ? -1 : without[shift].indexOf(jobNamed(plan, project, to.before, found));
  const moved = without.with(shift, without[shift].toSpliced(next < 0 ? without[shift].length : next, 0, job));
  if (alone) return moved;
  const starts = found.visits().map((stops) => new Map(stops.map((stop) => [stop.job, stop.start])));
  return withPartners(moved, project, starts, job, shift);
}

/** The answer as a trial says that it will be, to show while the move is being saved. */
export function withTrial(answer: Answer, job: string, { value, shifts: changed, left, ...totals }: Trial): Answer {
  const [plan] = answer.plans;
  const shifts = plan.shifts.map(
    (shift) => changed.find((other) => (shift.id === undefined ? isAt(other, shift) : other.id === shift.id)) ?? shift,
  );
  const others = plan.left.filter(({ name }) => name !== job);
  const stillPlanned = left.length === 0 && others.length === plan.left.length;
  return { ...answer, value, bound: null, plans: [{ ...plan, ...totals, shifts, left: stillPlanned ? plan.left : [...left, ...others] }] };
}

/** Tables with no dates are for "today". For a kept plan that is the day it was made for, in milliseconds since 1970. */
export function todayOf({ shifts }: Plan): number | undefined {
  return shifts.length > 0 ? shifts.reduce((first, { start }) => Math.min(first, Date.parse(start)), Infinity) : undefined;
}
