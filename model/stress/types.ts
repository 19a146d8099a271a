import type { Span } from '../plan.ts';
import type { Assignment } from '../project.ts';

export const REPLAY_SOURCES = ['history', 'ranges'] as const;
export type ReplaySource = (typeof REPLAY_SOURCES)[number];

/** Whether errors in the estimates cancel out over the plan, or may all go the wrong way. */
export const ERROR_METHODS = ['balanced', 'one-sided'] as const;
export type ErrorMethod = (typeof ERROR_METHODS)[number];

export const USUAL_DAYS = 10_000;
export const MOST_DAYS = 1_000_000;
export const USUAL_OFF_BY = 0.1;

/** As a planner gives them, on a screen or the command line. */
export interface StressOptions {
  readonly days?: number;
  /** With `history`, a job whose kind has none is still drawn from its range. */
  readonly from?: ReplaySource;
  /** The most that each estimate may be off, as a share of it. 0 skips the search for nearby estimates. */
  readonly offBy?: number;
  readonly method?: ErrorMethod;
}

/** As the solver takes them. */
export interface StressQuestion extends StressOptions {
  readonly plan: Assignment;
}

/** A job that ends later than usual on the worst day, with its times on that day. */
export interface Delay extends Span {
  readonly job: string;
  readonly worker: string;
  /** Its own overrun. 0 where it is only held up. */
  readonly minutes: number;
  readonly missesWindow: boolean;
}

/** The worst day within the project's limits. */
export interface WorstDay {
  /** With every job done. For a valid plan it is the guarantee, or more where lateness has a price: no one day need make every job its latest. */
  readonly value: number;
  readonly overtimeMinutes: number;
  /** Shifts that break a limit. */
  readonly broken: number;
  readonly delays: readonly Delay[];
  /** Without `to`, it is the way home. */
  readonly slowTrips?: readonly { readonly worker: string; readonly to?: string; readonly minutes: number }[];
  readonly falls: readonly { readonly job: string; readonly amount: number }[];
}

/** Chances are shares of the replayed days. */
export interface ShiftChances {
  readonly worker: string;
  readonly start: string;
  readonly jobs: number;
  readonly overtime: number;
  readonly pastLimit: number;
  /** A window, a pinned start, a link or the time for a break is missed, or the loads do not fit. */
  readonly missedWindow: number;
  /** Either of the last two. */
  readonly broken: number;
  /** On average. */
  readonly overtimeMinutes: number;
}

export interface Troublemaker {
  readonly job: string;
  readonly worker: string;
  readonly start: string;
  /** By how much its shift's chance of breaking a limit, and average overtime, would fall if it never overran. */
  readonly breaks: number;
  readonly overtimeMinutes: number;
  /** Its chance of missing its own window. */
  readonly missedWindow: number;
}

export interface ValueSpread {
  readonly least: number;
  /** One day in twenty is worse. */
  readonly low: number;
  readonly median: number;
  /** One day in twenty is better. */
  readonly high: number;
  readonly most: number;
  /** Days, counted in equal bins from `least` to `most`. */
  readonly bins: readonly number[];
}

export interface Replay {
  readonly days: number;
  /** How many planned jobs were drawn from each source. */
  readonly drawn: Readonly<Record<ReplaySource, number>>;
  readonly expected: number;
  /** What falls in value take off `expected`. */
  readonly falls: number;
  /** The share of used shifts that break a limit, on average. */
  readonly risk: number;
  /** The share of days that are worth less than the guarantee. Null where there is none. */
  readonly belowGuarantee: number | null;
  readonly spread: ValueSpread;
  /** The riskiest first, as for `jobs`. */
  readonly shifts: readonly ShiftChances[];
  readonly jobs: readonly Troublemaker[];
}

export interface EstimateChange {
  readonly job: string;
  readonly change: 'duration' | 'value';
  readonly from: number;
  readonly to: number;
}

/** The nearby estimates that hurt most. Its values are a scenario's: each shift cancels what it must, and drops do not apply. */
export interface Nearby {
  readonly offBy: number;
  readonly method: ErrorMethod;
  /** With the estimates as they are. */
  readonly before: number;
  readonly after: number;
  /** With every estimate off the wrong way. */
  readonly oneSided: number;
  readonly changes: readonly EstimateChange[];
  readonly cancelled: readonly { readonly job: string; readonly worker: string }[];
  /** The search was cut short. */
  readonly hurried: boolean;
}

/** What the question adds to an answer. The later parts are absent until they are worked out. */
export interface Stress {
  readonly worstDay: WorstDay;
  readonly replay?: Replay;
  readonly nearby?: Nearby;
}
