import type { Budget } from '../../core/budget.ts';
import { range, sum } from '../../core/numbers.ts';
import { type Candidate, scoreOf } from '../oracles/oracle.ts';
import type { SensorProblem } from './problem.ts';
import { type Block, type LinkPrices, sensorsByItem } from './strong-model.ts';
import type { Fixings } from '../../core/lp/tree.ts';

export interface PricedBlock<Plan> {
  readonly multiplier: number;
  /** No mixture gains more than this for each unit of weight that it gives the block. */
  readonly gain: number;
  readonly plan: Candidate<Plan>;
}

/** The bound at one price on the allowance, and how it changes with that price. */
interface Probe<Plan> extends PricedBlock<Plan> {
  readonly costPrice: number;
  readonly slope: number;
  /** The gain is this plus the best plan's score at the prizes. */
  readonly base: number;
  readonly prizes: Float64Array;
}

const MOST_PROBES = 14;

/**
 * Bounds what a block that is not in the model could add, so that a model needs only a few of its many multipliers. The bound is
 * Lagrangian: with a price on the allowance, and each sensor's price split among its items, every item chooses by itself whether to be
 * seen, and what is left is one oracle call. The least such bound is found by cutting planes on that price.
 */
export class BlockPricing<Plan> {
  private readonly problem: SensorProblem<Plan>;
  private readonly sensorsOf: ReadonlyMap<number, readonly number[]>;
  /** The price that last gave each multiplier its least bound. It mostly does so again. */
  private readonly costPrices: number[];

  constructor(problem: SensorProblem<Plan>) {
    this.problem = problem;
    this.sensorsOf = sensorsByItem(problem);
    this.costPrices = range(problem.set.multiplierCount).fill(0);
  }

  /** The absent block that gains most above `slack`, if any does, and a bound on what any absent block gains. */
  priceAbsent(
    present: readonly Block[],
    links: LinkPrices,
    fixings: Fixings,
    slack: number,
    budget: Budget,
  ): { wanted?: PricedBlock<Plan>; gain: number } {
    const { beat } = this.problem.oracle;
    const priced: Probe<Plan>[] = [];
    for (const multiplier of this.costPrices.keys()) {
      if (present.some((block) => block.multiplier === multiplier)) continue;
      if (budget.over()) return { gain: Infinity };
      priced.push(this.price(multiplier, links, fixings, slack, budget));
    }
    priced.sort((a, b) => b.gain - a.gain);
    const most = Math.max(0, priced.at(0)?.gain ?? 0);
    if (!beat || most > slack) return { wanted: most > slack ? priced[0] : undefined, gain: beat ? Infinity : most };
    // So far the gains rest on heuristic pricing, so each is now proven.
    let gain = 0;
    for (const block of priced) {
      const { best, bound } = beat(block.prizes, slack - block.base, block.plan, budget);
      if (block.base + scoreOf(best, block.prizes) > slack) return { wanted: { ...block, plan: best }, gain: Infinity };
      gain = Math.max(gain, block.base + bound);
    }
    return { gain };
  }

  /** Stops lowering the bound once it is down to `enough`. */
  private price(multiplier: number, links: LinkPrices, fixings: Fixings, enough: number, budget: Budget): Probe<Plan> {
    const probe = (costPrice: number): Probe<Plan> => this.probe(multiplier, links, fixings, costPrice, budget);
    const { sensors, set } = this.problem;
    let [below, above]: (Probe<Plan> | undefined)[] = [];
    let best = probe(this.costPrices[multiplier]);
    for (let last = best, count = 0; count < MOST_PROBES && best.gain > enough && last.slope !== 0 && !budget.over(); count++) {
      if (last.slope < 0) below = last;
      else above = last;
      if (!below && last.costPrice === 0) break;
      if (below && above) {
        const costPrice =
          (above.gain - below.gain + below.slope * below.costPrice - above.slope * above.costPrice) / (below.slope - above.slope);
        if (below.gain + below.slope * (costPrice - below.costPrice) > best.gain - 1e-10) break;
        last = probe(Math.max(0, costPrice));
      } else {
        last = probe(
          below ? 4 * last.costPrice + sum(set.drops) / set.drops.length / sum(sensors, ({ cost }) => cost / sensors.length) : 0,
        );
      }
      if (last.gain < best.gain) best = last;
    }
    this.costPrices[multiplier] = best.costPrice;
    return best;
  }

  private probe(
    multiplier: number,
    { mixture, sensors: pay, shares }: LinkPrices,
    fixings: Fixings,
    costPrice: number,
    budget: Budget,
  ): Probe<Plan> {
    const { set, sensors, allowance, oracle, pool } = this.problem;
    const { charge, usage, penalties } = set.multiplier(multiplier);
    const prizes = set.values.map((value, item) => value - penalties[item]);
    // The allowance that each item uses if it is left, and if it is taken.
    const [spentLeft, spentTaken] = [new Float64Array(prizes.length), new Float64Array(prizes.length)];
    let gain = costPrice * allowance - charge - mixture;
    for (const [item, covering] of this.sensorsOf) {
      let earned = 0,
        spent = 0,
        fallback = -Infinity,
        fallbackSpent = 0,
        bought = false,
        forced = false;
      for (const sensor of covering) {
        const fixed = fixings.get(sensor);
        const cost = sensors[sensor].cost / sensors[sensor].items.length;
        const net = pay[sensor] / sensors[sensor].items.length - costPrice * cost;
        if (fixed ?? net > 0) [earned, spent, bought, forced] = [earned + net, spent + cost, true, forced || fixed === true];
        else if (fixed === undefined && net > fallback) [fallback, fallbackSpent] = [net, cost];
      }
      const seenLeft = (bought ? earned : fallback) + usage[item] * shares[item];
      const seenTaken = seenLeft + set.values[item] - set.drops[item] * shares[item];
      const [left, taken] = forced ? [seenLeft, seenTaken] : [Math.max(0, seenLeft), Math.max(prizes[item], seenTaken)];
      if (left === seenLeft) spentLeft[item] = bought ? spent : fallbackSpent;
      if (taken === seenTaken) spentTaken[item] = bought ? spent : fallbackSpent;
      gain += left;
      prizes[item] = taken - left;
    }
    const guessed = oracle.guess && pool.add(oracle.guess(prizes, pool.bestAt(prizes)));
    const { best, bound } = guessed ? { best: guessed, bound: scoreOf(guessed, prizes) } : oracle.solve(prizes, { budget, quick: true });
    const slope = allowance - sum(spentLeft) - sum(best.items, (item) => spentTaken[item] - spentLeft[item]);
    return { multiplier, gain: gain + bound, plan: best, costPrice, slope, base: gain, prizes };
  }
}
