/** What is asked about scenarios, and what that question adds to an answer. */
import type { PlannedShift } from './plan.ts';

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

export type { ReplanOptions, Replanning } from './today/replanning.ts';
