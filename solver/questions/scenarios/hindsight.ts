import type { Assignment } from '../../../model/project.ts';
import type { Budget } from '../../core/budget.ts';
import { scoreOf } from '../../methods/oracles/oracle.ts';
import type { Random } from '../../core/random.ts';
import { jobsIn, scheduleOf } from '../../schedule/candidate.ts';
import { Instance } from '../../schedule/instance.ts';
import { minuteBound } from '../../schedule/minute-bound.ts';
import { teamOracle } from '../../schedule/team-oracle.ts';
import type { Recovery } from '../../schedule/recovery/recovery.ts';
import type { ScenarioInstance } from '../../schedule/recovery/scenarios.ts';
import { range, sum } from '../../core/numbers.ts';

const LISTING_EFFORT = 0.05;
const allMissed = ({ requiredCount, project }: Instance): number => requiredCount * project.settings.missCost;

/** Hindsight pays for the required jobs that a short plan never promised, and the plan does not. */
export function unplannedCost(base: Instance, plan: Assignment): number {
  return allMissed(base) - base.project.settings.missCost * sum(jobsIn(base, plan), (job) => base.required[job]);
}

/** The best that could be done in one scenario, were it known: what has been found, and a figure that no plan passes. */
export interface Hindsight {
  readonly value: number;
  readonly bound: number;
}

/** However many scenarios are left, the next gets this share of the time at least. */
const LEAST_SHARE = 1 / 12;

/**
 * One bound for all the scenarios, from a project that gives each job its shortest duration
 * and highest value in any of them. No scenario lengthens a shift.
 */
function commonBound({ base, scenarios }: Recovery): number {
  const { project, travel } = base;
  const kindest = (of: (scenario: ScenarioInstance) => number): number => Math.min(...scenarios.map(of));
  const jobs = project.jobs.map((job, at) => ({
    ...job,
    duration: kindest(({ instance }) => instance.project.jobs[at].duration),
    maxDuration: kindest(({ instance }) => instance.project.jobs[at].maxDuration),
  }));
  const stakes = Float64Array.from(jobs, (_, job) => -kindest((scenario) => -scenario.stakes[job]));
  return minuteBound(new Instance({ ...project, jobs }, { travel }))(stakes, true) - allMissed(base);
}

/** For each scenario, a figure that no plan passes in it if it pays for every required job that is not done. Its own, while there is time. */
export function roughHindsight(recovery: Recovery, budget: Budget): number[] {
  let common: number | undefined;
  return recovery.scenarios.map(({ instance, stakes }) =>
    budget.secondsLeft() > 0 ? minuteBound(instance)(stakes, true) - allMissed(instance) : (common ??= commonBound(recovery)),
  );
}

/**
 * The best plan with each scenario known, where a required job may be missed at its cost. It starts from what `plan` would keep.
 * The scenarios that hurt that plan most come first, as they decide its regret and the time may not reach to all.
 */
export function hindsight(recovery: Recovery, plan: Assignment, random: Random, budget: Budget): Hindsight[] {
  const { base, scenarios } = recovery;
  const [recovered, unplanned] = [recovery.recovered(plan), unplannedCost(base, plan)];
  const known: Hindsight[] = [];
  let common: number | undefined;
  for (const [done, scenario] of range(scenarios.length)
    .sort((a, b) => recovered[a].value - recovered[b].value)
    .entries()) {
    if (budget.secondsLeft() === 0) {
      known[scenario] = { value: recovered[scenario].value - unplanned, bound: (common ??= commonBound(recovery)) };
      continue;
    }
    const { stakes } = scenarios[scenario];
    const { project, travel } = scenarios[scenario].instance;
    const instance = new Instance(
      { ...project, jobs: project.jobs.map((job) => ({ ...job, required: false, priority: undefined })) },
      { travel },
    );
    const share = budget.share(Math.max(LEAST_SHARE, 1 / (scenarios.length - done)));
    const start = scheduleOf(instance, recovered[scenario].plan);
    const { best, bound } = teamOracle(instance, random, share, LISTING_EFFORT).solve(stakes, {
      budget: share,
      start: start.cost < Infinity ? start : undefined,
    });
    known[scenario] = { value: scoreOf(best, stakes) - allMissed(base), bound: bound - allMissed(base) };
  }
  return known;
}
