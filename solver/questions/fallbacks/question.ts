import { type Answer, emptyAnswer } from '../../../model/answer.ts';
import { DEFAULT_PLANS, type Fallbacks, type FallbacksQuestion } from '../../../model/fallbacks/types.ts';
import { formatCount } from '../../../model/format.ts';
import type { Assignment } from '../../../model/project.ts';
import type { QuestionOf } from '../../../model/questions.ts';
import type { SolveContext } from '../context.ts';
import { Budget } from '../../core/budget.ts';
import { closingSeconds, emptyTableWarnings, REASONS_SECONDS } from '../plan/question.ts';
import { shortfall, verdict } from '../report/verdict.ts';
import { Curve } from './curve.ts';
import { todayIn } from './scenarios/scenario.ts';
import { againstScenarios, stageIn } from './scenarios/uncertainty.ts';
import { describePrepared, inOrderOfUse, occasionOf } from './describe.ts';
import { againstDrops } from './drops.ts';
import { madeAlike } from './likeness.ts';
import { type Prepared, Shortlist } from '../../methods/k-adaptability/shortlist.ts';
import type { Uncertainty } from './uncertainty.ts';
import { askWorkload } from './workload/question.ts';
import { highest } from '../../core/numbers.ts';
import { amongFullest, Shortage } from '../../methods/oracles/shortage.ts';
import { type Schedule, validAmong } from '../../schedule/candidate.ts';
import { searchOracle } from '../../schedule/search-oracle.ts';
import { teamOracle } from '../../schedule/team-oracle.ts';
import { dropsOf } from '../project-drops.ts';
import { lacksRequired } from '../shortage.ts';

const SEARCH_SHARE = 0.96;
/** Putting a job of one plan into words. */
const SECONDS_PER_JOB = 6e-5;
const PLANS_OF_ANY = 40;

/** Why plans that are each valid leave a day uncovered. */
function tooFew(most: number, proven: boolean, scenario: string | undefined, enough: number | undefined): string {
  const plans = most === Infinity ? 'plans' : most === 1 ? 'one plan' : formatCount(most, 'plan');
  const claim = proven
    ? `${most === 1 ? 'One plan' : plans} cannot cover every day`
    : `The search did not find ${plans} to cover every day`;
  const example = scenario === undefined ? '' : ` The best found leave${most === 1 ? 's' : ''} “${scenario}” without one.`;
  const more = most === Infinity ? 'Allow' : 'Try any number of plans (--plans any), and allow';
  const remedy =
    enough === undefined ? `${more} plans that cover what they can (--allow-short).` : `${formatCount(enough, 'plan')} would do.`;
  return `${claim} with every required job.${example} ${remedy}`;
}

