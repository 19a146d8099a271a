/** The general way to a proof on a tiny project, for questions that judge whole plans in a way of their own. */
import type { Assignment } from '../../model/project.ts';
import type { Budget } from '../core/budget.ts';
import { evaluate } from '../schedule/evaluate.ts';
import type { Instance } from '../schedule/instance.ts';
import { knapsacksOf } from '../schedule/pricing/knapsack-relaxation.ts';
import { listOrders, type Order, tryEveryPlan } from '../schedule/pricing/orders.ts';
import { bestTiming } from '../schedule/timing/best-timing.ts';
import { range, sum } from '../core/numbers.ts';

const MOST_JOBS_LISTED = 8;
const MOST_ROUTINGS = 40_000;
const MOST_TIMINGS = 2000;
const PLANS_PER_STEP = 16;

/** Every valid plan at its cheapest timing, under any rules. Undefined where there are too many. */
export function everyPlan(instance: Instance, budget: Budget): Assignment[] | undefined {
  const { jobCount, shifts, people } = instance;
  if (jobCount > MOST_JOBS_LISTED) return undefined;
  const lists = knapsacksOf(instance).map((knapsack) =>
    listOrders(instance, { ...knapsack, exact: knapsack.exact && !instance.coupled }, MOST_ROUTINGS, budget),
  );
  if (!lists.every((list) => list !== undefined)) return undefined;
  const shared = range(jobCount).filter((job) => people[job] > 1);
  const sharedSet = sum(shared, (job) => 1 << job);
  const routings: Assignment[] = [];
  const finished = tryEveryPlan<Order>(
    {
      options: shifts.map(({ kind }) =>
        lists[kind].flatMap((order) => (order.cost < Infinity ? { ...order, set: order.set & ~sharedSet } : [])),
      ),
      promising: (chosen) =>
        routings.length <= MOST_ROUTINGS &&
        shared.every((job) => {
          const visits = sum(chosen, ({ jobs }) => Number(jobs.includes(job)));
          return visits === 0 || (visits <= people[job] && visits + shifts.length - chosen.length >= people[job]);
        }),
      offer: (chosen) => routings.push(chosen.map(({ jobs }) => jobs)),
    },
    budget,
  );
  if (!finished || routings.length > MOST_ROUTINGS) return undefined;
  if (!instance.coupled) return routings;

  const { timetable } = evaluate(instance, routings[0]);
  const plans: Assignment[] = [];
  for (const routes of routings) {
    const { plan, complete } = bestTiming(timetable, routes, { mostNodes: MOST_TIMINGS });
    if (!complete || budget.secondsLeft() === 0) return undefined;
    if (plan) plans.push(plan);
  }
  budget.spend(routings.length / PLANS_PER_STEP);
  return plans;
}
