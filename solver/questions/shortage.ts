/** How a question ends where the best plan found lacks a required job. */
import { type Answer, emptyAnswer } from '../../model/answer.ts';
import type { Assignment } from '../../model/project.ts';
import { range, sum } from '../core/numbers.ts';
import type { DropSet } from '../methods/uncertainty/drop-set.ts';
import type { Instance } from '../schedule/instance.ts';
import { whyIncomplete } from './plan/question.ts';

const SLACK_MINUTES = 1e-3;

export function lacksRequired({ required }: Instance, plan: Assignment): boolean {
  const placed = new Set(plan.flat());
  return required.some((flag, job) => flag === 1 && !placed.has(job));
}

/** Shown without a search: some required job fits no shift even alone, or together they outlast all the shifts. */
export function plainlyShort(instance: Instance): boolean {
  const { required, duration, shifts } = instance;
  const needed = range(instance.jobCount).filter((job) => required[job] === 1);
  const fitsAlone = (job: number): boolean =>
    instance.shiftsFor(job).some(({ start, limit }) =>
      instance.slots[job].some(({ open, lastStart, close }) => {
        const begins = Math.max(start, open) - SLACK_MINUTES;
        return begins <= lastStart && begins + duration[job] <= Math.min(limit, close);
      }),
    );
  return !needed.every(fitsAlone) || sum(needed, (job) => duration[job]) > sum(shifts, ({ start, limit }) => limit - start + SLACK_MINUTES);
}

/** No answer, for want of a plan with every required job. `exact` says that no plan holds more of them than `best`. */
export function refusal(instance: Instance, set: DropSet, best: Assignment, exact: boolean): Answer {
  const proven = exact || plainlyShort(instance);
  return { ...emptyAnswer(instance.project, whyIncomplete(instance, set, best, proven)), status: proven ? 'infeasible' : 'unknown' };
}
