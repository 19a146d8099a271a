import type { Assignment } from '../../../model/project.ts';
import type { Budget } from '../../core/budget.ts';
import { scoreOf } from '../../methods/oracles/oracle.ts';
import type { Random } from '../../core/random.ts';
import { jobsIn, scheduleOf } from '../../schedule/candidate.ts';
import { Instance } from '../../schedule/instance.ts';
import { minuteBound } from '../../schedule/minute-bound.ts';
import { teamOracle } from '../../schedule/team-oracle.ts';
import type { Recovery } from '../../schedule/recovery/recovery.ts';
import { sum } from '../../core/numbers.ts';

const LISTING_EFFORT = 0.05;
const allMissed = ({ requiredCount, project }: Instance): number => requiredCount * project.settings.missCost;

/** Hindsight pays for the required jobs that a short plan never promised, and the plan does not. */
export function unplannedCost(base: Instance, plan: Assignment): number {
  return allMissed(base) - base.project.settings.missCost * sum(jobsIn(base, plan), (job) => base.required[job]);
}

/** For each scenario, a figure that no plan passes in it if it pays for every required job that is not done. */
export function roughHindsight({ scenarios }: Recovery): number[] {
  return scenarios.map(({ instance, stakes }) => minuteBound(instance)(stakes, true) - allMissed(instance));
}

/** The best plan with each scenario known, where a required job may be missed at its cost. It starts from what `plan` would keep. */
export function hindsight(recovery: Recovery, plan: Assignment, random: Random, budget: Budget): { value: number; bound: number }[] {
  const recovered = recovery.recovered(plan);
  return recovery.scenarios.map(({ instance: { project, travel }, stakes }, scenario) => {
    const instance = new Instance(
      { ...project, jobs: project.jobs.map((job) => ({ ...job, required: false, priority: undefined })) },
      { travel },
    );
    const share = budget.share(1 / (recovery.scenarios.length - scenario));
    const start = scheduleOf(instance, recovered[scenario].plan);
    const { best, bound } = teamOracle(instance, random, share, LISTING_EFFORT).solve(stakes, {
      budget: share,
      start: start.cost < Infinity ? start : undefined,
    });
    return { value: scoreOf(best, stakes) - allMissed(recovery.base), bound: bound - allMissed(recovery.base) };
  });
}
