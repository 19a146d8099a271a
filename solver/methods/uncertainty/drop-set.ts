import { sum } from '../../core/numbers.ts';

/** One row of the polytope: the shares, each times its weight, add up to at most the limit. */
export interface ShareLimit {
  readonly weights: Float64Array;
  readonly limit: number;
}

/** A price for each row. Under it the worst drop of any plan is at most `charge` plus its items' `penalties`. */
export interface Multiplier {
  readonly charge: number;
  /** What a whole share of each item uses up, at these prices. */
  readonly usage: Float64Array;
  readonly penalties: Float64Array;
}

/**
 * Item values that may fall: item i loses a share z of `drops[i]`, for z in a polytope with non-negative rows.
 * The worst drop of a plan is the least, over a short list of multipliers, of charge plus penalties
 * (Bertsimas and Sim 2003; Omer and Poss 2023), which turns a robust problem into a few plain ones.
 */
export interface DropSet {
  readonly values: Float64Array;
  readonly drops: Float64Array;
  readonly rows: readonly ShareLimit[];
  /** Multipliers are numbered so that neighbours are alike. */
  readonly multiplierCount: number;
  multiplier(index: number): Multiplier;
  /** The worst drop of these items, and the multiplier that shows it. */
  worst(items: readonly number[]): { drop: number; multiplier: number };
  /** The set that is left once these items' values are known. */
  given(known: ReadonlyMap<number, number>): DropSet;
}

/** All that a single plan, made with nothing seen, needs of a set. */
export type BlindDrops = Pick<DropSet, 'values' | 'multiplierCount' | 'multiplier' | 'worst'>;

/** An item's penalty is the part of its drop that the prices of the rows do not pay for. */
export function multiplierOf(drops: Float64Array, charge: number, usage: Float64Array): Multiplier {
  return { charge, usage, penalties: drops.map((drop, item) => Math.max(0, drop - usage[item])) };
}

/** The prizes under the multiplier that proves these items' worst drop. */
export function prizesSuiting(set: BlindDrops, items: readonly number[]): Float64Array {
  return prizesUnder(set, set.multiplier(set.worst(items).multiplier));
}

export function prizesUnder(set: BlindDrops, { penalties }: Multiplier): Float64Array {
  return set.values.map((value, item) => value - penalties[item]);
}

export function largestDrop({ drops }: Pick<DropSet, 'drops'>): number {
  return drops.reduce((most, drop) => Math.max(most, drop), 0);
}

/** The size of the largest amount that goes into a plan's worth. */
export function scaleOf(set: Pick<DropSet, 'values' | 'drops'>): number {
  return set.values.reduce((most, value) => Math.max(most, Math.abs(value)), largestDrop(set));
}

export function guaranteeOf(set: BlindDrops, { items, cost }: { items: readonly number[]; cost: number }): number {
  return sum(items, (item) => set.values[item]) - set.worst(items).drop - cost;
}
