import type { Assignment } from '../../../model/project.ts';
import type { Budget } from '../../core/budget.ts';
import type { Random } from '../../core/random.ts';
import { rerouted } from '../../schedule/evaluate.ts';
import { Search } from '../../schedule/search/search.ts';
import { withOverruns } from '../replan/situation.ts';
import type { Fitting } from './fitting.ts';

/** In rising order of caution: so many overruns per shift, each up to this quantile of the job's durations. */
const LADDER = [
  [1, 0.7],
  [1, 0.85],
  [1, 0.97],
  [2, 0.9],
  [2, 0.98],
  [3, 0.99],
  [5, 1],
];
const FIRST_RUNG = 2;
/** Of what is left. The first search starts cold. */
const SHARES = [0.45, 0.35, 0.5, 1];
const MOST_STEPS_PER_JOB = 400;

/**
 * For tied jobs, whose risk is mostly that of waiting for others, which no shift sees by itself. A guarantee against overruns does
 * keep room for it, so this plans with one, and moves up or down a ladder of caution as the replay finds the plan too risky or not.
 */
export function planCautiously(fitting: Fitting, random: Random, budget: Budget, from?: Assignment): void {
  const { instance, durations, evaluator, level, incumbent } = fitting;
  const { project, travel } = instance;
  let [rung, start] = [FIRST_RUNG, from];
  for (const share of SHARES) {
    if (budget.over()) return;
    const [overrunsPerShift, quantile] = LADDER[rung];
    const jobs = project.jobs.map((job, at) => ({ ...job, maxDuration: Math.max(job.duration, durations[at](quantile)) }));
    const cautious = withOverruns({ ...project, jobs }, overrunsPerShift, travel);
    const allowed = budget.share(share).atMost(MOST_STEPS_PER_JOB * instance.jobCount);
    const plan = new Search(cautious, random).run(incumbent.prizes, { budget: allowed, start, heat: start ? 0.3 : 1 });
    // People wait for each other anyway, so a later planned start helps only to keep a gap short.
    start = rerouted(cautious, plan, plan);
    for (const timed of [start, plan]) fitting.offerTrimmed(timed);
    const risk = Math.min(evaluator.ofPlan(start).risk, evaluator.ofPlan(plan).risk);
    rung = Math.max(0, Math.min(LADDER.length - 1, rung + (risk > level ? 1 : -1)));
  }
}
