import { cached, sum } from '../../core/numbers.ts';
import { type DropSet, type Multiplier, type ShareLimit, multiplierOf } from './drop-set.ts';

export interface DropLimits {
  /** The shares add up to at most this. Infinity is no limit, as for `total`. */
  readonly count: number;
  readonly total: number;
  /** Shares are 0 or 1, so a fraction of the count is of no use. */
  readonly whole?: boolean;
}

/** Drops limited in number, in money, or both. */
export class BudgetedDrops implements DropSet {
  readonly values: Float64Array;
  readonly drops: Float64Array;
  readonly rows: readonly ShareLimit[];
  readonly multiplierCount: number;
  readonly limits: DropLimits;
  /** Rising prices on the count. One more multiplier, the last, prices the total where that can bind. */
  private readonly thresholds: number[];
  private readonly count: number;
  private readonly made = new Map<number, Multiplier>();

  constructor(values: Float64Array, drops: Float64Array, limits: DropLimits) {
    this.values = values;
    this.drops = drops;
    this.limits = limits;
    const sizes = drops.filter((drop) => drop > 0).sort();
    const count = limits.whole ? Math.floor(limits.count + 1e-9) : limits.count;
    this.count = Math.min(count, sizes.length);
    // A blind plan never needs the largest few prices, but one made after readings have used up part of the count does.
    const useful = count >= sizes.length ? [] : sizes;
    this.thresholds = count === 0 && sizes.length > 0 ? [sizes[sizes.length - 1]] : [...new Set([0, ...useful])];
    const totalBinds = limits.total < sum(sizes);
    this.multiplierCount = this.thresholds.length + (totalBinds ? 1 : 0);
    this.rows = [
      ...(count < sizes.length ? [{ weights: drops.map((drop) => (drop > 0 ? 1 : 0)), limit: count }] : []),
      ...(totalBinds ? [{ weights: drops, limit: limits.total }] : []),
    ];
  }

  multiplier(index: number): Multiplier {
    // Each takes memory in step with the items, and there may be as many of them.
    if (this.made.size > 256) this.made.clear();
    return cached(this.made, index, () => {
      const onTotal = index === this.thresholds.length;
      const usage = onTotal ? this.drops : this.drops.map((drop) => (drop > 0 ? this.thresholds[index] : 0));
      const charge = onTotal ? this.limits.total : this.count * this.thresholds[index];
      return multiplierOf(this.drops, charge, usage);
    });
  }

  worst(items: readonly number[]): { drop: number; multiplier: number } {
    const sizes = Float64Array.from(items, (item) => this.drops[item])
      .sort()
      .reverse();
    let drop = 0;
    for (let rank = 0; rank < sizes.length && rank < this.count; rank++) drop += sizes[rank] * Math.min(1, this.count - rank);
    if (drop > this.limits.total) return { drop: this.limits.total, multiplier: this.multiplierCount - 1 };
    return { drop, multiplier: Math.max(0, this.thresholds.indexOf(sizes.at(Math.floor(this.count)) ?? 0)) };
  }

  /** What the known values use up. A rise, or an item with no range, uses nothing. */
  usedBy(known: ReadonlyMap<number, number>): { count: number; total: number } {
    const falls = [...known]
      .filter(([item]) => this.drops[item] > 0)
      .map(([item, value]) => ({ item, fall: Math.max(0, this.values[item] - value) }));
    return { count: sum(falls, ({ item, fall }) => fall / this.drops[item]), total: sum(falls, ({ fall }) => fall) };
  }

  given(known: ReadonlyMap<number, number>): BudgetedDrops {
    const used = this.usedBy(known);
    const { count, total, whole } = this.limits;
    return new BudgetedDrops(
      this.values.map((value, item) => known.get(item) ?? value),
      this.drops.map((drop, item) => (known.has(item) ? 0 : drop)),
      { count: Math.max(0, count - used.count), total: Math.max(0, total - used.total), whole },
    );
  }
}
