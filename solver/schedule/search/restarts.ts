import type { Assignment } from '../../../model/project.ts';
import type { Search, SearchRequest } from './search.ts';

/** A search settles in about this many steps for each pair of jobs. */
const STEPS_PER_PAIR = 1.5;
const FEWEST_STEPS = 4000;
const MOST_RESTARTS = 12;

export const stepsToSettle = (jobCount: number): number => Math.max(FEWEST_STEPS, STEPS_PER_PAIR * jobCount ** 2);

/** Searches from as many new first plans as have time to settle. Several short runs give the master more to recombine than one long. */
export function searchWithRestarts(search: Search, prizes: Float64Array, request: SearchRequest): { plan: Assignment; reached: number } {
  const { budget, afresh } = request;
  let left = afresh && request.pool ? Math.min(MOST_RESTARTS, Math.round(budget.workLeft() / stepsToSettle(prizes.length))) : 1;
  let [plan, reached] = [request.start, -Infinity];
  do {
    plan = search.run(prizes, { ...request, start: plan, budget: budget.share(1 / Math.max(1, left)) });
    reached = Math.max(reached, search.reached);
  } while (--left > 0 && !budget.over());
  return { plan, reached };
}
