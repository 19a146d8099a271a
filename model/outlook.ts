/** What is asked about scenarios and replanning, and what those questions add to an answer. */
import type { PlannedShift } from './answer.ts';

export const SCENARIO_GOALS = ['average', 'worst', 'regret'] as const;
export type ScenarioGoal = (typeof SCENARIO_GOALS)[number];

export const SCENARIO_METHODS = ['listing', 'separate', 'combined', 'max-min', 'search'] as const;
export type ScenarioMethod = (typeof SCENARIO_METHODS)[number];

export const NOTHING_HAPPENS = 'Nothing happens';

/** How a plan fares in one scenario. */
export interface Outcome {
  readonly name: string;
  readonly probability: number | null;
  readonly value: number;
  /** How the ordinary plan, made without the scenarios, would fare. */
  readonly ordinary: number;
  /** For regret: the best plan found with this scenario known. */
  readonly hindsight?: number;
  readonly cancelled: readonly { readonly worker: string; readonly job: string; readonly required: boolean }[];
  /** The shifts that differ from the plan on that day, by their position in it. */
  readonly changed: readonly { readonly at: number; readonly shift: PlannedShift }[];
}

export interface Outlook {
  readonly goal: ScenarioGoal;
  /** The ordinary plan, judged by the same goal. */
  readonly ordinary: number;
  /** "Nothing happens" comes first. */
  readonly outcomes: readonly Outcome[];
}

export interface ReplanOptions {
  /** By name. Without one, the tables as they now stand apply. */
  readonly scenario?: string;
  /** A clock time, or a date and time. Jobs that started before it stay as they are. */
  readonly now?: string;
  /** The most jobs that may change shift or be added. */
  readonly moves?: number;
}

export interface WorkerChange {
  readonly worker: string;
  /** `from` and `to` name the other shift; without one the job was, or is now, left out. */
  readonly gains: readonly { readonly job: string; readonly from?: string }[];
  readonly loses: readonly { readonly job: string; readonly to?: string }[];
  readonly reordered: boolean;
}

export interface Replanning {
  readonly scenario?: string;
  readonly moves: number;
  readonly changes: readonly WorkerChange[];
  /** The best found with each allowance of moves. */
  readonly curve: readonly { readonly moves: number; readonly value: number; readonly missing: number }[];
}
