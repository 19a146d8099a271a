/** Without swaps, a budgeted or interval problem reduces to a short list of nominal selection problems, one sort each. */
import type { Budget } from '../../core/budget.ts';
import { sum } from '../../core/numbers.ts';
import { BudgetedDrops } from '../uncertainty/budgeted-drops.ts';
import { type Booked, bookingOf, cheapest, highsOf, priceOf, type Selection } from './problem.ts';

export interface ThresholdChoice {
  readonly booked: Booked;
  readonly cost: number;
  /** The price on the count, or the level of the rival choice. Infinity where the limit on the total decides. */
  readonly threshold: number;
}

interface Plain {
  readonly threshold: number;
  readonly constant: number;
  readonly prices: Float64Array;
}

/** Bertsimas and Sim (2003). */
function* withinLimits({ now, low, rise }: Selection, set: BudgetedDrops): Generator<Plain> {
  for (let index = 0; index < set.multiplierCount; index++) {
    const { charge, usage, penalties } = set.multiplier(index);
    const threshold = usage === rise ? Infinity : usage.reduce((most, price) => Math.max(most, price), 0);
    yield { threshold, constant: charge, prices: now.map((price, item) => price + low[item] + penalties[item]) };
  }
}

/** Averbakh (2001). Against a level, a booked item is regretted by what it may cost above it, and any other by what it may cost below. */
function* withinRanges(selection: Selection): Generator<Plain> {
  const [lows, highs] = [selection.low, highsOf(selection)].map((prices) => prices.map((price, item) => price + selection.now[item]));
  for (const threshold of new Set([0, ...lows, ...highs])) {
    const missed = lows.map((price) => Math.max(0, threshold - price));
    yield {
      threshold,
      constant: sum(missed),
      prices: highs.map((price, item) => Math.max(0, price - threshold) - missed[item]),
    };
  }
}

export const hasThresholds = ({ swaps, uncertainty }: Selection): boolean => swaps === 0 && uncertainty.kind !== 'scenarios';

/** The best booking. Undefined where the budget ran out. */
export function chooseByThresholds(selection: Selection, budget: Budget): ThresholdChoice | undefined {
  const { low, rise, need, uncertainty } = selection;
  let best: ThresholdChoice | undefined;
  for (const { threshold, constant, prices } of uncertainty.kind === 'limits'
    ? withinLimits(selection, new BudgetedDrops(low, rise, uncertainty))
    : withinRanges(selection)) {
    if (budget.secondsLeft() === 0) return undefined;
    const items = cheapest(prices, need);
    const cost = constant + priceOf(items, prices);
    if (!best || cost < best.cost) best = { booked: bookingOf(low.length, items), cost, threshold };
  }
  return best;
}
