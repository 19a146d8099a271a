/** Choosing a number of items at the least cost, some now and the rest once prices are known. Here lower is better. */
import { range, sum } from '../../core/numbers.ts';
import type { DropLimits } from '../uncertainty/budgeted-drops.ts';

export type UncertaintySet =
  | ({ readonly kind: 'limits' } & DropLimits)
  | { readonly kind: 'scenarios'; readonly prices: readonly Float64Array[]; readonly regret: boolean }
  /** Regret over every price in its range. It needs `swaps` to be 0. */
  | { readonly kind: 'ranges' };

export interface Selection {
  /** No price is negative. */
  readonly now: Float64Array;
  readonly low: Float64Array;
  readonly rise: Float64Array;
  /** At most the number of items. */
  readonly need: number;
  /**
   * Unset: book at most `need`, and fill up on the day (two-stage). Else book `need`, exchange at most this many, and
   * pay the day's price for all (recoverable). At 0 that is min-max.
   */
  readonly swaps?: number;
  readonly uncertainty: UncertaintySet;
}

/** 1 for each booked item. */
export type Booked = Uint8Array;

/** The dual prices of a day's choice: what a place is worth to an item that is not booked, and to one that is. */
export type Levels = readonly [open: number, kept: number];

/** The worst day of a booking. */
export interface Hardship {
  /** Of both stages; for regret, less the cost with hindsight. */
  readonly cost: number;
  readonly prices: Float64Array;
  readonly scenario?: number;
  readonly levels?: Levels;
}

/** What is left to do on the day: take `fromKept` of the kept items, and `more` from either list. */
export interface Demand {
  readonly kept: readonly number[];
  readonly open: readonly number[];
  readonly fromKept: number;
  readonly more: number;
}

export const itemsOf = (booked: Booked, flag = 1): number[] => range(booked.length).filter((item) => booked[item] === flag);
export const priceOf = (items: readonly number[], prices: ArrayLike<number>): number => sum(items, (item) => prices[item]);
export const highsOf = ({ low, rise }: Selection): Float64Array => low.map((price, item) => price + rise[item]);
export const byPrice = (items: readonly number[], prices: ArrayLike<number>): number[] => items.toSorted((a, b) => prices[a] - prices[b]);
export const cheapest = (prices: ArrayLike<number>, count: number): number[] => byPrice(range(prices.length), prices).slice(0, count);

/** The highest price of any kind. */
export function dearestIn(selection: Selection): number {
  const { now, uncertainty } = selection;
  const lists = [now, highsOf(selection), ...(uncertainty.kind === 'scenarios' ? uncertainty.prices : [])];
  return lists.reduce((most, prices) => prices.reduce((a, b) => Math.max(a, b), most), 0);
}

/** The same problem with money counted in `unit`. */
export function inUnits(selection: Selection, unit: number): Selection {
  if (unit === 1) return selection;
  const scaled = (prices: Float64Array): Float64Array => prices.map((price) => price / unit);
  const { now, low, rise, uncertainty } = selection;
  const limited = uncertainty.kind === 'limits' ? { ...uncertainty, total: uncertainty.total / unit } : uncertainty;
  return {
    ...selection,
    now: scaled(now),
    low: scaled(low),
    rise: scaled(rise),
    uncertainty: uncertainty.kind === 'scenarios' ? { ...uncertainty, prices: uncertainty.prices.map(scaled) } : limited,
  };
}

export function bookingOf(size: number, items: readonly number[]): Booked {
  const booked = new Uint8Array(size);
  for (const item of items) booked[item] = 1;
  return booked;
}

/** The places of the day that are open to anyone, and those kept for the booked. Without swaps, each booking fills an open place. */
export function placesOf({ need, swaps = need }: Selection): readonly [open: number, kept: number] {
  return [Math.min(need, swaps), Math.max(0, need - swaps)];
}

export function demandOf(selection: Selection, booked: Booked): Demand {
  const [kept, open, [more, fromKept]] = [itemsOf(booked), itemsOf(booked, 0), placesOf(selection)];
  return selection.swaps === undefined ? { kept: [], open, fromKept, more: more - kept.length } : { kept, open, fromKept, more };
}

/** The items that are paid the day's price (Chassein et al., section 2.1.1). */
export function completion(selection: Selection, booked: Booked, prices: Float64Array): number[] {
  const { kept, open, fromKept, more } = demandOf(selection, booked);
  const ranked = byPrice(kept, prices);
  return [...ranked.slice(0, fromKept), ...byPrice([...ranked.slice(fromKept), ...open], prices).slice(0, more)];
}

export function costAt(selection: Selection, booked: Booked, prices: Float64Array): number {
  return priceOf(itemsOf(booked), selection.now) + priceOf(completion(selection, booked, prices), prices);
}

/** The limits on shares, without those that cannot bind. A whole count is rounded down. */
export function bindingLimits({ rise }: Selection, { count, total, whole }: DropLimits): Required<DropLimits> {
  const rising = rise.filter((amount) => amount > 0);
  const most = whole ? Math.floor(count + 1e-9) : count;
  return {
    count: most < rising.length ? most : Infinity,
    total: total < sum(rising) ? total : Infinity,
    whole: Boolean(whole) && most < rising.length,
  };
}
