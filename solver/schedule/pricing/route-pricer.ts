import { sum } from '../../core/numbers.ts';
import type { Instance } from '../instance.ts';
import { EXACT, glance } from './backward-labelling.ts';
import { CompletionBound } from './completion.ts';
import { type Path, sweep, type Swept } from './labelling.ts';
import { knapsackPricer, type Pricer } from './pricer.ts';
import { isUseful, type RouteRelaxation } from './route-relaxation.ts';

const NEAREST_REMEMBERED = 6;
const BEAMS = [4, 30];
/** While exact sweeps stay small, a wide beam and a long backward memory cost more than they save. */
const TACTICS = [
  { beams: BEAMS.slice(0, 1), backward: { ...EXACT, remembered: 3 }, mostLabels: 30_000 },
  { beams: BEAMS, backward: EXACT, mostLabels: 150_000 },
];
const MOST_FOUND = 30;

function stopsOf(last: Path): number[] {
  const stops: number[] = [];
  for (let path = last; path.previous; path = path.previous) stops.push(path.at);
  return stops.reverse();
}

/**
 * Pricing by labelling in both directions, for shifts with travel or windows. Backward labels of a relaxation say what each forward
 * label can still gain. A label remembers only nearby jobs (the ng-routes of Baldacci, Mingozzi and Roberti), which gives a bound;
 * where the best route then repeats a job, memories grow until it cannot. Where labelling takes too long, the bound is a relaxation's.
 */
export function routePricer(instance: Instance, relaxation: RouteRelaxation): Pricer {
  const { knapsack } = relaxation;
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

  const tactics = [...TACTICS];
  return (profits, threshold, budget, heuristic = false) => {
    let { bound } = relaxed(profits, threshold, budget);
    if (bound <= threshold) return { found: [], bound };
    const useful = [...jobs.keys()].filter((at) => isUseful(instance, profits[jobs[at]]));
    const gainful = useful.filter((at) => profits[jobs[at]] > 0);
    const unit = sum(gainful, (at) => profits[jobs[at]]) / Math.max(1, gainful.length);
    const quickly = { remembered, useful: gainful, completion: new CompletionBound(relaxation, profits, glance(unit), budget) };
    let found: number[][] = [];
    for (const beam of heuristic ? BEAMS : tactics[0].beams)
      if (found.length === 0) found = proper(sweep(instance, knapsack, profits, threshold, { ...quickly, beam }, budget));

    let completion: CompletionBound | undefined;
    while (!heuristic && found.length === 0 && bound > threshold) {
      const [{ backward, mostLabels }] = tactics;
      completion ??= new CompletionBound(relaxation, profits, backward, budget);
      bound = Math.min(bound, Math.max(threshold, completion.most));
      if (bound <= threshold) break;
      const swept = sweep(instance, knapsack, profits, threshold, { remembered, useful, completion, mostLabels }, budget);
      found = proper(swept);
      if (swept.complete) bound = Math.min(bound, swept.routes.at(0)?.gain ?? threshold);
      for (const { last } of swept.routes.slice(0, 5)) forbidRepeats(stopsOf(last));
      if (budget.over() || (!swept.complete && (found.length > 0 || tactics.length === 1))) break;
      if (swept.complete) continue;
      tactics.shift();
      completion = undefined;
    }
    return { found, bound };
  };
}
