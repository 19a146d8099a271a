/** A timed plan, as an answer holds it. Times are ISO strings in the project's zone; durations are minutes. */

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
