import type { Answer } from '../../../model/answer.ts';
import type { QuestionOf } from '../../../model/questions.ts';
import type { SolveContext } from '../context.ts';
import { Budget } from '../../core/budget.ts';
import { scoreByHand } from './by-hand.ts';
import { REASONS_SECONDS } from './question.ts';
import type { Assignment } from '../../../model/project.ts';
import type { WrittenPlan } from '../../../model/validate/plan-file.ts';

const MOST_RULES_NAMED = 5;

/** The written starts are the waits of the tied jobs. Where a job's people have different ones, the later counts. */
export function asWritten(plan: WrittenPlan): Assignment {
  const waits = new Map<number, number>();
  for (const { job, start } of plan.flat()) waits.set(job, Math.max(start, waits.get(job) ?? -Infinity));
  return Object.assign(
    plan.map((stops) => stops.map(({ job }) => job)),
    { waits },
  );
}

/** Is the planner's own plan valid, and how good? Her start times set the order and the waits; the times shown are the evaluator's. */
export function askCheck({ instance }: SolveContext, { plan, readings }: QuestionOf<'check'>): Answer {
  const answer = scoreByHand(instance, asWritten(plan), readings, Budget.ofSeconds(REASONS_SECONDS));
  const [{ broken }] = answer.plans;
  return broken.length > 0
    ? {
        ...answer,
        message: broken
          .slice(0, MOST_RULES_NAMED)
          .map((rule) => rule.message)
          .join(' '),
      }
    : answer;
}
