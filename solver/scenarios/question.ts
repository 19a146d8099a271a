import { type Answer, emptyAnswer } from '../../model/answer.ts';
import { formatMoney } from '../../model/format.ts';
import type { QuestionOf } from '../../model/questions.ts';
import type { Asking } from '../asking.ts';
import { Budget } from '../budget.ts';
import { scoreOf } from '../oracles/oracle.ts';
import { closingSeconds, emptyTableWarnings, REASONS_SECONDS } from '../plan/question.ts';
import { robustPlan } from '../plan/robust.ts';
import { describeOwnPlan } from '../report/describe.ts';
import { leftOut } from '../report/reasons.ts';
import { shortfall, verdict } from '../report/verdict.ts';
import { scheduleOf } from '../schedule/candidate.ts';
import { Instance } from '../schedule/instance.ts';
import { Leader } from '../schedule/leader.ts';
import { teamOracle } from '../schedule/team-oracle.ts';
import { BudgetedDrops } from '../uncertainty/budgeted-drops.ts';
import { achieved, type Aim, judgeBy } from './aim.ts';
import { hindsight } from './hindsight.ts';
import { improveForScenarios } from './improve.ts';
import { outcomesOf } from './outlook.ts';
import { Recovery } from './recovery.ts';
import { fateOf, worldsOf } from './worlds.ts';

const LISTING_EFFORT = 0.01;
// A project this small is soon proven, and should not wait long for the plan that it is compared with.
const FEW_JOBS = 30;
const STEPS_PER_JOB_IF_FEW = 60;

/** What do I promise, if these things may happen? */
export function askScenarios({ instance: { project, travel }, budget, random, report }: Asking, { goal, method }: QuestionOf<'scenarios'>): Answer {
  const instance = new Instance(project, { travel, markOf: fateOf(project) });
  const prizes = Float64Array.from(project.jobs, (job) => job.value);
  const set = new BudgetedDrops(prizes, prizes.map(() => 0), { count: 0, total: Infinity });
  const warnings = [...emptyTableWarnings(instance), ...(project.scenarios.length === 0 ? ['There are no scenarios, so this is a plan for a day on which nothing happens.'] : [])];
  const empty = { ...emptyAnswer(project), caution: { overrunsPerShift: project.settings.overrunsPerShift, drops: 0, dropTotal: null }, warnings };
  const searching = budget.reserving(2 * closingSeconds(instance));

  const first = searching.share(0.3);
  const oracle = teamOracle(instance, random, first, LISTING_EFFORT);
  const brief = instance.jobCount <= FEW_JOBS && !oracle.exact ? oracle.solve(prizes, { budget: first.atMost(STEPS_PER_JOB_IF_FEW * instance.jobCount), quick: true }).best : undefined;
  const ordinary = brief?.missing === 0 ? brief : robustPlan(oracle, set, { budget: first }).best;
  if (ordinary.missing > 0) {
    const plan = describeOwnPlan(instance, set, ordinary.plan, leftOut(instance, set, ordinary.plan, Budget.ofSeconds(REASONS_SECONDS)));
    return { ...empty, message: `${oracle.exact ? 'No plan holds' : 'No plan was found that holds'} every required job. ${shortfall(plan)}` };
  }

  const recovery = new Recovery(worldsOf(instance));
  let usual = recovery.ofPlan(ordinary.plan);
  const known = goal === 'regret' ? hindsight(recovery, ordinary.plan, random, searching.share(0.5)) : undefined;
  const aim: Aim = goal === 'average' ? { weights: recovery.worlds.map((world) => world.probability) } : { offsets: usual.map((_, world) => known?.[world].value ?? 0) };
  // Regret is sought against the best plans found, and guaranteed against the best that there could be.
  const guaranteed: Aim = known ? { offsets: known.map(({ bound }) => bound) } : aim;

  function answerWith(bound: number, reasons?: Budget): Answer {
    const { plan: assignment } = leader.best;
    const plan = describeOwnPlan(instance, set, assignment, leftOut(instance, set, assignment, reasons, 'The scenarios make it not worth promising.'));
    const outcomes = outcomesOf(recovery, assignment, plan, usual, known?.map(({ value }) => value));
    const value = achieved(guaranteed, outcomes.map((outcome) => outcome.value));
    const unproven = value < leader.score - 1e-4 * Math.max(1, Math.abs(value))
      ? [`Against the best plans that were found for each scenario, it falls short by at most ${formatMoney(Math.max(0, -leader.score), project.settings.currency)}. The figure above allows for better ones that may exist.`] : [];
    return { ...empty, ...verdict(value, known ? Math.min(0, bound) : bound), plans: [plan], warnings: [...warnings, ...unproven], outlook: { goal, ordinary: achieved(guaranteed, usual), outcomes } };
  }

  const judge = judgeBy(recovery, aim, prizes);
  const leader = new Leader(instance, prizes, judge(ordinary.plan), { judge, onImprove: () => report(() => answerWith(Infinity)) });
  report(() => answerWith(Infinity));
  const bound = improveForScenarios(leader, recovery, aim, random, searching.share(oracle.exact ? 1 : 0.96), method);
  // The longer search may have found a plan that is better even on a usual day. The comparison must not take credit for that.
  const found = scheduleOf(instance, leader.best.plan);
  if (scoreOf(found, prizes) > scoreOf(ordinary, prizes) + 1e-6) {
    const { best } = oracle.solve(prizes, { budget: searching, quick: true, start: found });
    leader.offer(best.plan);
    usual = recovery.ofPlan(best.plan);
  }
  return answerWith(bound, Budget.ofSeconds(REASONS_SECONDS));
}
