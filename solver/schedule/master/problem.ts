import { sum } from '../../core/numbers.ts';
import { ShiftClock } from '../timing/clock.ts';
import type { Instance } from '../instance.ts';
import type { Incumbent } from '../incumbent.ts';
import { type KnapsackRelaxation, knapsacksOf } from '../pricing/knapsack-relaxation.ts';
import { ColumnPool } from './columns.ts';
import { knapsackPricer, type Pricer } from '../pricing/pricer.ts';
import { routePricer } from '../pricing/route-pricer.ts';
import { RouteRelaxation } from '../pricing/route-relaxation.ts';
import type { FallingValues } from '../../methods/oracles/oracle.ts';

/** Where a master's columns come from. */
export interface Pricing {
  readonly knapsacks: readonly KnapsackRelaxation[];
  readonly pricers: readonly Pricer[];
  readonly pool: ColumnPool;
  /** Where a shift costs more than the clock says: its cost, and the most that this can add to a plan's. */
  readonly recosting?: { readonly costOf: (kind: number, jobs: readonly number[]) => number; readonly stakes: number };
}

/** What lasts from one call of the oracle to the next. */
export interface PricingCache extends Pricing {
  readonly relaxations: readonly RouteRelaxation[];
  /** Whether pricing has been seen to finish in time. Unknown at first. */
  priceable?: boolean;
}

export function pricingCacheFor(instance: Instance): PricingCache {
  const knapsacks = knapsacksOf(instance);
  const relaxations = knapsacks.map((knapsack) => new RouteRelaxation(instance, knapsack));
  return {
    knapsacks,
    relaxations,
    pool: new ColumnPool(instance),
    pricers: knapsacks.map((knapsack, kind) =>
      knapsack.exact ? knapsackPricer(knapsack, instance.overruns) : routePricer(instance, relaxations[kind]),
    ),
  };
}

/** The most that lateness and preferences can come to. */
function mostCharges({ shifts, slots, lateRate, people, project }: Instance): number {
  const last = shifts.reduce((latest, shift) => Math.max(latest, shift.limit), 0);
  const { preferenceCost = 0 } = project.settings;
  return sum(
    slots.keys(),
    (job) => people[job] * (preferenceCost + lateRate[job] * Math.max(0, last - (slots[job].at(0)?.due ?? Infinity))),
  );
}

/** Ranks become penalties, each many times the next, and a linear program can tell only so many apart. */
const MOST_WEIGHT = 2000;

export function masterApplies({ instance, best }: Incumbent): boolean {
  return best.missing === 0 || instance.ranking.weights.every((weight) => weight <= MOST_WEIGHT);
}

/** The master's objective: a plan's score, less a penalty for each required job that it lacks beyond those that the first plan did. */
export class MasterProblem implements Pricing {
  readonly instance: Instance;
  readonly prizes: Float64Array;
  readonly incumbent: Incumbent;
  readonly knapsacks: readonly KnapsackRelaxation[];
  readonly pricers: readonly Pricer[];
  readonly pool: ColumnPool;
  readonly costOf: (kind: number, jobs: readonly number[]) => number;
  /** More than any two plans can differ by, so that required jobs come first. */
  readonly fullPenalty: number;
  readonly offset: number;
  /** Where set, the objective is the guarantee, and so is the incumbent's score. */
  readonly falling: FallingValues | undefined;
  private readonly mildPenalty: number;
  private readonly firstMissing: number;
  private readonly whole: boolean;

  constructor(incumbent: Incumbent, { knapsacks, pricers, pool, recosting }: Pricing, falling?: FallingValues) {
    this.falling = falling;
    const clock = new ShiftClock(incumbent.instance);
    this.costOf = recosting?.costOf ?? ((kind, jobs) => clock.costOf(knapsacks[kind].shift, jobs));
    const { instance } = incumbent;
    // Each of a job's people earns a share of its prize.
    const prizes = incumbent.prizes.map((prize, job) => prize / instance.people[job]);
    [this.instance, this.prizes, this.incumbent, this.knapsacks, this.pricers, this.pool] = [
      instance,
      prizes,
      incumbent,
      knapsacks,
      pricers,
      pool,
    ];
    const dearest = instance.shifts.map(
      (shift) => shift.callout + (shift.limit - shift.start) * instance.travelRate + (shift.limit - shift.end) * shift.overtimeRate,
    );
    this.fullPenalty = Math.ceil(
      1 +
        2 * (recosting?.stakes ?? 0) +
        sum(incumbent.prizes, Math.abs) +
        sum(dearest, (cost) => cost) +
        mostCharges(instance) +
        sum(falling?.drops ?? [], (drop) => drop),
    );
    this.mildPenalty = 1 + (2 * (sum(prizes, Math.abs) + Math.abs(incumbent.best.cost))) / Math.max(1, incumbent.best.items.length);
    this.firstMissing = incumbent.best.missing;
    this.offset = this.fullPenalty * this.firstMissing - instance.fixedCost;
    this.whole =
      !recosting &&
      !falling &&
      prizes.every(Number.isInteger) &&
      Number.isInteger(instance.fixedCost) &&
      knapsacks.every(
        ({ exact, fee, regular, weights, extras, travelCosts, shift, capacity }) =>
          exact &&
          travelCosts.every(Number.isInteger) &&
          Number.isInteger(fee) &&
          (regular >= capacity - 1e-5 ||
            [regular, ...weights, ...extras].every((minutes) => Number.isInteger(minutes * shift.overtimeRate))),
      );
  }

  get toBeat(): number {
    return this.incumbent.toBeat + this.gainedRequired;
  }

  /** A bound on the master's objective as one on the score of plans that lack no more required jobs than the best. */
  scoreBound(bound: number): number {
    return bound - this.gainedRequired;
  }

  /** What it costs to leave a job out, before any raising. */
  firstPenalty(job: number, served: boolean): number {
    const weight = this.instance.ranking.weights[job];
    if (weight > 0) return this.firstMissing > 0 ? weight * this.fullPenalty : this.mildPenalty;
    return served ? this.mildPenalty : 0;
  }

  /** Where every plan scores a whole number, so does the best. */
  roundedDown(bound: number): number {
    return this.whole ? Math.floor(bound + 1e-4) : bound;
  }

  private get gainedRequired(): number {
    return this.fullPenalty * (this.firstMissing - this.incumbent.best.missing);
  }
}
