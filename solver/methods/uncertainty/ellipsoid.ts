import type { Budget } from '../../core/budget.ts';
import type { Terms } from '../../core/lp/highs.ts';
import { range, dot } from '../../core/numbers.ts';
import type { Holding, ValueSet, Worst } from './value-set.ts';
import { scoreOf } from '../oracles/oracle.ts';

export interface Ball {
  readonly dimensions: number;
  readonly radius: number;
  /** No factor goes further from 0 than this. Absent: only the radius limits them. */
  readonly reach?: number;
}

const MOST_SWEEPS = 5000;
/** Even with no time left, this many sweeps are made. */
const FREE_SWEEPS = 200;
/** Ranking the plans costs as much as many moves, so this share of them give weight in each sweep. */
const MOVING_SHARE = 0.25;
const LINE_STEPS = 40;
/** Smooths the kink at a mixture with no exposure, where the ascent would stall. */
const LEAST_PRICE = 1e-9;

/** Values that move with factors in a ball. HiGHS has no cones, so the work is done on the dual side: among mixtures of the plans. */
export class Ellipsoid implements ValueSet {
  readonly usual: Float64Array;
  readonly highest: Float64Array;
  readonly lowest: Float64Array;
  private readonly loadings: readonly Terms[];
  private readonly ball: Ball;
  /** Each plan's exposure to the factors, and its weight when it was last evaluated. */
  private readonly known = new WeakMap<Holding, { exposure: Float64Array; weight: number }>();

  constructor(usual: Float64Array, loadings: readonly Terms[], ball: Ball) {
    [this.usual, this.loadings, this.ball] = [usual, loadings, ball];
    const point = new Float64Array(ball.dimensions);
    const swings = usual.map((_, item) => -this.harm(this.exposureOf([item]), point));
    this.highest = usual.map((value, item) => value + swings[item]);
    this.lowest = usual.map((value, item) => value - swings[item]);
  }

  /**
   * Drops whose shares, squared, add up to at most `count`. A rise never makes a scenario worse, so it does no harm that the ball allows
   * them.
   */
  static ofDrops(values: Float64Array, drops: Float64Array, count: number): Ellipsoid {
    const loadings = Array.from(drops, (drop, item): Terms => (drop > 0 ? [[item, -drop]] : []));
    const set = new Ellipsoid(values, loadings, { dimensions: values.length, radius: Math.sqrt(Math.min(count, values.length)), reach: 1 });
    set.highest.set(values);
    return set;
  }

  /** Moves weight from the plans that do worst on the mixture's worst scenario to those that do best, until they tie. */
  worst(plans: readonly Holding[], budget: Budget): Worst<Float64Array> {
    const records = plans.map((plan) => this.known.get(plan) ?? { exposure: this.exposureOf(plan.items), weight: 0 });
    const levels = plans.map((plan) => scoreOf(plan, this.usual));
    const total = records.reduce((all, { weight }) => all + weight + 1e-6, 0);
    const weights = records.map(({ weight }) => (weight + 1e-6) / total);
    const [mixture, point, trial, way] = range(4).map(() => new Float64Array(this.ball.dimensions));
    for (const [plan, { exposure }] of records.entries())
      for (let at = 0; at < mixture.length; at++) mixture[at] += weights[plan] * exposure[at];

    const move = (from: number, to: number): void => {
      for (let at = 0; at < way.length; at++) way[at] = records[to].exposure[at] - records[from].exposure[at];
      const slopeAt = (size: number): number => {
        for (let at = 0; at < trial.length; at++) trial[at] = mixture[at] + size * way[at];
        this.harm(trial, point);
        return levels[to] - levels[from] + dot(way, point);
      };
      const slope = slopeAt(0);
      const step = slope > 0 ? zeroOf(slope, weights[from], slopeAt) : 0;
      for (let at = 0; at < mixture.length; at++) mixture[at] += step * way[at];
      weights[from] -= step;
      weights[to] += step;
    };

    let value: number;
    for (let sweeps = 0; ; sweeps++) {
      value = levels.reduce((all, level, plan) => all + weights[plan] * level, this.harm(mixture, point));
      const worths = records.map(({ exposure }, plan) => levels[plan] + dot(exposure, point));
      const ranked = range(plans.length).sort((a, b) => worths[b] - worths[a]);
      const givers = ranked.filter((plan) => weights[plan] > 0).reverse();
      const tied = worths[ranked[0]] - worths[givers[0]] <= 2e-8 * Math.max(1, Math.abs(value));
      if (tied || sweeps >= MOST_SWEEPS || (sweeps >= FREE_SWEEPS && budget.secondsLeft() === 0)) break;
      for (let rank = 0; rank < givers.length * MOVING_SHARE; rank++) move(givers[rank], ranked[rank]);
    }
    for (const [at, plan] of plans.entries()) this.known.set(plan, { exposure: records[at].exposure, weight: weights[at] });
    return {
      scenario: this.usual.map((usual, item) =>
        this.loadings[item].reduce((all, [factor, loading]) => all + loading * point[factor], usual),
      ),
      value,
      weights,
    };
  }

  private exposureOf(items: readonly number[]): Float64Array {
    const exposure = new Float64Array(this.ball.dimensions);
    for (const item of items) for (const [factor, loading] of this.loadings[item]) exposure[factor] += loading;
    return exposure;
  }

  /** Writes the worst point for this exposure. Returns a figure that the change in worth is never below. */
  private harm(exposure: Float64Array, point: Float64Array): number {
    const { radius, reach = Infinity } = this.ball;
    if (radius === 0) return 0;
    let price = Math.sqrt(dot(exposure, exposure)) / radius;
    // Factors at their reach stop there, and the others share what is left of the radius.
    for (let before = Infinity; reach < Infinity && price < before && price > LEAST_PRICE;) {
      let [room, squares] = [radius ** 2, 0];
      for (const slope of exposure) {
        if (Math.abs(slope) >= price * reach) room -= reach ** 2;
        else squares += slope ** 2;
      }
      [before, price] = [price, room > 0 ? Math.min(price, Math.sqrt(squares / room)) : price];
    }
    price = Math.max(price, LEAST_PRICE);
    for (let at = 0; at < point.length; at++) point[at] = Math.max(-reach, Math.min(reach, -exposure[at] / price));
    return dot(exposure, point) + (price * (dot(point, point) - radius ** 2)) / 2;
  }
}

/** Where a falling slope that starts at `first` comes near 0, or `most` if it never does. By false position, with halving in turn. */
function zeroOf(first: number, most: number, slopeAt: (size: number) => number): number {
  let [low, high, atLow, atHigh] = [0, most, first, slopeAt(most)];
  if (atHigh >= 0) return most;
  for (let step = 0; step < LINE_STEPS; step++) {
    const size = step % 2 === 0 ? low + ((high - low) * atLow) / (atLow - atHigh) : (low + high) / 2;
    const slope = slopeAt(size);
    if (Math.abs(slope) < first / 20) return size;
    if (slope > 0) [low, atLow] = [size, slope];
    else [high, atHigh] = [size, slope];
  }
  return high;
}
