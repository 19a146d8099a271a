import type { Assignment } from '../../model/project.ts';
import { sum } from '../core/numbers.ts';
import type { Candidate } from '../methods/oracles/oracle.ts';
import { costliestSpread } from './overtime/spread.ts';
import { ShiftClock } from './timing/clock.ts';
import type { Instance } from './instance.ts';

export type Schedule = Candidate<Assignment>;

export function workload(instance: Instance, jobs: readonly number[]): number {
  let minutes = 0;
  for (const job of jobs) minutes += instance.duration[job];
  return minutes;
}

/** Scores an assignment afresh. Its cost is Infinity where a shift is not valid. */
export function scheduleOf(instance: Instance, plan: Assignment): Schedule {
  const clock = new ShiftClock(instance);
  const items = plan.flat();
  return {
    plan,
    items,
    cost:
      instance.fixedCost + sum(instance.shifts, (shift) => clock.costOf(shift, plan[shift.index])) + costliestSpread(instance, plan).cost,
    missing: instance.requiredCount - sum(items, (job) => instance.required[job]),
    unevenness: sum(plan, (jobs) => workload(instance, jobs) ** 2),
  };
}

export function validAmong(instance: Instance, plans: readonly Assignment[]): Schedule[] {
  return plans.map((plan) => scheduleOf(instance, plan)).filter(({ cost }) => cost < Infinity);
}
