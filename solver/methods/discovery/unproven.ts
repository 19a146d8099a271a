/** Placing sensors where the oracle is a heuristic, and every call of it is slow. */
import type { Budget } from '../../core/budget.ts';
import { range, sum } from '../../core/numbers.ts';
import { heuristic } from '../oracles/abilities.ts';
import { Pool } from '../oracles/pool.ts';
import { guaranteeOf, prizesUnder, prizesSuiting } from '../uncertainty/drop-set.ts';
import { placeSensors } from './branch-and-price.ts';
import { bestInPool, sensorGuarantee } from './guarantee.ts';
import {
  backingOf,
  ignoring,
  improving,
  incumbentOf,
  type Placement,
  type PlacementRequest,
  seenBy,
  type SensorProblem,
  whileAffordable,
} from './problem.ts';

const MOST_RUNGS = 12;
/** Sensors that seem to add less than this share get only the time that choosing among plans in hand takes. */
const SLIGHT_GAIN = 2e-3;
const SECONDS_PER_ITEM = 1.5e-3;

/**
 * A first placement from a few oracle calls. Under the blind plan's multiplier, the adversary lowers a seen item only
 * if it is planned in more than the share usage / drop of a mixture. So a ladder of plans is needed, each for a day on
 * which more of the seen items are at their lowest, those with the least such share first.
 */
function ladder<Plan>(problem: SensorProblem<Plan>, budget: Budget): Placement<Plan> {
  const { set, sensors, pool, oracle } = problem;
  const blind = bestInPool(pool, set);
  const multiplier = set.multiplier(set.worst(blind.items).multiplier);
  const exposed = (item: number): number => multiplier.penalties[item] / set.drops[item];
  // A job that may lose nearly all its value is the likeliest to be given up.
  const promise = sensors.map(
    ({ items, cost }) =>
      sum(items, (item) => (multiplier.penalties[item] * set.drops[item]) / Math.max(set.values[item], set.drops[item])) /
      Math.max(cost, 1e-9),
  );
  const chosen = whileAffordable(
    problem,
    range(sensors.length).sort((a, b) => promise[b] - promise[a]),
  );
  const falling = seenBy(problem, chosen)
    .filter((item) => exposed(item) > 0)
    .sort((a, b) => exposed(b) - exposed(a));
  const prizes = prizesUnder(set, multiplier);
  const rungs = Math.min(MOST_RUNGS, falling.length);
  const climbing = budget.share(0.7);
  for (let rung = 0, start = blind; rung <= rungs && rungs > 0 && !climbing.over(); rung++) {
    for (const [rank, item] of falling.entries())
      prizes[item] = set.values[item] - (rank < (rung * falling.length) / rungs ? set.drops[item] : 0);
    const { best } = oracle.solve(prizes, { budget: climbing.share(1 / (rungs + 1 - rung)), quick: true, start });
    if (best.missing === 0) start = pool.add(best);
  }
  return sensorGuarantee({ ...problem, oracle: heuristic(oracle) }, chosen, { budget });
}

/**
 * The share of the time that should go to planning blind. Without a proof that search uses all that it gets, so a brief trial weighs it
 * against the sensors.
 */
export function blindShare<Plan>(asked: Omit<SensorProblem<Plan>, 'pool'>, budget: Budget): number {
  const { oracle, set } = asked;
  if (oracle.exact) return 0.4;
  const trial = budget.share(0.01);
  const { best } = oracle.solve(prizesUnder(set, set.multiplier(set.multiplierCount >> 1)), { budget: trial.share(0.5), quick: true });
  if (best.missing > 0) return 0.75;
  const pool = new Pool([best]);
  const { value } = ladder({ ...asked, pool }, trial);
  if (value - guaranteeOf(set, bestInPool(pool, set)) > SLIGHT_GAIN * Math.abs(value)) return 0.5;
  return budget.repeatable ? 0.75 : Math.max(0.6, Math.min(0.97, 1 - (0.5 + SECONDS_PER_ITEM * set.values.length) / budget.secondsLeft()));
}

/** Rounds of search for plans, each followed by a choice of sensors among the plans in hand. */
export function placeWithoutProof<Plan>(problem: SensorProblem<Plan>, request: PlacementRequest<Plan>): Placement<Plan> {
  const { budget } = request;
  const incumbent = incumbentOf(request);
  const inHand = { ...problem, oracle: heuristic(problem.oracle) };
  incumbent.offer(ladder(inHand, budget.share(0.5)));
  placeSensors(inHand, improving(incumbent, budget.share(0.3)));
  const searching = budget.share(0.65);
  for (let before = -Infinity; incumbent.value > before && !searching.over();) {
    before = incumbent.value;
    incumbent.offer(ladder(problem, searching.share(0.3)));
    placeSensors(problem, improving(incumbent, searching.share(0.5)));
    incumbent.offer(sensorGuarantee(problem, incumbent.best.chosen, { budget: searching.share(0.6) }));
  }
  // The search may have improved the blind plan by more than the sensors add, and then they must build on that one.
  incumbent.offer(ignoring(problem, [], bestInPool(problem.pool, problem.set)));
  incumbent.offer(ladder(inHand, budget.share(0.5)));
  placeSensors(inHand, improving(incumbent, budget));
  return incumbent.best;
}

/** The plans behind a placement had more search than the blind one. Making blind plans of them keeps that from passing for a gain. */
export function searchBlindFrom<Plan>({ oracle, set, pool }: SensorProblem<Plan>, placement: Placement<Plan>, budget: Budget): void {
  for (const start of backingOf(placement)) {
    if (budget.over()) return;
    const prizes = prizesSuiting(set, start.items);
    const { best } = oracle.solve(prizes, { budget, quick: true, start });
    if (best.missing === 0) pool.add(best);
  }
}
