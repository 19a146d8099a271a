import type { Answer } from '../../../model/answer.ts';
import type { QuestionOf } from '../../../model/questions.ts';
import type { Staffing, StaffingMethod, StaffingQuestion } from '../../../model/staffing/types.ts';
import type { SolveContext } from '../context.ts';
import { cached, sum } from '../../core/numbers.ts';
import { Describer, type Extras, type Shortage } from './describe.ts';
import { formulate, type Formulation } from './formulation.ts';
import { chosenIn, lossesOf } from './losses.ts';
import { tryList } from './trial.ts';
import { adaptive } from '../../methods/decision-dependent/adaptive.ts';
import { benders } from '../../methods/decision-dependent/benders.ts';
import { generate, type Method, type Outcome } from '../../methods/decision-dependent/generate.ts';
import { type Guarantee, MET, withJudge } from '../../methods/decision-dependent/judge.ts';
import { parametric } from '../../methods/decision-dependent/parametric.ts';
import type { Scenario } from '../../methods/decision-dependent/recourse.ts';

export const METHODS: Readonly<Record<StaffingMethod, Method>> = {
  parametric,
  adaptive,
  benders: benders(),
  'benders-kkt': benders('kkt'),
};

/** Of the time that is left at each stage. What is lost without each item comes last. */
const SEARCH_SHARE = 0.8;
const TRIAL_SHARE = 0.6;
const TRIAL_STEPS_PER_JOB = 200;
const OUT_OF_TIME = 'The time ran out before any list was proven to cover every day.';

/** Where no purchase moves the worst shocks, storing the scenario itself is exact, and makes a smaller block. */
function methodFor({ model }: Formulation): StaffingMethod {
  return model.shocks.every(({ limit }) => limit.terms.length === 0) ? 'adaptive' : 'parametric';
}

/** A minute that nobody covers is charged as its share of a missed job, and above any minute that can be bought. */
function uncoveredRate({ project: { jobs, shifts, settings }, cover }: Formulation): number {
  const missed =
    (settings.missCost * jobs.length) /
    Math.max(
      1,
      sum(jobs, ({ duration }) => duration),
    );
  const dearest = cover.supplies.reduce((most, { tiers }) => Math.max(most, ...tiers.map(({ rate }) => rate)), 0);
  const bought = shifts.reduce((most, { callout, start, end }) => Math.max(most, callout / Math.max(1, end - start)), 0);
  return Math.ceil(60 * Math.max(missed, 2 * (dearest + bought), 1)) / 60;
}

/** The cheapest list, or the gaps that no list closes. */
function solve(
  { instance, budget, random, report }: SolveContext,
  question: StaffingQuestion,
  formulation: Formulation,
  shortage?: Shortage,
): Answer {
  const { model, shop } = formulation;
  const method = question.method ?? methodFor(formulation);
  const describer = new Describer(formulation, question, method, shortage);
  const calm = model.shocks.map(() => 0);

  return withJudge(model, (judge) => {
    // No purchase makes any day worse. So cover is possible only if it is with everything, which is also a first answer.
    const everything = shop.switches.pointOf(shop.wares.flatMap(({ choice }) => choice ?? []));
    const usual = model.complete ? undefined : judge.respond('shortage', everything, calm);
    if (usual && usual.harm > MET) return describer.impossible(everything, usual);
    const verdict = judge.assess(everything, { budget: budget.share(0.4) });
    if (verdict.aim === 'shortage') return describer.impossible(everything, verdict.scenario);

    const usualDays = new Map<Guarantee, Scenario>();
    function answerOf(best: Guarantee, outcome: Outcome, extras?: Extras): Answer {
      const scenario = cached(usualDays, best, () => judge.respond('cost', shop.switches.pointOf(chosenIn(shop, best.x)), calm));
      return describer.decided(best, scenario, outcome, extras);
    }
    // A report may be put into words in the middle of a search, so it is made at once.
    function offer(outcome: Outcome, extras?: Extras): void {
      const answer = outcome.best && answerOf(outcome.best, outcome, extras);
      if (answer) report(() => answer);
    }

    const start = { x: everything, verdict };
    const outcome = generate(judge, METHODS[method], { budget: budget.share(SEARCH_SHARE), start, onProgress: offer });
    const { best } = outcome;
    if (!best) return describer.nothing(OUT_OF_TIME);
    const trying = budget.share(TRIAL_SHARE).atMost(TRIAL_STEPS_PER_JOB * instance.jobCount);
    const trial = trying.over() ? undefined : tryList(instance, answerOf(best, outcome).staffing as Staffing, random, trying);
    offer(outcome, { trial });
    const losses = lossesOf(judge, shop, best, budget, (sofar) => offer(outcome, { trial, losses: sofar }));
    return answerOf(best, outcome, { trial, losses });
  });
}

export function askStaffing(context: SolveContext, question: QuestionOf<'staffing'>): Answer {
  const { instance, allowShort, report } = context;
  const { agencyCost } = instance.project.settings;
  const formulation = formulate(instance, question, agencyCost === undefined ? undefined : agencyCost / 60);
  const answer = solve(context, question, formulation);
  if (answer.status !== 'infeasible' || !allowShort) return answer;
  report(() => answer);
  const rate = uncoveredRate(formulation);
  const short = solve(context, question, formulate(instance, question, rate), { gaps: answer.staffing?.gaps ?? [], hourly: 60 * rate });
  return short.value === null ? answer : short;
}
