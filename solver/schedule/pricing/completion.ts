import type { Instance } from '../instance.ts';
import { TOLERANCE, working } from '../timing/working-time.ts';
import type { KnapsackRelaxation } from './knapsack-relaxation.ts';

const MOST_BUCKETS = 256;
const FEWEST_BUCKETS = 96;
/** The table takes about this many steps to fill, at most. */
const MOST_STEPS = 4e6;

/** The most that a shift can still gain after the job `at`, which ended at `time` on its worst day and followed the job `after`. */
export type CompletionBound = (at: number, after: number, time: number) => number;

/** If further jobs could be cut up, and each trip were as short as it could be. */
function fractionalCompletion(
  { jobs, weights, travelCosts, capacity, fee, shift }: KnapsackRelaxation,
  profits: Float64Array,
): CompletionBound {
  const items = jobs
    .map((job, at) => ({ profit: profits[job] - travelCosts[at], weight: Math.max(weights[at], 1e-9) }))
    .filter(({ profit }) => profit > 0)
    .sort((a, b) => b.profit / b.weight - a.profit / a.weight);
  let [next, used, gained] = [0, 0, 0];
  const gains = new Float64Array(MOST_BUCKETS + 1).map((_, bucket) => {
    const minutes = ((bucket + 1) * capacity) / MOST_BUCKETS;
    for (; next < items.length && used + items[next].weight <= minutes; next++)
      [used, gained] = [used + items[next].weight, gained + items[next].profit];
    return gained + (next < items.length ? (items[next].profit * (minutes - used)) / items[next].weight : 0);
  });
  return (_at, _after, time) => {
    const left = capacity - (working(shift, time) - shift.start);
    return left < 0 ? -Infinity : gains[Math.floor((MOST_BUCKETS * left) / capacity)] - fee;
  };
}

/**
 * If further jobs could be done again and again, though never back and forth between two (the q-routes of Christofides,
 * Mingozzi and Toth, 1981): a table over jobs and working time, filled from the shift's end. It knows real trips and windows.
 * Undefined where jobs are too short for its steps of time, or too many.
 */
function routeCompletion(
  instance: Instance,
  knapsack: KnapsackRelaxation,
  profits: Float64Array,
  useful: readonly number[],
): CompletionBound | undefined {
  const { shift, jobs } = knapsack;
  const { place, travelRate, placements } = instance;
  const count = useful.length;
  const ids = useful.map((at) => jobs[at]);
  const [end, limit] = [shift.end, shift.limit].map((time) => working(shift, time) - shift.start);
  const durations = Float64Array.from(ids, (job) => instance.duration[job]);
  const legs = new Float64Array(count * count).map((_, pair) =>
    shift.travel.between(place[ids[Math.floor(pair / count)]], place[ids[pair % count]]),
  );
  let shortest = Infinity;
  for (let pair = 0; pair < legs.length; pair++)
    if (pair % (count + 1) !== 0) shortest = Math.min(shortest, legs[pair] + shift.turnover + durations[pair % count]);
  const buckets = Math.max(
    FEWEST_BUCKETS,
    Math.ceil(limit / shortest) + 1,
    Math.min(MOST_BUCKETS, Math.floor(MOST_STEPS / 8 / count ** 2)),
  );
  if (!(limit > 0) || !(buckets * count ** 2 <= MOST_STEPS)) return undefined;

  const width = limit / buckets;
  const slots = ids.map((job) => instance.slotsOn(shift, job));
  const opens = Float64Array.from(slots, (own) => working(shift, Math.min(...own.map(({ open }) => open))) - shift.start);
  const lastStarts = Float64Array.from(slots, (own, at) => {
    const last = Math.max(...own.map(({ lastStart, close }) => Math.min(working(shift, lastStart), working(shift, close) - durations[at])));
    return Math.min(last - shift.start, limit - durations[at]) + 2 * TOLERANCE;
  });
  const gains = Float64Array.from(ids, (job) => profits[job] - placements.cost(shift, job));
  // For each time and job: the best way on, the job that it goes to first, and the best way that goes to another.
  const [best, second] = [0, 1].map(() => new Float64Array((buckets + 1) * count));
  const nexts = new Int32Array((buckets + 1) * count);
  for (let bucket = buckets; bucket >= 0; bucket--) {
    const time = bucket * width;
    for (let from = 0; from < count; from++) {
      const home = shift.travel.between(place[ids[from]], shift.to);
      const back = time + home;
      let most = back > limit + 2 * TOLERANCE ? -Infinity : -home * travelRate - Math.max(0, back - end) * shift.overtimeRate;
      let [other, next] = [-Infinity, -1];
      for (let to = 0; to < count; to++) {
        const leg = legs[from * count + to];
        const arrival = time + leg + shift.turnover;
        const start = arrival > opens[to] ? arrival : opens[to];
        if (to === from || start > lastStarts[to]) continue;
        const cell = Math.min(buckets, Math.floor((start + durations[to]) / width)) * count + to;
        const gain = gains[to] - leg * travelRate + (nexts[cell] === from ? second[cell] : best[cell]);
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

  const rowOf = new Int32Array(jobs.length);
  for (const [row, at] of useful.entries()) rowOf[at] = row;
  return (at, after, time) => {
    const cell = Math.min(buckets, Math.floor((working(shift, time) - shift.start) / width)) * count + rowOf[at];
    return (after >= 0 && nexts[cell] === rowOf[after] ? second[cell] : best[cell]) - shift.callout;
  };
}

/** The tighter of the two, for shifts made of the `useful` jobs. */
export function completionBound(
  instance: Instance,
  knapsack: KnapsackRelaxation,
  profits: Float64Array,
  useful: readonly number[],
): CompletionBound {
  const [fractional, routed] = [fractionalCompletion(knapsack, profits), routeCompletion(instance, knapsack, profits, useful)];
  return routed ? (at, after, time) => Math.min(fractional(at, after, time), routed(at, after, time)) : fractional;
}
