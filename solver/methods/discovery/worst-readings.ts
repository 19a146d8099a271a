import type { Budget } from '../../core/budget.ts';
import { Tableau } from '../../core/lp/tableau.ts';
import { highest, range, sum } from '../../core/numbers.ts';
import type { Candidate } from '../oracles/oracle.ts';
import type { DropSet } from '../uncertainty/drop-set.ts';
import type { Rule } from './problem.ts';

/** What the sensors show: the share of its fall that each seen item has taken. */
export type Shares = readonly number[];

/** The seen items, and what a plan guarantees once they are read. */
export class Sight {
  readonly set: DropSet;
  readonly seen: readonly number[];
  readonly whole: boolean;
  /** Each item's place in `seen`, or −1. */
  readonly position: Int32Array;

  constructor(set: DropSet, seen: readonly number[], whole = false) {
    this.set = set;
    this.seen = seen;
    this.whole = whole;
    this.position = new Int32Array(set.values.length).fill(-1);
    for (const [at, item] of seen.entries()) this.position[item] = at;
  }

  /** What is left of the set. */
  day(shares: Shares): DropSet {
    const { values, drops } = this.set;
    return this.set.given(new Map(this.seen.map((item, at) => [item, values[item] - drops[item] * shares[at]])));
  }

  /** What a plan guarantees under one multiplier, where no seen item has fallen. */
  level({ items, cost }: Candidate<unknown>, multiplier: number): number {
    const { set, position } = this;
    const { charge, penalties } = set.multiplier(multiplier);
    let level = -cost - charge;
    for (const item of items) level += set.values[item] - (position[item] < 0 ? penalties[item] : 0);
    return level;
  }

  /** What the readings use up of the limits, at a multiplier's prices. The unseen items can fall that much less. */
  relief(shares: Shares, multiplier: number): number {
    const { usage } = this.set.multiplier(multiplier);
    return sum(this.seen.keys(), (at) => usage[this.seen[at]] * shares[at]);
  }

  /** A rule that never overstates the plan's guarantee, and equals it on these readings. */
  rule<Plan>(plan: Candidate<Plan>, shares: Shares): Rule<Plan> {
    const { set, seen, position } = this;
    const multiplier = highest(range(set.multiplierCount), (index) => this.level(plan, index) + this.relief(shares, index)) as number;
    const { usage } = set.multiplier(multiplier);
    const slopes = seen.map((item) => -usage[item]);
    for (const item of plan.items) if (position[item] >= 0) slopes[position[item]] += set.drops[item];
    return { plan, level: this.level(plan, multiplier), slopes };
  }
}

export function scoreOfRule({ level, slopes }: Rule<unknown>, shares: Shares): number {
  return level - sum(slopes.keys(), (at) => slopes[at] * shares[at]);
}

export interface Worst<Plan> {
  /** Whatever the readings, the best of the rules scores this much. */
  readonly value: number;
  readonly shares: Shares;
  /** The rules that the value needs. */
  readonly rules: readonly Rule<Plan>[];
}

/** A trace of liking for deep falls, which breaks the simplex's ties. */
const NUDGE = 1e-11;

/** Finds the readings on which the best of a growing list of rules scores least. */
export class WorstReadings<Plan> {
  private readonly sight: Sight;
  private readonly rules: Rule<Plan>[] = [];
  private readonly tableau: Tableau;
  /** The last column is the score, counted in `unit` from `origin`. */
  private readonly origin: number;
  private readonly unit: number;

  constructor(sight: Sight, first: Rule<Plan>) {
    const { set, seen } = sight;
    this.sight = sight;
    this.unit = set.drops.reduce((most, drop) => Math.max(most, drop), 0) || 1;
    this.origin = first.level - sum(first.slopes, Math.abs) - this.unit;
    const shares = seen.map((_, id) => ({ id, lower: 0, upper: 1, gain: NUDGE * (1 + id / seen.length) }));
    this.tableau = Tableau.of([...shares, { id: seen.length, lower: 0, upper: Infinity, gain: -1 }]);
    for (const { weights, limit } of set.rows) {
      const scale = Math.max(1e-9, ...seen.map((item) => weights[item]));
      this.tableau.addRow(-Infinity, limit / scale, (at) => (at < seen.length ? weights[seen[at]] / scale : 0));
    }
    this.add(first);
  }

  add(rule: Rule<Plan>): void {
    const { unit, origin } = this;
    this.tableau.addRow(
      (rule.level - origin) / unit,
      Infinity,
      (at) => (at < rule.slopes.length ? rule.slopes[at] / unit : 1),
      this.rules.length,
    );
    this.rules.push(rule);
  }

  /** Undefined where the simplex fails, or time runs out in the search for whole shares. */
  solve(budget: Budget): Worst<Plan> | undefined {
    const { tableau, rules } = this;
    budget.spend(2);
    if (tableau.solve() !== 'solved') return undefined;
    const shares = this.sight.whole ? this.wholeShares(budget) : this.sharesIn(tableau);
    if (!shares) return undefined;
    const needed = this.sight.whole ? [...rules] : tableau.binding().map((label) => rules[label]);
    return { value: Math.max(...needed.map((rule) => scoreOfRule(rule, shares))), shares, rules: needed };
  }

  private sharesIn(tableau: Tableau): number[] {
    const shares = this.sight.seen.map(() => 0);
    for (const { id, value } of tableau.support()) if (id < shares.length) shares[id] = Math.min(1, value);
    return shares;
  }

  private wholeShares(budget: Budget): Shares | undefined {
    let [best, floor]: [Shares | undefined, number] = [undefined, -Infinity];
    const open = [this.tableau];
    for (let node = open.pop(); node; node = open.pop()) {
      const outcome = node.solve(floor);
      if (outcome === 'stalled' || budget.secondsLeft() === 0) return undefined;
      if (outcome === 'beaten') continue;
      const shares = this.sharesIn(node);
      const split = highest(shares.keys(), (at) => Math.min(shares[at], 1 - shares[at]));
      if (split === undefined || Math.min(shares[split], 1 - shares[split]) < 1e-7) {
        [best, floor] = [shares.map(Math.round), node.objective + 1e-8];
        continue;
      }
      for (const share of [0, 1]) {
        const child = node.copy();
        child.narrow(split, share, share);
        open.push(child);
      }
    }
    return best;
  }
}
