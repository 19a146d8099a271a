import { type Distribution, kindsOf } from '../../../model/history/kinds.ts';
import { nameKey } from '../../../model/names.ts';
import type { Job, Project } from '../../../model/project.ts';
import { cached, range } from '../../core/numbers.ts';
import { Random } from '../../core/random.ts';

/** With nothing but a range to go by: as usual on half of the days, and else anywhere along it. */
const USUAL_MEAN_SHARE = 0.25;

/** How far along a range a day falls, from 0 to 1: evenly spread, but for enough days at one end to give this mean. */
function alongRange(mean: number): Distribution {
  if (mean <= 0.5) return (share) => (share <= 1 - 2 * mean ? 0 : 1 - (1 - share) / (2 * mean));
  return (share) => (share >= 2 * (1 - mean) ? 1 : share / (2 * (1 - mean)));
}

/** For trips and loads, of which only the range is known. */
export const usualShare: Distribution = alongRange(USUAL_MEAN_SHARE);

export function hasHistory({ history }: Project, { kind }: Job): boolean {
  return kind !== undefined && history.has(nameKey(kind));
}

/** Each job's durations: its kind's where `byKind` has it, and else from its range. Like jobs share one. */
export function durationsOf({ jobs }: Project, byKind: (key: string) => Distribution | undefined): Distribution[] {
  const byRange = new Map<string, Distribution>();
  return jobs.map(
    ({ kind, duration, maxDuration }) =>
      byKind(nameKey(kind ?? '')) ??
      cached(byRange, `${duration} ${maxDuration}`, () => (share) => duration + (maxDuration - duration) * usualShare(share)),
  );
}

export function durationsFrom(project: Project, history: Project['history'] = project.history): Distribution[] {
  return durationsOf(project, (key) => kindsOf(history).get(key)?.distribution);
}

/** How far a job's value falls. Undefined where it cannot. */
export function fallOf({ value, minValue, meanValue }: Job): Distribution | undefined {
  if (minValue >= value) return undefined;
  const along = alongRange(meanValue === undefined ? USUAL_MEAN_SHARE : Math.max(0, Math.min(1, (value - meanValue) / (value - minValue))));
  return (share) => (value - minValue) * along(share);
}

/** One draw for each day. They are evenly spaced quantiles in a random order (a Latin hypercube), which has less noise than free draws. */
export function draws(distribution: Distribution, days: number, seed: number): Float64Array {
  const random = new Random(seed);
  const offset = random.fraction();
  const drawn = new Float64Array(days);
  for (let day = 0; day < days; day++) {
    const other = random.below(day + 1);
    drawn[day] = drawn[other];
    drawn[other] = distribution((day + offset) / days);
  }
  return drawn;
}

/** The midpoints of `count` equally likely bands. */
export function quantilesOf(distribution: Distribution, count: number): number[] {
  return range(count).map((at) => distribution((at + 0.5) / count));
}
