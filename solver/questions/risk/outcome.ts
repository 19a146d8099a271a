import type { Assignment } from '../../../model/project.ts';
import type { Chances } from '../../../model/risk/chances.ts';
import type { StandbyJob } from '../../../model/risk/standby.ts';
import type { Budget } from '../../core/budget.ts';
import { sum } from '../../core/numbers.ts';
import { Random } from '../../core/random.ts';
import { jobsIn } from '../../schedule/candidate.ts';
import type { Instance } from '../../schedule/instance.ts';
import { Assessor } from '../standby/assessor.ts';
import { describeStandby, shiftsWithCalls } from '../standby/describe.ts';
import { RotatingSample } from '../standby/sample.ts';
import { planStandby } from '../standby/search.ts';
import type { ReplayedShift } from '../stress/replay.ts';
import { type Found, raising } from './guards.ts';
import type { RiskUnder } from './margin.ts';
import { SampleAverage } from './sample-average.ts';

/** A decision, with all that the answer says of it. */
export interface Outcome extends Pick<Chances, 'method' | 'fitted' | 'trials' | 'heldOut' | 'days'> {
  readonly plan: Assignment;
  readonly standby?: readonly StandbyJob[];
  readonly risk: number;
  readonly expected: number;
  readonly shifts: readonly ReplayedShift[];
  readonly riskUnder: RiskUnder;
}

export function firmOutcome(instance: Instance, { plan, evaluator, method, risk, fitted, trials, heldOut }: Found): Outcome {
  const { shifts, cost } = evaluator.ofPlan(plan);
  return {
    plan,
    method,
    risk,
    fitted,
    trials,
    heldOut,
    shifts,
    days: evaluator.days,
    expected: sum(jobsIn(instance, plan), (job) => instance.project.jobs[job].value) - cost,
    riskUnder: (durations, days, seed) => new SampleAverage(instance, durations, days, seed).ofPlan(plan).risk,
  };
}

/** Adds standby lists under the same guard against fitting the sample, where they pay. */
export function standbyOutcome(instance: Instance, found: Found, level: number, most: number, random: Random, budget: Budget): Outcome {
  const firm = { ...firmOutcome(instance, found), standby: [] };
  const { trials, heldOut, fitted, risk, evaluator } = found;
  const raised = trials ? raising(trials, level) : 1;
  const judged = { durations: evaluator.durations, level: level / raised };
  const seen = { durations: found.seen, level: heldOut && risk > fitted ? (level * fitted) / risk : judged.level };
  const settled = planStandby(instance, found.plan, most, seen, judged, random, budget);
  if (!settled || settled.value <= firm.expected || settled.lists.every((list) => list.length === 0)) return firm;

  const riskUnder: RiskUnder = (durations, days, seed) =>
    new Assessor(instance, new RotatingSample(durations, days, new Random(seed)), settled.times).of(settled).risk;
  return {
    ...firm,
    plan: settled.plan,
    standby: describeStandby(instance, settled),
    risk: settled.risk * raised,
    fitted: heldOut ? riskUnder(found.seen, settled.sampled, 1) : settled.risk,
    expected: settled.value,
    days: settled.sampled,
    shifts: shiftsWithCalls(settled),
    riskUnder,
  };
}
