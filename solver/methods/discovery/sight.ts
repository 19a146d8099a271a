import { highest, range, sum } from '../../core/numbers.ts';
import type { Candidate } from '../oracles/oracle.ts';
import { type DropSet, largestDrop, type Multiplier } from '../uncertainty/drop-set.ts';
import type { ShareSet } from '../worst-scenario.ts';
import type { Rule } from './problem.ts';

/** What the sensors show: the share of its fall that each seen item has taken. */
export type Shares = ArrayLike<number>;

export interface PricedRule<Plan> extends Rule<Plan> {
  readonly multiplier: number;
}

export type UnseenLoss = Pick<Multiplier, 'charge' | 'penalties'>;

/** The seen items, and what a plan guarantees once they are read. */
export class Sight {
  readonly set: DropSet;
  readonly seen: readonly number[];
  /** The readings that are possible. */
  readonly readings: ShareSet;
  /** Each item's place in `seen`, or −1. */
  readonly position: Int32Array;

  constructor(set: DropSet, seen: readonly number[], whole = false) {
    this.set = set;
    this.seen = seen;
    const rows = set.rows.map(({ weights, limit }) => ({ weights: Float64Array.from(seen, (item) => weights[item]), limit }));
    const wholeCount = whole ? Math.floor((rows.at(0)?.limit ?? seen.length) + 1e-9) : undefined;
    this.readings = { size: seen.length, rows, wholeCount, unit: largestDrop(set) };
    this.position = new Int32Array(set.values.length).fill(-1);
    for (const [at, item] of seen.entries()) this.position[item] = at;
  }

  /** What is left of the set. */
  remaining(shares: Shares): DropSet {
    const { values, drops } = this.set;
    return this.set.given(new Map(this.seen.map((item, at) => [item, values[item] - drops[item] * shares[at]])));
  }

  /** Under a multiplier, the unseen items cost a plan at most the charge, and the penalties of those that it holds. */
  unseenLoss(multiplier: number): UnseenLoss {
    return this.set.multiplier(multiplier);
  }

  /** The plan that scores most at these prizes has the best rule for these readings, under this multiplier. */
  prizesOn(shares: Shares, multiplier: number): Float64Array {
    const { set, position } = this;
    const { penalties } = this.unseenLoss(multiplier);
    return set.values.map((value, item) => value - (position[item] < 0 ? penalties[item] : set.drops[item] * shares[position[item]]));
  }

  /** What a plan guarantees under one multiplier, where no seen item has fallen. */
  level({ items, cost }: Candidate<unknown>, multiplier: number): number {
    const { set, position } = this;
    const { charge, penalties } = this.unseenLoss(multiplier);
    let level = -cost - charge;
    for (const item of items) level += set.values[item] - (position[item] < 0 ? penalties[item] : 0);
    return level;
  }

  /** What the readings use up of the limits, at a multiplier's prices. The unseen items can fall that much less. */
  private relief(shares: Shares, multiplier: number): number {
    const { usage } = this.set.multiplier(multiplier);
    return sum(this.seen.keys(), (at) => usage[this.seen[at]] * shares[at]);
  }

  /** The rule for readings on which nothing has fallen. */
  usualRule<Plan>(plan: Candidate<Plan>): Rule<Plan> {
    return this.rule(plan, new Float64Array(this.seen.length));
  }

  /** A rule that never overstates the plan's guarantee, and equals it on these readings. */
  rule<Plan>(plan: Candidate<Plan>, shares: Shares): Rule<Plan> {
    const best = highest(range(this.set.multiplierCount), (index) => this.level(plan, index) + this.relief(shares, index));
    return this.ruleUnder(plan, best as number);
  }

  ruleUnder<Plan>(plan: Candidate<Plan>, multiplier: number): PricedRule<Plan> {
    const { set, seen, position } = this;
    const { usage } = set.multiplier(multiplier);
    const slopes = seen.map((item) => -usage[item]);
    for (const item of plan.items) if (position[item] >= 0) slopes[position[item]] += set.drops[item];
    return { plan, multiplier, level: this.level(plan, multiplier), slopes };
  }
}
