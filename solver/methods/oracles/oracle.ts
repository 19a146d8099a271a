import type { Budget } from '../../core/budget.ts';

/** A valid plan, seen only as the items that it holds and what it costs. */
export interface Candidate<Plan> {
  readonly plan: Plan;
  readonly items: readonly number[];
  readonly cost: number;
  /** The required or ranked items that it lacks, each at its rank's weight. Less is better, whatever the value. */
  readonly missing: number;
  /** The tie-breaks, in order: lower is better. */
  readonly travel?: number;
  readonly unevenness: number;
}

/** Values that may each fall by a share of their drop. The shares, times each row's weights, stay within its limit. */
export interface FallingValues {
  readonly values: Float64Array;
  readonly drops: Float64Array;
  readonly rows: readonly { readonly weights: Float64Array; readonly limit: number }[];
  worst(items: readonly number[]): { drop: number };
}

export interface OracleRequest<Plan> {
  /** What the prizes stand in for. An oracle that can may bound the guarantee itself, and report plans that are good for that. */
  readonly falling?: FallingValues;
  readonly budget: Budget;
  /** A short look near `start`, for methods that call many times. Otherwise the oracle may use the whole budget. */
  readonly quick?: boolean;
  readonly start?: Candidate<Plan>;
  /** Plans that score no more than this are of no use to the caller, so the oracle may stop once it knows that none does. */
  readonly floor?: number;
  readonly onImprove?: (candidate: Candidate<Plan>) => void;
}

export interface OracleResult<Plan> {
  readonly best: Candidate<Plan>;
  /** No plan that lacks at most as many required items scores more. Infinity where nothing is known. */
  readonly bound: number;
  /** The same for their guarantee under the request's `falling` values. */
  readonly guaranteeBound?: number;
}

/** Given a prize per item, finds the plan with the most prizes less cost. It always returns a valid plan. */
export interface Oracle<Plan> {
  /** Every call, however quick, returns a best plan. */
  readonly exact: boolean;
  solve(prizes: Float64Array, request: OracleRequest<Plan>): OracleResult<Plan>;
  /** A bound that needs no search: on plans that lack no required item or, with `short`, on all. */
  roughBound?(prizes: Float64Array, short: boolean): number;
}

export function scoreOf(candidate: Pick<Candidate<unknown>, 'items' | 'cost'>, prizes: Float64Array): number {
  let score = -candidate.cost;
  for (const item of candidate.items) score += prizes[item];
  return score;
}

/** The same for the same items in any order. */
export const keyOfItems = (items: readonly number[]): string => Int32Array.from(items).sort().join();

export interface Standing {
  readonly missing: number;
  readonly score: number;
  readonly count: number;
  readonly travel: number;
  readonly unevenness: number;
}

export function standingOf(candidate: Candidate<unknown>, score: number): Standing {
  return {
    missing: candidate.missing,
    score,
    count: candidate.items.length,
    travel: candidate.travel ?? 0,
    unevenness: candidate.unevenness,
  };
}

/** Scores this close differ by rounding alone. */
export function tieMargin(score: number): number {
  return 1e-9 + 1e-11 * Math.abs(score);
}

export const SAME_TRAVEL = 1e-6;

/** The order of plans: required items first, then value, then more items, then less travel, then even workloads. */
export function outranks(a: Standing, b: Standing): boolean {
  if (a.missing !== b.missing) return a.missing < b.missing;
  if (Math.abs(a.score - b.score) > tieMargin(a.score)) return a.score > b.score;
  if (a.count !== b.count) return a.count > b.count;
  return Math.abs(a.travel - b.travel) > SAME_TRAVEL ? a.travel < b.travel : a.unevenness < b.unevenness - tieMargin(b.unevenness);
}
