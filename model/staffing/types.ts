export const STAFFING_METHODS = ['parametric', 'benders', 'benders-kkt', 'adaptive'] as const;
export type StaffingMethod = (typeof STAFFING_METHODS)[number];

/** Someone who can be hired on the day, for a whole shift or not at all, and can do any job. */
export interface Temp {
  readonly minutes: number;
  readonly cost: number;
}

/** As a planner gives them, on a screen or the command line. */
export interface StaffingOptions {
  readonly method?: StaffingMethod;
  readonly temp?: Temp;
}

/** What a survey says that a job will take. */
export interface SurveyResult {
  readonly sensor: number;
  readonly job: number;
  readonly minutes: number;
}

/** As the solver takes them. */
export interface StaffingQuestion extends StaffingOptions {
  readonly results?: readonly SurveyResult[];
}

export interface Purchase {
  /** Cover secures a worker's attendance, and a precaution caps a job. */
  readonly kind: 'shift' | 'survey' | 'cover' | 'precaution';
  /** Its position among the shifts, the sensors or the measures. */
  readonly index: number;
  readonly name: string;
  readonly does: string;
  readonly cost: number;
  /** It was booked or bought before this question. */
  readonly paid: boolean;
  /**
   * How much more the worst day costs without it, all else kept; null where that day could not be covered.
   * Unless it is `exact`, the loss is at least this. Absent where it is paid, or there was no time.
   */
  readonly lost?: { readonly amount: number | null; readonly exact: boolean };
}

/** In minutes. A shift counts under every skill that its worker has. */
export interface Load {
  readonly needed: number;
  readonly regular: number;
  readonly overtime: number;
}

export interface HoursRow {
  readonly day: string;
  readonly skill: string;
  /** It sums the rows before it. */
  readonly total: boolean;
  readonly usual: Load;
  readonly worst: Load;
}

export interface Absence {
  readonly worker: string;
  readonly share: number;
}

/** What happens on a day, and what is paid for it then. Amounts of time are minutes. */
export interface StaffedDay {
  readonly cost: number;
  readonly overrun: number;
  readonly absent: readonly Absence[];
  readonly overtime: number;
  readonly agency: number;
  /** Only where the answer is short. */
  readonly uncovered?: number;
  readonly temps: number;
}

/** Work that outgrows everyone who could do it, with everything bought. */
export interface Gap {
  readonly skills: readonly string[];
  readonly days: readonly string[];
  readonly absent: readonly Absence[];
  /** In minutes. What is needed includes the overrun. */
  readonly needed: number;
  readonly overrun: number;
  readonly available: number;
}

/** A job whose range the list, or a survey's result, changes. */
export interface NewRange {
  readonly job: string;
  readonly index: number;
  readonly duration: number;
  readonly maxDuration: number;
  readonly was: { readonly duration: number; readonly maxDuration: number };
}

export interface SurveyedJob {
  readonly survey: string;
  readonly job: string;
  /** Its duration in the table. */
  readonly usual: number;
  readonly result?: number;
}

/** The best plan found on the list's shifts, under every rule. */
export interface Trial {
  readonly jobs: number;
  /** The jobs that it has no room for. */
  readonly left: readonly string[];
  /** It is known whether any plan holds every job. */
  readonly proven: boolean;
}

/** What the question adds to an answer. */
export interface Staffing {
  readonly method: StaffingMethod;
  readonly rounds: number;
  readonly limits: { readonly overrunMinutes?: number; readonly overrunJobs?: number; readonly absences: number };
  readonly temp?: Temp;
  /** The project's rules that counting minutes leaves out, beside travel and clock times. */
  readonly leftOut?: readonly string[];
  /** Absent where there was no time for it. */
  readonly trial?: Trial;
  readonly list: readonly Purchase[];
  /** Absent where there is no answer. The worst is the worst found: it costs less than the guarantee where its search was cut short. */
  readonly days?: { readonly usual: StaffedDay; readonly worst: StaffedDay };
  /** Where cover is impossible, these are with everything bought, and the worst day is one that breaks it. */
  readonly hours: readonly HoursRow[];
  readonly gaps: readonly Gap[];
  readonly ranges: readonly NewRange[];
  readonly surveyed: readonly SurveyedJob[];
}
