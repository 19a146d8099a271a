/**
 * Where the scheduler only searches, column generation is slow: it asks for plans for extreme days, and small gains
 * drown in the search's noise. But free replanning guarantees as much as a random mixture of a few plans, whose items
 * the adversary can hit only in proportion. Given the other plans, the best change to one is a plain scheduling
 * problem, so every improvement that the search finds raises the guarantee.
 */
import type { Budget } from '../../core/budget.ts';
import { range, sum } from '../../core/numbers.ts';
import type { Calls } from './calls.ts';
import type { Prepared } from './formulation.ts';
import { type Fixings, FREE } from '../../methods/two-stage/problem.ts';

const PRICING_ROUNDS = 3;

export class Blend {
  plans: Prepared[];
  private readonly calls: Calls;
  private readonly fixings: Fixings;
  /** Of each limit on the shares. */
  private readonly prices: number[];

  constructor(calls: Calls, fixings: Fixings, plans: readonly Prepared[]) {
    this.calls = calls;
    this.fixings = fixings;
    this.plans = [...plans];
    this.prices = calls.set.rows.map(() => 0);
    this.reprice();
  }

  /** The bookings that suit these plans. */
  bookings(): Fixings {
    const held = this.held();
    const { jobCount, onCall } = this.calls;
    return this.fixings.map((side, at) =>
      side === FREE ? Number(-onCall[at].now > this.unbookedWorth(jobCount + at, held[jobCount + at])) : side,
    );
  }

  growTo(size: number): void {
    this.plans = range(size).map((at) => this.plans[at % this.plans.length]);
  }

  /** Improves each plan in turn. */
  sweep(budget: Budget, heat: number): void {
    const part = 1 / this.plans.length;
    for (const at of this.plans.keys()) {
      if (budget.over()) return;
      const others = this.held();
      for (const item of this.plans[at].items) others[item] -= part;
      const prizes = others.map((share, item) => (this.worth(item, share + part) - this.worth(item, share)) / part);
      this.plans[at] = this.calls.refine(prizes, this.plans[at].plan, budget.share(1 / (this.plans.length - at)), heat);
      this.reprice();
    }
  }

  /** For each item, the share of the plans that hold it. */
  private held(): Float64Array {
    const held = new Float64Array(this.calls.set.values.length);
    for (const { items } of this.plans) for (const item of items) held[item] += 1 / this.plans.length;
    return held;
  }

  private exposure(item: number, share: number): number {
    const { drops, rows } = this.calls.set;
    return drops[item] * share - sum(rows.keys(), (row) => this.prices[row] * rows[row].weights[item]);
  }

  private unbookedWorth(item: number, share: number): number {
    return this.calls.set.values[item] * share - Math.max(0, this.exposure(item, share));
  }

  private worth(item: number, share: number): number {
    const { jobCount, onCall } = this.calls;
    const side = item < jobCount ? 0 : this.fixings[item - jobCount];
    return Math.max(side === 1 ? -Infinity : this.unbookedWorth(item, share), side === 0 ? -Infinity : -onCall[item - jobCount].now);
  }

  /** A limit's price is what the adversary gains from the last unit of it. */
  private reprice(): void {
    const { jobCount } = this.calls;
    const { rows, drops } = this.calls.set;
    const held = this.held();
    for (let round = 0; round < PRICING_ROUNDS; round++) {
      const booked = this.bookings();
      const exposed = range(held.length).filter((item) => drops[item] > 0 && booked[item - jobCount] !== 1);
      for (const [row, { weights, limit }] of rows.entries()) {
        this.prices[row] = 0;
        const gains = exposed
          .map((item) => ({ weight: weights[item], gain: this.exposure(item, held[item]) / weights[item] }))
          .sort((a, b) => b.gain - a.gain);
        let left = limit;
        this.prices[row] = Math.max(0, gains.find(({ weight }) => (left -= weight) < 0)?.gain ?? 0);
      }
    }
  }
}
