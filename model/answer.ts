/** What every question answers with. Times are ISO strings in the project's zone; durations are minutes. */

import type { Booking } from './booking/types.ts';
import type { Fallbacks } from './fallbacks/types.ts';
import type { Priorities } from './priorities/types.ts';
import type { Chances } from './risk/chances.ts';
import type { Roads } from './roads/types.ts';
import type { Staffing } from './staffing/types.ts';
import type { Stress } from './stress/types.ts';
import type { Outlook, Replanning } from './outlook.ts';
import type { Project } from './project.ts';
import type { Sensing } from './sensing.ts';

export type Status = 'optimal' | 'feasible' | 'short' | 'infeasible';

export interface Span {
  readonly start: string;
  readonly end: string;
}

export interface PlannedJob extends Span {
  readonly name: string;
  /** The latest it can finish, whichever of the allowed overruns happen. */
  readonly worstEnd: string;
  readonly site?: string;
  /** The trip to it, on a usual day. */
  readonly travel?: Span;
  readonly travelMinutes: number;
  /** With `overrun_minutes`: its part of the costliest spread, and its times on that day. Absent where that day leaves it as usual. */
  readonly spread?: Span & { readonly minutes: number };
  readonly value: number;
  readonly required: boolean;
  readonly pinned: boolean;
}

export interface PlannedShift extends Span {
  readonly worker: string;
  /** The end plus the overtime limit. */
  readonly limit: string;
  readonly break?: Span;
  readonly jobs: readonly PlannedJob[];
  readonly travelHome?: Span;
  readonly back: string;
  readonly worstBack: string;
  /** The overtime that the guarantee pays for: at `worstBack` or, with `overrun_minutes`, in the costliest spread. */
  readonly overtimeMinutes: number;
  readonly travelMinutes: number;
  readonly cost: number;
}

export type LeftReason = 'skill' | 'hours' | 'overruns' | 'clash' | 'displaced' | 'full' | 'cost' | 'unplaced';

export interface LeftJob {
  readonly name: string;
  readonly reason: LeftReason;
  readonly message: string;
  readonly required: boolean;
  readonly value: number;
  /** A change of setting that would let it in. */
  readonly offer?: { readonly setting: string; readonly value: string; readonly label: string };
}

/** How a plan's guarantee comes about: the jobs' value less each of the rest. */
export interface Breakdown {
  readonly jobs: number;
  readonly drop: number;
  readonly callouts: number;
  readonly travel: number;
  readonly overtime: number;
}

export interface BrokenRule {
  readonly rule: 'skill' | 'worker' | 'day' | 'start' | 'latest' | 'end';
  readonly worker: string;
  readonly job?: string;
  readonly message: string;
}

export interface Plan {
  readonly shifts: readonly PlannedShift[];
  readonly left: readonly LeftJob[];
  readonly breakdown: Breakdown;
  /** Empty but for a plan that somebody wrote by hand. */
  readonly broken: readonly BrokenRule[];
}

/** The bad day that the guarantee is good for. A null is no limit. */
export interface Caution {
  readonly overrunsPerShift: number;
  readonly overrunMinutes?: number;
  readonly drops: number | null;
  readonly dropTotal: number | null;
}

/** The best plan found for one number of overruns per shift. */
export interface CautionLevel {
  readonly overruns: number;
  readonly status: Status;
  readonly value: number;
  readonly bound: number | null;
  readonly jobs: number;
  /** Required jobs that are left out. */
  readonly missing: number;
}

export interface Answer {
  readonly status: Status;
  /** What the decision truly guarantees. Null where it is infeasible. */
  readonly value: number | null;
  /** No decision does better. Null where none is known. */
  readonly bound: number | null;
  readonly plans: readonly Plan[];
  readonly sensors: readonly string[];
  readonly measures: readonly string[];
  readonly booked: readonly { readonly worker: string; readonly start: string }[];
  readonly warnings: readonly string[];
  /** What is at fault, where the status is short or infeasible. */
  readonly message?: string;
  readonly sensing?: Sensing;
  /** The price of caution. */
  readonly levels?: readonly CautionLevel[];
  readonly outlook?: Outlook;
  /** On screen only: the scenario of `outlook` whose day this shows. */
  readonly played?: string;
  readonly replanning?: Replanning;
  readonly fallbacks?: Fallbacks;
  readonly booking?: Booking;
  readonly staffing?: Staffing;
  /** Estimates of `plan --risk`: the share of used shifts that break a limit, and the net value. */
  readonly risk?: number;
  readonly expected?: number;
  readonly chances?: Chances;
  readonly stress?: Stress;
  readonly priorities?: Priorities;
  readonly roads?: Roads;
  readonly caution: Caution;
  readonly timeZone: string;
  readonly currency: string;
}

/** Equal to 1e-6, relative or absolute: the meaning of "proven". */
export function meetsBound(value: number, bound: number): boolean {
  return bound - value <= 1e-6 * Math.max(1, Math.abs(value));
}

/** An answer that holds no decision. Questions fill in what they find. */
export function emptyAnswer({ settings }: Project, message?: string): Answer {
  const limit = (amount: number): number | null => (Number.isFinite(amount) ? amount : null);
  return {
    status: 'infeasible',
    value: null,
    bound: null,
    plans: [],
    sensors: [],
    measures: [],
    booked: [],
    warnings: [],
    message,
    caution: {
      overrunsPerShift: settings.overrunsPerShift,
      overrunMinutes: settings.overrunMinutes,
      drops: limit(settings.drops),
      dropTotal: limit(settings.dropTotal),
    },
    timeZone: settings.timeZone,
    currency: settings.currency,
  };
}
