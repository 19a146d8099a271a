/** Buchheim and Kurtz (2017); with whole drops, the lower bound of Goerigk, Kurtz and Poss (2020). */
import type { Budget } from '../../core/budget.ts';
import { range } from '../../core/numbers.ts';
import { generateColumns, type RestrictedMaster, type ScenarioOracle } from '../column-generation.ts';
import type { Candidate } from '../oracles/oracle.ts';
import { bestOn, type Plans } from './problem.ts';
import type { Prepared, Shortlist } from './shortlist.ts';

export interface Replanned<Plan, Day> {
  /** Absent where not even the usual day has a plan. */
  readonly prepared?: Prepared<Plan, Day>;
  /** No number of plans guarantees more. */
  readonly bound: number;
  /** The days that were tried, the last of them the hardest. */
  readonly days: readonly Day[];
}

/** Plans without weight leave the program once it has this many more than it uses. */
const MOST_IDLE = 30;

/** Without the plans that the mixture does not use. They guarantee as much. */
function support<Plan, Day>(prepared: Prepared<Plan, Day>): Prepared<Plan, Day> {
  const { plans, weights } = prepared;
  if (!weights) return prepared;
  const used = range(plans.length)
    .filter((at) => weights[at] > 0)
    .sort((a, b) => weights[b] - weights[a]);
  return { ...prepared, plans: used.map((at) => plans[at]), weights: used.map((at) => weights[at]) };
}

/** Free replanning, by column generation. Its bound holds for any number of plans. */
export function replanFreely<Plan, Day>(
  list: Shortlist<Plan, Day>,
  budget: Budget,
  seeds: Plans<Plan> = list.best?.plans ?? [],
): Replanned<Plan, Day> {
  const { problem } = list;
  const free = list.aside({ most: Infinity, gap: 0 });
  const days = [problem.usual];
  let plans = seeds;
  let prepared: Prepared<Plan, Day> | undefined;
  let kept = plans;
  const master: RestrictedMaster<Candidate<Plan>, Day> = {
    solutions: () => plans,
    add: (plan) => (plans = [...kept, list.keep(plan)]),
    worth: (plan, day) => problem.worth(plan, day),
    worst() {
      if (prepared && budget.over()) return undefined;
      budget.spend(plans.length);
      const found = { ...problem.worst(plans, budget), plans };
      const used = support(found);
      const isBest = !prepared || found.value >= prepared.value;
      if (isBest) free.accept((prepared = used));
      kept = isBest && plans.length > used.plans.length + MOST_IDLE ? used.plans : plans;
      days.push(found.day);
      return found.day;
    },
  };
  const serving =
    (share: number, quick = false): ScenarioOracle<Candidate<Plan>, Day> =>
    (day, request) =>
      problem.serve([day], { ...request, budget: budget.share(share), quick });
  const oracles = problem.exact ? [serving(1)] : [serving(1, true), serving(0.5)];
  const bound = generateColumns(master, oracles, { budget, first: problem.usual });
  list.limit(bound);
  return { prepared, bound, days };
}

/**
 * The heuristic for small K: keep the heaviest plans of the mixture. Without weights, it keeps those that are best on most of the
 * days tried.
 */
export function keepHeaviest<Plan, Day>(list: Shortlist<Plan, Day>, { prepared, days }: Replanned<Plan, Day>, budget: Budget): void {
  if (!prepared) return;
  const { problem } = list;
  const bests = days.map((day) => bestOn(problem, prepared.plans, day));
  const weights = prepared.weights ?? prepared.plans.map((plan) => days.filter((day, at) => problem.worth(plan, day) === bests[at]).length);
  const order = range(prepared.plans.length)
    .sort((a, b) => weights[b] - weights[a])
    .map((at) => prepared.plans[at]);
  list.offer(order.slice(0, list.most), budget);
}
