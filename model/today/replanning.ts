/** What is asked of a mend and of a search for slots, and what they add to an answer. */
import type { Assignment } from '../project.ts';
import type { Course } from './facts.ts';

/** The days whose shifts may change: today's; those and any on which the plan has lost a job; or all. */
export const REACHES = ['today', 'affected', 'all'] as const;
export type Reach = (typeof REACHES)[number];

/**
 * `value` seeks the best guarantee. `fewest` covers what the plan had and what is required, with the fewest changes. `steady` does
 * that too, and also takes on whatever else pays.
 */
export const AIMS = ['value', 'fewest', 'steady'] as const;
export type Aim = (typeof AIMS)[number];

export interface ReplanOptions {
  /** By name. Without one, the tables as they now stand apply. */
  readonly scenario?: string;
  /** A clock time, or a date and time. Jobs that started before it stay as they are. */
  readonly now?: string;
  /** The most jobs that may change shift or be added. */
  readonly moves?: number;
  readonly aim?: Aim;
  /** It needs `now`. By default `affected`, or `all` where the moves are limited. */
  readonly days?: Reach;
}

export interface ReplanQuestion extends Course, Pick<ReplanOptions, 'moves' | 'aim' | 'days'> {
  readonly scenario?: number;
  /** Prepared plans. Where the fewest changes are sought, one that covers as much is taken in preference. */
  readonly fallbacks?: readonly { readonly name: string; readonly plan: Assignment }[];
  /** One of them that holds is taken, however it compares. */
  readonly follow?: boolean;
}

/** A start that moves by less is not worth a call. */
export const NOTICEABLE_MINUTES = 5;

export interface WorkerChange {
  readonly worker: string;
  /** `from` and `to` name the other shift; without one the job was, or is now, left out. */
  readonly gains: readonly { readonly job: string; readonly from?: string; readonly at?: string }[];
  readonly loses: readonly { readonly job: string; readonly to?: string; readonly at?: string }[];
  readonly reordered: boolean;
  /** Jobs that she keeps, with their old and new starts in words. */
  readonly slid?: readonly { readonly job: string; readonly was: string; readonly at: string }[];
  /** She only loses jobs, and those because she is away. */
  readonly away?: true;
}

/** Who comes, and when, in words. */
export interface Appointment {
  readonly workers: readonly string[];
  readonly at: string;
}

/** Without `was` the job is new to the plan, and without `is` it is not covered. */
export interface JobChange {
  readonly job: string;
  /** Or else its site. */
  readonly client?: string;
  readonly required: boolean;
  readonly suspended?: true;
  readonly was?: Appointment;
  readonly is?: Appointment;
}

export interface Replanning {
  readonly scenario?: string;
  readonly moves: number;
  readonly changes: readonly WorkerChange[];
  /** The same changes by job, in order of time. */
  readonly jobs?: readonly JobChange[];
  /** The prepared plan that it follows. */
  readonly fallback?: string;
  /** How many jobs that are not covered could only go to shifts that were not to change. */
  readonly outOfReach?: number;
  /** The best found with each allowance of moves. Empty unless the aim is value. */
  readonly curve: readonly { readonly moves: number; readonly value: number; readonly missing: number }[];
}

export interface SlotOptions {
  /** The name of a job that is in the tables, and not in the plan. */
  readonly job: string;
  readonly now?: string;
  /** The slot, from 1, that the answer's plan gives to the job. */
  readonly take?: number;
}

export interface SlotsQuestion extends Course, Pick<SlotOptions, 'take'> {
  readonly job: number;
}

export interface FreeSlot {
  readonly workers: readonly string[];
  readonly start: string;
  readonly end: string;
  /** The job before it on the first worker's shift. */
  readonly after?: string;
  /** What it adds to the plan's costs, on a bad day. */
  readonly cost: number;
  /** The estimated chance that a shift that has it breaks a limit, with it and without it. */
  readonly risk: number;
  readonly riskBefore: number;
  /** How many other jobs start noticeably later for it. */
  readonly delays: number;
}

export interface Slots {
  readonly job: string;
  readonly value: number;
  /** The cheapest first. The soonest is always among them. */
  readonly options: readonly FreeSlot[];
  readonly taken?: number;
}
