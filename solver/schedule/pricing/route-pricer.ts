import type { Instance } from '../instance.ts';
import type { KnapsackRelaxation } from './knapsack-relaxation.ts';
import { type Path, sweep, type Swept } from './labelling.ts';
import { knapsackPricer, type Pricer } from './pricer.ts';
import { CompletionBound } from './completion.ts';

const NEAREST_REMEMBERED = 6;
const MOST_LABELS = 150_000;
const BEAMS = [4, 30];
const MOST_FOUND = 30;

function stopsOf(last: Path): number[] {
  const stops: number[] = [];
  for (let path = last; path.previous; path = path.previous) stops.push(path.at);
  return stops.reverse();
}

/**
 * Pricing by labelling, for shifts with travel or windows. A label remembers only nearby jobs (the ng-routes of Baldacci,
 * Mingozzi and Roberti), which gives a bound; where the best route then repeats a job, memories grow until it cannot.
 * Where labelling takes too long, the bound is the knapsack's.
 */
export function routePricer(instance: Instance, knapsack: KnapsackRelaxation): Pricer {
  const { jobs } = knapsack;
  const relaxed = knapsackPricer(knapsack, instance.overruns);
  const remembered = jobs.map(() => new Int32Array((jobs.length + 31) >> 5));
  const remember = (at: number, other: number): number => (remembered[at][other >> 5] |= 1 << other);
  for (const at of jobs.keys()) {
    const distances = jobs.map((other) => instance.travel.between(instance.place[jobs[at]], instance.place[other]));
    for (const other of [...jobs.keys()].sort((a, b) => distances[a] - distances[b]).slice(0, NEAREST_REMEMBERED + 1)) remember(at, other);
  }

  function forbidRepeats(stops: readonly number[]): void {
    for (const [position, at] of stops.entries()) {
      const again = stops.indexOf(at, position + 1);
      for (let between = position + 1; between < again; between++) remember(stops[between], at);
    }
  }

  const proper = ({ routes }: Swept): number[][] =>
    routes
      .slice(0, 20 * MOST_FOUND)
      .map(({ last }) => stopsOf(last))
      .filter((stops) => new Set(stops).size === stops.length)
      .slice(0, MOST_FOUND)
      .map((stops) => stops.map((at) => jobs[at]));

  return (profits, threshold, budget, heuristic = false) => {
    let { bound } = relaxed(profits, threshold, budget);
    if (bound <= threshold) return { found: [], bound };
    // Without short cuts, a job with no profit only takes time.
    const useful = [...jobs.keys()].filter((at) => profits[jobs[at]] > (instance.shortCuts ? -Infinity : 0));
    const how = { remembered, useful, completion: new CompletionBound(instance, knapsack, profits, useful), mostLabels: MOST_LABELS };
    const gainful = useful.filter((at) => profits[jobs[at]] > 0);
    let found: number[][] = [];
    for (const beam of BEAMS)
      if (found.length === 0) found = proper(sweep(instance, knapsack, profits, threshold, { ...how, useful: gainful, beam }, budget));
    while (!heuristic && found.length === 0 && bound > threshold) {
      const swept = sweep(instance, knapsack, profits, threshold, how, budget);
      found = proper(swept);
      if (swept.complete) bound = Math.min(bound, swept.routes.at(0)?.gain ?? threshold);
      for (const { last } of swept.routes.slice(0, 5)) forbidRepeats(stopsOf(last));
      if (!swept.complete || budget.over()) break;
    }
    return { found, bound };
  };
}
