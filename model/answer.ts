/** What every question answers with. Times are ISO strings in the project's zone; durations are minutes. */

import type { Booking } from './booking/types.ts';
import type { Fallbacks } from './fallbacks/types.ts';
import type { Learning } from './logs/learning.ts';
import type { Priorities } from './priorities/types.ts';
import type { Question } from './questions.ts';
import type { Chances } from './risk/chances.ts';
import type { StandbyJob } from './risk/standby.ts';
import type { Roads } from './roads/types.ts';
import type { Staffing } from './staffing/types.ts';
import type { Stress } from './stress/types.ts';
import type { Threats } from './threats/types.ts';
import type { Outlook } from './outlook.ts';
import type { Replanning, Slots } from './today/replanning.ts';
import type { Nouns, Project } from './project.ts';
import type { Sensing } from './sensing.ts';
import type { Plan } from './plan.ts';

export type Status = 'optimal' | 'feasible' | 'short' | 'infeasible' | 'unknown';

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

export type AnswerKind = Question['kind'];

export interface Answer {
  /** The question that it answers. Every answer that leaves the solver or the store has one. */
  readonly kind?: AnswerKind;
  readonly status: Status;
  /** The planner ended the run before its time. */
  readonly stopped?: true;
  /** What the decision truly guarantees. Null where there is none. */
  readonly value: number | null;
  /** No decision does better. Null where none is known. */
  readonly bound: number | null;
  readonly plans: readonly Plan[];
  readonly sensors: readonly string[];
  readonly measures: readonly string[];
  readonly booked: readonly { readonly worker: string; readonly start: string }[];
  readonly warnings: readonly string[];
  /** What is at fault, where the status is short, infeasible or unknown. */
  readonly message?: string;
  readonly sensing?: Sensing;
  /** The price of caution. */
  readonly levels?: readonly CautionLevel[];
  readonly outlook?: Outlook;
  /** On screen only: the scenario of `outlook` whose day this shows. */
  readonly played?: string;
  readonly replanning?: Replanning;
  readonly slots?: Slots;
  readonly fallbacks?: Fallbacks;
  readonly booking?: Booking;
  readonly staffing?: Staffing;
  /** Estimates of `plan --risk`: the share of used shifts that break a limit, and the net value. */
  readonly risk?: number;
  /** From logs, it is the net value of an average day; `expectedBlind` is the same without sensors. */
  readonly expected?: number;
  readonly expectedBlind?: number;
  readonly learning?: Learning;
  readonly chances?: Chances;
  /** Day by day, in calling order. They are among the plan's `left`, and count in `risk` and `expected` but not in `value`. */
  readonly standby?: readonly StandbyJob[];
  readonly stress?: Stress;
  readonly threats?: Threats;
  readonly priorities?: Priorities;
  readonly roads?: Roads;
  readonly caution: Caution;
  readonly timeZone: string;
  readonly currency: string;
  readonly nouns?: Nouns;
}

/** The part of an answer that each question adds, once it has found something. */
export const PART_OF: Readonly<Record<AnswerKind, keyof Answer | undefined>> = {
  slots: 'slots',
  replan: 'replanning',
  fallbacks: 'fallbacks',
  booking: 'booking',
  staffing: 'staffing',
  risk: 'risk',
  stress: 'stress',
  threats: 'threats',
  priorities: 'priorities',
  roads: 'roads',
  sensors: 'sensing',
  caution: 'levels',
  scenarios: 'outlook',
  check: undefined,
  plan: undefined,
};

/** An answer that was stored with no kind is known by its parts. */
export function kindOf(answer: Answer): AnswerKind {
  return answer.kind ?? (Object.keys(PART_OF) as AnswerKind[]).find((kind) => hasPart(answer, kind)) ?? 'plan';
}

export function hasPart(answer: Answer, kind: AnswerKind): boolean {
  const part = PART_OF[kind];
  return part !== undefined && answer[part] !== undefined;
}

/** Equal to 1e-6, relative or absolute: the meaning of "proven". */
export function meetsBound(value: number, bound: number): boolean {
  return bound - value <= 1e-6 * Math.max(1, Math.abs(value));
}

/** An answer that holds no decision and claims nothing. Questions fill in what they find. */
export function emptyAnswer({ settings }: Project, message?: string): Answer {
  const limit = (amount: number): number | null => (Number.isFinite(amount) ? amount : null);
  return {
    status: 'unknown',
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
    nouns: settings.nouns,
  };
}
