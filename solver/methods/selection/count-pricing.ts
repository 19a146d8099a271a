/**
 * The largest gains of a block add up to the least, over thresholds, of the count times the threshold plus all gain
 * above it. So with a threshold for each block, the best booking against a mixture of blocks is one selection.
 */
import type { Budget } from '../../core/budget.ts';
import { cached, highest, range, sum, lowestBit } from '../../core/numbers.ts';
import { type Block, blockAt } from './counted.ts';
import type { Booked, Levels, Selection } from './problem.ts';
import { lowestFirst, type Region } from './region.ts';

/** Below a block's cost across a span of thresholds: linear in the booking, and in the threshold's distance from the span's start. */
interface Tangent {
  readonly width: number;
  readonly constant: number;
  readonly prices: Float64Array;
  readonly slope: number;
  readonly slopes: Float64Array;
  /** The items whose slope is −1, and 1. */
  readonly falling: readonly number[];
  readonly rising: readonly number[];
  /** Absent where the tangent is the cost itself. */
  readonly halves?: () => readonly Tangent[];
}

const MOST_TANGENTS = 500;

export type Span = readonly [from: number, to: number];

export class CountedBlock {
  readonly levels: Levels;
  private readonly block: Block;
  private readonly now: Float64Array;
  private readonly count: number;
  /** The gains, rising. Between two of them the cost is linear in the threshold. */
  private readonly kinks: readonly number[];
  private readonly scratch: Float64Array;
  private readonly tangents = new Map<string, Tangent>();

  constructor(selection: Selection, levels: Levels, count: number) {
    this.levels = levels;
    this.block = blockAt(selection, levels);
    this.now = selection.now;
    this.count = count;
    this.kinks = [...new Set([...this.block.openGains, ...this.block.bookedGains])].sort((a, b) => a - b);
    this.scratch = new Float64Array(selection.now.length);
  }

  /** The largest gain that does not count, or the nearest point of the span. */
  thresholdOf(booked: Booked, [from, to]: Span): number {
    const { scratch } = this;
    const { openGains, bookedGains } = this.block;
    for (let item = 0; item < scratch.length; item++) scratch[item] = -(booked[item] ? bookedGains[item] : openGains[item]);
    lowestFirst(scratch, scratch.length, this.count);
    return Math.max(from, Math.min(to, -scratch[this.count]));
  }

  /** Of both stages. At a threshold other than the booking's own it is too high. */
  costOf(booked: Booked, threshold: number): number {
    const { now } = this;
    const { constant, parts, openGains, bookedGains } = this.block;
    let cost = constant + this.count * threshold;
    for (let item = 0; item < now.length; item++) {
      cost += booked[item]
        ? now[item] + parts[item] + Math.max(0, bookedGains[item] - threshold)
        : Math.max(0, openGains[item] - threshold);
    }
    return cost;
  }

  /** Where to cut a span in two. Undefined where the cost is linear across it. */
  middleOf([from, to]: Span): number | undefined {
    const inside = this.kinks.filter((kink) => kink > from && kink < to);
    return inside.at(inside.length >> 1);
  }

  tangentOver(span: Span): Tangent {
    const { now } = this;
    const { constant, parts, openGains, bookedGains } = this.block;
    const [from, to] = span;
    if (this.tangents.size > MOST_TANGENTS) this.tangents.clear();
    return cached(this.tangents, `${from} ${to}`, () => {
      const middle = this.middleOf(span);
      const counts = (gain: number): number => Number(gain > (middle ?? from));
      const above = (gain: number): number => counts(gain) * (gain - from);
      const slopes = now.map((_, item) => counts(openGains[item]) - counts(bookedGains[item]));
      let halves: Tangent[] | undefined;
      return {
        width: to - from,
        constant: constant + this.count * from + sum(openGains, above),
        prices: now.map((price, item) => price + parts[item] + above(bookedGains[item]) - above(openGains[item])),
        slope: this.count - sum(openGains, counts),
        slopes,
        falling: [...slopes.keys()].filter((item) => slopes[item] < 0),
        rising: [...slopes.keys()].filter((item) => slopes[item] > 0),
        halves: middle === undefined ? undefined : () => (halves ??= [this.tangentOver([from, middle]), this.tangentOver([middle, to])]),
      };
    });
  }
}

export interface Weighted {
  readonly block: CountedBlock;
  readonly span: Span;
  readonly weight: number;
}

/** The least cost over the corners of a box of thresholds. Most items are in or out at every corner, and are settled once. */
class Corners {
  /** Of the cheapest corner met. */
  readonly prices: Float64Array;
  private readonly weights: readonly number[];
  private readonly region: Region;
  private readonly lowest: Float64Array;
  private readonly highest: Float64Array;
  private readonly scratch: Float64Array;
  private readonly unsure: Int32Array;
  /** The items that every corner takes, the region's own first. */
  private readonly held: Int32Array;

