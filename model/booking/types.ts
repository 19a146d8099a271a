import type { Span } from '../plan.ts';
import type { Assignment, Shift } from '../project.ts';

export const isOnCall = ({ booked, lateCallout }: Shift): boolean => !booked && lateCallout !== undefined;

export const DAY_METHODS = ['branch-and-bound', 'column-and-constraint'] as const;
export const PLAN_METHODS = ['tree', 'benders'] as const;
export const HEADCOUNT_METHODS = ['thresholds', 'branching', 'compact', 'row-generation'] as const;
export type DayMethod = (typeof DAY_METHODS)[number];
export type PlanMethod = (typeof PLAN_METHODS)[number];
export type HeadcountMethod = (typeof HEADCOUNT_METHODS)[number];

/** In place of the drop limits: the dearest scenario, regret over the scenarios, or regret over every price in its range. */
export const AGAINST = ['worst', 'regret', 'ranges'] as const;
export type Against = (typeof AGAINST)[number];

/** Callouts, late prices, and how far those may rise. */
export const DOUBTED = ['callout', 'late', 'rise'] as const;
export type Doubted = (typeof DOUBTED)[number];

/** As a planner gives them, on a screen or the command line. */
export interface BookingOptions {
  /** Unset: the day's plan is made freely. */
  readonly plans?: number;
  /** Set: jobs are ignored, and this many people are wanted. The options below go with it. */
  readonly need?: number;
  readonly swaps?: number;
  readonly against?: Against;
  /** Also ask what happens if each price is off by up to this much. */
  readonly offBy?: number;
  /** Which prices may be off. Unset: all that can be. */
  readonly doubted?: readonly Doubted[];
  readonly method?: string;
}

/** As the solver takes them. */
export interface BookingQuestion {
  readonly options: BookingOptions;
  /** The guarantee is never below that of any of these plans that is still valid. */
  readonly prepared?: readonly Assignment[];
}

export interface CallPrices {
  readonly booked: boolean;
  readonly callout: number;
  readonly latePrice: number;
  readonly highestPrice: number;
}

/** An on-call shift, and what to do about it. */
export interface CallShift extends Span, CallPrices {
  /** Its position among the project's shifts. */
  readonly shift: number;
  readonly worker: string;
  /** Its late price on the day that would hurt most, and whether it works on that day. */
  readonly hardPrice: number;
  readonly works: boolean;
}

/** A simple rule to compare with: book everything now, nothing, or those with the lowest callouts. */
export interface Alternative {
  readonly kind: 'everything' | 'nothing' | 'cheapest';
  readonly value: number;
  /** Otherwise the rule may be better than was found. */
  readonly proven: boolean;
}

/** The nearby prices at which even the best booking does worst. */
export interface Doubt {
  readonly by: number;
  readonly doubted: readonly Doubted[];
  /** Of the answer's booking at those prices, and of the best booking for them. */
  readonly value: number;
  readonly best: number;
  readonly proven: boolean;
  /** Those prices and that booking, in the order of `Booking.shifts`. With scenarios, the late prices are those of this one. */
  readonly shifts: readonly CallPrices[];
  readonly scenario?: string;
}

/** What the question adds to an answer. */
export interface Booking {
  readonly options: BookingOptions;
  readonly method: string;
  readonly shifts: readonly CallShift[];
  readonly alternatives: readonly Alternative[];
  readonly valuesCanFall: boolean;
  /** The jobs that are worth less on the day that would hurt most, the largest fall first. */
  readonly falls: readonly { readonly job: string; readonly value: number; readonly to: number }[];
  /** Where that day is a scenario. */
  readonly scenario?: string;
  readonly doubt?: Doubt;
}
