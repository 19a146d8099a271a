import type { Answer } from '../../../model/answer.ts';
import type { QuestionOf } from '../../../model/questions.ts';
import type { StaffingMethod } from '../../../model/staffing/types.ts';
import type { SolveContext } from '../context.ts';
import { cached } from '../../core/numbers.ts';
import { Describer } from './describe.ts';
import { formulate, type Formulation } from './formulation.ts';
import { chosenIn, type Losses, lossesOf } from './losses.ts';
import { adaptive } from '../../methods/decision-dependent/adaptive.ts';
import { benders } from '../../methods/decision-dependent/benders.ts';
import { generate, type Method, type Outcome } from '../../methods/decision-dependent/generate.ts';
import { type Guarantee, MET, withJudge } from '../../methods/decision-dependent/judge.ts';
import { parametric } from '../../methods/decision-dependent/parametric.ts';
import type { Day } from '../../methods/decision-dependent/recourse.ts';

export const METHODS: Readonly<Record<StaffingMethod, Method>> = {
  parametric,
  adaptive,
  benders: benders(),
  'benders-kkt': benders('kkt'),
};

/** The rest is for what is lost without each item. */
const SEARCH_SHARE = 0.9;

/** Where no purchase moves the worst shocks, a stored day is exact and the lighter block. */
function methodFor({ model }: Formulation): StaffingMethod {
  return model.shocks.every(({ limit }) => limit.terms.length === 0) ? 'adaptive' : 'parametric';
}

export function askStaffing({ instance, budget, report }: SolveContext, question: QuestionOf<'staffing'>): Answer {
  const formulation = formulate(instance, question);
  const { model, shop } = formulation;
  const method = question.method ?? methodFor(formulation);
  const describer = new Describer(formulation, question, method);
  const calm = model.shocks.map(() => 0);

  return withJudge(model, (judge) => {
    // No purchase makes any day worse. So cover is possible only if it is with everything, which is also a first answer.
    const everything = shop.switches.pointOf(shop.wares.flatMap(({ choice }) => choice ?? []));
    const usual = model.complete ? undefined : judge.respond('shortage', everything, calm);
    if (usual && usual.harm > MET) return describer.impossible(everything, usual);
    const verdict = judge.assess(everything, { budget: budget.share(0.4) });
    if (verdict.aim === 'shortage') return describer.impossible(everything, verdict.day);

    const usualDays = new Map<Guarantee, Day>();
    function answerOf(best: Guarantee, outcome: Outcome, losses?: Losses): Answer {
      const day = cached(usualDays, best, () => judge.respond('cost', shop.switches.pointOf(chosenIn(shop, best.x)), calm));
      return describer.decided(best, day, outcome, losses);
    }
    // A report may be put into words in the middle of a search, so it is made at once.
    function offer(outcome: Outcome, losses?: Losses): void {
      const answer = outcome.best && answerOf(outcome.best, outcome, losses);
      if (answer) report(() => answer);
    }

    const outcome = generate(judge, METHODS[method], {
      budget: budget.share(SEARCH_SHARE),
      start: { x: everything, verdict },
      onProgress: offer,
    });
    const { best } = outcome;
    if (!best) return describer.nothing('The time ran out before any list was proven to cover every day. Allow it more time.');
    return answerOf(
      best,
      outcome,
      lossesOf(judge, shop, best, budget, (losses) => offer(outcome, losses)),
    );
  });
}
