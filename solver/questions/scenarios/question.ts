import { type Answer, emptyAnswer } from '../../../model/answer.ts';
import { formatMoney } from '../../../model/format.ts';
import type { Assignment } from '../../../model/project.ts';
import type { QuestionOf } from '../../../model/questions.ts';
import type { SolveContext } from '../context.ts';
import { Budget } from '../../core/budget.ts';
import { scoreOf } from '../../methods/oracles/oracle.ts';
import { closingSeconds, emptyTableWarnings, REASONS_SECONDS } from '../plan/question.ts';
import { describeOwnPlan } from '../report/describe.ts';
import { leftOut } from '../report/reasons.ts';
import { verdict, markShort } from '../report/verdict.ts';
import { type Schedule, scheduleOf } from '../../schedule/candidate.ts';
import { Instance } from '../../schedule/instance.ts';
import { Incumbent } from '../../schedule/incumbent.ts';
import { teamOracle } from '../../schedule/team-oracle.ts';
import { achieved, type Aim, judgeBy } from '../../schedule/recovery/aim.ts';
import { type Hindsight, hindsight, unplannedCost } from './hindsight.ts';
import { improveForScenarios } from './improve.ts';
import { outcomesOf } from './outlook.ts';
import { Recovery } from '../../schedule/recovery/recovery.ts';
import { fateOf, scenariosOf } from '../../schedule/recovery/scenarios.ts';
import { lacksRequired, refusal } from '../shortage.ts';
import { valuesOf, certainValues } from '../project-drops.ts';

const LISTING_EFFORT = 0.01;
// A project this small is soon proven, and should not wait long for the plan that it is compared with.
const FEW_JOBS = 30;
/** For each job in each scenario: an answer plays them all. */
const OUTCOME_SECONDS = 2e-6;

/** What do I promise, if these things may happen? */
export function askScenarios(
  { instance: { project, travel }, budget, random, report, allowShort = false }: SolveContext,
  { goal, method }: QuestionOf<'scenarios'>,
): Answer {
  const instance = new Instance(project, { travel, markOf: fateOf(project) });
  const recovery = new Recovery(scenariosOf(instance));
  const { scenarios } = recovery;
  const prizes = valuesOf(project);
  const set = certainValues(prizes);
  const warnings = [
    ...emptyTableWarnings(instance),
    ...(project.scenarios.length === 0 ? ['There are no scenarios, so this is a plan for a day on which nothing happens.'] : []),
  ];
  const empty = {
    ...emptyAnswer(project),
    caution: { overrunsPerShift: project.settings.overrunsPerShift, drops: 0, dropTotal: null },
    warnings,
  };

  /** Regret is sought against the best plans found, and guaranteed against the best that there could be. */
  function aimAt(figure: 'value' | 'bound', known?: readonly Hindsight[]): Aim {
    return goal === 'average'
      ? { weights: scenarios.map((scenario) => scenario.probability) }
      : { offsets: scenarios.map((_, scenario) => known?.[scenario][figure] ?? 0) };
  }

  /** A plan that is ahead against the best plans found may be behind against the best there could be, and that is what it guarantees. */
  function safer(found: Schedule, ordinary: Schedule, known?: readonly Hindsight[]): Assignment {
    if (!known || found.missing < ordinary.missing) return found.plan;
    const [own, other] = [found, ordinary].map(({ plan }) => achieved(aimAt('bound', known), recovery.ofPlan(plan)));
    return other > own ? ordinary.plan : found.plan;
  }

  function answerWith(
    assignment: Assignment,
    ordinary: Assignment,
    known?: readonly Hindsight[],
    bound = Infinity,
    reasons?: Budget,
  ): Answer {
    const excused = known ? unplannedCost(instance, assignment) : 0;
    const plan = describeOwnPlan(
      instance,
      set,
      assignment,
      leftOut(instance, set, assignment, reasons, 'The scenarios make it not worth promising.'),
    );
    const usual = recovery.ofPlan(ordinary);
    const outcomes = outcomesOf(
      recovery,
      assignment,
      plan,
      usual,
      known?.map(({ value }) => value + excused),
    );
    const [value, likely] = (['bound', 'value'] as const).map((figure) =>
      achieved(
        aimAt(figure, known),
        outcomes.map((outcome) => outcome.value - excused),
      ),
    );
    const unproven =
      value < likely - 1e-4 * Math.max(1, Math.abs(value))
        ? [
            `Against the best plans that were found for each scenario, it falls short by at most ${formatMoney(Math.max(0, -likely), project.settings.currency)}. The figure shown allows for better ones that may exist.`,
          ]
        : [];
    return markShort({
      ...empty,
      ...verdict(value, known ? Math.min(0, bound - excused) : bound),
      plans: [plan],
      warnings: [...warnings, ...unproven],
      outlook: { goal, ordinary: achieved(aimAt('bound', known), usual) - excused, outcomes },
    });
  }

  const searching = budget.reserving(2 * closingSeconds(instance) + OUTCOME_SECONDS * scenarios.length * instance.jobCount);
  const first = searching.share(0.3);
  const oracle = teamOracle(instance, random, first, LISTING_EFFORT);
  const isAllowed = (plan: Assignment): boolean => allowShort || !lacksRequired(instance, plan);
  let hasPlan = false;
  const hindsightOf = (plan: Assignment, allowed: Budget): Hindsight[] | undefined =>
    goal === 'regret' ? hindsight(recovery, plan, random, allowed) : undefined;
  function onImprove({ plan }: Schedule): void {
    if (!isAllowed(plan)) return;
    hasPlan = true;
    // With no time at all, hindsight is a bound that is enough for a first answer.
    report(() => answerWith(plan, plan, hindsightOf(plan, Budget.ofSeconds(0))));
  }
  const brief = instance.jobCount <= FEW_JOBS && !oracle.exact ? oracle.solve(prizes, { budget: first, quick: true }).best : undefined;
  let ordinary = brief?.missing === 0 ? brief : oracle.solve(prizes, { budget: first, onImprove }).best;
  if (!isAllowed(ordinary.plan) && !oracle.exact)
    ordinary = oracle.solve(prizes, { budget: searching.until(() => hasPlan), start: ordinary, onImprove }).best;
  if (!isAllowed(ordinary.plan)) return { ...refusal(instance, set, ordinary.plan, oracle.exact), caution: empty.caution, warnings };
  const known = hindsightOf(ordinary.plan, searching.share(0.5));

  const aim = aimAt('value', known);
  const judge = judgeBy(recovery, aim, prizes);
  const tell = (): void => report(() => answerWith(safer(incumbent.best, ordinary, known), ordinary.plan, known));
  const incumbent = new Incumbent(instance, prizes, judge(ordinary.plan), { judge, onImprove: tell });
  tell();
  const bound = improveForScenarios(incumbent, recovery, aim, random, searching.share(oracle.exact ? 1 : 0.96), method);
  // The longer search may have found a plan that is better even on a usual day. The comparison must not take credit for that.
  const found = scheduleOf(instance, incumbent.best.plan);
  if (found.missing < ordinary.missing || scoreOf(found, prizes) > scoreOf(ordinary, prizes) + 1e-6) {
    ordinary = oracle.solve(prizes, { budget: searching, quick: true, start: found }).best;
    incumbent.offer(ordinary.plan);
  }
  return answerWith(safer(incumbent.best, ordinary, known), ordinary.plan, known, bound, Budget.ofSeconds(REASONS_SECONDS));
}
