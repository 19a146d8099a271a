/** Choosing sensors from some of the logged days. */
import type { Budget } from '../../core/budget.ts';
import { highest, range } from '../../core/numbers.ts';
import { type SensorMarket, seenBy, spareAfter, whileAffordable } from '../../methods/discovery/problem.ts';
import { type DayPlanner, type Watch, watchOf } from './day-planner.ts';
import { Expectations, type LoggedProject } from './expectations.ts';
import { MEANS_ALONE, type Predictors, predictorsFor } from './forecast.ts';
import type { KnapsackModel } from './knapsack-model.ts';
import { meanOf, pairedGain, spreadOut } from './sampling.ts';

export interface Chooser {
  readonly project: LoggedProject;
  /** The sensors that are still to be bought. */
  readonly market: SensorMarket;
  /** The jobs that fitted sensors read. */
  readonly fitted: readonly number[];
  readonly model: KnapsackModel;
  readonly planner: DayPlanner;
}

export interface Choice {
  readonly chosen: readonly number[];
  /** Every sensor, the best first, and the same by the simple rule. */
  readonly order: readonly number[];
  readonly mostVariable: readonly number[];
  readonly predictors: Predictors;
  watch(sensors: readonly number[]): Watch;
  readonly blind: Watch;
}

/** With no more choices than this, each is tried on real plans. */
const FEW_CHOICES = 40;

const keyOf = (chosen: readonly number[]): string => chosen.toSorted((a, b) => a - b).join();

/** Those with fewer sensors first. Undefined where there are too many. */
function everyChoice(market: SensorMarket): number[][] | undefined {
  const choices: number[][] = [[]];
  // The list grows as it is read.
  for (const chosen of choices) {
    for (let sensor = (chosen.at(-1) ?? -1) + 1; sensor < market.sensors.length; sensor++)
      if (market.sensors[sensor].cost <= spareAfter(market, chosen) && choices.push([...chosen, sensor]) > FEW_CHOICES) return undefined;
  }
  return choices;
}

function byVariability({ sensors }: SensorMarket, expectations: Expectations): number[] {
  const variability = sensors.map(({ items, cost }) => expectations.variabilityOf(items) / Math.max(cost, 1e-9));
  return range(sensors.length)
    .filter((sensor) => variability[sensor] > 0)
    .sort((a, b) => variability[b] - variability[a]);
}

/** The knapsack model proposes, and real plans decide between its choice and the rivals. `reach` is the largest budget to rank sensors for. */
export function chooseOn(
  { project, market, fitted, model, planner }: Chooser,
  days: readonly number[],
  reach: number,
  budget: Budget,
): Choice {
  const plain = new Expectations(project, days, MEANS_ALONE);
  const mostVariable = byVariability(market, plain);
  const jobsOf = (sensors: readonly number[]): number[] => [...fitted, ...seenBy(market, sensors)];
  const likely = jobsOf(whileAffordable(market, mostVariable)).flatMap((job) => plain.seriesOf[job] ?? []);
  const predictors = predictorsFor(project.logs, days, likely);
  const expectations = new Expectations(project, days, predictors);
  const watch = (sensors: readonly number[]): Watch => watchOf(expectations, jobsOf(sensors));

  const ranking = budget.share(0.5);
  const paying = model.order({ ...market, allowance: reach }, fitted, expectations, days, ranking);
  const order = [...new Set([...paying, ...mostVariable])];
  const proposed = whileAffordable(market, ranking.over() ? order : paying);
  const every = everyChoice(market);
  const distinct = new Map(
    [proposed, whileAffordable(market, order), whileAffordable(market, mostVariable)].map((own) => [keyOf(own), own]),
  );
  const rivals = every ?? [...distinct.values()];
  const watches = rivals.length > 1 ? rivals.map(watch) : [];
  const outcomes = planner.outcomes(
    spreadOut(days).map((day) => ({ day, watches })),
    budget,
  );
  const earned = rivals.map((_, at) => outcomes.at(at)?.map(({ value }) => value) ?? []);
  const means = earned.map(meanOf);
  const best = highest(rivals.keys(), (at) => Number(means[at].toPrecision(9))) ?? 0;
  const lead = pairedGain(earned[best], earned[Math.max(0, rivals.map(keyOf).indexOf(keyOf(proposed)))]);
  const settled = (every !== undefined && earned[0].length === days.length) || (earned[0].length > 1 && lead.mean > lead.margin / 2);
  const chosen = (settled ? rivals[best] : proposed).toSorted((a, b) => order.indexOf(a) - order.indexOf(b));
  return { chosen, order: [...new Set([...chosen, ...order])], mostVariable, predictors, watch, blind: watchOf(expectations, []) };
}
