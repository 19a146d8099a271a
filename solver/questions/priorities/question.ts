import { type Answer, emptyAnswer } from '../../../model/answer.ts';
import type { Plan } from '../../../model/plan.ts';
import { assignmentOfVaried, type Priorities, type PrioritiesQuestion, type Variety } from '../../../model/priorities/types.ts';
import type { SolveContext } from '../context.ts';
import { Budget } from '../../core/budget.ts';
import { cached } from '../../core/numbers.ts';
import { closingSeconds, emptyTableWarnings } from '../plan/question.ts';
import { describeOwnPlan, guaranteeIn } from '../report/describe.ts';
import { leftOut } from '../report/reasons.ts';
import { verdict, markShort } from '../report/verdict.ts';
import { dropsOf } from '../project-drops.ts';
import { lacksRequired, refusal } from '../shortage.ts';
import { Adviser } from './advice.ts';
import { type Made, makeVariety } from './variety.ts';

/** For each plan that is shown. An answer shows three, and she is waiting for it. */
const REASONS_SECONDS = 0.04;
const ADVICE_SECONDS = 0.3;
const PLANS_SHARE_WITH_QUESTIONNAIRE = 0.7;
const WHY_NOT = 'It is given up to do better on another score.';
const ONE_PLAN = 'No good plan that beats this one on any score was found in the time allowed, so there is nothing to ask.';
const NO_PLAN_YET = 'The run ended before it had a first plan. Allow it more time.';
const UNFINISHED = 'The run ended before it came to your file of answers, or to the questionnaire. Allow it more time.';

/** She cannot weigh overtime against travel, so she is asked which of two plans she prefers. */
export function askPriorities(context: SolveContext, question: PrioritiesQuestion): Answer {
  const { instance, budget, allowShort, report } = context;
  const { basis, wanted, criterion, tolerance, replies } = question;
  const set = dropsOf(instance.project);
  const searching = budget.reserving(closingSeconds(instance) + ADVICE_SECONDS);
  const steps = searching.stepsLeft();
  const fixing = typeof question.questionnaire === 'number';
  const choices = replies.filter((reply) => 'a' in reply);

  function advised(variety: Variety, asked: PrioritiesQuestion): Answer {
    // A questionnaire gets steps of its own, so that asking for one does not change the plans of a run that must repeat.
    const adviser = new Adviser(asked, variety.plans, searching.steps(steps));
    const advice = adviser.advice();
    const described = new Map<number, Plan>();
    const shown = (number: number): Plan =>
      cached(described, number, () => {
        const assignment = assignmentOfVaried(variety.plans[number - 1]);
        return describeOwnPlan(instance, set, assignment, leftOut(instance, set, assignment, Budget.ofSeconds(REASONS_SECONDS), WHY_NOT));
      });
    const plan = shown(advice.recommended);
    return markShort({
      ...emptyAnswer(instance.project),
      ...verdict(guaranteeIn(plan), variety.bound ?? Infinity),
      plans: [plan],
      warnings: [...emptyTableWarnings(instance), ...(variety.plans.length === 1 ? [ONE_PLAN] : []), ...adviser.warnings],
      priorities: { ...variety, ...advice, criterion, tolerance, compared: advice.next?.map(shown) ?? [] },
    });
  }

  /** Only from the answers that hold their own scores: the others wait for the last set of plans. */
  function interim(variety: Variety): Answer {
    const answer = advised(variety, { ...question, replies: choices, questionnaire: undefined });
    return fixing || choices.length < replies.length ? { ...answer, warnings: [...answer.warnings, UNFINISHED] } : answer;
  }

  /** Her answers are kept for when there are plans again. */
  function planless(ending: Answer): Answer {
    const priorities: Priorities = {
      basis,
      wanted,
      criterion,
      tolerance,
      choices,
      plans: [],
      bound: null,
      standings: [],
      weights: [],
      compared: [],
    };
    return { ...ending, priorities };
  }

  function incomplete({ plain, exact }: Made): Answer {
    return planless(refusal(instance, set, plain.best.plan, exact));
  }

  const varietyOf = ({ plain: { bound }, plans }: Made): Variety => ({
    basis,
    wanted,
    plans,
    bound: Number.isFinite(bound) ? bound : null,
  });
  function finish(variety: Variety): Answer {
    if (fixing) report(() => interim(variety));
    return advised(variety, question);
  }

  const kept = question.variety;
  if (kept && (allowShort || !kept.plans.some(({ assignment }) => lacksRequired(instance, assignment)))) return finish(kept);
  report(() => planless(emptyAnswer(instance.project, NO_PLAN_YET)));
  const onMore = (sofar: () => Made): void =>
    report(() => {
      const now = sofar();
      return now.plans.length > 0 ? interim(varietyOf(now)) : incomplete(now);
    });
  const made = makeVariety({ ...context, budget: searching }, set, {
    count: wanted,
    share: fixing ? PLANS_SHARE_WITH_QUESTIONNAIRE : 1,
    onMore,
  });
  return made.plans.length > 0 ? finish(varietyOf(made)) : incomplete(made);
}
