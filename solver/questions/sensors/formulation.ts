/** A project as a sensor problem, and what must be said about it. */
import { formatList } from '../../../model/format.ts';
import type { Project, Sensor } from '../../../model/project.ts';
import { range } from '../../core/numbers.ts';
import { BudgetedDrops } from '../../methods/uncertainty/budgeted-drops.ts';
import type { DropSet } from '../../methods/uncertainty/drop-set.ts';
import { dropsOf } from '../project-drops.ts';
import { isPossible } from '../../methods/discovery/average/expectation.ts';
import type { Spread } from '../../methods/discovery/average/narrowed.ts';
import { momentProblemOf } from '../../methods/discovery/average/on-average.ts';
import type { SensorOption } from '../../methods/discovery/problem.ts';

/** The drops with shares that may be fractions. With a whole count, a plan's worst drop is the same either way. */
export function fractionalDrops(project: Project): BudgetedDrops {
  const { values, drops, limits } = dropsOf(project);
  return new BudgetedDrops(values, drops, { count: limits.whole ? Math.floor(limits.count + 1e-9) : limits.count, total: limits.total });
}

/** The sensors that read a value that can fall, whatever they cost. */
export function usefulSensors({ sensors }: Project, set: DropSet): (SensorOption & { readonly sensor: Sensor })[] {
  return sensors
    .filter(({ reads }) => reads === 'value')
    .map((sensor) => ({
      sensor,
      cost: sensor.bought ? 0 : sensor.cost,
      items: [...new Set(sensor.jobs)].filter((job) => set.drops[job] > 0),
    }))
    .filter(({ items }) => items.length > 0);
}

export function canFall(set: BudgetedDrops): boolean {
  return set.worst(range(set.values.length)).drop > 0;
}

export function whyNoSensorHelps(project: Project, set: BudgetedDrops): string | undefined {
  if (!canFall(set)) return 'No value can fall, so sensors have nothing to show. Give jobs a lowest value, and allow some to fall.';
  if (!project.sensors.some(({ reads }) => reads === 'value')) return 'There are no sensor options that read values.';
  return usefulSensors(project, set).some(({ cost }) => cost <= project.settings.sensorBudget + 1e-9)
    ? undefined
    : 'No sensor within the budget reads a value that can fall.';
}

/** Where no limit binds, the worst day is the same whatever is read, and one plan is best for it. */
export function whyReadingsChangeNothing(average: boolean): string {
  return average
    ? 'No sensor can raise the guaranteed average. The limits let every value be its value_spread below its mean_value on every day, and then a reading tells nothing new.'
    : 'No sensor can raise the guarantee. The limits let every value fall at once, and then a reading tells nothing new.';
}

export function spreadsOf({ jobs }: Project): Spread[] {
  return jobs.flatMap(({ meanValue, valueSpread }, item) =>
    meanValue === undefined || valueSpread === undefined ? [] : [{ item, mean: meanValue, spread: valueSpread }],
  );
}

export function averageWarnings(project: Project): string[] {
  const half = project.jobs
    .filter(({ meanValue, valueSpread }) => (meanValue === undefined) !== (valueSpread === undefined))
    .map(({ name }) => name);
  if (half.length > 0)
    return [
      `An average needs both mean_value and value_spread. ${formatList(half)} ${half.length === 1 ? 'has' : 'have'} only one, which is not used.`,
    ];
  return spreadsOf(project).length === 0
    ? ['No job has a mean_value and a value_spread, so the average can be as bad as the worst day. Fill in both to get more.']
    : [];
}

/** Why no run of days can have these averages, if none can. */
export function whyNoAverage({ jobs }: Project, set: BudgetedDrops, spreads: readonly Spread[]): string | undefined {
  const named = (some: readonly Spread[]): string => formatList(some.map(({ item }) => jobs[item].name));
  const outside = spreads.filter(
    ({ item, mean, spread }) => mean - spread > jobs[item].value + 1e-9 || mean + spread < jobs[item].minValue - 1e-9,
  );
  if (outside.length > 0)
    return `The mean_value of ${named(outside)} is further outside the range from min_value to value than value_spread allows. Move it into that range.`;
  const low = spreads.filter(({ item, mean, spread }) => mean + spread < jobs[item].value - 1e-9);
  if (low.length === 0 || isPossible(momentProblemOf(set, low, [], []))) return undefined;
  return `The mean_value of ${named(low)} needs more falls than drops and drop_total allow. Raise those limits, or the jobs’ mean_value or value_spread.`;
}
