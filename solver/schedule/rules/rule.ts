/**
 * A rule compiles to a cost per job and shift, a resource along a route, or a link across shifts; or to nothing, where the
 * project does not use it. Whatever it compiles to words its own breach.
 */
import type { Breakdown, RuleName } from '../../../model/plan.ts';
import type { Job, Project, Shift } from '../../../model/project.ts';
import type { ShiftTimes } from '../timing/shift-times.ts';
import type { TimedPlan } from '../timing/timed-plan.ts';
import type { Wording } from '../wording.ts';

/** A line of the breakdown that a rule adds to. */
export type CostTerm = keyof Pick<Breakdown, 'lateness' | 'preferences' | 'newFaces'>;

export interface Breach {
  readonly rule: RuleName;
  readonly shift: ShiftTimes;
  readonly job?: number;
  /** Trials meet far more breaches than anyone reads, so the sentence is made on demand. */
  readonly say: (words: Wording) => string;
}

export interface PlacementRule {
  /** Jobs with the same key cost the same on every shift. */
  keyOf(job: Job): unknown;
  /** Infinity bars the job from the shift. */
  cost(shift: Shift, job: Job): number;
  readonly term?: CostTerm;
  breach?(shift: ShiftTimes, job: number): Breach;
}

/** Amounts that grow along a shift, whatever its order. Less is better in each, which is all that dominance needs to know. */
export interface RouteResource {
  /** Shifts with different signatures are not alike. */
  signature(shift: ShiftTimes): unknown;
  /** `amounts` has an entry for each number of overruns. False where the job does not fit; the amounts grow all the same. */
  extend(amounts: Float64Array, shift: ShiftTimes, job: number): boolean;
  /** As `extend`, changing nothing. */
  admits(amounts: Float64Array, shift: ShiftTimes, job: number): boolean;
  /** No job fits whose `least` is more than what a shift has to `spare`. */
  readonly least: Float64Array;
  spare(amounts: Float64Array, shift: ShiftTimes): number;
  /** Of a whole shift that does not fit. */
  breach(amounts: Float64Array, shift: ShiftTimes): Breach;
}

/** `job` starts no sooner than `until`, because of `cause`. */
export interface Delay {
  readonly job: number;
  readonly until: number;
  readonly cause: number;
}

/** Follows one rule across the shifts of a timetable. A plan that lacks some shifts or visits must pass all but `breaches`. */
export interface Tracker {
  /** Before any timing: what the job adds on this shift. Infinity bars it. */
  marginal?(shift: ShiftTimes, job: number): number;
  /** Before a visit is added: a time before which it surely cannot start, on a shift with none of the jobs that it is tied to. */
  earliest?(job: number): number;
  /** A visit came or went. */
  count?(shift: ShiftTimes, job: number, change: 1 | -1): void;
  /** After a shift was timed afresh. */
  holds?(shift: ShiftTimes): boolean;
  /** After a tied job's times changed: makes others wait as they must. False where no waiting helps. */
  propagate?(job: number): boolean;
  /** Where the job is in a clash that can be settled in several ways: those ways. */
  alternatives?(job: number): readonly Delay[] | undefined;
  cost?(): number;
  /** Judges the times as they stand, relying on none of the above. */
  breaches?(): Breach[];
}

export interface PlanRule {
  /** Shifts with different signatures are not alike. */
  signature?(shift: ShiftTimes): unknown;
  readonly term?: CostTerm;
  track(timetable: TimedPlan): Tracker;
}

export interface CompiledRule {
  readonly placement?: PlacementRule;
  readonly resource?: RouteResource;
  readonly plan?: PlanRule;
}

/** Undefined where the project does not use the rule. What the clock itself enforces compiles to `{}`, so that methods still see it. */
export type Rule = (project: Project) => CompiledRule | undefined;