  constructor(weights: readonly number[], region: Region, size: number) {
    this.weights = weights;
    this.region = region;
    [this.prices, this.lowest, this.highest, this.scratch] = range(4).map(() => new Float64Array(size));
    this.unsure = new Int32Array(size);
    this.held = new Int32Array(size);
    this.held.set(region.taken);
  }

  /** It stops at the first corner below the limit. */
  least(box: readonly Tangent[], limit: number): number {
    const { weights, region, prices, lowest, highest, scratch, unsure, held } = this;
    const size = prices.length;
    const reaches = box.map(({ width }, at) => width * weights[at]);
    const steps = box.map(({ slope }, at) => slope * reaches[at]);
    let constant = 0;
    prices.fill(0);
    lowest.fill(0);
    highest.fill(0);
    for (let at = 0; at < box.length; at++) {
      const { prices: own, falling, rising } = box[at];
      const weight = weights[at],
        reach = reaches[at];
      constant += weight * box[at].constant;
      for (let item = 0; item < size; item++) prices[item] += weight * own[item];
      for (const item of falling) lowest[item] -= reach;
      for (const item of rising) highest[item] += reach;
    }
    for (let item = 0; item < size; item++) {
      lowest[item] += prices[item];
      highest[item] += prices[item];
    }
    const [surelyIn, surelyOut] = [region.margin(lowest), region.margin(highest)];
    let places = region.places,
      count = 0;
    let sure = region.taken.length;
    for (const item of region.free) {
      if (highest[item] < surelyIn) {
        held[sure++] = item;
        places--;
      } else if (lowest[item] <= surelyOut) {
        unsure[count++] = item;
      }
    }
    for (let at = 0; at < sure; at++) constant += prices[held[at]];
    for (let side = 0; side < box.length; side++) {
      const { slopes } = box[side];
      let slope = 0;
      for (let at = 0; at < sure; at++) slope += slopes[held[at]];
      steps[side] += reaches[side] * slope;
    }
    // Gray code: each corner differs from the last in one threshold.
    let least = Infinity,
      cheapest = 0;
    for (let at = 0; at < count; at++) lowest[at] = prices[unsure[at]];
    for (let turn = 1, corner = 0; ; turn++) {
      for (let at = 0; at < count; at++) scratch[at] = lowest[at];
      const cost = constant + region.leastOf(scratch, count, places);
      if (cost < least) {
        least = cost;
        cheapest = corner;
      }
      if (turn === 1 << box.length || least < limit) break;
      const moved = lowestBit(turn);
      corner ^= 1 << moved;
      const sign = corner & (1 << moved) ? 1 : -1;
      const { slopes } = box[moved];
      const reach = sign * reaches[moved];
      constant += sign * steps[moved];
      for (let at = 0; at < count; at++) lowest[at] += reach * slopes[unsure[at]];
    }
    for (let at = 0; at < box.length; at++)
      if (cheapest & (1 << at)) for (let item = 0; item < size; item++) prices[item] += reaches[at] * box[at].slopes[item];
    return least;
  }
}

/** A booking whose weighted cost is below the limit, by branch and bound on boxes of thresholds. */
export function bookingBelow(
  limit: number,
  mixture: readonly Weighted[],
  region: Region,
  size: number,
  budget: Budget,
): Booked | 'none' | 'stopped' {
  const corners = new Corners(
    mixture.map(({ weight }) => weight),
    region,
    size,
  );
  const bounded = (box: readonly Tangent[]): { box: readonly Tangent[]; bound: number; booked: Booked }[] => {
    const bound = corners.least(box, limit);
    return bound < limit ? [{ box, bound, booked: region.cheapest(corners.prices) }] : [];
  };
  const open = bounded(mixture.map(({ block, span }) => block.tangentOver(span)));
  for (let next = open.pop(); next; next = open.pop()) {
    const { box, booked } = next;
    budget.spend(1);
    if (budget.over()) return 'stopped';
    if (sum(mixture, ({ block, span, weight }) => weight * block.costOf(booked, block.thresholdOf(booked, span))) < limit) return booked;
    const widest = highest(box.keys(), (at) => (box[at].halves ? mixture[at].weight * box[at].width ** 2 : -Infinity));
    if (widest !== undefined)
      open.push(...(box[widest].halves?.() ?? []).flatMap((half) => bounded(box.with(widest, half))).sort((a, b) => b.bound - a.bound));
  }
  return 'none';
}
