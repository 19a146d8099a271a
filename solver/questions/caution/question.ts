import type { Answer, CautionLevel } from '../../../model/answer.ts';
import { visitsOf } from '../../../model/overviews.ts';
import { assignmentOf, type QuestionOf } from '../../../model/questions.ts';
import type { SolveContext } from '../context.ts';
import { askPlan } from '../plan/question.ts';
import { withOverruns } from '../replan/situation.ts';

const LEVELS = [0, 1, 2, 3];

function levelOf({ caution, status, value, bound, plans: [plan] }: Answer): CautionLevel {
  return {
    overruns: caution.overrunsPerShift,
    status,
    value: value ?? 0,
    bound,
    jobs: visitsOf(plan).length,
    missing: plan.left.filter((job) => job.required).length,
  };
}

/** What does each step of caution cost? The answer's own value is that of the level nearest to the project's setting. */
export function askCaution(context: SolveContext, { prepared: inHand = [] }: QuestionOf<'caution'>): Answer {
  const { budget, report } = context;
  const { project, travel } = context.instance;
  let done: readonly Answer[] = [];

  function combined(answers: readonly Answer[]): Answer {
    const distance = ({ caution }: Answer): number => Math.abs(caution.overrunsPerShift - project.settings.overrunsPerShift);
    const [own] = answers.toSorted((a, b) => distance(a) - distance(b));
    return { ...own, levels: answers.map(levelOf), plans: answers.map((answer) => answer.plans[0]) };
  }

  // A plan that survives more overruns survives fewer, so going from the most careful keeps the curve from rising.
  for (const overruns of LEVELS.toReversed()) {
    const instance = withOverruns(project, overruns, travel);
    const prepared = [...inHand, ...done.slice(0, 1).map((answer) => assignmentOf(answer.plans[0], project))];
    const before = done;
    // Until one level is done, its plan so far is the only answer that a run cut short could give.
    const tell: SolveContext['report'] = (make) => void (before.length === 0 && report(() => combined([make()])));
    const sofar = [
      askPlan({ ...context, instance, budget: budget.share(1 / (overruns + 1)), report: tell }, { kind: 'plan', prepared }),
      ...before,
    ];
    done = sofar;
    report(() => combined(sofar));
  }
  return combined(done);
}
