/** What a log says of each job. */
import { quantile } from '../history/kinds.ts';
import { nameKey } from '../names.ts';
import type { Project } from '../project.ts';
import { splitRepeatName } from '../repeats.ts';
import type { Logs } from './types.ts';

export interface Summary {
  readonly mean: number;
  readonly lowest: number;
  readonly highest: number;
  /** Nine days in ten are no higher. */
  readonly high: number;
  /** How far it lies below its mean, on average over all days. */
  readonly shortfall: number;
}

/** Of a series that has at least one amount. */
export function summarise(amounts: Float64Array): Summary {
  const known = [...amounts.filter((amount) => !Number.isNaN(amount)).sort()];
  const [lowest, highest] = [known[0], known[known.length - 1]];
  const mean = Math.min(highest, Math.max(lowest, known.reduce((total, amount) => total + amount, 0) / known.length));
  const shortfall = known.reduce((total, amount) => total + Math.max(0, mean - amount), 0) / known.length;
  return { mean, lowest, highest, high: quantile(known, 0.9), shortfall };
}

/** For each job, the position of its series. The days of a repeating job share one. */
export function seriesPositions({ jobs, logs }: { readonly jobs: Project['jobs']; readonly logs?: Logs }): (number | undefined)[] {
  const positions = new Map(logs?.series.map(({ name }, at) => [nameKey(name), at]));
  return jobs.map(({ name }) => positions.get(nameKey(name)) ?? positions.get(nameKey(splitRepeatName(name).name)));
}
