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

export type Status = 'optimal' | 'feasible' | 'short' | 'infeasible' | 'unknown';

export interface Span {
  readonly start: string;
  readonly end: string;
}

export interface PlannedJob extends Span {
  readonly id?: string;
  readonly name: string;
  /** The latest it can start. Absent where that is `start`. */
  readonly worstStart?: string;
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
  /** It stays as it was. */
  readonly begun?: 'under way' | 'finished';
  readonly client?: string;
  readonly priority?: number;
  readonly due?: string;
  /** How far past `due` it starts on a bad day. Absent where it is on time. */
  readonly lateMinutes?: number;
  readonly load?: number;
  /** Its worker is not among those preferred. */
  readonly unpreferred?: true;
  /** It needs several people, is in a link or uses a resource, so it must not start before `start`. */
  readonly tied?: true;
  /** Who else is coming. The job is listed on their shifts too, with its value on each. */
  readonly partners?: readonly string[];
  readonly resources?: readonly string[];
}

export interface PlannedShift extends Span {
  readonly id?: string;
  readonly worker: string;
  /** The end plus the overtime limit. */
  readonly limit: string;
  /** A floating break has its usual times, and is absent where it is left out. */
  readonly break?: Span & { readonly floating?: true };
  readonly jobs: readonly PlannedJob[];
  readonly travelHome?: Span;
  readonly back: string;
  readonly worstBack: string;
  /** The overtime that the guarantee pays for: at `worstBack` or, with `overrun_minutes`, in the costliest spread. */
  readonly overtimeMinutes: number;
  readonly travelMinutes: number;
  /** Usual travel, turnover and jobs: what counts towards the worker's hours. */
  readonly workedMinutes?: number;
  /** Where the shift has a capacity. */
  readonly load?: { readonly usual: number; readonly worst: number; readonly capacity: number };
  readonly cost: number;
}

/** A worker's hours over the shifts that start in one week. */
export interface WorkedWeek {
  readonly worker: string;
  /** As 2027-03-01. */
  readonly monday: string;
  readonly minutes: number;
  readonly maxMinutes: number;
}

/** A link of which both jobs are planned. */
export interface PlannedLink {
  readonly first: string;
  readonly then: string;
  readonly from: 'start' | 'end';
  readonly minGap: number;
  readonly maxGap?: number;
  readonly sameWorker?: boolean;
}

/** The rules that a plan can break. `start`, `latest` and `end` are a job's start, its finish and the shift's end. */
export type RuleName =
  | 'skill'
  | 'worker'
  | 'day'
  | 'start'
  | 'latest'
  | 'end'
  | 'twice'
  | 'never'
  | 'load'
  | 'break'
  | 'overlap'
  | 'rest'
  | 'week'
  | 'people'
  | 'link'
  | 'resource';

export type LeftReason =
  | ('skill' | 'hours' | 'overruns' | 'clash' | 'displaced' | 'full' | 'cost' | 'unplaced' | 'suspended')
  | Extract<RuleName, 'never' | 'load' | 'break' | 'overlap' | 'rest' | 'week' | 'people' | 'link' | 'resource'>;

export interface LeftJob {
  readonly id?: string;
  readonly client?: string;
  readonly priority?: number;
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
  /** These are absent where the project puts no price on them. */
  readonly lateness?: number;
  readonly preferences?: number;
  readonly newFaces?: number;
}

export interface BrokenRule {
  readonly rule: RuleName;
  readonly worker: string;
  readonly job?: string;
  readonly message: string;
}

export interface Plan {
  /** When it was mended. It holds from then on. */
  readonly asOf?: string;
  readonly shifts: readonly PlannedShift[];
  readonly left: readonly LeftJob[];
  readonly breakdown: Breakdown;
  /** Empty but for a plan that somebody wrote by hand. */
  readonly broken: readonly BrokenRule[];
  /** Of the workers whose hours have a limit. */
  readonly weeks?: readonly WorkedWeek[];
  readonly links?: readonly PlannedLink[];
  readonly resources?: readonly { readonly name: string; readonly atOnce?: number }[];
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
