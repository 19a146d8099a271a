/** The worst day when at most a number of prices jump to their highest (Chassein et al., sections 3.1.1 and 3.2.1). */
import { range, sum, cached } from '../../core/numbers.ts';
import { bookingOf, type Demand, highsOf, type Levels, placesOf, type Selection } from './problem.ts';

/** What the day's cost gains, at a level, where this item's price jumps. */
const gainAt = ({ low, rise }: Selection, item: number, level: number): number => Math.max(0, Math.min(rise[item], level - low[item]));

/** Some best pair of levels lies among these. */
export function stopsOf(selection: Selection): Float64Array {
  return Float64Array.from(new Set([...selection.low, ...highsOf(selection)])).sort();
}

/** The day's cost at a pair of levels: a constant, and for each item a part and a gain, as it is booked or not. The largest gains count. */
export interface Block {
  readonly constant: number;
  /** What booking the item adds. */
  readonly parts: Float64Array;
  readonly openGains: Float64Array;
  readonly bookedGains: Float64Array;
}

export function blockAt(selection: Selection, [open, kept]: Levels): Block {
  const { low, swaps } = selection;
  const below = (price: number, level: number): number => Math.max(0, level - price);
  const [openPlaces, keptPlaces] = placesOf(selection);
  return {
    constant: openPlaces * open + keptPlaces * kept - sum(low, (price) => below(price, open)),
    parts: low.map((price) => below(price, open) - (swaps === undefined ? open : below(price, kept))),
    openGains: low.map((_, item) => gainAt(selection, item, open)),
    bookedGains: low.map((_, item) => (swaps === undefined ? 0 : gainAt(selection, item, kept))),
  };
}

const rankings = new WeakMap<Selection, { level: number; order: Int32Array }[]>();

/** For each level, the items below it by falling gain: a merge of those that reach their highest price and those that do not. */
function rankingsOf(selection: Selection): { level: number; order: Int32Array }[] {
  const { low, rise } = selection;

  const [byLow, byRise] = [range(low.length).sort((a, b) => low[a] - low[b]), range(low.length).sort((a, b) => rise[b] - rise[a])];
  return Array.from(stopsOf(selection), (level) => {
    const [capped, lifted] = [
      byRise.filter((item) => level - low[item] >= rise[item]),
      byLow.filter((item) => level > low[item] && level - low[item] < rise[item]),
    ];
    const order = new Int32Array(capped.length + lifted.length);
    for (let a = 0, b = 0; a + b < order.length;)
      order[a + b] = b === lifted.length || rise[capped[a]] > level - low[lifted[b]] ? capped[a++] : lifted[b++];
    return { level, order };
  });
}

/** Fills in a group's part of the day's cost at a level, for each number of its prices that jump. */
function fillParts(
  parts: Float64Array,
  { low, rise }: Selection,
  inGroup: Uint8Array,
  places: number,
  level: number,
  order: Int32Array,
): void {
  let base = places * level,
    gained = 0,
    jumps = 1;
  parts[0] = 0;
  for (let rank = 0; rank < order.length; rank++) {
    const item = order[rank];
    if (inGroup[item] === 0) continue;
    base -= level - low[item];
    if (jumps < parts.length) parts[jumps++] = gained += Math.min(rise[item], level - low[item]);
  }
  for (let at = 0; at < parts.length; at++) parts[at] = base + (at < jumps ? parts[at] : gained);
}

/** The paper tries every pair of levels, in O(n³). Sharing the count between the two groups takes one sweep, in O(n²). */
function worstLevels(selection: Selection, { kept, open, fromKept, more }: Demand, count: number): Levels {
  const [inOpen, inKept] = [open, kept].map((items) => bookingOf(selection.low.length, items));
  const [openParts, keptParts, openLevel, bestOpen] = range(4).map(() => new Float64Array(count + 1));
  bestOpen.fill(-Infinity);
  let most = -Infinity;
  let levels: Levels = [0, 0];
  for (const { level, order } of cached(rankings, selection, () => rankingsOf(selection))) {
    fillParts(openParts, selection, inOpen, more, level, order);
    fillParts(keptParts, selection, inKept, fromKept, level, order);
    for (let jumps = 0; jumps <= count; jumps++) {
      if (openParts[jumps] > bestOpen[jumps]) {
        bestOpen[jumps] = openParts[jumps];
        openLevel[jumps] = level;
      }
      const cost = bestOpen[jumps] + keptParts[count - jumps];
      if (cost <= most) continue;
      most = cost;
      levels = [openLevel[jumps], level];
    }
  }
  return selection.swaps === undefined ? [levels[0], levels[0]] : levels;
}

export function worstByCount(selection: Selection, demand: Demand, count: number): { prices: Float64Array; levels: Levels } {
  const levels = worstLevels(selection, demand, count);
  const gains = [demand.open, demand.kept].flatMap((items, group) =>
    items.map((item) => ({ item, gain: gainAt(selection, item, levels[group]) })),
  );
  const prices = selection.low.slice();
  for (const { item, gain } of gains.sort((a, b) => b.gain - a.gain).slice(0, count)) if (gain > 0) prices[item] += selection.rise[item];
  return { prices, levels };
}
