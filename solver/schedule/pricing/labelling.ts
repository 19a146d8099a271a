import type { Budget } from '../../core/budget.ts';
import { type Label, ShiftClock, TOLERANCE, working } from '../timing/clock.ts';
import type { Instance } from '../instance.ts';
import type { Load } from './knapsack-relaxation.ts';

const TIME_BUCKETS = 256;
const LABELS_PER_STEP = 3;

export interface Path {
  /** The last job's position in the relaxation; −1 at the start. */
  readonly at: number;
  readonly previous: Path | undefined;
  /** Its jobs' profits, and the same less what it has cost. */
  readonly earned: number;
  readonly profit: number;
  readonly label: Label;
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
  readonly routes: readonly { readonly last: Path; readonly gain: number }[];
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
  const { duration, shortCuts } = instance;
  const clock = new ShiftClock(instance);
  const completion = completionBounds(load, profits);
  // Without short cuts, a job with no profit only takes time.
  const useful = [...jobs.keys()].filter((at) => profits[jobs[at]] > (shortCuts && !heuristic ? -Infinity : 0));
  const lastStarts = jobs.map(
    (job) =>
      Math.max(...instance.slotsOn(shift, job).map(({ lastStart, close }) => Math.min(lastStart, close - duration[job], shift.limit))) +
      TOLERANCE,
  );
  const bucketOf = (time: number): number =>
    Math.min(TIME_BUCKETS - 1, Math.floor((TIME_BUCKETS * (time - shift.start)) / (shift.limit - shift.start)));
  const memory = new Int32Array((jobs.length + 31) >> 5);
  const buckets = Array.from({ length: TIME_BUCKETS }, (): Path[] => []);
  const rivals = jobs.map((): Path[] => []);
  const routes: { last: Path; gain: number }[] = [];
  let made = 0;
  clock.begin(shift);
  const label = clock.label();

  function remembersNoMore(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
    for (let word = 0; !heuristic && word < a.length; word++) if (a[word] & ~b[word]) return false;
    return true;
  }

  function extend(path: Path, at: number, breakFirst: boolean): void {
    clock.restore(path.label);
    if (clock.visit(jobs[at], breakFirst) !== 'ok') return;
    const earned = path.earned + profits[jobs[at]];
    const profit = earned - clock.spent;
    const left = capacity - (working(shift, clock.worstFree) - shift.start);
    if (left < 0 || profit - fee + completion[Math.floor((TIME_BUCKETS * left) / capacity)] <= threshold) return;
    for (let word = 0; word < memory.length; word++)
      memory[word] = heuristic ? path.memory[word] : path.memory[word] & remembered[at][word];
    memory[at >> 5] |= 1 << at;
    clock.save(label, 0);
    const others = rivals[at];
    for (let rank = others.length - 1; rank >= 0; rank--) {
      const other = others[rank];
      if (other.profit >= profit - 1e-9 && clock.dominates(other.label, label) && remembersNoMore(other.memory, memory)) return;
    }
    const longer: Path = { at, previous: path, earned, profit, label: label.slice(), memory: Array.from(memory), dominated: false };
    let kept = 0;
    for (const other of others) {
      other.dominated = profit >= other.profit - 1e-9 && clock.dominates(label, other.label) && remembersNoMore(memory, other.memory);
      if (!other.dominated) others[kept++] = other;
    }
    others.length = kept;
    others.push(longer);
    buckets[bucketOf(clock.free[0])].push(longer);
    made++;
    if (clock.goHome() && earned - clock.cost > threshold) routes.push({ last: longer, gain: earned - clock.cost });
  }

  function finish(complete: boolean): Swept {
    budget.spend(1 + made / LABELS_PER_STEP);
    return { routes: routes.sort((a, b) => b.gain - a.gain), complete };
  }

  buckets[0].push({
    at: -1,
    previous: undefined,
    earned: 0,
    profit: 0,
    label: label.slice(),
    memory: Array.from(memory),
    dominated: false,
  });
  let extended = 0;
  for (const bucket of buckets) {
    // A short job can add to the bucket that is being read.
    for (const path of bucket) {
      if (path.dominated) continue;
      if (made > mostLabels || (++extended % 64 === 0 && budget.secondsLeft() === 0)) return finish(false);
      clock.restore(path.label);
      const worst = clock.worstFree;
      for (const breakFirst of clock.breakChoices)
        for (const at of useful) if (worst <= lastStarts[at] && !(path.memory[at >> 5] & (1 << at))) extend(path, at, breakFirst);
    }
  }
  return finish(true);
}
