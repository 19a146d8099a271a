/** What has happened, as a validated project holds it. Times are instants. */

/** From `start` up to, but not including, `end`. */
export interface Period {
  readonly start: number;
  readonly end: number;
}

/** A job that is on record as started. */
export interface Actual {
  /** Of the workers who are named. */
  readonly shifts: readonly number[];
  readonly start: number;
  /** Its start is not on record, and follows from its end and its usual duration. */
  readonly guessed?: boolean;
  readonly end?: number;
  readonly freeAt?: number;
}

/** A started job as it is shown. To the scheduler it is required, pinned and first in rank, with times that fit the trips around it. */
export interface Begun {
  readonly start: number;
  /** Once it is finished. */
  readonly end?: number;
  readonly required: boolean;
  readonly priority?: number;
  readonly pinned: boolean;
}

export interface JobFacts {
  readonly actual?: Actual;
  /** A visit that was to start before this instant did not take place. Infinity where no time is given. */
  readonly missedUntil?: number;
  /** Its windows already leave these out. */
  readonly suspensions?: readonly Period[];
  /** They leave it no time, so it is neither planned nor missed. */
  readonly suspended?: boolean;
  /** It is set aside like a suspended job, having been done before the first shift. */
  readonly doneEarlier?: boolean;
  readonly begun?: Begun;
}

export interface ShiftFacts {
  /** Its worker is away from its end on, so no overtime can be had. */
  readonly leavesEarly?: boolean;
  /** Its start is the end of an absence. */
  readonly arrivesLate?: boolean;
  /** No trip starts before this instant, but for one to the job `heading`, which is under way. */
  readonly resumes?: number;
  readonly heading?: number;
  /** Minutes that its started jobs really took beyond those that fit between their trips. They count towards the week's hours. */
  readonly unfitted?: number;
  /** Its started jobs, in order. Those of all shifts make a valid plan. One whose worker is not on record may go elsewhere. */
  readonly started?: readonly number[];
  /** It has begun without the rest that was due. */
  readonly unrested?: boolean;
}

/** The plan that has been followed until `now`, which is assumed wherever the actuals say nothing. */
export interface Course {
  readonly plan: readonly (readonly { readonly job: number; readonly start: number }[])[];
  readonly now?: number;
}
