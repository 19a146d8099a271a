import { highest, range } from '../../core/numbers.ts';
import { type Booked, bookingOf, cheapest, type Selection } from './problem.ts';

/** What to book now and whom to use on the day, so that at least `overlap` items are in both. Each step is a shortest augmenting path. */
function overlapping(now: Float64Array, prices: Float64Array, need: number, overlap: number): Booked {
  const items = range(now.length);
  const [booked, used] = [now, prices].map((costs) => bookingOf(now.length, cheapest(costs, need)));
  const both = now.map((price, item) => price + prices[item]);

  /** The item in this state that is best to move to the other. */
  function move(from: readonly [number, number], to: readonly [number, number]): { item?: number; cost: number; to: typeof to } {
    const [bookedChange, usedChange] = [to[0] - from[0], to[1] - from[1]];
    const costs = bookedChange === 0 ? prices : usedChange === 0 ? now : both;
    const sign = bookedChange || usedChange;
    const item = highest(
      items.filter((at) => booked[at] === from[0] && used[at] === from[1]),
      (at) => -sign * costs[at],
    );
    return { item, cost: item === undefined ? Infinity : sign * costs[item], to };
  }

  for (let shared = items.filter((item) => booked[item] && used[item]).length; shared < overlap; shared++) {
    const [use, book, unbook, spare] = [move([1, 0], [1, 1]), move([0, 1], [1, 1]), move([1, 0], [0, 0]), move([0, 1], [0, 0])];
    const paths = [
      [use, spare],
      [book, unbook],
      [move([0, 0], [1, 1]), unbook, spare],
      [use, book, move([1, 1], [0, 0])],
    ];
    for (const { item, to } of highest(paths, (path) => -path.reduce((total, { cost }) => total + cost, 0)) ?? [])
      [booked[item as number], used[item as number]] = to;
  }
  return booked;
}

/** The best booking for a day whose prices are known. */
export function bookingForPrices({ now, need, swaps }: Selection, prices: Float64Array): Booked {
  if (swaps === 0)
    return bookingOf(
      now.length,
      cheapest(
        now.map((price, item) => price + prices[item]),
        need,
      ),
    );
  if (swaps !== undefined) return overlapping(now, prices, need, need - swaps);
  return bookingOf(
    now.length,
    cheapest(
      now.map((price, item) => Math.min(price, prices[item])),
      need,
    ).filter((item) => now[item] < prices[item]),
  );
}
