import { cached, range, sum } from '../../../core/numbers.ts';
import type { BudgetedDrops, DropLimits } from '../../uncertainty/budgeted-drops.ts';
import { type DropSet, type Multiplier, type ShareLimit, multiplierOf } from '../../uncertainty/drop-set.ts';

/** On average, the item's value is within `spread` of `mean`. */
export interface Spread {
  readonly item: number;
  readonly mean: number;
  readonly spread: number;
}

const MOST_KEPT = 256;

/** Drops that are each a part of a full drop, and use only that part of the count. */
class PartDrops implements DropSet {
  readonly values: Float64Array;
  readonly drops: Float64Array;
  readonly rows: readonly ShareLimit[];
  readonly multiplierCount: number;
  private readonly fullDrops: Float64Array;
  private readonly parts: Float64Array;
  private readonly limits: DropLimits;
  /** Rising prices on the count. One more multiplier, the last, prices the total where that can bind. */
  private readonly thresholds: readonly number[];
  private readonly made = new Map<number, Multiplier>();

  constructor(values: Float64Array, fullDrops: Float64Array, parts: Float64Array, { count, total }: DropLimits) {
    [this.values, this.fullDrops, this.parts] = [values, fullDrops, parts];
    this.drops = parts.map((part, item) => part * fullDrops[item]);
    const [allParts, allDrops] = [sum(parts), sum(this.drops)];
    this.limits = { count: Math.min(count, allParts), total };
    this.thresholds = [...new Set([0, ...fullDrops.filter((_, item) => count < allParts && parts[item] > 0).sort()])];
    this.multiplierCount = this.thresholds.length + Number(total < allDrops);
    this.rows = [
      ...(count < allParts ? [{ weights: parts, limit: count }] : []),
      ...(total < allDrops ? [{ weights: this.drops, limit: total }] : []),
    ];
  }

  multiplier(index: number): Multiplier {
    if (this.made.size > MOST_KEPT) this.made.clear();
    return cached(this.made, index, () => {
      const onTotal = index === this.thresholds.length;
      const usage = onTotal ? this.drops : this.parts.map((part) => part * this.thresholds[index]);
      const charge = onTotal ? this.limits.total : this.limits.count * this.thresholds[index];
      return multiplierOf(this.drops, charge, usage);
    });
  }

  worst(items: readonly number[]): { drop: number; multiplier: number } {
    const { fullDrops, parts, limits } = this;
    let [drop, left, threshold] = [0, limits.count, 0];
    for (const item of items.toSorted((a, b) => fullDrops[b] - fullDrops[a])) {
      drop += fullDrops[item] * Math.min(left, parts[item]);
      if (parts[item] > left) {
        threshold = fullDrops[item];
        break;
      }
      left -= parts[item];
    }
    if (drop > limits.total && this.multiplierCount > this.thresholds.length)
      return { drop: limits.total, multiplier: this.thresholds.length };
    return { drop, multiplier: Math.max(0, this.thresholds.indexOf(threshold)) };
  }

  given(known: ReadonlyMap<number, number>): DropSet {
    const { values, fullDrops, parts, limits } = this;
    const falls = values.map((value, item) => (parts[item] > 0 ? Math.max(0, value - (known.get(item) ?? value)) : 0));
    return new PartDrops(
      values.map((value, item) => known.get(item) ?? value),
      fullDrops,
      parts.map((part, item) => (known.has(item) ? 0 : part)),
      limitsAfter(limits, fullDrops, falls),
    );
  }
}

function limitsAfter({ count, total }: DropLimits, drops: Float64Array, falls: Float64Array): DropLimits {
  const shares = sum(range(falls.length), (item) => (falls[item] > 0 ? falls[item] / drops[item] : 0));
  return { count: Math.max(0, count - shares), total: Math.max(0, total - sum(falls)) };
}

/**
 * The days on which every value is within its spread. The mean of any allowed distribution is such a day, and each may be every
 * day. So a single plan's worst drop here is its worst on average, and no sensors do better on average than they guarantee here.
 */
export function narrowed({ values, drops, limits }: BudgetedDrops, spreads: readonly Spread[]): DropSet {
  const [highs, parts] = [values.slice(), drops.map((drop) => Number(drop > 0))];
  for (const { item, mean, spread } of spreads.filter((own) => drops[own.item] > 0)) {
    const shareAt = (value: number): number => Math.max(0, Math.min(1, (values[item] - value) / drops[item]));
    highs[item] -= drops[item] * shareAt(mean + spread);
    parts[item] = shareAt(mean - spread) - shareAt(mean + spread);
  }
  const falls = values.map((value, item) => value - highs[item]);
  return new PartDrops(highs, drops, parts, limitsAfter(limits, drops, falls));
}
