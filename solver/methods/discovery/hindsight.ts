/** A bound for any sensors: on any one allowed day, none does better than the best plan made with all of that day known. */
import type { Budget } from '../../core/budget.ts';
import { range, sum } from '../../core/numbers.ts';
import { heuristic } from '../oracles/abilities.ts';
import { scoreOf } from '../oracles/oracle.ts';
import type { DropSet } from '../uncertainty/drop-set.ts';
import { bestInPool } from './guarantee.ts';
import type { SensorProblem } from './problem.ts';

const ROUNDS = 12;

/** Lowers the items that are planned most for what they use of the limits, while those last. */
function harshest({ drops, rows }: DropSet, planned: Float64Array): Float64Array {
  const shares = new Float64Array(drops.length);
  const room = rows.map(({ limit }) => limit);
  const harm = drops.map((drop, item) => (planned[item] * drop) / (sum(rows, ({ weights, limit }) => weights[item] / (limit || 1)) || 1));
  for (const item of range(drops.length).sort((a, b) => harm[b] - harm[a])) {
    const fitting = rows.map(({ weights }, row) => (weights[item] > 0 ? room[row] / weights[item] : Infinity));
    shares[item] = Math.max(0, Math.min(1, ...fitting));
    for (const [row, { weights }] of rows.entries()) room[row] -= shares[item] * weights[item];
  }
  return shares;
}

/** The day is one of even falls, or is found by fictitious play (Brown 1951). Infinity where the oracle gives no bound. */
export function hindsightBound<Plan>({ set, pool, oracle, whole }: SensorProblem<Plan>, budget: Budget): number {
  const [planned, fallen] = [set.values.map(() => 0), set.values.map(() => 0)];
  let worst = { prizes: set.values, score: Infinity };
  let plan = bestInPool(pool, set);
  const playing = budget.share(0.2);

  function tryOut(shareOf: (item: number) => number): void {
    const prizes = set.values.map((value, item) => value - set.drops[item] * shareOf(item));
    const { best } = heuristic(oracle).solve(prizes, { budget: playing, quick: true, start: pool.bestAt(prizes) });
    if (best.missing === 0) plan = best;
    // A short search misses most of what a very uneven scenario allows, so a bound ranks them better.
    const rough = oracle.roughBound?.(prizes, false) ?? Infinity;
    const score = rough < Infinity ? rough : scoreOf(plan, prizes);
    if (score < worst.score) worst = { prizes, score };
  }

  const evenly = Math.min(1, ...set.rows.map(({ weights, limit }) => limit / (sum(weights) || 1)));
  if (!whole) tryOut(() => evenly);
  for (let round = 1; round <= ROUNDS && (round === 1 || !playing.over()); round++) {
    for (const item of plan.items) planned[item]++;
    const shares = harshest(set, planned);
    for (const item of fallen.keys()) fallen[item] += shares[item];
    tryOut((item) => (whole ? shares[item] : fallen[item] / round));
  }
  const { best, bound } = oracle.solve(worst.prizes, { budget, start: pool.bestAt(worst.prizes) });
  return best.missing === 0 ? bound : Infinity;
}
