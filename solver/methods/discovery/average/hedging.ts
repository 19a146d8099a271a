/**
 * The guaranteed mean where plans are too many to list. Any prices on the unseen items' deviations give a true guarantee (Jin,
 * Georghiou, Vayanos and Hanasusanto). The seen items need none: the best rule is convex in the readings, so only their mean
 * counts, and that is a day of the narrowed set. Prices and the mixture of rules are improved by turns.
 */
import type { Budget } from '../../../core/budget.ts';
import { cached, highest, sum } from '../../../core/numbers.ts';
import type { Candidate, Oracle } from '../../oracles/oracle.ts';
import type { DropSet } from '../../uncertainty/drop-set.ts';
import type { ScenarioOracle } from '../../column-generation.ts';
import type { WorstScenario } from '../../worst-scenario.ts';
import { bestInPool } from '../guarantee.ts';
import { ignoring, type Placement, type Rule, seenBy, type SensorProblem } from '../problem.ts';
import { leastGain } from '../../../core/bounds.ts';
import { Rulebook } from '../rulebook.ts';
import { type PricedRule, Sight, type UnseenLoss } from '../sight.ts';
import type { Spread } from './narrowed.ts';

export interface Averaging {
  readonly spreads: readonly Spread[];
  readonly narrowed: DropSet;
}

type Mixture<Plan> = readonly { readonly solution: Pick<PricedRule<Plan>, 'plan' | 'multiplier'>; readonly weight: number }[];

/** An unseen item. Its falls are in money, from its value in the narrowed set. */
interface Exposure {
  readonly item: number;
  readonly spread: number;
  readonly width: number;
  readonly least: number;
  readonly most: number;
  readonly mean: number;
}

const MOST_TURNS = 6;

/** What an item costs on average, where each unit of its fall loses `rate`, and its deviation has this price. */
function lossOf({ spread, least, most, mean }: Exposure, rate: number, price: number): number {
  const at = (fall: number): number => rate * fall - price * Math.abs(fall - mean);
  return price * spread + Math.max(at(least), at(most), at(Math.max(least, Math.min(most, mean))));
}

/** The unseen items may leave their spreads, at the prices that suit one mixture best. */
class HedgedSight<Plan> extends Sight {
  private readonly hedges: readonly { readonly exposure: Exposure; readonly price: number }[];
  private readonly losses = new Map<number, UnseenLoss>();

  constructor(set: DropSet, seen: readonly number[], exposures: readonly Exposure[], mixture: Mixture<Plan>) {
    super(set, seen);
    const parts = mixture.map(({ solution: { plan, multiplier }, weight }) => ({
      weight,
      held: new Set(plan.items),
      usage: set.multiplier(multiplier).usage,
    }));
    this.hedges = exposures
      .filter(({ item }) => this.position[item] < 0)
      .map((exposure) => {
        const { item, width } = exposure;
        const rates = parts.map(({ held, usage }) => Number(held.has(item)) - usage[item] / width);
        // The loss is convex in the price, and bends only where that meets a rate.
        const loss = (price: number): number => sum(rates.keys(), (at) => parts[at].weight * lossOf(exposure, rates[at], price));
        return { exposure, price: highest(new Set([0, ...rates.map(Math.abs)]), (price) => -loss(price)) ?? 0 };
      });
  }

  override unseenLoss(multiplier: number): UnseenLoss {
    return cached(this.losses, multiplier, () => {
      const { usage, ...plain } = this.set.multiplier(multiplier);
      const loss = { charge: plain.charge, penalties: plain.penalties.slice() };
      for (const { exposure, price } of this.hedges) {
        const relief = usage[exposure.item] / exposure.width;
        const left = lossOf(exposure, -relief, price);
        loss.charge += left;
        loss.penalties[exposure.item] = lossOf(exposure, 1 - relief, price) - left;
      }
      return loss;
    });
  }
}

