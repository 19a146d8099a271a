import { type Answer, emptyAnswer } from '../../../model/answer.ts';
import type { Assignment } from '../../../model/project.ts';
import type { QuestionOf } from '../../../model/questions.ts';
import type { SolveContext } from '../context.ts';
import { Budget } from '../../core/budget.ts';
import { describeOwnPlan, guaranteeIn } from '../report/describe.ts';
import { leftOut } from '../report/reasons.ts';
import { shortfall, verdict, markShort } from '../report/verdict.ts';
import { scheduleOf, validAmong } from '../../schedule/candidate.ts';
import type { Instance } from '../../schedule/instance.ts';
import { teamOracle } from '../../schedule/team-oracle.ts';
import type { DropSet } from '../../methods/uncertainty/drop-set.ts';
import { dropsAfter } from '../project-drops.ts';
import { type RobustPlan, robustPlan } from '../../methods/robust-plan.ts';
import { tieMargin } from '../../methods/oracles/oracle.ts';
import { tidied } from '../../schedule/tidy.ts';

/** Reasons are worked out after the search, even a stopped one, and must not hold the answer up. */
export const REASONS_SECONDS = 0.4;

/** The time to keep back from the search, for the reasons and for putting the answer into words. */
export function closingSeconds({ jobCount }: Instance): number {
  return Math.min(REASONS_SECONDS, 2e-4 * jobCount) + 5e-5 * jobCount;
}

export function emptyTableWarnings({ jobCount, shifts }: Instance): string[] {
  return [
    ...(jobCount === 0 ? ['There are no jobs to plan.'] : []),
    ...(shifts.length === 0 ? ['There are no shifts, so nobody can work.'] : []),
  ];
}

/** Why a question that needs every required job has no answer, from the best plan found. */
export function whyIncomplete(instance: Instance, set: DropSet, best: Assignment, proven: boolean): string {
  const plan = describeOwnPlan(instance, set, best, leftOut(instance, set, best, Budget.ofSeconds(REASONS_SECONDS)));
  return `${proven ? 'No plan holds' : 'No plan was found that holds'} every required job. ${shortfall(plan)}`;
}

/** Who does what, and when? */
export function askPlan({ instance, budget, random, report }: SolveContext, { readings, prepared = [] }: QuestionOf<'plan'>): Answer {
  const { set, warnings, caution } = dropsAfter(instance.project, readings);
  warnings.push(...emptyTableWarnings(instance));

  function answerWith({ best, bound }: RobustPlan<Assignment>, reasons?: Budget): Answer {
    const plan = describeOwnPlan(instance, set, best.plan, leftOut(instance, set, best.plan, reasons));
    return markShort({ ...emptyAnswer(instance.project), ...verdict(guaranteeIn(plan), bound), plans: [plan], warnings, caution });
  }

  const searching = budget.reserving(closingSeconds(instance));
  const known = validAmong(instance, prepared);
  // Enumerating routes pays only over many oracle calls, and this question makes one per multiplier.
  const oracle = teamOracle(instance, random, searching, Math.min(1, 0.05 * set.multiplierCount));
  const found = robustPlan(oracle, set, { budget: searching, known, onImprove: (better) => report(() => answerWith(better)) });
  const tidy = scheduleOf(instance, tidied(instance, found.best.plan));
  const best = tidy.cost <= found.best.cost + tieMargin(found.best.cost) ? tidy : found.best;
  return answerWith({ ...found, best }, Budget.ofSeconds(REASONS_SECONDS));
}
