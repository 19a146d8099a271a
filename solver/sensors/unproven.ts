/** Placing sensors where the oracle proves nothing, and every call of it is dear. */
import type { Budget } from '../budget.ts';
import { range, sum } from '../numbers.ts';
import { hasty } from '../oracles/abilities.ts';
import { guaranteeOf, prizesUnder } from '../uncertainty/drop-set.ts';
import { placeSensors } from './branch-and-price.ts';
import { bestInPool, sensorGuarantee } from './guarantee.ts';
import { ignoring, Incumbent, type Placement, type PlacementRequest, seenBy, type SensorProblem, whileAffordable } from './problem.ts';

const MOST_RUNGS = 12;

/**
 * A first placement from a few oracle calls. Under the blind plan's multiplier, the adversary lowers a seen item only
 * if it is planned in more than the share usage / drop of a mixture. So a ladder of plans is needed, each for a day on
 * which more of the seen items are at their lowest, those with the least such share first.
 */
export function ladder<Plan>(problem: SensorProblem<Plan>, budget: Budget): Placement<Plan> {
  const { set, sensors, pool, oracle } = problem;
  const blind = bestInPool(pool, set);
  const multiplier = set.multiplier(set.worst(blind.items).multiplier);
  const exposed = (item: number): number => multiplier.penalties[item] / set.drops[item];
  // A job that may lose nearly all its value is the likeliest to be given up.
  const promise = sensors.map(({ items, cost }) => sum(items, (item) => (multiplier.penalties[item] * set.drops[item]) / Math.max(set.values[item], set.drops[item])) / Math.max(cost, 1e-9));
  const chosen = whileAffordable(problem, range(sensors.length).sort((a, b) => promise[b] - promise[a]));
  const falling = seenBy(problem, chosen).filter((item) => exposed(item) > 0).sort((a, b) => exposed(b) - exposed(a));
  const prizes = prizesUnder(set, multiplier);
  const rungs = Math.min(MOST_RUNGS, falling.length);
  for (let rung = 0, start = blind; rung <= rungs && rungs > 0 && !budget.over(); rung++) {
    for (const [rank, item] of falling.entries()) prizes[item] = set.values[item] - (rank < (rung * falling.length) / rungs ? set.drops[item] : 0);
    const { best } = oracle.solve(prizes, { budget: budget.share(1 / (rungs + 2 - rung)), quick: true, start });
    if (best.missing === 0) start = pool.add(best);
  }
  return sensorGuarantee({ ...problem, oracle: hasty(oracle) }, chosen, { budget: budget.steps(10 * (falling.length + MOST_RUNGS)) });
}

/** What a first placement adds to the blind guarantee, as a share of it. */
export function likelyGain<Plan>(problem: SensorProblem<Plan>, budget: Budget): number {
  const { value } = ladder(problem, budget);
  return (value - guaranteeOf(problem.set, bestInPool(problem.pool, problem.set))) / Math.max(1e-9, Math.abs(value));
}

/** Rounds of search for plans, each followed by a choice of sensors among the plans in hand. */
export function placeWithoutProof<Plan>(problem: SensorProblem<Plan>, request: PlacementRequest<Plan>): Placement<Plan> {
  const { budget } = request;
  const incumbent = new Incumbent(request);
  const inHand = { ...problem, oracle: hasty(problem.oracle) };
  const searching = budget.share(0.75);
  incumbent.offer(ladder(inHand, budget.share(0.1)));
  for (let before = -Infinity; incumbent.value > before && !searching.over();) {
    before = incumbent.value;
    incumbent.offer(ladder(problem, searching.share(0.3)));
    placeSensors(problem, incumbent.request(searching.share(0.5)));
    incumbent.offer(sensorGuarantee(problem, incumbent.best.chosen, { budget: searching.share(0.6) }));
  }
  // The search may have improved the blind plan by more than the sensors add, and then they must build on that one.
  incumbent.offer(ignoring(problem, [], bestInPool(problem.pool, problem.set)));
  incumbent.offer(ladder(inHand, budget.share(0.5)));
  placeSensors(inHand, incumbent.request(budget));
  return incumbent.best;
}