export class Hedging<Plan> {
  readonly narrowed: DropSet;
  private readonly problem: SensorProblem<Plan>;
  private readonly exposures: readonly Exposure[];
  /** The best so far. One evaluation is much like the last, so each starts from its prices too. */
  private known?: WorstScenario<PricedRule<Plan>>;

  constructor(problem: SensorProblem<Plan>, { spreads, narrowed }: Averaging) {
    const { values, drops } = problem.set;
    this.problem = problem;
    this.narrowed = narrowed;
    this.exposures = spreads
      .filter(({ item }) => narrowed.drops[item] > 0)
      .map(({ item, mean, spread }) => {
        const least = narrowed.values[item] - values[item];
        return { item, spread, width: narrowed.drops[item], least, most: least + drops[item], mean: narrowed.values[item] - mean };
      });
  }

  /** What these sensors guarantee on average with these plans, and with those that an `oracle` finds. */
  evaluate(chosen: readonly number[], plans: readonly Candidate<Plan>[], budget: Budget, oracle?: Oracle<Plan>): Placement<Plan> {
    const { problem, narrowed } = this;
    const usual = bestInPool(problem.pool, narrowed);
    const blind = ignoring({ ...problem, set: narrowed }, chosen, usual);
    const seen = seenBy(problem, chosen);
    const hopeful = seen.length > 0 ? new Rulebook(new Sight(narrowed, seen), plans).worst(budget) : undefined;
    if (!hopeful) return blind;
    const single = [{ solution: { plan: usual, multiplier: narrowed.worst(usual.items).multiplier }, weight: 1 }];
    const starts = [...(this.known ? [this.known.support] : []), hopeful.support, single];
    const multipliers = [...new Set(starts.flat().map(({ solution }) => solution.multiplier))];
    const inHand = [...plans];
    let best: WorstScenario<PricedRule<Plan>> | undefined;
    for (const [at, start] of starts.entries()) {
      const allowed = oracle ? budget.share(1 / (starts.length - at)) : budget;
      for (let [turn, mixture, before] = [0, start as Mixture<Plan>, -Infinity]; turn < MOST_TURNS; turn++) {
        const book = new Rulebook(new HedgedSight(narrowed, seen, this.exposures, mixture), inHand, multipliers);
        const searching = allowed.share(0.6);
        const found = book.worst(allowed, oracle && this.searcher(book, inHand, oracle, searching));
        if (!found || found.value <= before + leastGain(found.value)) break;
        [mixture, before] = [found.support, found.value];
        if (found.value > (best?.value ?? blind.value)) best = found;
        if (allowed.over()) break;
      }
    }
    if (!best) return blind;
    if (best.value >= (this.known?.value ?? -Infinity) - leastGain(best.value)) this.known = best;
    return { chosen, value: best.value, bound: Infinity, rules: best.support.map(({ solution }) => this.widened(solution, seen)) };
  }

  private searcher(
    book: Rulebook<Plan>,
    inHand: Candidate<Plan>[],
    oracle: Oracle<Plan>,
    budget: Budget,
  ): ScenarioOracle<PricedRule<Plan>> {
    return (shares) => {
      if (budget.over()) return { bound: Infinity };
      const { plan, multiplier } = book.bestOn(shares);
      const { best } = oracle.solve(book.sight.prizesOn(shares, multiplier), { budget, quick: true, start: plan });
      if (best.missing > 0) return { bound: Infinity };
      inHand.push(this.problem.pool.add(best));
      book.add(inHand.slice(-1));
      return { best: book.bestOn(shares), bound: Infinity };
    };
  }

  /** The same rule, by shares of the full drops. */
  private widened({ plan, level, slopes }: Rule<Plan>, seen: readonly number[]): Rule<Plan> {
    const { problem, narrowed } = this;
    const rates = seen.map((item, at) => (narrowed.drops[item] > 0 ? slopes[at] / narrowed.drops[item] : 0));
    return {
      plan,
      level: level + sum(seen.entries(), ([at, item]) => rates[at] * (problem.set.values[item] - narrowed.values[item])),
      slopes: seen.map((item, at) => rates[at] * problem.set.drops[item]),
    };
  }
}
