/** What `sensors --from-logs` adds to an answer. Every average is of one day, and is taken over days that the choice did not use. */

import type { SuggestedDrops } from './drops.ts';

/** What a way of working brings on an average day. */
export interface Outcome {
  readonly value: number;
  readonly minutes: number;
  readonly visits: number;
  /** Jobs that were full when they were visited, and those that were full and left. */
  readonly foundFull: number;
  readonly leftFull: number;
  /** The share of used shifts on which the true loads would not have fitted. */
  readonly overloaded: number;
}

export interface GainPoint {
  readonly budget: number;
  readonly chosen: number;
  /** With that budget spent on the jobs whose values vary most. */
  readonly mostVariable: number;
}

export interface Payback {
  readonly price: number;
  readonly runningCost: number;
  /** On which rounds are taken to be driven. */
  readonly daysPerYear: number;
  readonly yearlyGain: number;
  /** Null where the gain never covers the running cost. */
  readonly years: number | null;
}

export interface Learning {
  /** As 2027-03-01. */
  readonly from: string;
  readonly to: string;
  readonly days: number;
  /** How many of them the averages are taken over. */
  readonly triedDays: number;
  /** With no readings at all. */
  readonly blind: Outcome;
  readonly sensed: Outcome;
  /** Twice the standard error of the gain. A smaller gain may be chance. */
  readonly margin: number;
  /** How many more hours blind rounds would take, at their own rate, to bring as much. */
  readonly hoursSaved: number | null;
  /** In rising order of budget. */
  readonly curve: readonly GainPoint[];
  /** What helped to predict the unread jobs. */
  readonly uses: { readonly neighbours: boolean; readonly weekday: boolean };
  readonly payback?: Payback;
  readonly suggested?: SuggestedDrops;
}
