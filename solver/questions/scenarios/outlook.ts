import type { Plan } from '../../../model/plan.ts';
import type { Outcome } from '../../../model/outlook.ts';
import type { Assignment } from '../../../model/project.ts';
import { describeShift } from '../report/describe.ts';
import { Wording } from '../../schedule/wording.ts';
import type { Recovery } from '../../schedule/recovery/recovery.ts';
import { evaluate } from '../../schedule/evaluate.ts';
import { valuesOf } from '../project-drops.ts';

/** What happens to a plan in each scenario: its value, who cancels what, and the shifts as they are then worked. */
export function outcomesOf(
  recovery: Recovery,
  assignment: Assignment,
  plan: Plan,
  ordinary: readonly number[],
  hindsight?: readonly number[],
): Outcome[] {
  const { base, scenarios } = recovery;
  const { project } = base;
  const words = new Wording(base);
  const recovered = recovery.recovered(assignment);
  const known = project.scenarios.every((scenario) => scenario.probability !== undefined);
  return scenarios.map(({ name, probability, instance, cuts, changedJobs }, scenario) => {
    const { plan: kept, value } = recovered[scenario];
    const jobValues = valuesOf(instance.project);
    const differs = (at: number): boolean =>
      cuts.has(at) || kept[at].length < assignment[at].length || kept[at].some((job) => changedJobs[job]);
    // Only the shifts that differ are shown, and unless rules look across shifts the others do not bear on them.
    const { timetable } = evaluate(instance, base.coupled ? kept : kept.map((jobs, at) => (differs(at) ? jobs : [])));
    return {
      name,
      probability: known ? probability : null,
      value,
      ordinary: ordinary[scenario],
      hindsight: hindsight && Math.max(hindsight[scenario], value),
      cancelled: assignment.flatMap((jobs, at) =>
        jobs
          .filter((job) => !kept[at].includes(job))
          .map((job) => ({ worker: plan.shifts[at].worker, job: words.job(job), required: project.jobs[job].required })),
      ),
      changed: instance.shifts
        .filter(({ index }) => differs(index))
        .map((shift) => ({ at: shift.index, shift: describeShift(instance, jobValues, shift, kept[shift.index], words, { timetable }) })),
    };
  });
}
