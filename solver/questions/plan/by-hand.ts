import { type Answer, emptyAnswer } from '../../../model/answer.ts';
import type { Assignment, Observation } from '../../../model/project.ts';
import type { Budget } from '../../core/budget.ts';
import { describePlan, guaranteeIn } from '../report/describe.ts';
import { leftOut } from '../report/reasons.ts';
import { verdict, markShort } from '../report/verdict.ts';
import type { Instance } from '../../schedule/instance.ts';
import { dropsAfter } from '../project-drops.ts';

/** A plan that somebody arranged herself, as an answer. It has no bound, so it is never called optimal. */
export function scoreByHand(instance: Instance, assignment: Assignment, readings?: readonly Observation[], reasons?: Budget): Answer {
  const { set, warnings, caution } = dropsAfter(instance.project, readings);
  const plan = describePlan(instance, set, assignment, leftOut(instance, set, assignment, reasons));
  const answer = { ...emptyAnswer(instance.project), plans: [plan], warnings, caution };
  if (plan.broken.length > 0) return { ...answer, status: 'infeasible' };
  return markShort({ ...answer, ...verdict(guaranteeIn(plan), Infinity) });
}
