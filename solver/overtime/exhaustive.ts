import type { Budget } from '../budget.ts';
import { range, sum } from '../numbers.ts';
import { tieMargin } from '../oracles/oracle.ts';
import { ShiftClock } from '../schedule/clock.ts';
import type { Instance } from '../schedule/instance.ts';
import type { Leader } from '../schedule/leader.ts';
import type { Load } from '../schedule/loads.ts';
import { costliestFilling } from './convex-knapsack.ts';
import { binOf, type ShiftBin } from './spread.ts';

const MOST_JOBS = 14;
const MOST_ORDERS = 100_000;
const MOST_TRIALS = 3e7;

interface Option {
  readonly jobs: readonly number[];
  readonly set: number;
  readonly cost: number;
  readonly bin: ShiftBin;
}

/** Every valid shift of a kind, but one of each set of orders that cost the same and take overruns alike. */
function optionsOf(instance: Instance, { shift, jobs: able, exact }: Load): Option[] | undefined {
  const clock = new ShiftClock(instance);
  const options = new Map<string, Option>();
  const orders: number[][] = [[]];
  for (const jobs of orders) {
    if (orders.length > MOST_ORDERS) return undefined;
    const cost = clock.costOf(shift, jobs);
    const option = cost < Infinity && { jobs, set: sum(jobs, (job) => 1 << job), cost, bin: binOf(instance, clock, shift, jobs) };
    if (option) options.set(JSON.stringify([option.set, cost, option.bin]), option);
    for (const next of able) {
      if (exact ? next <= (jobs.at(-1) ?? -1) : jobs.includes(next)) continue;
      clock.begin(shift);
      if ([...jobs, next].every((job) => clock.visit(job) === 'ok') && clock.worstFree <= shift.limit + 1e-6) orders.push([...jobs, next]);
    }
  }
  return [...options.values()];
}

/** Tries every plan of a small project that could beat the leader, travel and windows included. True if it got to the end. */
export function closeByTrial(leader: Leader, loads: readonly Load[], budget: Budget): boolean {
  const { instance, prizes } = leader;
  const { shifts, required, jobCount, spreadMinutes = 0 } = instance;
  const options = jobCount <= MOST_JOBS ? loads.map((load) => optionsOf(instance, load)) : [undefined];
  if (!options.every((list) => list !== undefined)) return false;
  const over = (weight: (job: number) => number): Float64Array => new Float64Array(1 << jobCount).map((_, set) => sum(range(jobCount), (job) => (set >> job) & 1 && weight(job)));
  const [worth, hoped, needed] = [over((job) => prizes[job]), over((job) => Math.max(0, prizes[job])), over((job) => required[job])];
  const all = (1 << jobCount) - 1;
  const chosen: Option[] = [];
  let trials = 0;

  // Neither the costs nor the spread can fall when a shift is added, so what is chosen so far bounds the rest.
  function extend(taken: number, cost: number, lastSet: number): boolean {
    const shift = shifts.at(chosen.length);
    const last = chosen.length === shifts.length;
    const missing = last ? needed[all ^ taken] : 0;
    const hope = worth[taken] + (last ? 0 : hoped[all ^ taken]) - cost;
    const hopeless = (score: number): boolean => missing > leader.best.missing || (missing === leader.best.missing && score <= leader.toBeat + tieMargin(score));
    if (hopeless(hope) || hopeless(hope - costliestFilling(chosen.map((option) => option.bin), spreadMinutes, Infinity).cost)) return true;
    if (!shift) leader.offer(chosen.map((option) => option.jobs));
    const twin = shift && shift.index > 0 && shifts[shift.index - 1].kind === shift.kind;
    for (const option of (shift && options[shift.kind]) ?? []) {
      if (++trials > MOST_TRIALS || (trials % 4096 === 0 && budget.secondsLeft() === 0)) return false;
      if (option.set & taken || (twin && option.set > lastSet)) continue;
      chosen.push(option);
      const finished = extend(taken | option.set, cost + option.cost, option.set);
      chosen.pop();
      if (!finished) return false;
    }
    return true;
  }
  return extend(0, instance.fixedCost, 0);
}
