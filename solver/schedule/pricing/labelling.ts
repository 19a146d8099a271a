import type { Budget } from '../../core/budget.ts';
import { ShiftClock, TOLERANCE, working } from '../timing/clock.ts';
import type { Instance } from '../instance.ts';
import type { Load } from './knapsack-relaxation.ts';

const TIME_BUCKETS = 256;
const LABELS_PER_STEP = 3;

export interface Label {
  /** The last job's position in the load; −1 at the start. */
  readonly at: number;
  readonly previous: Label | undefined;
  readonly place: number;
  readonly profit: number;
  readonly free: readonly number[];
  /** The jobs that it may not do next, a bit each. */
  readonly memory: readonly number[];
  dominated: boolean;
}

export interface Sweep {
  /** For each job, which of the jobs before it are still remembered there. */
  readonly remembered: readonly Int32Array[];
  /** Compares labels by time and profit alone. That is quick, and proves nothing. */
  readonly heuristic: boolean;
  readonly mostLabels: number;
}

export interface Swept {
  /** Whole shifts that pass the threshold, best first. They may repeat a job that was forgotten. */
  readonly routes: readonly { readonly last: Label; readonly gain: number }[];
  readonly complete: boolean;
}

/** For each bucket of working minutes left, the most that further jobs could add if they could be cut up. */
function completionBounds({ jobs, weights, travelCosts, capacity }: Load, profits: Float64Array): Float64Array {
  const items = jobs
    .map((job, at) => ({ profit: profits[job] - travelCosts[at], weight: Math.max(weights[at], 1e-9) }))
    .filter(({ profit }) => profit > 0)
    .sort((a, b) => b.profit / b.weight - a.profit / a.weight);
  let [next, used, gained] = [0, 0, 0];
  return new Float64Array(TIME_BUCKETS + 1).map((_, bucket) => {
    const minutes = ((bucket + 1) * capacity) / TIME_BUCKETS;
    for (; next < items.length && used + items[next].weight <= minutes; next++)
      [used, gained] = [used + items[next].weight, gained + items[next].profit];
    return gained + (next < items.length ? (items[next].profit * (minutes - used)) / items[next].weight : 0);
  });
}

function dominates(
  a: Label,
  place: number,
  profit: number,
  free: ArrayLike<number>,
  memory: ArrayLike<number>,
  heuristic: boolean,
): boolean {
  if (a.profit < profit - 1e-9 || a.place !== place) return false;
  for (let level = 0; level < a.free.length; level++) if (a.free[level] > free[level]) return false;
  for (let word = 0; !heuristic && word < a.memory.length; word++) if (a.memory[word] & ~memory[word]) return false;
  return true;
}

/** Grows shifts job by job in order of time, with the evaluator's own clock, and drops those that another outdoes. */
export function sweep(
  instance: Instance,
  load: Load,
  profits: Float64Array,
  threshold: number,
  { remembered, heuristic, mostLabels }: Sweep,
  budget: Budget,
): Swept {
  const { shift, jobs, capacity, fee } = load;
  const { travelRate, travel, duration } = instance;
  const clock = new ShiftClock(instance);
  const completion = completionBounds(load, profits);
  // Without short cuts, a job with no profit only takes time.
  const useful = [...jobs.keys()].filter((at) => profits[jobs[at]] > (travel.listed && !heuristic ? -Infinity : 0));
  const lastStarts = jobs.map(
    (job) =>
      Math.max(...instance.slotsOn(shift, job).map(({ lastStart, close }) => Math.min(lastStart, close - duration[job], shift.limit))) +
      TOLERANCE,
  );
  const bucketOf = (time: number): number =>
    Math.min(TIME_BUCKETS - 1, Math.floor((TIME_BUCKETS * (time - shift.start)) / (shift.limit - shift.start)));
  const memory = new Int32Array((jobs.length + 31) >> 5);
  const buckets = Array.from({ length: TIME_BUCKETS }, (): Label[] => []);
  const rivals = jobs.map((): Label[] => []);
  const routes: { last: Label; gain: number }[] = [];
  let made = 0;

  function extend(label: Label, at: number): void {
    for (let level = 0; level < label.free.length; level++) clock.free[level] = label.free[level];
    clock.place = label.place;
    clock.travelMinutes = 0;
    if (clock.visit(jobs[at]) !== 'ok') return;
    const { place, free } = clock;
    const profit = label.profit + profits[jobs[at]] - clock.leg * travelRate;
    const left = capacity - (working(shift, clock.worstFree) - shift.start);
    if (left < 0 || profit - fee + completion[Math.floor((TIME_BUCKETS * left) / capacity)] <= threshold) return;
    for (let word = 0; word < memory.length; word++)
      memory[word] = heuristic ? label.memory[word] : label.memory[word] & remembered[at][word];
    memory[at >> 5] |= 1 << at;
    const others = rivals[at];
    for (let rank = others.length - 1; rank >= 0; rank--) if (dominates(others[rank], place, profit, free, memory, heuristic)) return;
    const longer: Label = { at, previous: label, place, profit, free: Array.from(free), memory: Array.from(memory), dominated: false };
    let kept = 0;
    for (const other of others)
      if (!(other.dominated = dominates(longer, other.place, other.profit, other.free, other.memory, heuristic))) others[kept++] = other;
    others.length = kept;
    others.push(longer);
    buckets[bucketOf(free[0])].push(longer);
    made++;
    clock.travelMinutes = 0;
    if (clock.goHome() && profit - clock.cost > threshold) routes.push({ last: longer, gain: profit - clock.cost });
  }

  function finish(complete: boolean): Swept {
    budget.spend(1 + made / LABELS_PER_STEP);
    return { routes: routes.sort((a, b) => b.gain - a.gain), complete };
  }

  clock.begin(shift);
  buckets[0].push({
    at: -1,
    previous: undefined,
    place: shift.from,
    profit: 0,
    free: Array.from(clock.free),
    memory: Array.from(memory),
    dominated: false,
  });
  let extended = 0;
  for (const bucket of buckets) {
    // A short job can add to the bucket that is being read.
    for (const label of bucket) {
      if (label.dominated) continue;
      if (made > mostLabels || (++extended % 64 === 0 && budget.secondsLeft() === 0)) return finish(false);
      const worst = label.free[label.free.length - 1];
      for (const at of useful) if (worst <= lastStarts[at] && !(label.memory[at >> 5] & (1 << at))) extend(label, at);
    }
  }
  return finish(true);
}