function answerAgainst<Scenario>(
  { instance, budget, report }: SolveContext,
  question: FallbacksQuestion,
  uncertainty: Uncertainty<Scenario>,
): Answer {
  const { plans: count = DEFAULT_PLANS, against = 'drops', falls, prepared: given } = question;
  const { problem } = uncertainty;
  const usual = emptyAnswer(instance.project);
  const empty: Answer = {
    ...usual,
    caution: against === 'drops' ? usual.caution : { ...usual.caution, drops: 0, dropTotal: null },
    warnings: [...emptyTableWarnings(instance), ...uncertainty.warnings],
  };
  const outline: Fallbacks = {
    against,
    falls,
    most: count,
    given: given !== undefined,
    allowsFor: uncertainty.allowsFor,
    plans: [],
    days: [],
    curve: [],
    uncovered: [],
  };

  function answerWith(prepared: Prepared<Assignment, Scenario>, bound: number, curve: Fallbacks['curve'], reasons?: Budget): Answer {
    const now = question.today && todayIn(instance, question.today);
    const today =
      now &&
      occasionOf(
        now.scenario.name,
        prepared.plans.map(({ plan, missing }) => (missing > 0 ? -Infinity : now.scenario.worth(plan))),
        prepared.plans.map((plan) => uncertainty.penaltyOf(plan)),
      );
    const { plans, fallbacks } = describePrepared(uncertainty, prepared, uncertainty.scenariosFor(prepared.plans), {
      labels: given?.map(({ label }) => label),
      reasons,
      today: now && today && { ...stageIn(now.instance, now.scenario.values), ...today },
    });
    const holds = prepared.value > -Infinity;
    const uncovered = holds
      ? uncertainty.beyond(prepared.plans, budget)
      : fallbacks.days.flatMap(({ name, use }) => (use === null ? [name] : []));
    const value = uncertainty.guaranteeOf(prepared);
    const answer = { ...empty, plans, fallbacks: { ...outline, ...fallbacks, curve, today, uncovered, ordinary: uncertainty.ordinary() } };
    if (!holds) return answer;
    const { name, use } = fallbacks.days.find(({ worst }) => worst) ?? fallbacks.days[0];
    const lacking = use !== null && plans[use].left.some(({ required }) => required) ? shortfall(plans[use]) : undefined;
    return {
      ...answer,
      // The search's bound counts penalties, and says nothing of a guarantee that does not.
      ...verdict(value, value === prepared.value ? bound : Infinity),
      ...(lacking && { status: 'short', message: against === 'drops' ? lacking : `On the day “${name}”: ${lacking}` }),
    };
  }

  if (given) {
    const plans = given.map(({ plan }) => uncertainty.candidate(plan));
    const usable = plans.filter(({ cost, missing }) => cost < Infinity && missing === 0);
    const worst = usable.length > 0 ? problem.worst(usable, budget.share(0.5)) : { scenario: problem.usual, value: -Infinity };
    const answer = answerWith({ ...worst, plans }, Infinity, [], Budget.ofSeconds(REASONS_SECONDS));
    const unfit = given
      .filter((_, at) => !usable.includes(plans[at]))
      .map(({ label }) => `Plan ${label} breaks a rule or lacks a required job, so it is never used.`);
    return {
      ...answer,
      warnings: [...answer.warnings, ...unfit],
      ...(answer.value === null && { status: 'infeasible', message: 'These plans do not cover every day.' }),
    };
  }

  const most = count === 'any' ? Infinity : count;
  const inOrder = (prepared: Prepared<Assignment, Scenario>): Prepared<Assignment, Scenario> => ({
    scenario: prepared.scenario,
    value: prepared.value,
    plans: inOrderOfUse(
      (plan, scenario: Scenario) => problem.worth(plan, scenario),
      prepared.plans,
      uncertainty.scenariosFor(prepared.plans),
    ),
  });
  const list: Shortlist<Assignment, Scenario> = new Shortlist(problem, most, {
    onImprove({ plans, value }) {
      if (plans.length > most || value === -Infinity) return;
      report(() => answerWith(inOrder(list.bestOfSize(most) as Prepared<Assignment, Scenario>), list.ceiling, points()));
    },
  });
  const curve = new Curve(list);
  const penaltyOn = ({ plans, scenario }: Prepared<Assignment, Scenario>): number =>
    uncertainty.penaltyOf(highest(plans, (plan) => problem.worth(plan, scenario)) ?? plans[0]);
  // Plans that lack more on their worst day are no rivals, whatever they cost.
  const points = (): Fallbacks['curve'] =>
    curve.points((prepared) => (list.best && penaltyOn(prepared) > penaltyOn(list.best) ? -Infinity : uncertainty.guaranteeOf(prepared)));
  const closing = closingSeconds(instance) + SECONDS_PER_JOB * instance.jobCount * Math.min(most, PLANS_OF_ANY);
  const working = budget.reserving(Math.min(closing, budget.secondsLeft() / 2));
  const searching = working.share(SEARCH_SHARE);
  const { alone, free } = uncertainty.begin(list, searching);
  curve.limit(1, alone);
  curve.limit(Infinity, free);
  curve.trace((sized, allowed) => uncertainty.narrow(sized, allowed), searching);

  const found = list.bestOfSize(most);
  const ordered = found && inOrder(uncertainty.roundOut(found, most, working.share(0.5)));
  const best = ordered && madeAlike(uncertainty, ordered, uncertainty.scenariosFor(ordered.plans), working);
  if (best) list.accept(best);
  const reasons = Budget.ofSeconds(REASONS_SECONDS);
  const answer = best ? answerWith(best, list.ceiling, points(), reasons) : { ...empty, fallbacks: outline };
  if (answer.value !== null) return answer;
  const enough = points().find(({ value }) => value !== null)?.plans;
  const size = enough === 'any' ? list.bestOfSize(Infinity)?.plans.length : enough;
  const why = size === undefined ? uncertainty.hopeless(Budget.ofSeconds(REASONS_SECONDS)) : undefined;
  const proven = list.ceiling === -Infinity;
  return {
    ...answer,
    status: proven ? 'infeasible' : (why?.status ?? 'unknown'),
    message: why?.message ?? tooFew(most, proven, answer.fallbacks?.uncovered.at(0), size),
  };
}

/** Every plan is valid on every day, so all must hold as many of the jobs that come before value as any can. */
function askAgainstDrops(context: SolveContext, question: FallbacksQuestion): Answer {
  const { instance, random, budget, allowShort } = context;
  const given =
    question.prepared &&
    validAmong(
      instance,
      question.prepared.map(({ plan }) => plan),
    );
  const oracle = given ? searchOracle(instance, random) : teamOracle(instance, random, budget);
  const among = (shortage: Shortage<Assignment>, start?: Schedule, allowed = budget): Answer =>
    answerAgainst({ ...context, budget: allowed }, question, againstDrops(context, question, oracle, shortage, start));
  const isAllowed = ({ plan }: Schedule): boolean => allowShort === true || !lacksRequired(instance, plan);
  if (given) return among(new Shortage(highest(given.filter(isAllowed), ({ missing }) => -missing)?.missing ?? 0));

  const { values } = dropsOf(instance.project);
  let { best } = oracle.solve(values, { budget: budget.share(0.3), quick: true });
  if (best.missing > 0 && !oracle.exact) ({ best } = oracle.solve(values, { budget: budget.share(0.3), start: best }));
  if (!isAllowed(best)) return among(new Shortage(0));
  return amongFullest(best, budget, among);
}

/** Which few plans do we keep ready? */
export function askFallbacks(context: SolveContext, question: QuestionOf<'fallbacks'>): Answer {
  if (question.against === 'workload') return askWorkload(context, question);
  if ((question.against ?? 'drops') === 'drops') return askAgainstDrops(context, question);
  return answerAgainst(context, question, againstScenarios(context, question));
}
