/** Buchheim and Kurtz (2017); with whole drops, the lower bound of Goerigk, Kurtz and Poss (2020). */
import type { Budget } from '../../core/budget.ts';
import { range } from '../../core/numbers.ts';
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

/**
 * Free replanning: find the worst day for the plans in hand, add the best plan for that day, and repeat. Its bound holds for any
 * number of plans.
 */
export function generateColumns<Plan, Day>(
  list: Shortlist<Plan, Day>,
  budget: Budget,
  seeds: Plans<Plan> = list.best?.plans ?? [],
): Replanned<Plan, Day> {
  const { problem } = list;
  const free = list.aside({ most: Infinity, gap: 0 });
  const days = [problem.usual];
  let plans = seeds;
  let [bound, prepared] = [Infinity, undefined as Prepared<Plan, Day> | undefined];
  if (plans.length === 0) {
    const first = problem.serve(days, { budget: problem.exact ? budget : budget.share(0.3) });
    if (!first.best) return { bound: list.limit(first.bound), days };
    [plans, bound] = [[list.keep(first.best)], first.bound];
  }
  do {
    budget.spend(plans.length);
    const found = { ...problem.worst(plans, budget), plans };
    const used = support(found);
    if (!prepared || found.value >= prepared.value) free.accept((prepared = used));
    const { day } = found;
    days.push(day);
    const worth = bestOn(problem, plans, day);
    const floor = worth === -Infinity ? worth : worth + 1e-8 * Math.max(1, Math.abs(worth));
    const start = plans.find((plan) => problem.worth(plan, day) === worth);
    const gains = ({ best }: { best?: Plans<Plan>[number] }): boolean => best !== undefined && problem.worth(best, day) > floor;
    let served = problem.serve([day], { budget, floor, start, quick: !problem.exact });
    if (!problem.exact && !gains(served)) served = problem.serve([day], { budget: budget.share(0.5), floor, start });
    bound = Math.min(bound, served.bound);
    if (!served.best || !gains(served)) break;
    plans = [
      ...(plans.length > used.plans.length + MOST_IDLE && found.value >= prepared.value ? used.plans : plans),
      list.keep(served.best),
    ];
  } while (!budget.over());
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
