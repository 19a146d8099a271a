import { type Answer, emptyAnswer, meetsBound } from '../../../model/answer.ts';
import type { Assignment } from '../../../model/project.ts';
import type { QuestionOf } from '../../../model/questions.ts';
import type { CurvePoint, SensorOptions } from '../../../model/sensing.ts';
import type { SolveContext } from '../context.ts';
import { checkedBound } from '../../core/bounds.ts';
import { Budget, UNHURRIED } from '../../core/budget.ts';
import { Pool } from '../../methods/oracles/pool.ts';
import { amongFullest } from '../../methods/oracles/shortage.ts';
import { guaranteeOf, scaleOf } from '../../methods/uncertainty/drop-set.ts';
import { emptyTableWarnings, REASONS_SECONDS } from '../plan/question.ts';
import { robustPlan } from '../../methods/robust-plan.ts';
import { describeOwnPlan } from '../report/describe.ts';
import { leftOut } from '../report/reasons.ts';
import { verdict, markShort } from '../report/verdict.ts';
import { lacksRequired, refusal } from '../shortage.ts';
import { type Schedule, validAmong } from '../../schedule/candidate.ts';
import { teamOracle } from '../../schedule/team-oracle.ts';
import { type Averaging, Hedging } from '../../methods/discovery/average/hedging.ts';
import { narrowed } from '../../methods/discovery/average/narrowed.ts';
import { isWeighed, type Trimmed, trimSensors, weighedOnly } from '../../methods/discovery/contributions.ts';
import { hindsightBound } from '../../methods/discovery/hindsight.ts';
import { withDescent } from './descent.ts';
import { budgetCurve } from './curve.ts';
import { describeSensor, playbookOf } from './describe.ts';
import {
  averageWarnings,
  canFall,
  fractionalDrops,
  spreadsOf,
  usefulSensors,
  whyNoAverage,
  whyNoSensorHelps,
  whyReadingsChangeNothing,
} from './formulation.ts';
import { backingOf, type Evaluation, ignoring, type Placed, type Placement, type SensorProblem } from '../../methods/discovery/problem.ts';
import { averaged, byBenders, freely, hedged, prepared, type Strategy } from '../../methods/discovery/strategies.ts';
import { bestInPool } from '../../methods/discovery/guarantee.ts';
import { amongPlans } from '../../methods/discovery/rulebook.ts';
import { blindShare, searchBlindFrom } from '../../methods/discovery/unproven.ts';

/** What is worked out once the search has ended. */
interface Extras {
  readonly adds?: ReadonlyMap<number, number>;
  readonly curve?: readonly CurvePoint[];
  readonly noise?: number;
}

/** Each sensor's part is worked out in this long, and this share of what the search took. */
const TRIM_SECONDS = 0.25;
const TRIM_SHARE = 0.1;
const TRIM_STEPS = 400;
/** Kept back, or taken after a stop, to weigh the sensors among the answer's own plans. */
const LAST_TRIM_SECONDS = 0.3;

interface Method {
  readonly strategy: Strategy<Assignment>;
  /** Evaluates other sensors with no plans but these, which is quick. */
  among(plans: readonly Schedule[]): Evaluation<Assignment>;
}

function methodFor(problem: SensorProblem<Assignment>, averaging: Averaging | undefined, { plans, method }: SensorOptions): Method {
  if (!averaging) {
    const strategy = plans !== undefined ? prepared(problem, plans) : method === 'benders' ? byBenders(problem) : freely(problem);
    return { strategy, among: (own) => amongPlans(problem, own) };
  }
  const [hedging, most] = [new Hedging(problem, averaging), plans ?? Infinity];
  return {
    strategy: problem.oracle.exact ? averaged(problem, averaging, most) : hedged(problem, hedging, most),
    among:
      (own) =>
      (chosen, { budget }) =>
        hedging.evaluate(chosen, own, budget),
  };
}

/** No sensor is deployed that adds nothing, however the time ran out. */
function trimmed(method: Method, start: Placement<Assignment>, exact: boolean, budget: Budget): Trimmed<Assignment> {
  const first = trimSensors(method.strategy.evaluate, start, exact, budget);
  if (isWeighed(first)) return first;
  const evaluate = method.among(backingOf(first.placement));
  const grace = budget.repeatable ? UNHURRIED : Budget.ofSeconds(LAST_TRIM_SECONDS);
  const last = trimSensors(evaluate, first.placement, exact, grace);
  // Planning afresh could make up for a sensor better than these few plans do, so their figures would overstate.
  return exact
    ? { placement: last.placement, adds: last.placement === first.placement ? first.adds : new Map() }
    : weighedOnly(evaluate, last);
}

