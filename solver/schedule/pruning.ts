import type { Assignment } from '../../model/project.ts';
import { scheduleOf } from './candidate.ts';
import { ShiftClock } from './timing/clock.ts';
import type { Instance } from './instance.ts';
import type { AbleOracle } from '../methods/oracles/abilities.ts';
import type { Candidate, Oracle } from '../methods/oracles/oracle.ts';

/**
 * Gives the team's oracle a quick heuristic (`guess`) that only drops the jobs whose prize no longer covers their cost. It takes a
 * millisecond or two, and it changes nothing else, so a gain far smaller than the noise of a search still shows.
 */
export function withPruning(instance: Instance, oracle: Oracle<Assignment>): AbleOracle<Assignment> {
  const clock = new ShiftClock(instance);

  function guess(prizes: Float64Array, start: Candidate<Assignment>): Candidate<Assignment> {
    const plan = instance.shifts.map((shift) => {
      let jobs = start.plan[shift.index];
      let cost = clock.costOf(shift, jobs);
      for (const job of start.plan[shift.index]) {
        if (instance.ranking.weights[job] > 0 || instance.ties.tied[job] || prizes[job] >= cost) continue;
        const rest = jobs.filter((other) => other !== job);
        const lower = clock.costOf(shift, rest);
        if (cost - lower > prizes[job] + 1e-9) [jobs, cost] = [rest, lower];
      }
      return jobs;
    });
    if (plan.every((jobs, shift) => jobs === start.plan[shift])) return start;
    const pruned = scheduleOf(instance, Object.assign(plan, { waits: start.plan.waits }));
    return pruned.cost < Infinity ? pruned : start;
  }
  return oracle.exact ? oracle : { ...oracle, guess };
}
