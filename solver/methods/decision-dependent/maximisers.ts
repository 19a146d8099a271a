/**
 * The optimality conditions of the adversary's linear program over U(x), by strong duality or KKT,
 * as rows of a mixed-integer program in which x or the gains are columns.
 */
import type { LinearProgram, Terms } from '../../core/lp/highs.ts';
import { sum } from '../../core/numbers.ts';
import {
  column,
  combine,
  type Linear,
  ONE,
  over,
  type Ranged,
  requireNonNegative,
  type Weighted,
  ZERO,
  requireAtLeast,
  difference,
} from '../../core/lp/linear.ts';
import { type Allowance, drawsOf, isBinary, type Polytope, type TwoStage } from './model.ts';

export type Form = 'dual' | 'kkt';

const DUST = 1e-9;

/** The dual form multiplies prices by choices, which is linear only for yes-or-no choices. */
export function formFor({ choices, shocks, allowances }: Pick<TwoStage, 'choices' | 'shocks' | 'allowances'>): Form {
  return [...shocks, ...allowances].every(({ limit }) => limit.terms.every(([choice]) => isBinary(choices[choice]))) ? 'dual' : 'kkt';
}

export class Maximisers {
  /** The multipliers of the allowances and of the shocks' own limits. */
  readonly prices: readonly Ranged[];
  readonly rents: readonly Ranged[];
  private readonly program: LinearProgram;
  private readonly polytope: Polytope;
  private readonly gains: readonly Ranged[];
  private readonly draws: readonly Terms[];
  /** Where an allowance shares no shock and the gains are known: its shocks, in the order in which it is spent on them. */
  private readonly queues: readonly (Terms | undefined)[];
  /** By shock: 'none' or 'full' where it is at that bound for every x, so that it needs no variable. */
  private readonly states: readonly ('none' | 'full' | 'open')[];

  /** Adds multipliers that are feasible in the dual. Their bounds hold for the least optimal ones, whatever x is. */
  constructor(program: LinearProgram, polytope: Polytope, gains: readonly Ranged[]) {
    this.program = program;
    this.polytope = polytope;
    this.gains = gains;
    this.draws = drawsOf(polytope);
    this.queues = polytope.allowances.map(({ terms }) => {
      const wanted = terms.filter(([shock]) => gains[shock].high > DUST);
      const alone = wanted.every(([shock]) => this.draws[shock].length === 1 && gains[shock].terms.length === 0);
      return alone ? wanted.sort((a, b) => this.yieldOf(b) - this.yieldOf(a)) : undefined;
    });
    this.prices = polytope.allowances.map((allowance, row) => this.addPrice(allowance, this.queues[row]));
    this.states = gains.map((gain, shock) => {
      if (gain.high <= DUST || polytope.limits[shock].high <= 0 || gain.high < this.charge(shock, 'low') - DUST) return 'none';
      return gain.low > this.charge(shock, 'high') + DUST ? 'full' : 'open';
    });
    this.rents = gains.map((gain, shock) => {
      if (this.states[shock] === 'none') return ZERO;
      const rent = this.addRanged(Math.max(0, gain.low - this.charge(shock, 'high')), Math.max(0, gain.high - this.charge(shock, 'low')));
      requireNonNegative(program, this.excess(shock, rent), this.states[shock] === 'full' ? 0 : Infinity);
      return rent;
    });
  }

  /**
   * The dual objective: never below the best total gain, and it can be brought down to it. With other than yes-or-no choices it can fall
   * lower.
   */
  ceiling(): Linear {
    const { limits, allowances } = this.polytope;
    return combine([
      ...this.prices.flatMap((price, row) => this.product(price, allowances[row].limit)),
      ...this.rents.flatMap((rent, shock) => this.product(rent, limits[shock])),
    ]);
  }

  /** Shocks in U(x), less those that are never worth having. */
  anyShocks(): Linear[] {
    const { program } = this;
    const { limits } = this.polytope;
    const shocks = this.states.map((state, shock): Linear => {
      if (state !== 'open') return state === 'full' ? limits[shock] : ZERO;
      const own = column(program.addColumn(0, 0, limits[shock].high));
      if (limits[shock].terms.length > 0) requireAtLeast(program, limits[shock], own);
      return own;
    });
    this.unspent(shocks).forEach((left, row) => requireNonNegative(program, [[left, 1]], this.prices[row].low > 0 ? 0 : Infinity));
    return shocks;
  }

  /** Shocks that attain the best total gain. The dual form needs gains that are known. */
  shocks(form: Form): Linear[] {
    const shocks = this.anyShocks();
    if (form === 'kkt') this.addComplementarity(shocks, this.unspent(shocks));
    // Strong duality is the whole of the dual form. Beside the flags of the other, it tightens the relaxation.
    if (this.gains.every(({ terms }) => terms.length === 0)) {
      const gained = shocks.map((shock, at): Weighted => [shock, this.gains[at].constant]);
      requireNonNegative(this.program, [...gained, [this.ceiling(), -1], [ONE, DUST]]);
    }
    return shocks;
  }

