import type { Budget } from '../../core/budget.ts';
import { type Label, ShiftClock, TOLERANCE } from '../timing/clock.ts';
import type { Instance } from '../instance.ts';
import type { KnapsackRelaxation } from './knapsack-relaxation.ts';
import type { CompletionBound } from './completion.ts';

const TIME_BUCKETS = 256;
const LABELS_PER_STEP = 3;
/** A long sweep that has found this many shifts stops, since the prices are about to change. */
const ENOUGH_ROUTES = 20;
const CHEAP_LABELS = 4000;

export interface Path {
  /** The last job's position in the relaxation; −1 at the start. */
  readonly at: number;
  readonly previous: Path | undefined;
  /** Its jobs' profits, and the same less what it has cost. */
  readonly earned: number;
  readonly profit: number;
  /** The most that any shift that begins so can gain. */
  readonly hope: number;
  readonly label: Label;
  /** The jobs that it may not do next, a bit each. */
  readonly memory: readonly number[];
}

export interface Sweep {
  /** For each job, which of the jobs before it are still remembered there. */
  readonly remembered: readonly Int32Array[];
  /** Positions in the relaxation of the jobs worth trying. */
  readonly useful: readonly number[];
  readonly completion: CompletionBound;
  /** Extends only this many paths from each bucket of time, the most hopeful, compared by time and profit alone. That proves nothing. */
  readonly beam?: number;
  readonly mostLabels?: number;
}

export interface Swept {
  /** Whole shifts that pass the threshold, best first. They may repeat a job that was forgotten. */
  readonly routes: readonly { readonly last: Path; readonly gain: number }[];
  readonly complete: boolean;
}

const byHope = (a: Path, b: Path): number => b.hope - a.hope;
const byProfit = (a: Path, b: Path): number => b.profit - a.profit;

function repeats(last: Path): boolean {
  for (let path = last; path.previous; path = path.previous)
    for (let earlier = path.previous; earlier.previous; earlier = earlier.previous) if (earlier.at === path.at) return true;
  return false;
}

