/** What threatens a plan, and what a quick trial of each remedy gained. Every trial is a valid plan, and a full search may do better. */
import type { Span } from '../plan.ts';

export interface ShakyShift {
  readonly worker: string;
  readonly start: string;
  /** The share of replayed days on which it breaks a limit. */
  readonly chance: number;
  /** The job that most often misses its time, where that is the usual trouble. Else the shift runs past its limit. */
  readonly lateJob?: string;
  /** Its usual trouble, where that is neither a late job nor its limit. */
  readonly cause?: 'load' | 'break';
  /** Its chance in the trial with more slack. */
  readonly chanceWithSlack?: number;
}

/** The plan, made ready for one more overrun on each shift. */
export interface SlackTrial {
  readonly overruns: number;
  /** How many shifts break a limit, on average. */
  readonly failing: number;
  readonly jobsFewer: number;
  readonly guaranteeLost: number;
}

export interface Overruns {
  readonly days: number;
  readonly usedShifts: number;
  /** How many shifts break a limit, on average. */
  readonly failing: number;
  /** Some durations were drawn from history. */
  readonly fromHistory: boolean;
  /** The likeliest to fail first. */
  readonly shifts: readonly ShakyShift[];
  readonly slack?: SlackTrial;
}

export interface Loss {
  readonly jobs: number;
  readonly required: number;
  readonly value: number;
}

/** One worker, away for all her shifts that start on one day. */
export interface Absence {
  readonly worker: string;
  readonly start: string;
  /** If nothing is rearranged. */
  readonly atStake: Loss;
  /** Once that day's colleagues have taken what they can. */
  readonly stillLost: Loss;
}

export interface DoubtfulValue {
  readonly job: string;
  readonly value: number;
  readonly minValue: number;
  /** What rearranging its shifts wins back, if it is known in time to be at its lowest. */
  readonly regained: number;
}

/** Each part is absent until it is worked out, and each list has the gravest first. */
export interface Threats {
  readonly overruns?: Overruns;
  /** `tried` of the `workerDays` were rearranged: those with most at stake. */
  readonly absences?: { readonly workerDays: number; readonly tried: number; readonly worst: readonly Absence[] };
  readonly values?: { readonly count: number; readonly worst: readonly DoubtfulValue[] };
}

export const MOST_LISTED = 3;

/** By the job's name: when it starts on nine days in ten. */
export type ArrivalWindows = ReadonlyMap<string, Span>;
