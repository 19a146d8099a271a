/** Changes that a planner makes to a plan by hand. They go by name, so they still mean something once the tables have changed. */
import type { Answer, Plan } from './answer.ts';
import { refuse } from './faults.ts';
import { nameKey } from './names.ts';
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
}

/** Pins a job to the worker who has it and, with `at`, to that clock time. A pin alone does not keep a job in the plan: `require` does. */
export interface Pin {
  readonly kind: 'pin';
  readonly job: string;
  readonly at?: string;
  readonly require?: boolean;
}

export interface Unpin {
  readonly kind: 'unpin';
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

export function jobNamed({ jobs }: Project, name: string): number {
  const exact = jobs.findIndex((job) => job.name === name);
  const found = exact >= 0 ? exact : jobs.findIndex((job) => nameKey(job.name) === nameKey(name));
  return found >= 0 ? found : refuse('plan', `${name} is no longer among your jobs.`, RECHECK);
}

function shiftAt({ shifts, workers }: Project, { worker, start }: Place): number {
  const instant = instantOf(start);
  const found = shifts.findIndex(
    (shift) => Math.abs(shift.start - instant) < 1 / 60 && nameKey(workers[shift.worker].name) === nameKey(worker),
  );
  return found >= 0 ? found : refuse('plan', `${worker} no longer has this shift.`, RECHECK);
}

export function afterMove(assignment: Assignment, project: Project, { job: name, to }: Move): Assignment {
  const job = jobNamed(project, name);
  const without = assignment.map((jobs) => jobs.filter((held) => held !== job));
  if (!to) return without;
  const shift = shiftAt(project, to);
  const next = to.before === undefined ? -1 : without[shift].indexOf(jobNamed(project, to.before));
  return without.with(shift, without[shift].toSpliced(next < 0 ? without[shift].length : next, 0, job));
}

/** The answer as a trial says that it will be, to show while the move is being saved. */
export function withTrial(answer: Answer, job: string, { value, shifts: changed, left, ...totals }: Trial): Answer {
  const [plan] = answer.plans;
  const shifts = plan.shifts.map((shift) => changed.find(({ worker, start }) => worker === shift.worker && start === shift.start) ?? shift);
  const others = plan.left.filter(({ name }) => name !== job);
  const stillPlanned = left.length === 0 && others.length === plan.left.length;
  return { ...answer, value, bound: null, plans: [{ ...totals, shifts, left: stillPlanned ? plan.left : [...left, ...others] }] };
}

/** Tables with no dates are for "today". For a kept plan that is the day it was made for, in milliseconds since 1970. */
export function todayOf({ shifts }: Plan): number | undefined {
  return shifts.length > 0 ? shifts.reduce((first, { start }) => Math.min(first, Date.parse(start)), Infinity) : undefined;
}
