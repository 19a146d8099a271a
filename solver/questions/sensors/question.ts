import { type Answer, emptyAnswer, meetsBound } from '../../../model/answer.ts';
import type { Assignment } from '../../../model/project.ts';
import type { QuestionOf } from '../../../model/questions.ts';
import type { CurvePoint, SensorOptions } from '../../../model/sensing.ts';
import type { SolveContext } from '../context.ts';
import { checkedBound } from '../../core/bounds.ts';
import { Budget } from '../../core/budget.ts';
import { Pool } from '../../methods/oracles/pool.ts';
import { amongFullest } from '../../methods/oracles/shortage.ts';
import { guaranteeOf, scaleOf } from '../../methods/uncertainty/drop-set.ts';
import { emptyTableWarnings, REASONS_SECONDS } from '../plan/question.ts';
import { robustPlan } from '../../methods/robust-plan.ts';
import { describeOwnPlan } from '../report/describe.ts';
import { leftOut } from '../report/reasons.ts';
import { verdict } from '../report/verdict.ts';
import { lacksRequired, markShort, refusal } from '../shortage.ts';
import { type Schedule, validAmong } from '../../schedule/candidate.ts';
import { teamOracle } from '../../schedule/team-oracle.ts';
import type { BudgetedDrops } from '../../methods/uncertainty/budgeted-drops.ts';
import { narrowed, type Spread } from '../../methods/discovery/average/on-average.ts';
import { trimSensors } from '../../methods/discovery/contributions.ts';
import { hindsightBound } from '../../methods/discovery/hindsight.ts';
import { withDescent } from './descent.ts';
import { budgetCurve } from './curve.ts';
import { describeSensor, playbookOf } from './describe.ts';
import { averageWarnings, canFall, fractionalDrops, spreadsOf, usefulSensors, whyNoAverage, whyNoSensorHelps } from './formulation.ts';
import { backingOf, ignoring, type Placed, type Placement, type SensorProblem } from '../../methods/discovery/problem.ts';
import { averaged, byBenders, freely, prepared, type Strategy } from '../../methods/discovery/strategies.ts';
import { bestInPool } from '../../methods/discovery/guarantee.ts';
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

function strategyFor(
  problem: SensorProblem<Assignment>,
  set: BudgetedDrops,
  spreads: readonly Spread[],
  { plans, method }: SensorOptions,
): Strategy<Assignment> {
  if (spreads.length > 0) return averaged(problem, { spreads, likely: narrowed(set, spreads), most: plans ?? Infinity });
  if (plans !== undefined) return prepared(problem, plans);
  return method === 'benders' ? byBenders(problem) : freely(problem);
}

/** Where do I look before I plan? */
export function askSensors(
  { instance, budget, random, allowShort, report }: SolveContext,
  { options = {}, prepared: inHand = [] }: QuestionOf<'sensors'>,
): Answer {
  const { project } = instance;
  const began = budget.secondsLeft();
  const set = fractionalDrops(project);
  const market = { sensors: canFall(set) ? usefulSensors(project, set) : [], allowance: project.settings.sensorBudget };
  const pointless = whyNoSensorHelps(project, set);
  const warnings = [
    ...emptyTableWarnings(instance),
    ...(pointless ? [pointless] : []),
    ...(options.average ? averageWarnings(project) : []),
  ];
  const spreads = options.average ? spreadsOf(project) : [];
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
  const alone = market.sensors.length === 0 && (spreads.length === 0 || !canFall(set));
  const isAllowed = ({ plan }: Schedule): boolean => allowShort === true || !lacksRequired(instance, plan);
  const unseeing = alone
    ? searching
    : searching.share(
        Math.min(spreads.length > 0 ? 0.2 : sweep || options.plans ? 0.7 : 1, blindShare({ ...market, oracle: team, set }, searching)),
      );
  let halfway: number | undefined;
  const unseen = robustPlan(team, set, {
    known: validAmong(instance, inHand),
    budget: unseeing,
    onImprove({ best, value }) {
      if (!isAllowed(best)) return;
      if (unseeing.progress() <= 0.5 || halfway === undefined) halfway = value;
      onImprove(ignoring({ ...market, set }, [], best));
    },
  });
  if (!isAllowed(unseen.best)) return { ...refusal(instance, set, unseen.best.plan, team.exact && searching.secondsLeft() > 0), warnings };

  return amongFullest(unseen.best, searching, (shortage, first, allowed) => {
    const oracle = shortage.excusing(team);
    const problem: SensorProblem<Assignment> = { ...market, oracle, set, whole: project.settings.wholeDrops, pool: new Pool([first]) };
    const start = { ...ignoring(problem, [], first), bound: spreads.length > 0 && !alone ? Infinity : unseen.bound };
    blind = start;
    if (alone) return answerWith({ placement: start, bound: unseen.bound }, {});

    const strategy = strategyFor(problem, set, spreads, options);
    const share = bare ? 1 : sweep ? (oracle.exact ? 0.65 : 0.5) : oracle.exact ? 0.98 : 0.65;
    const found =
      pointless && spreads.length === 0
        ? { placement: start, bound: unseen.bound }
        : strategy.place({ allowance: market.allowance, start, budget: allowed.share(share), onImprove });
    if (bare) return answerWith(found, {});

    const seconds = TRIM_SECONDS + TRIM_SHARE * (began - budget.secondsLeft());
    const trimming = allowed.share(sweep || allowed.repeatable || !oracle.exact ? 0.4 : Math.min(1, seconds / allowed.secondsLeft()));
    if (!oracle.exact) searchBlindFrom(problem, found.placement, trimming.share(0.3));
    // The search for sensors may have come upon a better plan for doing without.
    const other = strategy.evaluate([], { budget: trimming.share(0.3) });
    blind = { ...(other.value > blind.value ? other : blind), bound: start.bound };
    // Searches overrun a count of steps, and would leave none for weighing the sensors.
    const weighing = allowed.repeatable && !oracle.exact ? allowed.steps(TRIM_STEPS * (found.placement.chosen.length + 1)) : trimming;
    const { placement, adds } = trimSensors(strategy.evaluate, found.placement.value < blind.value ? blind : found.placement, weighing);
    report(() => answerWith({ placement, bound: found.bound }));
    const bound = found.bound < Infinity ? found.bound : hindsightBound(problem, spreads, allowed.share(sweep ? 0.4 : 1));
    const answer = { placement, bound };
    const guaranteed = guaranteeOf(set, bestInPool(problem.pool, set));
    const noise = oracle.exact || meetsBound(guaranteed, unseen.bound) ? undefined : Math.max(0, guaranteed - (halfway ?? guaranteed));
    report(() => answerWith(answer));
    const curve = sweep && market.sensors.length > 0 ? budgetCurve(problem, strategy, blind, answer, allowed) : undefined;
    return answerWith(answer, { adds, curve, noise });
  });
}