/** Grows shifts job by job in order of time, with the evaluator's own clock, and drops those that another outdoes. */
export function sweep(
  instance: Instance,
  knapsack: KnapsackRelaxation,
  profits: Float64Array,
  threshold: number,
  { remembered, useful, completion, beam = Infinity, mostLabels = Infinity }: Sweep,
  budget: Budget,
): Swept {
  const { shift, jobs } = knapsack;
  const { duration, place, travelRate } = instance;
  const clock = new ShiftClock(instance);
  const heuristic = beam < Infinity;
  const [opens, lastStarts] = [new Float64Array(jobs.length).fill(Infinity), new Float64Array(jobs.length).fill(-Infinity)];
  for (const at of useful) {
    for (const { open, lastStart, close } of instance.slotsOn(shift, jobs[at])) {
      opens[at] = Math.min(opens[at], open);
      lastStarts[at] = Math.max(lastStarts[at], Math.min(lastStart, close - duration[jobs[at]], shift.limit) + TOLERANCE);
    }
  }
  const latestFirst = Int32Array.from(useful).sort((a, b) => lastStarts[b] - lastStarts[a]);
  const bucketOf = (time: number): number =>
    Math.min(TIME_BUCKETS - 1, Math.floor((TIME_BUCKETS * (time - shift.start)) / (shift.limit - shift.start)));
  const memory = new Array<number>((jobs.length + 31) >> 5).fill(0);
  const buckets = Array.from({ length: TIME_BUCKETS }, (): Path[] => []);
  /** By job: the paths to it that have been extended, most profitable first, with their profits side by side. */
  const rivals = jobs.map(() => ({ paths: [] as Path[], profits: [] as number[] }));
  const routes: { last: Path; gain: number }[] = [];
  /** By bucket: the least hope that can still get into the beam. */
  const cuts = new Float64Array(TIME_BUCKETS).fill(-Infinity);
  let [made, proper, reading] = [0, 0, 0];
  clock.begin(shift);
  const label = clock.label();

  function remembersNoMore(a: readonly number[], b: readonly number[]): boolean {
    for (let word = 0; !heuristic && word < a.length; word++) if (a[word] & ~b[word]) return false;
    return true;
  }

  /** Where a path would rank among its rivals; −1 if one of them outdoes it. */
  function rankOf(at: number, profit: number, own: Label, ownMemory: readonly number[]): number {
    const { paths, profits: theirs } = rivals[at];
    let rank = 0;
    for (; rank < paths.length && theirs[rank] >= profit - 1e-9; rank++)
      if (remembersNoMore(paths[rank].memory, ownMemory) && clock.dominates(paths[rank].label, own)) return -1;
    return rank;
  }

  function extend(path: Path, at: number, breakFirst: boolean): void {
    clock.restore(path.label);
    if (clock.visit(jobs[at], breakFirst) !== 'ok') return;
    const earned = path.earned + profits[jobs[at]];
    const profit = earned - clock.spent;
    const hope = profit + completion.after(at, clock.worstFree);
    const bucket = bucketOf(clock.free[0]);
    if (hope <= threshold || hope < cuts[bucket]) return;
    for (let word = 0; word < memory.length; word++)
      memory[word] = heuristic ? path.memory[word] : path.memory[word] & remembered[at][word];
    memory[at >> 5] |= 1 << at;
    clock.save(label, 0);
    if (rankOf(at, profit, label, memory) < 0) return;
    buckets[bucket].push({ at, previous: path, earned, profit, hope, label: label.slice(), memory: memory.slice() });
    made++;
    if (buckets[bucket].length < 4 * beam || bucket === reading) return;
    buckets[bucket].sort(byHope).length = 2 * beam;
    cuts[bucket] = buckets[bucket][2 * beam - 1].hope;
  }

  /** False where a path that came up since it was made outdoes it. */
  function admit(path: Path): boolean {
    const rank = rankOf(path.at, path.profit, path.label, path.memory);
    if (rank < 0) return false;
    rivals[path.at].paths.splice(rank, 0, path);
    rivals[path.at].profits.splice(rank, 0, path.profit);
    clock.restore(path.label);
    if (!clock.goHome() || path.earned - clock.cost <= threshold) return true;
    routes.push({ last: path, gain: path.earned - clock.cost });
    if (!repeats(path)) proper++;
    return true;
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
    hope: Infinity,
    label: label.slice(),
    memory: memory.slice(),
  });
  let extended = 0;
  for (; reading < TIME_BUCKETS; reading++) {
    let room = beam;
    // A short job can add to the bucket that is being read.
    for (const path of buckets[reading].sort(heuristic ? byHope : byProfit)) {
      if (path.previous && !admit(path)) continue;
      if (room-- <= 0) continue;
      if (made > mostLabels || (proper >= ENOUGH_ROUTES && made > CHEAP_LABELS) || (++extended % 64 === 0 && budget.secondsLeft() === 0))
        return finish(false);
      clock.restore(path.label);
      const { worstFree, place: here, breakChoices } = clock;
      for (let rank = 0; rank < latestFirst.length && worstFree <= lastStarts[latestFirst[rank]]; rank++) {
        const at = latestFirst[rank];
        if (path.memory[at >> 5] & (1 << at)) continue;
        // Most extensions are hopeless even with no overrun and no charge, which is known without the clock.
        const leg = shift.travel.between(here, place[jobs[at]]);
        const start = Math.max(worstFree + leg, opens[at]);
        if (start > lastStarts[at]) continue;
        const most = path.profit + profits[jobs[at]] - leg * travelRate + completion.after(at, start + duration[jobs[at]]);
        if (most > threshold - 1e-9) for (const breakFirst of breakChoices) extend(path, at, breakFirst);
      }
    }
  }
  return finish(true);
}
