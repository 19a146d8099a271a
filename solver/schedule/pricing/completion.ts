import type { Instance, ShiftTimes } from '../instance.ts';
import { TOLERANCE, working } from '../timing/clock.ts';
import type { KnapsackRelaxation } from './knapsack-relaxation.ts';

const MOST_BUCKETS = 256;
const FEWEST_BUCKETS = 96;
/** The table takes about this many steps to fill, at most. */
const MOST_STEPS = 4e6;

/** By working time left: the most to be gained if jobs could be cut up, and each trip were as short as it could be. */
function fractionalGains({ jobs, weights, travelCosts, capacity, fee }: KnapsackRelaxation, profits: Float64Array): Float64Array {
  const items = jobs
    .map((job, at) => ({ profit: profits[job] - travelCosts[at], weight: Math.max(weights[at], 1e-9) }))
    .filter(({ profit }) => profit > 0)
    .sort((a, b) => b.profit / b.weight - a.profit / a.weight);
  const gains = new Float64Array(MOST_BUCKETS + 1);
  for (let bucket = 0, next = 0, used = 0, gained = -fee; bucket <= MOST_BUCKETS; bucket++) {
    const minutes = ((bucket + 1) * capacity) / MOST_BUCKETS;
    for (; next < items.length && used + items[next].weight <= minutes; next++) {
      used += items[next].weight;
      gained += items[next].profit;
    }
    gains[bucket] = gained + (next < items.length ? (items[next].profit * (minutes - used)) / items[next].weight : 0);
  }
  return gains;
}

/** For each job and bucket of working time: the best way on, the job that it goes to first, and the best way that goes to another. */
interface RouteTable {
  readonly buckets: number;
  readonly width: number;
  readonly best: Float64Array;
  readonly second: Float64Array;
  readonly nexts: Int32Array;
}

/**
 * The backward half of the labelling, relaxed: further jobs may be done again and again, though never back and forth between two
 * (the q-routes of Christofides, Mingozzi and Toth, 1981). It knows real trips and windows. Undefined where jobs are too short for
 * its steps of time, or too many.
 */
function routeTable(instance: Instance, shift: ShiftTimes, ids: readonly number[], profits: Float64Array): RouteTable | undefined {
  const { place, travelRate, placements } = instance;
  const count = ids.length;
  const [end, limit] = [shift.end, shift.limit].map((time) => working(shift, time) - shift.start);
  if (!(limit > 0) || FEWEST_BUCKETS * count ** 2 > MOST_STEPS) return undefined;
  const [durations, opens, lastStarts, homes] = [0, 1, 2, 3].map(() => new Float64Array(count));
  for (const [row, job] of ids.entries()) {
    durations[row] = instance.duration[job];
    homes[row] = shift.travel.between(place[job], shift.to);
    [opens[row], lastStarts[row]] = [Infinity, -Infinity];
    for (const { open, lastStart, close } of instance.slotsOn(shift, job)) {
      const last = Math.min(working(shift, lastStart), working(shift, close) - durations[row]) - shift.start;
      opens[row] = Math.min(opens[row], Math.max(0, working(shift, open) - shift.start));
      lastStarts[row] = Math.max(lastStarts[row], Math.min(last, limit - durations[row]) + 2 * TOLERANCE);
    }
  }

  // The arcs that the windows allow, each job's side by side.
  const firstArcs = new Int32Array(count + 1);
  const heads = new Int32Array(count * count);
  const [trips, gains] = [0, 1].map(() => new Float64Array(count * count));
  const worths = ids.map((job) => profits[job] - placements.cost(shift, job));
  let shortest = Infinity;
  for (let from = 0, arc = 0; from < count; firstArcs[++from] = arc) {
    for (let to = 0; to < count; to++) {
      const leg = shift.travel.between(place[ids[from]], place[ids[to]]);
      if (to === from || opens[from] + durations[from] + leg + shift.turnover > lastStarts[to] + 2 * TOLERANCE) continue;
      heads[arc] = to;
      trips[arc] = leg + shift.turnover;
      gains[arc] = worths[to] - leg * travelRate;
      shortest = Math.min(shortest, trips[arc++] + durations[to]);
    }
  }
  const buckets = Math.max(
    FEWEST_BUCKETS,
    Math.ceil(limit / shortest) + 1,
    Math.min(MOST_BUCKETS, Math.floor(MOST_STEPS / 8 / count ** 2)),
  );
  if (!(buckets * count ** 2 <= MOST_STEPS)) return undefined;

  const width = limit / buckets;
  const [best, second] = [0, 1].map(() => new Float64Array((buckets + 1) * count).fill(Infinity));
  const nexts = new Int32Array((buckets + 1) * count);
  for (let bucket = buckets; bucket >= 0; bucket--) {
    const time = bucket * width;
    for (let from = 0; from < count; from++) {
      // Nobody is done with a job before its window allows.
      if (time + 2 * width < opens[from] + durations[from]) continue;
      const back = time + homes[from];
      let most = back > limit + 2 * TOLERANCE ? -Infinity : -homes[from] * travelRate - Math.max(0, back - end) * shift.overtimeRate;
      let other = -Infinity,
        next = -1;
      for (let arc = firstArcs[from], last = firstArcs[from + 1]; arc < last; arc++) {
        const to = heads[arc];
        const start = Math.max(time + trips[arc], opens[to]);
        if (start > lastStarts[to]) continue;
        const cell = Math.min(buckets, Math.floor((start + durations[to]) / width)) * count + to;
        if (gains[arc] + best[cell] <= other) continue;
        const gain = gains[arc] + (nexts[cell] === from ? second[cell] : best[cell]);
        if (gain > most) {
          other = most;
          most = gain;
          next = to;
        } else if (gain > other) other = gain;
      }
      const cell = bucket * count + from;
      best[cell] = most;
      second[cell] = other;
      nexts[cell] = next;
    }
  }
  return { buckets, width, best, second, nexts };
}

/** The most that a shift made of the `useful` jobs can still gain: the tighter of a fractional knapsack and a table of routes. */
export class CompletionBound {
  private readonly shift: ShiftTimes;
  private readonly capacity: number;
  private readonly fractional: Float64Array;
  private readonly table: RouteTable | undefined;
  private readonly rowOf: Int32Array;
  private readonly rows: number;

  constructor(instance: Instance, knapsack: KnapsackRelaxation, profits: Float64Array, useful: readonly number[]) {
    const ids = useful.map((at) => knapsack.jobs[at]);
    this.shift = knapsack.shift;
    this.capacity = knapsack.capacity;
    this.fractional = fractionalGains(knapsack, profits);
    this.table = routeTable(instance, knapsack.shift, ids, profits);
    this.rows = useful.length;
    this.rowOf = new Int32Array(knapsack.jobs.length);
    for (const [row, at] of useful.entries()) this.rowOf[at] = row;
  }

  /** After the job `at`, which ended at `time` on its worst day and followed the job `before`. */
  after(at: number, before: number, time: number): number {
    const { shift, capacity, table, rowOf } = this;
    const worked = working(shift, time) - shift.start;
    if (worked > capacity) return -Infinity;
    const fractional = this.fractional[Math.floor((MOST_BUCKETS * (capacity - worked)) / capacity)];
    if (!table) return fractional;
    const cell = Math.min(table.buckets, Math.floor(worked / table.width)) * this.rows + rowOf[at];
    const routed = before >= 0 && table.nexts[cell] === rowOf[before] ? table.second[cell] : table.best[cell];
    return Math.min(fractional, routed - shift.callout);
  }
}
