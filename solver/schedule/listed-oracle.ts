import type { Assignment } from '../../model/project.ts';
import type { Budget } from '../core/budget.ts';
import { range, sum } from '../core/numbers.ts';
import { type Oracle, type OracleResult, outranks, type Standing, tieMargin } from '../methods/oracles/oracle.ts';
import { scheduleOf } from './candidate.ts';
import type { Instance } from './instance.ts';
import { jobsOf, type ListedShift, listShift, MOST_LISTED_JOBS, type Visit } from './pricing/shift-listing.ts';

const MOST_LABELS = 400_000;
const MOST_PAIRS = 2e8;
const MOST_PLANS = 300_000;

/** The cheapest way to do a set of jobs, as a chain of shifts. */
interface Cover {
  readonly set: number;
  readonly cost: number;
  readonly unevenness: number;
  readonly shift: number;
  readonly last: Visit | undefined;
  readonly rest: Cover | undefined;
}

/** Adds up a number per job over any set, in three look-ups. */
export function adder(perJob: ArrayLike<number>): (set: number) => number {
  const [low, middle, high] = [0, 10, 20].map((offset) => {
    const sums = new Float64Array(1 << Math.max(0, Math.min(10, perJob.length - offset)));
    for (let bits = 1; bits < sums.length; bits++) sums[bits] = sums[bits & (bits - 1)] + perJob[offset + 31 - Math.clz32(bits & -bits)];
    return sums;
  });
  return (set) => low[set & 1023] + middle[(set >> 10) & 1023] + high[set >> 20];
}

function listCovers(instance: Instance, budget: Budget, effort: number, priced: readonly number[]): Cover[] | undefined {
  const workload = adder([...instance.duration, ...priced.map(() => 0)]);
  let covers: Cover[] = [{ set: 0, cost: instance.fixedCost, unevenness: 0, shift: -1, last: undefined, rest: undefined }];
  let pairs = 0;
  for (const kind of instance.kinds) {
    const options: ListedShift[] | undefined = listShift(instance, kind[0], (effort * MOST_LABELS) / instance.kinds.length, budget);
    if (!options) return undefined;
    const use = priced.includes(kind[0].index) ? 1 << (instance.jobCount + priced.indexOf(kind[0].index)) : 0;
    const sets = Int32Array.from(options, (option) => option.set | use);
    for (const { index: shift } of kind.slice(0, instance.jobCount)) {
      pairs += covers.length * options.length;
      if (pairs > effort * MOST_PAIRS) return undefined;
      const next = new Map(covers.map((cover) => [cover.set, cover]));
      for (const [rank, rest] of covers.entries()) {
        if (next.size > effort * MOST_PLANS || (rank % 256 === 255 && budget.secondsLeft() === 0)) return undefined;
        for (let at = 0; at < sets.length; at++) {
          if (sets[at] & rest.set) continue;
          const set = sets[at] | rest.set;
          const cost = rest.cost + options[at].cost;
          const unevenness = rest.unevenness + workload(sets[at]) ** 2;
          const rival = next.get(set);
          if (rival && (Math.abs(cost - rival.cost) > tieMargin(cost) ? cost > rival.cost : unevenness >= rival.unevenness)) continue;
          next.set(set, { set, cost, unevenness, shift, last: options[at].last, rest });
        }
      }
      covers = [...next.values()];
    }
  }
  return covers;
}

/**
 * An exact oracle that lists, once, every set of jobs that the team can do. Undefined where the project is too large.
 * Using one of the `priced` shifts earns a prize too, which comes after the jobs'. Each must be a kind of its own.
 */
export function listedOracle(
  instance: Instance,
  budget: Budget,
  effort = 1,
  priced: readonly number[] = [],
): Oracle<Assignment> | undefined {
  const all = instance.jobCount + priced.length <= MOST_LISTED_JOBS ? listCovers(instance, budget, effort, priced) : undefined;
  if (!all) return undefined;
  const requiredIn = adder([...instance.required, ...priced.map(() => 0)]);
  const countOf = adder([...range(instance.jobCount).fill(1), ...priced.map(() => 0)]);
  const most = all.reduce((count, cover) => Math.max(count, requiredIn(cover.set)), 0);
  const covers = all.filter((cover) => requiredIn(cover.set) === most);
  const sets = Int32Array.from(covers, (cover) => cover.set);
  const costs = Float64Array.from(covers, (cover) => cover.cost);

  function solve(prizes: Float64Array): OracleResult<Assignment> {
    const prizeOf = adder(prizes);
    const margin = tieMargin(sum(prizes, Math.abs));
    let best: Standing = { missing: 1, score: -Infinity, count: 0, unevenness: 0 };
    let chosen = 0;
    for (let at = 0; at < sets.length; at++) {
      const score = prizeOf(sets[at]) - costs[at];
      if (score < best.score - margin) continue;
      const standing = { missing: 0, score, count: countOf(sets[at]), unevenness: covers[at].unevenness };
      if (outranks(standing, best)) [best, chosen] = [standing, at];
    }
    const plan = instance.shifts.map((): number[] => []);
    for (let cover = covers[chosen]; cover.rest; cover = cover.rest) plan[cover.shift] = jobsOf(cover.last);
    return { best: scheduleOf(instance, plan), bound: best.score };
  }
  return { exact: true, solve };
}
