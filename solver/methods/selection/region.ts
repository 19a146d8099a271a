import { highest, range } from '../../core/numbers.ts';
import { type Booked, bookingOf, type Selection } from './problem.ts';

/** Reorders the first `size` values so that the `count` lowest come first, and then the next (Hoare's selection). */
export function lowestFirst(values: Float64Array, size: number, count: number): void {
  for (let left = 0, right = size - 1; left < right && count < size;) {
    const pivot = values[count];
    let up = left,
      down = right;
    while (up <= down) {
      while (values[up] < pivot) up++;
      while (values[down] > pivot) down--;
      if (up > down) break;
      const held = values[up];
      values[up++] = values[down];
      values[down--] = held;
    }
    if (down < count) left = up;
    if (count < up) right = down;
  }
}

/** The bookings that are left once some items are settled. */
export class Region {
  readonly free: readonly number[];
  readonly taken: readonly number[];
  /** Left for the free items. */
  readonly places: number;
  private readonly selection: Selection;
  private readonly sides: readonly (0 | 1 | undefined)[];
  /** Without swaps a place may stay empty, so an item is booked only below this price. */
  private readonly ceiling: number;
  private readonly scratch: Float64Array;

  constructor(selection: Selection, sides: readonly (0 | 1 | undefined)[]) {
    this.selection = selection;
    this.sides = sides;
    this.free = range(sides.length).filter((item) => sides[item] === undefined);
    this.taken = range(sides.length).filter((item) => sides[item] === 1);
    this.places = selection.need - this.taken.length;
    this.ceiling = selection.swaps === undefined ? 0 : Infinity;
    this.scratch = new Float64Array(this.free.length);
  }

  holds(booked: Booked): boolean {
    return this.sides.every((side, item) => side === undefined || side === booked[item]);
  }

  /** The halves that are not empty, that of `booked` first. */
  split(item: number, booked: Booked): Region[] {
    return (booked[item] ? ([1, 0] as const) : ([0, 1] as const))
      .map((side) => new Region(this.selection, this.sides.with(item, side)))
      .filter(({ places, free }) => places >= 0 && (this.selection.swaps === undefined || places <= free.length));
  }

  /** The least that up to `places` of the first `size` prices add up to. It reorders them. */
  leastOf(prices: Float64Array, size: number, places: number): number {
    const count = Math.min(places, size);
    lowestFirst(prices, size, count);
    let total = 0;
    for (let at = 0; at < count; at++) total += Math.min(this.ceiling, prices[at]);
    return total;
  }

  /** The cheapest booking takes every free item below this price, and none above it. */
  margin(prices: Float64Array): number {
    const { free, scratch, places } = this;
    if (places >= free.length) return this.ceiling;
    for (let at = 0; at < free.length; at++) scratch[at] = prices[free[at]];
    lowestFirst(scratch, free.length, places);
    return Math.min(this.ceiling, scratch[places]);
  }

  cheapest(prices: Float64Array): Booked {
    const margin = this.margin(prices);
    const booked = bookingOf(prices.length, this.taken);
    let { places } = this;
    for (const item of this.free) if (prices[item] < margin && places-- > 0) booked[item] = 1;
    if (margin < this.ceiling) for (const item of this.free) if (prices[item] === margin && places-- > 0) booked[item] = 1;
    return booked;
  }

  /** The free item on which these bookings differ most, weighted by its stake. */
  disputed(bookings: readonly Booked[], stake: (item: number) => number = () => 1): number | undefined {
    return highest(this.free, (item) => {
      const held = bookings.filter((booked) => booked[item]).length;
      return held % bookings.length === 0 ? -1 : held * (bookings.length - held) * stake(item);
    });
  }
}
