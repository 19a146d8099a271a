/**
 * A validated project. Times are instants (see zone.ts), durations are minutes, rates are per hour,
 * and a reference is a position in the list that it refers to.
 */
import type { Figures, Logs } from './logs/types.ts';

import type { Course, JobFacts, ShiftFacts } from './today/facts.ts';

export const TRAVEL_MODES = ['car', 'bike', 'foot'] as const;
export type TravelMode = (typeof TRAVEL_MODES)[number];

/** What came from a stored row has that row's id. One day of a repeating row has `ID@2027-03-01`. */
interface Identified {
  readonly id?: string;
}

export interface Worker extends Identified {
  readonly name: string;
  readonly skills: readonly string[];
  readonly overtimeCost: number;
  readonly base?: number;
  /** Added to each trip between two jobs. */
  readonly turnover?: number;
  readonly travelBy?: TravelMode;
  /** Of usual travel, turnover and jobs, over the shifts that start from Monday to Sunday. */
  readonly maxWeekMinutes?: number;
  readonly minRest?: number;
}

/** A break that is taken between jobs: it starts no sooner than `start`, and is over by `end`. */
export interface FloatingBreak {
  readonly start: number;
  readonly end: number;
  readonly minutes: number;
}

export interface Shift extends Identified, ShiftFacts {
  readonly worker: number;
  readonly start: number;
  readonly end: number;
  readonly overtimeLimit: number;
  readonly pause?: { readonly start: number; readonly end: number };
  /** Never together with `pause`. */
  readonly floatingBreak?: FloatingBreak;
  /** Beside the worker's own. */
  readonly skills?: readonly string[];
  /** The shift's own, or else the worker's. */
  readonly capacity?: number;
  readonly from?: number;
  readonly to?: number;
  readonly callout: number;
  readonly lateCallout?: number;
  readonly maxLateCallout?: number;
  readonly booked: boolean;
  /** The worker is away, or stays only to finish what she has started. */
  readonly closed?: boolean;
}

/** When a job may be done. Both ends count. */
export interface Window {
  readonly earliest: number;
  readonly latest: number;
  readonly pinnedStart?: number;
  /** The end of a span of `windows`; or, where a daily window has no end of its own, midnight. */
  readonly lastStart?: number;
  /** A later start is charged for. */
  readonly due?: number;
}

export interface Job extends Identified, JobFacts {
  readonly name: string;
  readonly duration: number;
  readonly maxDuration: number;
  readonly value: number;
  readonly minValue: number;
  readonly required: boolean;
  /** Its own and its site's. */
  readonly skills: readonly string[];
  /** In order of time: one for each span on each day that it may be done. Jobs with the same times share the list. */
  readonly windows: readonly Window[];
  /** Set where the job must be on a shift that overlaps this day, or these days. `start` may be -Infinity. */
  readonly day?: { readonly start: number; readonly end: number };
  readonly site?: number;
  readonly worker?: number;
  readonly kind?: string;
  readonly meanValue?: number;
  readonly valueSpread?: number;
  /** Workers who may not do it: its own and its site's. */
  readonly never?: readonly number[];
  /** Any other worker costs `preferenceCost`. Never empty. */
  readonly prefer?: readonly number[];
  /** Per hour past its window's `due`: its own, or else the setting. */
  readonly lateCost?: number;
  readonly load?: number;
  readonly maxLoad?: number;
  /** What it holds when full. */
  readonly size?: number;
  /** As first spelt, so that one client is one string. By default its site's name. */
  readonly client?: string;
  /** A lower number comes first. */
  readonly priority?: number;
  /** How many workers do it together. By default one. */
  readonly people?: number;
  readonly resources?: readonly number[];
  /** It is finished or under way. */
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
  readonly maxMinutes?: number;
  /** By default by car. */
  readonly by?: TravelMode;
}

/** Minutes along the streets from site `a` to site `b`, at `a * sites.length + b`. NaN is unknown, and Infinity unreachable. */
export type StreetTimes = Partial<Record<TravelMode, Float32Array>>;

export interface Link {
  readonly first: number;
  readonly then: number;
  readonly minGap: number;
  /** Infinity where there is none. */
  readonly maxGap: number;
  readonly from: 'start' | 'end';
  readonly sameWorker?: boolean;
  readonly needs?: 'first' | 'both';
}

/** A limit that is not set is Infinity. */
export interface Resource {
  readonly name: string;
  readonly atOnce: number;
  readonly perDay: number;
  /** Days, as zone.ts counts them, that have a limit of their own. */
  readonly onDays: ReadonlyMap<number, number>;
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
  /** It is fitted: a value sensor uses no budget, and a duration sensor's jobs have their narrower ranges already. */
  readonly bought?: boolean;
  readonly price?: number;
  /** For a year. */
  readonly runningCost?: number;
}

export type Measure = { readonly name: string; readonly cost: number; readonly bought?: boolean } & (
  { readonly worker: number } | { readonly job: number; readonly maxDuration: number }
);

/** What the planner calls a job and a worker, in the singular. */
export interface Nouns {
  readonly job?: string;
  readonly worker?: string;
}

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
  /** What one unit of a job's size is worth. 1 unless set. */
  readonly fillValue?: number;
  readonly missCost: number;
  /** The share of its value that a standby job costs if it is not called. */
  readonly standbyCost?: number;
  readonly agencyCost?: number;
  readonly speed: number;
  readonly travelCost: number;
  /** These four are 0 unless set. */
  readonly preferenceCost?: number;
  readonly worstLateCost?: number;
  readonly travelDelay?: number;
  readonly newFaceCost?: number;
  readonly timeZone: string;
  readonly currency: string;
  readonly nouns?: Nouns;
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
  /** They come after `trips` and before straight lines. */
  readonly streetTimes?: StreetTimes;
  readonly links?: readonly Link[];
  readonly resources?: readonly Resource[];
  readonly scenarios: readonly Scenario[];
  readonly sensors: readonly Sensor[];
  readonly measures: readonly Measure[];
  /** Past durations in rising order, by the kind's `nameKey`. */
  readonly history: ReadonlyMap<string, readonly number[]>;
  readonly logs?: Logs;
  readonly settings: Settings;
  /** Set where a question is about a plan that was mended during the day. */
  readonly course?: Course;
}

/** What is known of a job today: any of its value, duration and load. */
export interface Observation extends Readonly<Figures> {
  readonly job: number;
}

export interface Reading extends Observation {
  readonly value: number;
}

/** A plan at its barest: for each shift, its jobs in order. */
export interface Assignment extends ReadonlyArray<readonly number[]> {
  /** The instant at which each tied job is to start. Without them, the evaluator works out the earliest that hold. */
  readonly waits?: ReadonlyMap<number, number>;
  /** In place of `waits`: when tied jobs used to start, which settles who gets a resource first. A job with none goes last. */
  readonly formerStarts?: ReadonlyMap<number, number>;
  /** By shift, the number of jobs before its floating break. Without it, the evaluator finds the best place. */
  readonly breaks?: ReadonlyMap<number, number>;
}
