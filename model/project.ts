/**
 * A validated project. Times are instants (see zone.ts), durations are minutes, rates are per hour,
 * and a reference is a position in the list that it refers to.
 */

export interface Worker {
  readonly name: string;
  readonly skills: readonly string[];
  readonly overtimeCost: number;
  readonly base?: number;
}

export interface Shift {
  readonly worker: number;
  readonly start: number;
  readonly end: number;
  readonly overtimeLimit: number;
  readonly pause?: { readonly start: number; readonly end: number };
  readonly from?: number;
  readonly to?: number;
  readonly callout: number;
  readonly lateCallout?: number;
  readonly maxLateCallout?: number;
  readonly booked: boolean;
  /** When replanning: the worker stays only to finish what she has started. */
  readonly closed?: boolean;
}

/** When a job may be done. Both ends count. */
export interface Window {
  readonly earliest: number;
  readonly latest: number;
  readonly pinnedStart?: number;
  /** Where a daily window has no end of its own: midnight, after which the next day’s applies. */
  readonly lastStart?: number;
}

export interface Job {
  readonly name: string;
  readonly duration: number;
  readonly maxDuration: number;
  readonly value: number;
  readonly minValue: number;
  readonly required: boolean;
  readonly skills: readonly string[];
  /** In order of time: one, or one a day where it has clock times and no date. Jobs with the same times share the list. */
  readonly windows: readonly Window[];
  /** Set where the job must be on a shift that overlaps this day. */
  readonly day?: { readonly start: number; readonly end: number };
  readonly site?: number;
  readonly worker?: number;
  readonly kind?: string;
  readonly meanValue?: number;
  readonly valueSpread?: number;
  /** When replanning: it is finished or under way. */
  readonly started?: boolean;
}

export interface Site {
  readonly name: string;
  /** Kilometres; or, where `Project.onGlobe`, longitude as x and latitude as y. */
  readonly position?: { readonly x: number; readonly y: number };
}

export interface Trip {
  readonly from: number;
  readonly to: number;
  readonly minutes: number;
}

export type ScenarioChange =
  | { readonly change: 'absent'; readonly shift: number }
  | { readonly change: 'leaves'; readonly shift: number; readonly at: number }
  | { readonly change: 'duration' | 'value'; readonly job: number; readonly to: number };

export interface Scenario {
  readonly name: string;
  readonly probability?: number;
  readonly changes: readonly ScenarioChange[];
  /** What on-call shifts cost on that day. Only booking reads them, so they are kept apart from what changes a plan. */
  readonly prices?: readonly { readonly shift: number; readonly to: number }[];
}

export interface Sensor {
  readonly name: string;
  readonly jobs: readonly number[];
  readonly reads: 'value' | 'duration';
  readonly cost: number;
  readonly accuracy: number;
  /** It is paid for, and its jobs' ranges are narrowed already. */
  readonly bought?: boolean;
}

export type Measure = { readonly name: string; readonly cost: number; readonly bought?: boolean } & (
  { readonly worker: number } | { readonly job: number; readonly maxDuration: number }
);

export interface Settings {
  readonly overrunsPerShift: number;
  readonly overrunMinutes?: number;
  readonly overrunJobs?: number;
  /** Infinity where there is no limit, as for `dropTotal`. */
  readonly drops: number;
  readonly dropTotal: number;
  readonly wholeDrops: boolean;
  readonly absences: number;
  readonly sensorBudget: number;
  readonly missCost: number;
  readonly agencyCost?: number;
  readonly speed: number;
  readonly travelCost: number;
  readonly timeZone: string;
  readonly currency: string;
  readonly dateOrder?: 'day-month' | 'month-day';
  readonly decimalMark?: 'point' | 'comma';
}

export interface Project {
  readonly workers: readonly Worker[];
  readonly shifts: readonly Shift[];
  readonly jobs: readonly Job[];
  readonly sites: readonly Site[];
  readonly onGlobe: boolean;
  readonly trips: readonly Trip[];
  readonly scenarios: readonly Scenario[];
  readonly sensors: readonly Sensor[];
  readonly measures: readonly Measure[];
  /** Past durations in rising order, by the kind's `nameKey`. */
  readonly history: ReadonlyMap<string, readonly number[]>;
  readonly settings: Settings;
}

export interface Reading {
  readonly job: number;
  readonly value: number;
}

/** A plan at its barest: for each shift, its jobs in order. */
export type Assignment = readonly (readonly number[])[];