/** Where do I look before I plan? */
export function askSensors(
  { instance, budget, random, allowShort, report }: SolveContext,
  { options = {}, prepared: inHand = [] }: QuestionOf<'sensors'>,
): Answer {
  const { project } = instance;
  const began = budget.secondsLeft();
  const set = fractionalDrops(project);
  const spreads = options.average ? spreadsOf(project) : [];
  const averaging = spreads.length > 0 ? { spreads, narrowed: narrowed(set, spreads) } : undefined;
  /** What a single plan is judged by. */
  const aim = averaging?.narrowed ?? set;
  /** With whole drops a day of the narrowed set may never come, so that set proves no bound. */
  const bounding = !averaging || !project.settings.wholeDrops || !canFall(set);
  const market = { sensors: canFall(set) ? usefulSensors(project, aim) : [], allowance: project.settings.sensorBudget };
  const boundless = bounding && aim.rows.length === 0;
  const pointless = whyNoSensorHelps(project, set) ?? (boundless ? whyReadingsChangeNothing(averaging !== undefined) : undefined);
  const warnings = [
    ...emptyTableWarnings(instance),
    ...(pointless ? [pointless] : []),
    ...(options.average ? averageWarnings(project) : []),
  ];
  let blind: Placement<Assignment> | undefined;

  function answerWith({ placement, bound }: Placed<Assignment>, extras?: Extras): Answer {
    const reasons = extras && Budget.ofSeconds(REASONS_SECONDS);
    const chosen = placement.chosen.map((sensor) => describeSensor(project, market.sensors[sensor].sensor, extras?.adds?.get(sensor)));
    return markShort({
      ...emptyAnswer(project),
      ...verdict(placement.value, checkedBound(placement.value, bound, scaleOf(set))),
      warnings,
      plans: backingOf(placement).map(({ plan }) => describeOwnPlan(instance, set, plan, leftOut(instance, set, plan, reasons))),
      sensors: chosen.map(({ name }) => name),
      sensing: {
        blind: verdict(Math.min(placement.value, blind?.value ?? Infinity), Infinity).value as number,
        budget: market.allowance,
        chosen,
        plans: options.plans,
        average: options.average,
        curve: extras?.curve,
        noise: extras?.noise,
        playbook: playbookOf(project, market, placement),
      },
    });
  }

  function onImprove(placement: Placement<Assignment>): void {
    if (placement.chosen.length === 0) blind = placement;
    report(() => answerWith({ placement, bound: Infinity }));
  }

  const impossible = whyNoAverage(project, set, spreads);
  if (impossible) return { ...emptyAnswer(project, impossible), status: 'infeasible', warnings };
  const searching = budget.reserving(Math.min(2 * REASONS_SECONDS, 0.05 + 5e-4 * instance.jobCount, began / 4));
  const team = withDescent(instance, teamOracle(instance, random, searching), random, searching);
  const sweep = options.curve === true;
  const bare = options.method !== undefined && !sweep;
  const alone = bounding && (market.sensors.length === 0 || boundless);
  const isAllowed = ({ plan }: Schedule): boolean => allowShort === true || !lacksRequired(instance, plan);
  const unseeing = alone
    ? searching
    : searching.share(
        Math.min(sweep || options.plans || averaging ? 0.7 : 1, blindShare({ ...market, oracle: team, set: aim }, searching)),
      );
  let halfway: number | undefined;
  const unseen = robustPlan(team, aim, {
    known: validAmong(instance, inHand),
    budget: unseeing,
    onImprove({ best, value }) {
      if (!isAllowed(best)) return;
      if (unseeing.progress() <= 0.5 || halfway === undefined) halfway = value;
      onImprove(ignoring({ ...market, set: aim }, [], best));
    },
  });
  if (!isAllowed(unseen.best)) return { ...refusal(instance, set, unseen.best.plan, team.exact && searching.secondsLeft() > 0), warnings };

  return amongFullest(unseen.best, searching, (shortage, first, allowed) => {
    const oracle = shortage.excusing(team);
    const problem: SensorProblem<Assignment> = { ...market, oracle, set, whole: project.settings.wholeDrops, pool: new Pool([first]) };
    const aimed = { ...problem, set: aim };
    const start = { ...ignoring(aimed, [], first), bound: bounding ? unseen.bound : Infinity };
    blind = start;
    if (alone) return answerWith({ placement: start, bound: unseen.bound }, {});

    const method = methodFor(problem, averaging, options);
    const { strategy } = method;
    const share = bare ? 1 : sweep ? (oracle.exact ? 0.65 : 0.5) : oracle.exact ? 0.98 : 0.65;
    const found =
      pointless && bounding
        ? { placement: start, bound: unseen.bound }
        : strategy.place({ allowance: market.allowance, start, budget: allowed.share(share), onImprove });
    if (bare) return answerWith(found, {});

    const seconds = TRIM_SECONDS + TRIM_SHARE * (began - budget.secondsLeft());
    const trimming = allowed.share(sweep || allowed.repeatable || !oracle.exact ? 0.4 : Math.min(1, seconds / allowed.secondsLeft()));
    if (!oracle.exact) searchBlindFrom(aimed, found.placement, trimming.share(0.3));
    // The search for sensors may have come upon a better plan for doing without.
    const other = strategy.evaluate([], { budget: trimming.share(0.3) });
    blind = { ...(other.value > blind.value ? other : blind), bound: start.bound };
    // Searches overrun a count of steps, and would leave none for weighing the sensors.
    const weighing = allowed.repeatable && !oracle.exact ? allowed.steps(TRIM_STEPS * (found.placement.chosen.length + 1)) : trimming;
    const kept = trimmed(method, found.placement.value > blind.value ? found.placement : blind, oracle.exact, weighing);
    const [placement, adds] = [kept.placement.value > blind.value ? kept.placement : blind, kept.adds];
    report(() => answerWith({ placement, bound: found.bound }));
    const proving = allowed.share(sweep ? 0.4 : 1);
    const bound =
      found.bound < Infinity
        ? found.bound
        : bounding
          ? hindsightBound(aimed, proving)
          : oracle.solve(set.values, { budget: proving, start: first }).bound;
    const answer = { placement, bound };
    const guaranteed = guaranteeOf(aim, bestInPool(problem.pool, aim));
    const noise = oracle.exact || meetsBound(guaranteed, unseen.bound) ? undefined : Math.max(0, guaranteed - (halfway ?? guaranteed));
    report(() => answerWith(answer));
    const curve = sweep && market.sensors.length > 0 ? budgetCurve(problem, strategy, blind, answer, allowed) : undefined;
    return answerWith(answer, { adds, curve, noise });
  });
}
