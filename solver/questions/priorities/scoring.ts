import { asShown } from '../../../model/priorities/scores.ts';
import type { VariedPlan } from '../../../model/priorities/types.ts';
import type { Assignment } from '../../../model/project.ts';
import { sum } from '../../core/numbers.ts';
import { describeOwnPlan, guaranteeIn } from '../report/describe.ts';
import { workload } from '../../schedule/candidate.ts';
import type { Instance } from '../../schedule/instance.ts';
import { durationsFrom } from '../stress/distributions.ts';
import { replay } from '../stress/replay.ts';
import type { DropSet } from '../../methods/uncertainty/drop-set.ts';
import { workloadGap } from './evenness.ts';

export type Scored = Omit<VariedPlan, 'aim'>;

// Every plan is replayed on the same days, so a few hundred are enough to tell them apart.
const DAYS = { least: 200, most: 2000 };
const JOB_DAYS = 200_000;

/** Scores plans by the project's own prices and caution, whatever their searches leaned towards. */
export function planScorer(instance: Instance, set: DropSet): (assignment: Assignment) => Scored {
  const days = Math.round(Math.max(DAYS.least, Math.min(DAYS.most, JOB_DAYS / instance.jobCount)));
  const durations = durationsFrom(instance.project);
  return (assignment) => {
    const plan = describeOwnPlan(instance, set, assignment, []);
    const { jobs, drop, callouts, lateness = 0, preferences = 0, newFaces = 0 } = plan.breakdown;
    const duties = instance.shifts.map((shift) => ({
      shift,
      jobs: [...assignment[shift.index]],
      workload: workload(instance, assignment[shift.index]),
    }));
    const scores = asShown({
      value: jobs - drop - lateness - preferences - newFaces,
      overtime: sum(plan.shifts, (shift) => shift.overtimeMinutes),
      travel: sum(plan.shifts, (shift) => shift.travelMinutes),
      callouts,
      risk: 100 * replay(instance, assignment, { days, seed: 1, durations }).risk,
      unevenness: 100 * workloadGap(instance, duties),
    });
    return { scores, guarantee: guaranteeIn(plan), assignment, ...(assignment.waits && { waits: [...assignment.waits] }) };
  };
}
