/**
 * Min-max-min with any number of plans, by the column generation of Buchheim and Kurtz (2017);
 * with whole drops, the lower bound of Goerigk, Kurtz and Poss (2020).
 */
import type { Budget } from '../../core/budget.ts';
import { range } from '../../core/numbers.ts';
import { generateColumns, type RestrictedMaster, type ScenarioOracle } from '../column-generation.ts';
import type { Candidate } from '../oracles/oracle.ts';
import { bestOn, type Plans } from './problem.ts';
import type { Prepared, Shortlist } from './shortlist.ts';

export interface Replanned<Plan, Scenario> {
  /** Absent where not even the usual scenario has a plan. */
  readonly prepared?: Prepared<Plan, Scenario>;
  /** No number of plans guarantees more. */
  readonly bound: number;
  /** The scenarios that were tried, the last of them the hardest. */
  readonly scenarios: readonly Scenario[];
}

/** Plans without weight leave the program once it has this many more than it uses. */
const MOST_IDLE = 30;

/** Without the plans that the mixture does not use. They guarantee as much. */
function support<Plan, Scenario>(prepared: Prepared<Plan, Scenario>): Prepared<Plan, Scenario> {
  const { plans, weights } = prepared;
  if (!weights) return prepared;
  const used = range(plans.length)
    .filter((at) => weights[at] > 0)
    .sort((a, b) => weights[b] - weights[a]);
  return { ...prepared, plans: used.map((at) => plans[at]), weights: used.map((at) => weights[at]) };
}

/** Free replanning, by column generation. Its bound holds for any number of plans. */
export function replanFreely<Plan, Scenario>(
  list: Shortlist<Plan, Scenario>,
  budget: Budget,
  seeds: Plans<Plan> = list.best?.plans ?? [],
): Replanned<Plan, Scenario> {
  const { problem } = list;
  const free = list.aside({ most: Infinity, gap: 0 });
  const scenarios = [problem.usual];
  let plans = seeds;
  let prepared: Prepared<Plan, Scenario> | undefined;
  let kept = plans;
  const master: RestrictedMaster<Candidate<Plan>, Scenario> = {
    solutions: () => plans,
    add: (plan) => (plans = [...kept, list.keep(plan)]),
    worth: (plan, scenario) => problem.worth(plan, scenario),
    worst() {
      if (prepared && budget.over()) return undefined;
      budget.spend(plans.length);
      const found = { ...problem.worst(plans, budget), plans };
      const used = support(found);
      const isBest = !prepared || found.value >= prepared.value;
      if (isBest) free.accept((prepared = used));
      kept = isBest && plans.length > used.plans.length + MOST_IDLE ? used.plans : plans;
      scenarios.push(found.scenario);
      return found.scenario;
    },
  };
  const serving =
    (share: number, quick = false): ScenarioOracle<Candidate<Plan>, Scenario> =>
    (scenario, request) =>
      problem.serve([scenario], { ...request, budget: budget.share(share), quick });
  const oracles = problem.exact ? [serving(1)] : [serving(1, true), serving(0.5)];
  const bound = generateColumns(master, oracles, { budget, first: problem.usual });
  list.limit(bound);
  return { prepared, bound, scenarios };
}

/**
 * The heuristic for small K: keep the heaviest plans of the mixture. Without weights, it keeps those that are best on most of the
 * scenarios tried.
 */
export function keepHeaviest<Plan, Scenario>(
  list: Shortlist<Plan, Scenario>,
  { prepared, scenarios }: Replanned<Plan, Scenario>,
  budget: Budget,
): void {
  if (!prepared) return;
  const { problem } = list;
  const bests = scenarios.map((scenario) => bestOn(problem, prepared.plans, scenario));
  const weights =
    prepared.weights ??
    prepared.plans.map((plan) => scenarios.filter((scenario, at) => problem.worth(plan, scenario) === bests[at]).length);
  const order = range(prepared.plans.length)
    .sort((a, b) => weights[b] - weights[a])
    .map((at) => prepared.plans[at]);
  list.offer(order.slice(0, list.most), budget);
}
