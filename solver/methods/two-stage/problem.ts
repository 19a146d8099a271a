/** Decide some things now; then see how far values have fallen, and do the best that is still possible. */
import type { LinearProgram, Terms } from '../../core/lp/highs.ts';
import type { Affine } from '../uncertainty/minimax.ts';
import type { Reply, ScenarioRequest } from '../column-generation.ts';
import type { ShareSet } from '../worst-scenario.ts';

export const FREE = -1;

/** For each decision of the first stage: 0, 1 or FREE. */
export type Fixings = Int8Array;

/** A solution of both stages. */
export interface Choice<Plan> extends Affine {
  readonly plan: Plan;
  /** With nothing FREE. */
  readonly first: Fixings;
}

/** The best choice for a known scenario. */
export type ChoiceOracle<Plan> = (shares: Float64Array, fixings: Fixings, request: ScenarioRequest<Choice<Plan>>) => Reply<Choice<Plan>>;

export interface TwoStage<Plan> {
  /** What is settled from the start. */
  readonly fixings: Fixings;
  readonly set: ShareSet;
  /** From quick to thorough. One is asked only when those before it have found nothing better. */
  readonly oracles: readonly ChoiceOracle<Plan>[];
}

/** The problem as a mixed-integer program, which only column-and-constraint generation needs. */
export interface Description {
  /** Otherwise it lacks some choices, and gives no bound. */
  readonly complete: boolean;
  /** Adds a copy of the second stage, and returns the value of both stages in that scenario. */
  addScenario(program: LinearProgram, first: readonly number[], shares: Float64Array): Terms;
}

export const obeys = ({ first }: Choice<unknown>, fixings: Fixings): boolean =>
  fixings.every((side, at) => side === FREE || side === first[at]);
