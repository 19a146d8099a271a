import type { Answer } from '../../../model/answer.ts';
import { isoDate } from '../../../model/cells/dates.ts';
import { formatCount } from '../../../model/format.ts';
import { suggestedDrops } from '../../../model/logs/drops.ts';
import type { Learning, Payback } from '../../../model/logs/learning.ts';
import { requireLogs, sensorsOnOffer } from '../../../model/logs/offer.ts';
import { fullDaysOf } from '../../../model/logs/quality.ts';
import type { Sensor } from '../../../model/project.ts';
import { assignmentOf, type QuestionOf } from '../../../model/questions.ts';
import { Zone } from '../../../model/zone.ts';
import { sum } from '../../core/numbers.ts';
import { NO_POOL } from '../../core/worker-pool.ts';
import { mended } from '../../schedule/evaluate.ts';
import { Instance } from '../../schedule/instance.ts';
import type { SolveContext } from '../context.ts';
import { askPlan } from '../plan/question.ts';
import { describeSensor } from '../sensors/describe.ts';
import { askSensors } from '../sensors/question.ts';
import { lacksRequired, refusal } from '../shortage.ts';
import { dropsOf } from '../project-drops.ts';
import { type Choice, chooseOn } from './choice.ts';
import { DayPlanner } from './day-planner.ts';
import type { LoggedProject } from './expectations.ts';
import { KnapsackModel } from './knapsack-model.ts';
import { type Trial, trialOf } from './trial.ts';

/** The worst day is only reported here, so its search gets no more than this, however long the run. */
const MOST_SECONDS_FOR_GUARANTEE = 3;
const LEAST_DAYS_TRUSTED = 20;

/** Takes a plan to be made as often as the log has days, or as the shifts' own days allow. */
function paybackOf({ logs: { days }, shifts, settings }: LoggedProject, sensors: readonly Sensor[], gain: number): Payback | undefined {
  if (sensors.every(({ price, runningCost }) => price === undefined && runningCost === undefined)) return undefined;
  const zone = new Zone(settings.timeZone);
  const daysPerYear = Math.round((365 * days.length) / (days[days.length - 1] - days[0] + 1));
  const yearlyGain = (gain * daysPerYear) / Math.max(1, new Set(shifts.map(({ start }) => zone.dayAt(start))).size);
  const [price, runningCost] = [sum(sensors, (own) => (own.bought ? 0 : (own.price ?? 0))), sum(sensors, (own) => own.runningCost ?? 0)];
  return { price, runningCost, daysPerYear, yearlyGain, years: yearlyGain > runningCost ? price / (yearlyGain - runningCost) : null };
}

function learningOf(project: LoggedProject, sensors: readonly Sensor[], { predictors }: Choice, trial: Trial): Learning {
  const days = fullDaysOf(project.logs).map((day) => project.logs.days[day]);
  const { blind, sensed } = trial;
  return {
    from: isoDate(days[0]),
    to: isoDate(days[days.length - 1]),
    days: days.length,
    ...trial,
    hoursSaved: blind.value > 0 && sensed.value > 0 ? ((blind.minutes * sensed.value) / blind.value - sensed.minutes) / 60 : null,
    uses: { neighbours: predictors.trust > 0, weekday: predictors.weekdayPrior !== undefined },
    payback: paybackOf(project, sensors, sensed.value - blind.value),
    suggested: suggestedDrops(project),
  };
}

/** Which sensors would have paid, on the days of the log? */
export function askSensorsFromLogs(context: SolveContext, { prepared }: QuestionOf<'sensors'>): Answer {
  const { instance, budget, random, allowShort, report } = context;
  const project = requireLogs(instance.project);
  const offered = sensorsOnOffer(project);
  const [fitted, options] = [offered.filter(({ bought }) => bought), offered.filter(({ bought }) => !bought)];
  const briefly = (share: number): SolveContext['budget'] =>
    budget.share(budget.repeatable ? share : Math.min(share, MOST_SECONDS_FOR_GUARANTEE / budget.secondsLeft()));
  const quiet = { ...context, report: () => undefined };

  const blind = askPlan({ ...quiet, budget: briefly(0.1) }, { kind: 'plan', prepared });
  const usual = mended(instance, assignmentOf(blind.plans[0], project));
  if (!allowShort && lacksRequired(instance, usual)) return refusal(instance, dropsOf(project), usual, false);
  const days = fullDaysOf(project.logs);
  const dayCount = days.length;
  const warnings = [
    ...blind.warnings,
    ...(dayCount < LEAST_DAYS_TRUSTED ? [`The log has only ${formatCount(dayCount, 'day')}, so this choice may be chance.`] : []),
  ];

  /** The sensors are chosen for the average, so nothing is claimed about the best guarantee. */
  function answerWith(guaranteed: Answer, sensors: readonly Sensor[], learning?: Learning): Answer {
    return {
      ...guaranteed,
      status: guaranteed.status === 'short' ? 'short' : 'feasible',
      bound: null,
      warnings,
      sensors: sensors.map(({ name }) => name),
      sensing: {
        blind: Math.min(guaranteed.value ?? 0, Math.max(blind.value ?? 0, guaranteed.sensing?.blind ?? -Infinity)),
        budget: project.settings.sensorBudget,
        chosen: sensors.map((sensor) => describeSensor(project, sensor, undefined)),
        fromLogs: true,
      },
      expected: learning?.sensed.value,
      expectedBlind: learning?.blind.value,
      learning,
    };
  }
  report(() => answerWith(blind, fitted));

  const planner = new DayPlanner(instance, random, usual);
  const market = { sensors: options.map(({ jobs, cost }) => ({ items: jobs, cost })), allowance: project.settings.sensorBudget };
  const chooser = {
    project,
    market,
    fitted: fitted.flatMap(({ jobs }) => jobs),
    model: new KnapsackModel(instance, planner.usual),
    planner,
  };
  const choice = chooseOn(chooser, days, market.allowance, budget.share(0.25));
  const sensors = [...fitted, ...choice.chosen.map((sensor) => options[sensor])];
  report(() => answerWith(blind, sensors));

  const free = sensors.map((sensor): Sensor => ({ ...sensor, reads: 'value', cost: 0 }));
  const seeing = new Instance({ ...project, sensors: free }, { travel: instance.travel });
  const found = askSensors(
    { ...quiet, instance: seeing, budget: briefly(0.12).withWorkers(NO_POOL) },
    { kind: 'sensors', prepared: [usual] },
  );
  const guaranteed = found.value !== null && found.value >= (blind.value ?? 0) ? found : blind;
  const answerFor = (trial: Trial): Answer => answerWith(guaranteed, sensors, learningOf(project, sensors, choice, trial));
  const trial = dayCount > 1 ? trialOf(chooser, days, budget.reserving(0.1), (first) => report(() => answerFor(first))) : undefined;
  if (trial && trial.triedDays < Math.min(dayCount, LEAST_DAYS_TRUSTED))
    warnings.push(`There was time to try only ${formatCount(trial.triedDays, 'day')}, so the gain is a rough figure. Allow more time.`);
  if (trial) return answerFor(trial);
  if (dayCount > 1) warnings.push('There was no time to try these sensors on other days, so their gain is not known. Allow more time.');
  return answerWith(guaranteed, sensors);
}
