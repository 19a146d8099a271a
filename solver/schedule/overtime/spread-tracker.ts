import { ShiftClock } from '../timing/clock.ts';
import type { Instance } from '../instance.ts';
import type { Route } from '../search/route.ts';
import type { PlanCost } from '../search/plan-cost.ts';
import { type Bin, costliestFilling } from './convex-knapsack.ts';
import { binOf } from './spread.ts';

// Few states, as the search needs only an estimate. The plan that a search returns is scored exactly.
const MOST_STATES = 200;

function costAt({ rate, exposures }: Bin, minutes: number): number {
  return rate * exposures.reduce((most, { slack, room }) => Math.max(most, Math.min(minutes, room) - slack), 0);
}

/** Follows the cost of the costliest spread through a search. Most steps already fail on the last spread, and need no new one. */
export class SpreadTracker implements PlanCost {
  cost = 0;
  private readonly instance: Instance;
  private readonly clock: ShiftClock;
  private bins: Bin[] = [];
  private trial: Bin[] = [];
  private shares = new Map<number, number>();
  private trialFilling: ReturnType<typeof costliestFilling> = { shares: [], cost: 0, bound: 0 };

  constructor(instance: Instance) {
    this.instance = instance;
    this.clock = new ShiftClock(instance);
  }

  load(routes: readonly Route[]): void {
    this.shares.clear();
    this.atLeast(routes);
    this.exactly();
    this.keep();
  }

  /** With these routes changed, what the last spread costs. */
  atLeast(changed: readonly Route[]): number {
    let { cost } = this;
    this.trial = this.bins.slice();
    for (const { shift, jobs } of changed) {
      this.trial[shift.index] = binOf(this.instance, this.clock, shift, jobs);
      const minutes = this.shares.get(shift.index);
      if (minutes !== undefined) cost += costAt(this.trial[shift.index], minutes) - costAt(this.bins[shift.index], minutes);
    }
    return cost;
  }

  /** After `atLeast`. */
  exactly(): number {
    this.trialFilling = costliestFilling(this.trial, this.instance.spreadMinutes ?? 0, MOST_STATES);
    return this.trialFilling.cost;
  }

  /** After `exactly`. */
  keep(): void {
    this.bins = this.trial;
    this.cost = this.trialFilling.cost;
    this.shares = new Map(this.trialFilling.shares.map(({ bin, minutes }) => [bin, minutes]));
  }
}
