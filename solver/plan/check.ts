import { type Answer, emptyAnswer } from '../../model/answer.ts';
import type { QuestionOf } from '../../model/questions.ts';
import type { Asking } from '../asking.ts';
import { Budget } from '../budget.ts';
import { describePlan, guaranteeIn } from '../report/describe.ts';
import { leftOut } from '../report/reasons.ts';
import { shortfall, verdict } from '../report/verdict.ts';
import { dropsAfter } from '../uncertainty/project-drops.ts';
import { REASONS_SECONDS } from './question.ts';

const MOST_RULES_NAMED = 5;

/** Is the planner's own plan valid, and how good? Her start times set the order; the times shown are the evaluator's. */
export function askCheck({ instance }: Asking, { plan: written, readings }: QuestionOf<'check'>): Answer {
  const { set, warnings } = dropsAfter(instance.project, readings);
  const assignment = written.map((stops) => stops.map(({ job }) => job));
  const plan = describePlan(instance, set, assignment, leftOut(instance, set, assignment, Budget.ofSeconds(REASONS_SECONDS)));
  const answer = { ...emptyAnswer(instance.project), plans: [plan], warnings };
  if (plan.broken.length > 0) return { ...answer, message: plan.broken.slice(0, MOST_RULES_NAMED).map((rule) => rule.message).join(' ') };
  const valid = { ...answer, ...verdict(guaranteeIn(plan), Infinity) };
  return plan.left.some((job) => job.required) ? { ...valid, status: 'short', message: shortfall(plan) } : valid;
}
