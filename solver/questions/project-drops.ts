import { type Caution, emptyAnswer } from '../../model/answer.ts';
import { formatList, formatNumber } from '../../model/format.ts';
import { seriesPositions } from '../../model/logs/series.ts';
import type { Project, Observation } from '../../model/project.ts';
import { BudgetedDrops } from '../methods/uncertainty/budgeted-drops.ts';

export const valuesOf = ({ jobs }: Pick<Project, 'jobs'>): Float64Array => Float64Array.from(jobs, (job) => job.value);

/** The set in which no value can fall. */
export function certainValues(values: Float64Array): BudgetedDrops {
  return new BudgetedDrops(values, new Float64Array(values.length), { count: 0, total: Infinity });
}

export function dropsOf({ jobs, settings }: Project): BudgetedDrops {
  return new BudgetedDrops(
    valuesOf({ jobs }),
    Float64Array.from(jobs, (job) => job.value - job.minValue),
    { count: settings.drops, total: settings.dropTotal, whole: settings.wholeDrops },
  );
}

/** The drops still to come once the readings are in, also as an answer states them, with a warning for each way in which they are outside the limits. */
export function dropsAfter(
  project: Project,
  given: readonly Observation[] = [],
): { set: BudgetedDrops; caution: Caution; warnings: string[] } {
  const readings = given.flatMap(({ job, value }) => (value === undefined ? [] : [{ job, value }]));
  const before = dropsOf(project);
  const known = new Map(readings.map(({ job, value }) => [job, value]));
  const used = before.usedBy(known);
  const { jobs, settings } = project;
  const named = (test: (reading: (typeof readings)[number]) => boolean): string =>
    formatList(readings.filter(test).map(({ job }) => jobs[job].name));
  // A logged job's value is its average, so a higher reading is no surprise.
  const logged = readings.length > 0 ? seriesPositions(project) : [];
  const outside = named(
    ({ job, value }) => (value > jobs[job].value + 1e-9 && logged[job] === undefined) || value < jobs[job].minValue - 1e-9,
  );
  const partial = settings.wholeDrops ? named(({ job, value }) => value < jobs[job].value - 1e-9 && value > jobs[job].minValue + 1e-9) : '';
  const warnings = [
    outside && `The reading is outside the expected range for ${outside}. It is used as given.`,
    partial && `Values were to fall all the way or not at all, but fell part of the way for ${partial}. The readings are used as given.`,
    used.count > settings.drops + 1e-6 &&
      `The readings amount to ${formatNumber(used.count)} full falls, more than the limit of ${formatNumber(settings.drops)}. They are used as given, and no further fall is allowed for.`,
    used.total > settings.dropTotal + 1e-6 &&
      `The readings fall by ${formatNumber(used.total)} in all, more than the limit of ${formatNumber(settings.dropTotal)}. They are used as given, and no further fall is allowed for.`,
  ];
  const set = before.given(known);
  const left = (amount: number): number | null => (amount === Infinity ? null : Number(amount.toFixed(6)));
  const { count, total, whole } = set.limits;
  const open = set.drops.filter((drop) => drop > 0).length;
  const drops = open === 0 ? 0 : count === Infinity ? count : Math.min(open, whole ? Math.floor(count + 1e-9) : count);
  const caution = { ...emptyAnswer(project).caution, ...(readings.length > 0 && { drops: left(drops), dropTotal: left(total) }) };
  return { set, caution, warnings: warnings.filter((warning): warning is string => Boolean(warning)) };
}
