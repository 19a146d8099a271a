/** Where a log should not be trusted: days that are missing, and sensors that have stopped moving. */
import { mainFigureName } from './lines.ts';
import type { Logs, Series } from './types.ts';

/** A run of logged days, by their positions. Both ends count. */
export interface Stretch {
  readonly name: string;
  readonly from: number;
  readonly to: number;
}

const SHORTEST_STUCK = 10;
/** A run is suspect if one so long would start on fewer days than this share, at the rate at which the job's readings repeat. */
const STUCK_ODDS = 1e-4;

export function mainFigure(series: Series): Float64Array {
  return series[mainFigureName(series)] ?? new Float64Array();
}

export const lengthOf = ({ from, to }: Stretch): number => to - from + 1;

function runsOf(series: Series): Stretch[] {
  const amounts = mainFigure(series);
  const runs: Stretch[] = [];
  for (let from = 0, to = 0; to < amounts.length; to++) {
    if (Object.is(amounts[to], amounts[to + 1])) continue;
    runs.push({ name: series.name, from, to });
    from = to + 1;
  }
  return runs;
}

/** Days between a job's first reading and its last on which other jobs were logged, and it was not. */
export function gapsOf(series: Series): Stretch[] {
  return runsOf(series)
    .slice(1, -1)
    .filter(({ from }) => Number.isNaN(mainFigure(series)[from]));
}

/** The days that have at least half as many jobs as the fullest. One with only a few fitted sensors' readings cannot show what others would add. */
export function fullDaysOf({ days, series }: Logs): number[] {
  const amounts = series.map(mainFigure);
  const counts = days.map((_, day) => amounts.reduce((count, own) => count + Number(!Number.isNaN(own[day])), 0));
  const most = counts.reduce((a, b) => Math.max(a, b), 0);
  return [...days.keys()].filter((day) => 2 * counts[day] >= most);
}

/** Runs of one reading that are too long for a job that otherwise changes. */
export function stuckRunsOf(series: Series): Stretch[] {
  const runs = runsOf(series).filter(({ from }) => !Number.isNaN(mainFigure(series)[from]));
  const days = runs.reduce((total, run) => total + lengthOf(run), 0);
  return runs.filter((run) => {
    if (lengthOf(run) < SHORTEST_STUCK) return false;
    const otherDays = days - lengthOf(run);
    const repeats = (otherDays - (runs.length - 1) + 1) / (otherDays + 2);
    return otherDays >= SHORTEST_STUCK && repeats ** (lengthOf(run) - 1) < STUCK_ODDS;
  });
}

/** Each the longest first. */
export function flawsOf({ series }: Logs): { readonly gaps: Stretch[]; readonly stuck: Stretch[] } {
  const longestFirst = (stretches: Stretch[]): Stretch[] => stretches.sort((a, b) => lengthOf(b) - lengthOf(a));
  return { gaps: longestFirst(series.flatMap(gapsOf)), stuck: longestFirst(series.flatMap(stuckRunsOf)) };
}
