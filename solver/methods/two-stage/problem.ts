/** Decide some things now; then see how far values have fallen, and do the best that is still possible. */
import type { Budget } from '../../core/budget.ts';
import type { LinearProgram, Terms } from '../../core/lp/highs.ts';
import type { ShareLimit } from '../uncertainty/drop-set.ts';

export const FREE = -1;

/** For each decision of the first stage: 0, 1 or FREE. */
export type Fixings = Int8Array;

/** A solution of both stages. */
export interface Choice<Plan> {
  readonly plan: Plan;
  /** With nothing FREE. */
  readonly first: Fixings;
  /** On a day when every share is 0. */
  readonly value: number;
  /** What a whole share takes off that. */
  readonly losses: Terms;
}

/** A day is a share in [0, 1] for each uncertain figure. */
export interface Days {
  readonly size: number;
  readonly rows: readonly ShareLimit[];
  /** Where set, each share is 0 or 1, at most this many are 1, and no loss is negative. */
  readonly wholeCount?: number;
}

export interface DayRequest<Plan> {
  readonly budget: Budget;
  readonly start?: Choice<Plan>;
  /** Choices worth no more than this are of no use. */
  readonly floor: number;
}

export interface Reply<Plan> {
  readonly best?: Choice<Plan>;
  /** Infinity where nothing is known; −Infinity where the fixings allow no choice. */
  readonly bound: number;
}

/** The best choice for a known day. */
export type DayOracle<Plan> = (shares: Float64Array, fixings: Fixings, request: DayRequest<Plan>) => Reply<Plan>;

export interface TwoStage<Plan> {
  /** What is settled from the start. */
  readonly fixings: Fixings;
  readonly days: Days;
  /** From quick to thorough. One is asked only when those before it have found nothing better. */
  readonly oracles: readonly DayOracle<Plan>[];
}

/** The problem as a mixed-integer program, which only column-and-constraint generation needs. */
export interface Description {
  /** Otherwise it lacks some choices, and gives no bound. */
  readonly complete: boolean;
  /** Adds a copy of the second stage, and returns the value of both stages on that day. */
  addDay(program: LinearProgram, first: readonly number[], shares: Float64Array): Terms;
}

export function valueOn({ value, losses }: Choice<unknown>, shares: Float64Array): number {
  let left = value;
  for (const [share, loss] of losses) left -= loss * shares[share];
  return left;
}

export const obeys = ({ first }: Choice<unknown>, fixings: Fixings): boolean =>
  fixings.every((side, at) => side === FREE || side === first[at]);
