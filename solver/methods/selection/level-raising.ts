import { type Demand, highsOf, type Selection } from './problem.ts';

/** A price level that rises through a group of items. Those below it are lifted to it, as far as they can go. */
class Level {
  height: number;
  private readonly places: number;
  private readonly lows: Float64Array;
  private readonly highs: Float64Array;
  private reached = 0;
  private capped = 0;

  constructor(items: readonly number[], places: number, low: Float64Array, high: Float64Array) {
    this.places = places;
    this.lows = Float64Array.from(items, (item) => low[item]).sort();
    this.highs = Float64Array.from(items, (item) => high[item]).sort();
    this.height = 0;
    this.riseTo(0);
  }

  /** What the day's cost gains for each unit that the level rises. */
  get gain(): number {
    return this.places - this.capped;
  }

  /** What that takes from the amount. */
  get outlay(): number {
    return this.reached - this.capped;
  }

  get nextStop(): number {
    return Math.min(this.lows.at(this.reached) ?? Infinity, this.highs.at(this.capped) ?? Infinity);
  }

  riseTo(height: number): void {
    this.height = height;
    while (this.lows[this.reached] <= height) this.reached++;
    while (this.highs[this.capped] <= height) this.capped++;
  }
}

/**
 * The worst prices when the rises add up to at most `amount`, in O(n log n) (Chassein et al., appendix A). There is a
 * level for the kept items and one, never higher, for the others. The rise that gains most for its outlay goes first.
 */
export function worstByAmount(selection: Selection, { kept, open, fromKept, more }: Demand, amount: number): Float64Array {
  const { low } = selection;
  const high = highsOf(selection);
  const [upper, lower] = [new Level(kept, fromKept, low, high), new Level(open, more, low, high)];
  for (let left = amount; ;) {
    const together = lower.height === upper.height;
    const moves = [[upper], together ? [upper, lower] : [lower]].map((levels) => {
      const [gain, outlay] = [
        levels.reduce((total, level) => total + level.gain, 0),
        levels.reduce((total, level) => total + level.outlay, 0),
      ];
      // Below the price of the last item that is taken as things stand, a level rises whatever is left.
      return { levels, outlay, worth: gain > outlay ? Infinity : gain > 0 && left > 0 ? gain / outlay : 0 };
    });
    const { levels, outlay, worth } = moves[0].worth >= moves[1].worth ? moves[0] : moves[1];
    if (worth === 0) break;
    const { height } = levels[0];
    const stop = Math.min(...levels.map((level) => level.nextStop), levels[0] === lower ? upper.height : Infinity);
    const end = worth === Infinity ? stop : Math.min(stop, height + left / outlay);
    left = end < stop ? 0 : left - (end - height) * outlay;
    for (const level of levels) level.riseTo(end);
  }

  const prices = low.slice();
  let left = amount;
  for (const [items, { height }] of [
    [kept, upper],
    [open, lower],
  ] as const) {
    for (const item of items) {
      const lift = Math.max(0, Math.min(left, Math.min(height, high[item]) - low[item]));
      prices[item] += lift;
      left -= lift;
    }
  }
  return prices;
}
