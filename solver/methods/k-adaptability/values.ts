import type { Budget } from '../../core/budget.ts';
import { range, sum } from '../../core/numbers.ts';
import type { AbleOracle } from '../oracles/abilities.ts';
import { listPlans } from '../oracles/listing.ts';
import { type Candidate, scoreOf, keyOfItems } from '../oracles/oracle.ts';
import type { ValueSet } from '../uncertainty/value-set.ts';
import { obeys, type Plans, type Problem, type Served, type ServeRequest } from './problem.ts';
import type { Fixings } from '../../core/lp/tree.ts';

/** Yes/no items that are chosen before the scenario, once for all the plans. What one costs is its value in the set, which is negative. */
export interface FirstStage<Plan> {
  readonly items: readonly number[];
  /** An oracle for the plans that obey these fixings, where there is one. Its plans choose the other first-stage items freely. */
  oracleUnder(fixings: Fixings): AbleOracle<Plan>;
}

/** A problem in which every plan is valid in every scenario, and only values are uncertain. */
export interface ValueProblem<Plan> extends Problem<Plan, Float64Array> {
  readonly set: ValueSet;
  readonly oracle: AbleOracle<Plan>;
}

const MOST_LISTED = 300_000;
/** A listed plan is compared with this many of the best. */
const RIVALS = 60;
const MOST_COMPARED = 5000;
const HEDGES = 8;
const QUICK_HEDGES = 3;

function blend(scenarios: readonly Float64Array[], weights: readonly number[]): Float64Array {
  const total = sum(weights);
  const prizes = new Float64Array(scenarios[0].length);
  for (const [at, scenario] of scenarios.entries())
    for (let item = 0; weights[at] > 0 && item < prizes.length; item++) prizes[item] += (scenario[item] * weights[at]) / total;
  return prizes;
}

export function valueProblem<Plan>(oracle: AbleOracle<Plan>, set: ValueSet, firstStage?: FirstStage<Plan>): ValueProblem<Plan> {
  const shared = firstStage?.items;

  /** One more first-stage item makes another plan, not a better one, so it never drives a plan from the list. */
  function listAt(source: AbleOracle<Plan>, values: Float64Array, floor: number, budget: Budget): Plans<Plan> | undefined {
    const drops = values.map((value, item) => (shared?.includes(item) ? Infinity : value - set.lowest[item]));
    return floor === -Infinity && !source.list ? undefined : listPlans(source, { values, drops }, floor, budget);
  }

  function serve(
    scenarios: readonly Float64Array[],
    { budget, floor = -Infinity, start, quick, fixings }: ServeRequest<Plan>,
  ): Served<Plan> {
    const source = firstStage && fixings?.size ? firstStage.oracleUnder(fixings) : oracle;
    let [best, value] = [undefined as Candidate<Plan> | undefined, -Infinity];
    function consider(plan: Candidate<Plan>): number {
      let lowest = plan.missing === 0 && obeys(plan, fixings) ? Infinity : -Infinity;
      for (const scenario of scenarios) lowest = Math.min(lowest, scoreOf(plan, scenario));
      if (lowest > value) [best, value] = [plan, lowest];
      return Math.max(floor, value);
    }
    if (start) consider(start);
    if (source.above && scenarios.length > 1 && Math.max(floor, value) > -Infinity && !quick) {
      const finished = source.above(scenarios, Math.max(floor, value), consider, budget);
      return { best, bound: finished ? Math.max(floor, value) : Infinity };
    }

    // No plan does better in all the scenarios than the best does on a blend of them. Each round leans towards the scenario that the last
    // plan failed.
    const weights = scenarios.map(() => 1 / scenarios.length);
    const rounds = scenarios.length === 1 ? 1 : quick ? QUICK_HEDGES : HEDGES;
    let [bound, tightest] = [Infinity, scenarios[0]];
    for (let round = 0; round < rounds && bound > Math.max(floor, value) + 1e-9 && (round === 0 || !budget.over()); round++) {
      const prizes = scenarios.length === 1 ? scenarios[0] : blend(scenarios, weights);
      const found = source.solve(prizes, { budget: source.exact ? budget : budget.share(1 / (rounds - round)), quick, floor, start: best });
      budget.spend(1);
      if (source.exact && (found.best.missing > 0 || !obeys(found.best, fixings)))
        return { best, bound: best || budget.over() ? Infinity : -Infinity };
      consider(found.best);
      if (found.best.missing === 0 && found.bound < bound) [bound, tightest] = [found.bound, prizes];
      weights[range(scenarios.length).reduce((a, b) => (scoreOf(found.best, scenarios[b]) < scoreOf(found.best, scenarios[a]) ? b : a))] +=
        0.7;
    }
    const toBeat = Math.max(floor, value);
    if (quick || !source.exact || bound <= toBeat + 1e-9) return { best, bound };
    if (source.above) return { best, bound: source.above(scenarios, toBeat, consider, budget) ? Math.max(floor, value) : bound };
    const rivals = listAt(source, tightest, toBeat, budget);
    rivals?.forEach(consider);
    return { best, bound: rivals ? Math.max(floor, value) : bound };
  }

  function list(floor: number, budget: Budget): Plans<Plan> | undefined {
    const found: Candidate<Plan>[] = [];
    const finished = oracle.above?.([set.highest], floor, (plan) => (found.push(plan) > MOST_LISTED ? Infinity : floor), budget);
    const all = oracle.above ? (finished && found.length <= MOST_LISTED ? found : undefined) : listAt(oracle, set.highest, floor, budget);
    const complete = all?.filter((plan) => plan.missing === 0 && scoreOf(plan, set.usual) > -Infinity);
    if (!complete || !set.leastLead) return complete;
    const nothing = { items: [], cost: 0 };
    const good = complete.filter((plan) => -(set.leastLead?.(nothing, plan) as number) > floor);
    return good.length > MOST_COMPARED || shared ? good : undominated(good, set, budget);
  }

  return {
    set,
    oracle,
    shared,
    serve,
    list,
    usual: set.usual,
    exact: oracle.exact,
    worth: scoreOf,
    key: ({ items, cost }) => `${keyOfItems(items)} ${cost.toFixed(9)}`,
    worst: (plans, budget) => set.worst(plans, budget),
  };
}

/** Of two plans that match each other in every scenario, the first stays. */
function undominated<Plan>(plans: Plans<Plan>, set: ValueSet, budget: Budget): Plans<Plan> {
  const kept: Candidate<Plan>[] = [];
  for (const plan of plans.toSorted((a, b) => scoreOf(b, set.usual) - scoreOf(a, set.usual))) {
    if (budget.over() || !kept.slice(0, RIVALS).some((rival) => (set.leastLead?.(rival, plan) as number) >= 0)) kept.push(plan);
  }
  return kept;
}
