import type { Answer } from '../../../model/answer.ts';
import type { QuestionOf } from '../../../model/questions.ts';
import type { SolveContext } from '../context.ts';
import { Budget } from '../../core/budget.ts';
import { scoreByHand } from './by-hand.ts';
import { REASONS_SECONDS } from './question.ts';
import { asWritten } from '../../../model/written-plan.ts';

const MOST_RULES_NAMED = 5;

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
