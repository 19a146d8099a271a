/** Picking among plans in hand, which needs no search. */
import type { Budget } from '../../core/budget.ts';
import { highest, range } from '../../core/numbers.ts';
import type { Candidate } from '../oracles/oracle.ts';
import { guaranteeOf } from '../uncertainty/drop-set.ts';
import type { ScenarioOracle } from '../column-generation.ts';
import { worstScenario, type WorstScenario } from '../worst-scenario.ts';
import { type Evaluation, ignoring, placementOf, seenBy, type SensorProblem } from './problem.ts';
import { type PricedRule, type Shares, Sight } from './sight.ts';

/** Every rule of some plans, as a table that scores them all on any readings in one pass. */
export class Rulebook<Plan> {
  readonly sight: Sight;
  private readonly plans: Candidate<Plan>[] = [];
  private readonly multipliers: readonly number[];
  /** By multiplier, then by plan. */
  private readonly levels: number[][];
  /** By multiplier, then by seen item. */
  private readonly usage: readonly Float64Array[];
  /** By plan: its seen items' places. */
  private readonly held: number[][] = [];

  constructor(sight: Sight, plans: readonly Candidate<Plan>[], multipliers = range(sight.set.multiplierCount)) {
    this.sight = sight;
    this.multipliers = multipliers;
    this.levels = multipliers.map(() => []);
    this.usage = multipliers.map((multiplier) => {
      const { usage } = sight.set.multiplier(multiplier);
      return Float64Array.from(sight.seen, (item) => usage[item]);
    });
    this.add(plans);
  }

  add(plans: readonly Candidate<Plan>[]): void {
    const { sight } = this;
    for (const [at, multiplier] of this.multipliers.entries())
      for (const plan of plans) this.levels[at].push(sight.level(plan, multiplier));
    for (const plan of plans) {
      this.plans.push(plan);
      this.held.push(plan.items.map((item) => sight.position[item]).filter((at) => at >= 0));
    }
  }

  /** Each plan's guarantee on these readings. */
  scoresOn(shares: Shares): Float64Array {
    const { set, seen } = this.sight;
    const falls = seen.map((item, at) => set.drops[item] * shares[at]);
    const scores = new Float64Array(this.plans.length).fill(-Infinity);
    for (const [at, levels] of this.levels.entries()) {
      const relief = this.reliefOf(at, shares);
      for (let plan = 0; plan < scores.length; plan++) scores[plan] = Math.max(scores[plan], levels[plan] + relief);
    }
    for (let plan = 0; plan < scores.length; plan++) for (const at of this.held[plan]) scores[plan] -= falls[at];
    return scores;
  }

  bestOn(shares: Shares): PricedRule<Plan> {
    const scores = this.scoresOn(shares);
    const plan = highest(scores.keys(), (at) => scores[at]) as number;
    const best = highest(this.levels.keys(), (at) => this.levels[at][plan] + this.reliefOf(at, shares)) as number;
    return this.sight.ruleUnder(this.plans[plan], this.multipliers[best]);
  }

  /** The worst readings for these plans, and for those that `search` adds where they all fall short. */
  worst(budget: Budget, search?: ScenarioOracle<PricedRule<Plan>>): WorstScenario<PricedRule<Plan>> | undefined {
    const { readings } = this.sight;
    const pick: ScenarioOracle<PricedRule<Plan>> = (shares) => ({ best: this.bestOn(shares), bound: Infinity });
    return worstScenario(readings, search ? [pick, search] : [pick], { budget, known: [this.bestOn(new Float64Array(readings.size))] })
      .worst;
  }

  private reliefOf(at: number, shares: Shares): number {
    const usage = this.usage[at];
    let relief = 0;
    for (let seen = 0; seen < usage.length; seen++) relief += usage[seen] * shares[seen];
    return relief;
  }
}

/** What sensors guarantee where the day's plan is one of these. */
export function amongPlans<Plan>(problem: SensorProblem<Plan>, plans: readonly Candidate<Plan>[]): Evaluation<Plan> {
  const { set, whole } = problem;
  const best = highest(plans, (plan) => guaranteeOf(set, plan)) as Candidate<Plan>;
  return (chosen, { budget }) => {
    const blind = ignoring(problem, chosen, best);
    const worst = chosen.length > 0 ? new Rulebook(new Sight(set, seenBy(problem, chosen), whole), plans).worst(budget) : undefined;
    return worst && worst.value > blind.value ? placementOf(chosen, worst) : blind;
  };
}