  private unspent(shocks: readonly Linear[]): Linear[] {
    return this.polytope.allowances.map(({ terms, limit }) => combine([[limit, 1], ...over(terms, shocks, -1)]));
  }

  private addComplementarity(shocks: readonly Linear[], unspent: readonly Linear[]): void {
    const { program, prices, rents, gains } = this;
    const { limits, allowances } = this.polytope;
    /** A flag that is 1 where `first` is above 0, and 0 where `second` is. */
    function either(first: Linear, mostFirst: number, second: Linear, mostSecond: number): Linear {
      const flag = column(program.addInteger(0));
      requireNonNegative(program, [
        [flag, mostFirst],
        [first, -1],
      ]);
      requireNonNegative(program, [
        [ONE, mostSecond],
        [flag, -mostSecond],
        [second, -1],
      ]);
      return flag;
    }
    const spent = prices.map((price, row) => (price.low > 0 ? ONE : either(price, price.high, unspent[row], allowances[row].limit.high)));
    const flags = shocks.map((own, shock) => {
      if (this.states[shock] !== 'open') return undefined;
      const used = either(
        own,
        limits[shock].high,
        combine(this.excess(shock, rents[shock])),
        Math.max(0, this.charge(shock, 'high') - gains[shock].low),
      );
      const full = either(rents[shock], rents[shock].high, difference(limits[shock], own), limits[shock].high);
      requireAtLeast(program, used, full);
      return { used, full };
    });
    // Along a queue, a shock gets nothing until the one before it is full. The search then only has to find where the allowance runs out.
    this.queues.forEach((queue, row) => {
      const chain = queue?.flatMap(([shock]) => flags[shock] ?? []) ?? [];
      chain.forEach(({ full }, at) =>
        requireNonNegative(program, [
          [full, 1],
          ...(at + 1 < chain.length ? [[chain[at + 1].used, -1] as const] : [[spent[row], 1] as const, [ONE, -1] as const]),
        ]),
      );
    });
  }

  private yieldOf([shock, weight]: Terms[number]): number {
    return this.gains[shock].high / weight;
  }

  /**
   * No price need exceed the best yield. Along a queue it is the yield at which the allowance runs out, which is monotone in the limits.
   */
  private addPrice({ terms, limit }: Allowance<Ranged>, queue: Terms | undefined): Ranged {
    if (!queue)
      return this.addRanged(
        0,
        terms.reduce((most, term) => Math.max(most, this.yieldOf(term)), 0),
      );
    const runsOutAt = (side: 'low' | 'high', amount: number): number => {
      let left = amount;
      const last = queue.find(([shock, weight]) => (left -= weight * this.polytope.limits[shock][side]) < 0);
      return last ? this.yieldOf(last) : 0;
    };
    return this.addRanged(runsOutAt('low', limit.high + DUST), runsOutAt('high', limit.low));
  }

  private addRanged(low: number, high: number): Ranged {
    return high > low ? { ...column(this.program.addColumn(0, low, high)), low, high } : { constant: low, terms: [], low, high: low };
  }

  private charge(shock: number, side: 'low' | 'high'): number {
    return sum(this.draws[shock], ([row, weight]) => weight * this.prices[row][side]);
  }

  /** By how much the multipliers exceed a shock's gain. */
  private excess(shock: number, rent: Linear): Weighted[] {
    return [...over(this.draws[shock], this.prices), [rent, 1], [this.gains[shock], -1]];
  }

  /** McCormick's envelope of multiplier × limit. At its least it is no more than that, and for yes-or-no choices exactly that. */
  private product(multiplier: Ranged, limit: Linear): Weighted[] {
    const { program } = this;
    if (multiplier.terms.length === 0) return [[limit, multiplier.constant]];
    return [
      [multiplier, limit.constant],
      ...limit.terms.map(([choice, weight]): Weighted => {
        const upper = this.polytope.uppers[choice];
        const [both, side] = [column(program.addColumn(0, 0, upper * multiplier.high)), Math.sign(weight)];
        const [near, far] = weight > 0 ? [multiplier.low, multiplier.high] : [multiplier.high, multiplier.low];
        requireNonNegative(program, [
          [both, side],
          [column(choice), -side * near],
        ]);
        requireNonNegative(program, [
          [both, side],
          [multiplier, -side * upper],
          [ONE, side * far * upper],
          [column(choice), -side * far],
        ]);
        return [both, weight];
      }),
    ];
  }
}
