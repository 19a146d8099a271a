/** The general way to a proof on a tiny project, for questions that judge whole plans in a way of their own. */
import type { Assignment } from '../../model/project.ts';
import type { Budget } from '../core/budget.ts';
import { evaluate } from '../schedule/evaluate.ts';
import type { Instance } from '../schedule/instance.ts';
import { loadsOf } from '../schedule/pricing/knapsack-relaxation.ts';
import { listOrders } from '../schedule/pricing/orders.ts';
import { bestTiming } from '../schedule/timing/best-timing.ts';

export const MOST_JOBS_LISTED = 8;
const MOST_ROUTINGS = 40_000;
const MOST_TIMINGS = 2000;
const PLANS_PER_STEP = 16;

/** Every valid plan at its cheapest timing, under any rules. Undefined where there are too many. */
export function everyPlan(instance: Instance, budget: Budget): Assignment[] | undefined {
  const { jobCount, shifts, people } = instance;
  if (jobCount > MOST_JOBS_LISTED) return undefined;
  const lists = loadsOf(instance).map((load) =>
    listOrders(instance, { ...load, exact: load.exact && !instance.coupled }, MOST_ROUTINGS, budget),
  );
  const visits = new Uint16Array(jobCount);
  const routings: Assignment[] = [];
  let trials = 0;

  function extend(routes: Assignment): boolean {
    if (routes.length === shifts.length)
      return visits.some((count, job) => count > 0 && count < people[job]) || routings.push(routes) <= MOST_ROUTINGS;
    const orders = lists[shifts[routes.length].kind];
    if (!orders || (trials += orders.length) > 500 * MOST_ROUTINGS) return false;
    return orders.every(({ jobs, cost }) => {
      if (cost === Infinity || jobs.some((job) => visits[job] === people[job])) return true;
      for (const job of jobs) visits[job]++;
      const finished = extend([...routes, jobs]);
      for (const job of jobs) visits[job]--;
      return finished;
    });
  }
  if (!extend([])) return undefined;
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
