import type { Plan } from '../plan.ts';
import type { Assignment, Reading } from '../project.ts';
import type { Sheet } from '../sheets.ts';

export const THREATS = ['drops', 'scenarios', 'disruptions', 'workload'] as const;
export type Against = (typeof THREATS)[number];

/** How values fall: each job by itself, all the jobs of a kind together, or with the squares of the shares counted. */
export const FALLS = ['separate', 'by-kind', 'widespread'] as const;
export type Falls = (typeof FALLS)[number];

export const FALLBACK_METHODS = [
  'columns',
  'blocks',
  'splits',
  'knapsack',
  'rows',
  'listing',
  'pool',
  'tree',
  'sequential',
  'alternating',
  'benders',
  'enumeration',
] as const;
export type FallbackMethod = (typeof FALLBACK_METHODS)[number];

export type PlanCount = number | 'any';
export const DEFAULT_PLANS = 3;
export const MOST_PLANS = 100;

/** What today is like, by name. */
export interface TodayOptions {
  readonly scenario?: string;
  readonly absent?: readonly string[];
  /** Jobs that are known to take their longest time. */
  readonly long?: readonly string[];
  /** A table with the columns job and value. */
  readonly values?: Sheet;
}

interface Choices {
  readonly plans?: PlanCount;
  readonly against?: Against;
  readonly falls?: Falls;
  /** Against the workload: orders may follow the day's overruns. */
  readonly rules?: boolean;
  readonly method?: FallbackMethod;
}

/** As a planner gives them, on a screen or the command line. */
export interface FallbackOptions extends Choices {
  readonly today?: TodayOptions;
  /** A file of plans to judge, in place of a search. */
  readonly prepared?: Sheet;
  /** The same, for the plans of an earlier answer on these tables. */
  readonly kept?: { readonly plans: readonly Plan[]; readonly fallbacks?: Fallbacks };
}

export interface Today {
  readonly scenario?: number;
  readonly absent: readonly number[];
  readonly long: readonly number[];
  readonly values: readonly Reading[];
}

/** As the solver takes them. */
export interface FallbacksQuestion extends Choices {
  readonly today?: Today;
  readonly prepared?: readonly { readonly label: string; readonly plan: Assignment }[];
  /** Against the workload: orders to judge. */
  readonly decisions?: Fallbacks['decisions'];
  /** Plans to start from. */
  readonly known?: readonly Assignment[];
}

/** A day, and how each plan fares on it. */
export interface Occasion {
  readonly name: string;
  /** Null where the plan does not hold. */
  readonly worths: readonly (number | null)[];
  /** The position of the plan to use. Null where none holds. */
  readonly use: number | null;
  /** It is the worst day that was found. */
  readonly worst?: boolean;
}

export interface PlanNote {
  readonly label: string;
  /** Workers with a shift and no job. */
  readonly idle: readonly string[];
  /** Jobs that it gives to another shift than the first plan does, adds or leaves out. */
  readonly differing: readonly string[];
  /** Where it does not hold on a usual day: the day whose times it shows. */
  readonly timedFor?: string;
}

export interface CurvePoint {
  readonly plans: PlanCount;
  /** Null where none were found that cover every day. */
  readonly value: number | null;
  readonly proven: boolean;
}

/** Minutes to order: a fixed amount, and so much for each minute by which some work overruns. */
export interface Amount {
  readonly minutes: number;
  readonly follows: readonly { readonly work: string; readonly share: number }[];
}

/** A line of the orders against the workload, with its amount in each plan. */
export interface Order {
  readonly name: string;
  readonly amounts: readonly Amount[];
}

/** What the question adds to an answer. */
export interface Fallbacks {
  readonly against: Against;
  readonly falls?: Falls;
  readonly rules?: boolean;
  readonly most: PlanCount;
  /** The plans came from a file. */
  readonly given: boolean;
  /** What the guarantee allows for, in words. */
  readonly allowsFor: string;
  readonly plans: readonly PlanNote[];
  /** Which to use when. The usual day comes first. */
  readonly days: readonly Occasion[];
  readonly curve: readonly CurvePoint[];
  /** The best plan found for a usual day, with nobody held back. */
  readonly ordinary?: number;
  /** Days on which no plan holds. Where there is a guarantee, they lie beyond it. */
  readonly uncovered: readonly string[];
  readonly today?: Occasion;
  readonly orders?: readonly Order[];
  /** The orders of each plan as the solver holds them, so that they can be judged on another day. */
  readonly decisions?: readonly (readonly number[])[];
}
