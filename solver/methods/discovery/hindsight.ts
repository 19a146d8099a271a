/** A bound for any sensors: on any one allowed day, none does better than the best plan made with all of that day known. */
import type { Budget } from '../../core/budget.ts';
import { range, sum } from '../../core/numbers.ts';
import { heuristic } from '../oracles/abilities.ts';
import { scoreOf } from '../oracles/oracle.ts';
import type { DropSet } from '../uncertainty/drop-set.ts';
import type { Spread } from './average/on-average.ts';
import type { SensorProblem } from './problem.ts';

const ROUNDS = 12;

interface ShareRange {
  readonly least: Float64Array;
  readonly most: Float64Array;
}

/** A day on which every value is within its spread may be every day, so it bounds the average too. */
function rangeOf({ values, drops }: DropSet, spreads: readonly Spread[]): ShareRange {
  const [least, most] = [drops.map(() => 0), drops.map((drop) => Number(drop > 0))];
  for (const { item, mean, spread } of spreads.filter((own) => drops[own.item] > 0)) {
    const shareAt = (value: number): number => Math.max(0, Math.min(1, (values[item] - value) / drops[item]));
    [least[item], most[item]] = [shareAt(mean + spread), shareAt(mean - spread)];
  }
  return { least, most };
}

/** Lowers the items that are planned most, while the limits last. Undefined where the least shares break them already. */
function harshest({ drops, rows }: DropSet, { least, most }: ShareRange, planned: Float64Array): Float64Array | undefined {
  const shares = least.slice();
  const room = rows.map(({ weights, limit }) => limit - sum(shares.keys(), (item) => weights[item] * shares[item]));
  if (room.some((left) => left < -1e-9)) return undefined;
  for (const item of range(drops.length).sort((a, b) => planned[b] * drops[b] - planned[a] * drops[a])) {
    const fitting = rows.map(({ weights }, row) => (weights[item] > 0 ? room[row] / weights[item] : Infinity));
    const more = Math.max(0, Math.min(most[item] - shares[item], ...fitting));
    shares[item] += more;
    for (const [row, { weights }] of rows.entries()) room[row] -= more * weights[item];
  }
  return shares;
}

/** The day is found by fictitious play (Brown 1951). Infinity where the oracle gives no bound. */
export function hindsightBound<Plan>(problem: SensorProblem<Plan>, spreads: readonly Spread[], budget: Budget): number {
  const { set, pool, oracle, whole } = problem;
  if (whole && spreads.length > 0) return Infinity;
  const allowed = rangeOf(set, spreads);
  const [planned, fallen] = [set.values.map(() => 0), set.values.map(() => 0)];
  let worst: { prizes: Float64Array; score: number } | undefined;
  let plan = pool.bestAt(set.values);
  const playing = budget.share(0.2);
  for (let round = 1; round <= ROUNDS && (round === 1 || !playing.over()); round++) {
    for (const item of plan.items) planned[item]++;
    const shares = harshest(set, allowed, planned);
    if (!shares) return Infinity;
    for (const item of fallen.keys()) fallen[item] += shares[item];
    const prizes = set.values.map((value, item) => value - set.drops[item] * (whole ? shares[item] : fallen[item] / round));
    const { best } = heuristic(oracle).solve(prizes, { budget: playing, quick: true, start: pool.bestAt(prizes) });
    if (best.missing === 0) plan = best;
    if (!worst || scoreOf(plan, prizes) < worst.score) worst = { prizes, score: scoreOf(plan, prizes) };
  }
  if (!worst) return Infinity;
  const { best, bound } = oracle.solve(worst.prizes, { budget, start: pool.bestAt(worst.prizes) });
  return best.missing === 0 ? bound : Infinity;
}
