import type { Answer } from '../../model/answer.ts';
import type { LeftJob } from '../../model/plan.ts';
import type { Outcome } from '../../model/outlook.ts';

/** The answer as it is on the day of one scenario: its shifts as they are then worked, and the cancelled jobs among those left out. */
export function played(answer: Answer, { name, value, changed, cancelled }: Outcome): Answer {
  const [plan] = answer.plans;
  const instead = new Map(changed.map(({ at, shift }) => [at, shift]));
  const values = new Map(plan.shifts.flatMap(({ jobs }) => jobs.map((job) => [job.name, job.value])));
  const dropped = cancelled.map(({ worker, job, required }): LeftJob => ({
    name: job,
    required,
    value: values.get(job) ?? 0,
    reason: 'unplaced',
    message: `${worker} cancels it in “${name}”.`,
  }));
  const breakdown = { jobs: plan.breakdown.jobs, drop: 0, callouts: 0, travel: 0, overtime: 0 };
  return {
    ...answer,
    value,
    played: name,
    plans: [{ ...plan, breakdown, shifts: plan.shifts.map((shift, at) => instead.get(at) ?? shift), left: [...dropped, ...plan.left] }],
  };
}
