import type { Assignment } from '../../model/project.ts';
import { sum } from '../core/numbers.ts';
import type { Candidate } from '../methods/oracles/oracle.ts';
import { evaluate } from './evaluate.ts';
import type { Instance } from './instance.ts';
import { spreadOf } from './overtime/spread.ts';

export type Schedule = Candidate<Assignment>;

export function workload(instance: Instance, jobs: readonly number[]): number {
  let minutes = 0;
  for (const job of jobs) minutes += instance.duration[job];
  return minutes;
}

/** A plan's jobs, each once, however many people it takes. */
export function jobsIn(instance: Instance, plan: Assignment): number[] {
  const visits = plan.flat();
  return instance.rules.includes('people') ? [...new Set(visits)] : visits;
}

/** The sum of the squares of the workers' minutes, which is least where they are even. */
function unevennessOf(instance: Instance, plan: Assignment): number {
  const minutes = new Float64Array(instance.project.workers.length);
  for (const { index, worker } of instance.shifts) minutes[worker] += workload(instance, plan[index]);
  return sum(minutes, (own) => own * own);
}

/** Scores an assignment afresh, and gives it its waits. Its cost is Infinity where it breaks any rule. */
export function scheduleOf(instance: Instance, routes: Assignment): Schedule {
  const { plan, breaches, cost, timetable } = evaluate(instance, routes);
  const items = jobsIn(instance, plan);
  return {
    plan,
    items,
    cost: breaches.length > 0 ? Infinity : instance.fixedCost + cost + spreadOf(timetable).cost,
    missing: instance.ranking.missing(items),
    travel: timetable.travelMinutes,
    unevenness: unevennessOf(instance, plan),
  };
}

export function validAmong(instance: Instance, plans: readonly Assignment[]): Schedule[] {
  return plans.map((plan) => scheduleOf(instance, plan)).filter(({ cost }) => cost < Infinity);
}
