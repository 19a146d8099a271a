/** Splitting the logged days, and comparing two ways of working on the same ones. */
import { range, sum } from '../../core/numbers.ts';

export interface Fold {
  /** Those nearest to the unseen days come last, as the latest days of a log do. */
  readonly seen: readonly number[];
  readonly unseen: readonly number[];
}

/** Blocks of consecutive days, as a day is much like the next, and a choice must hold on later ones. */
export function foldsOf(days: readonly number[], most: number): Fold[] {
  const count = Math.min(most, days.length);
  return range(count).map((fold) => {
    const [from, to] = [fold, fold + 1].map((edge) => Math.round((edge * days.length) / count));
    const distance = (at: number): number => Math.max(from - at, at + 1 - to);
    const others = range(days.length).filter((at) => distance(at) > 0);
    return { seen: others.sort((a, b) => distance(b) - distance(a)).map((at) => days[at]), unseen: days.slice(from, to) };
  });
}

const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** In an order of which any beginning is spread over the whole, since time may run out. */
export function spreadOut<Item>(items: readonly Item[]): Item[] {
  const [rank, positions] = [(at: number): number => ((at + 0.5) * GOLDEN_RATIO) % 1, range(items.length)];
  return positions.sort((a, b) => rank(a) - rank(b)).map((at) => items[at]);
}

export const meanOf = (amounts: readonly number[]): number => sum(amounts) / Math.max(1, amounts.length);

/** How much higher `these` are than `those`, day by day. The margin is twice the standard error. */
export function pairedGain(these: readonly number[], those: readonly number[]): { mean: number; margin: number } {
  const gains = these.map((amount, day) => amount - those[day]);
  const mean = meanOf(gains);
  const variance = sum(gains, (gain) => (gain - mean) ** 2) / (gains.length - 1);
  return { mean, margin: gains.length < 2 ? Math.abs(mean) : 2 * Math.sqrt(variance / gains.length) };
}
