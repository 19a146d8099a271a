import type { Budget } from '../../core/budget.ts';
import { range, sum } from '../../core/numbers.ts';
import { SAME_TRAVEL, tieMargin } from '../../methods/oracles/oracle.ts';
import type { Instance, ShiftTimes } from '../instance.ts';
import { type ListedShift, listShift, MOST_LISTED_JOBS, type Visit } from './shift-listing.ts';

const MOST_LABELS = 400_000;
const MOST_PAIRS = 2e8;
const MOST_PLANS = 300_000;

/** The cheapest way to do a set of jobs, as a chain of shifts, each taken by itself. */
export interface Cover {
  readonly set: number;
  readonly cost: number;
  readonly travel: number;
  readonly unevenness: number;
  readonly shift: number;
  readonly last: Visit | undefined;
  readonly rest: Cover | undefined;
}

/** One shift in the dynamic program, with what the shifts before it can do. */
export interface Stage {
  readonly shift: ShiftTimes;
  readonly options: readonly ListedShift[];
  /** The bit that using the shift sets, if it has one. */
  readonly use: number;
  readonly before: ReadonlyMap<number, Cover>;
}

export interface Covers {
  readonly all: readonly Cover[];
  /** Kept only where shifts are coupled. */
  readonly stages: readonly Stage[];
  readonly bits: VisitBits;
}

/** Adds up a number per job over any set, in three look-ups. Bits past the jobs count for nothing. */
export function adder(perJob: ArrayLike<number>): (set: number) => number {
  const [low, middle, high] = [0, 10, 20].map((offset) => {
    const sums = new Float64Array(1 << Math.max(0, Math.min(10, perJob.length - offset)));
    for (let bits = 1; bits < sums.length; bits++) sums[bits] = sums[bits & (bits - 1)] + perJob[offset + 31 - Math.clz32(bits & -bits)];
    return sums;
  });
  const [lows, middles, highs] = [low.length - 1, middle.length - 1, high.length - 1];
  return (set) => low[set & lows] + middle[(set >> 10) & middles] + high[(set >> 20) & highs];
}

/** A set has a bit for each job, and from `first` on one for each further person that a job needs. They fill in order. */
export class VisitBits {
  readonly count: number;
  /** For each job of several people, its bits. */
  private readonly shared: readonly (readonly number[])[];

  constructor({ people, jobCount }: Instance, first: number) {
    let next = first;
    this.shared = range(jobCount)
      .filter((job) => people[job] > 1)
      .map((job) => [1 << job, ...range(people[job] - 1).map(() => 1 << next++)]);
    this.count = next;
  }

  /** With one more shift's jobs; −1 where one of them is done already. */
  add(set: number, jobs: number): number {
    for (const bits of this.shared) if (jobs & set & bits[0]) jobs ^= bits[0] ^ (bits.find((bit) => !(set & bit)) ?? bits[0]);
    return set & jobs ? -1 : set | jobs;
  }

  /** The reverse. */
  remove(set: number, jobs: number): number {
    if (jobs & ~set) return -1;
    for (const bits of this.shared) if (jobs & bits[0]) jobs ^= bits[0] ^ (bits.findLast((bit) => set & bit) ?? bits[0]);
    return set ^ jobs;
  }

  /** Each job has all its people, or none. */
  isStaffed(set: number): boolean {
    return this.shared.every((bits) => !(set & bits[0]) || set & bits[bits.length - 1]);
  }
}

/** Every set of jobs that the team can do, by a dynamic program over its shifts. Undefined where there are too many. */
export function listCovers(instance: Instance, budget: Budget, effort: number, priced: readonly number[]): Covers | undefined {
  const visitCount = sum(instance.people, (people) => people);
  if (visitCount + priced.length > MOST_LISTED_JOBS) return undefined;
  const bits = new VisitBits(instance, instance.jobCount + priced.length);
  const plain = visitCount === instance.jobCount;
  const workload = adder(instance.duration);
  const none: Cover = { set: 0, cost: instance.fixedCost, travel: 0, unevenness: 0, shift: -1, last: undefined, rest: undefined };
  const stages: Stage[] = [];
  let covers = new Map([[0, none]]);
  let pairs = 0;
  for (const kind of instance.kinds) {
    const options = listShift(instance, kind[0], (effort * MOST_LABELS) / instance.kinds.length, budget);
    if (!options) return undefined;
    const use = priced.includes(kind[0].index) ? 1 << (instance.jobCount + priced.indexOf(kind[0].index)) : 0;
    const sets = Int32Array.from(options, (option) => option.set | use);
    for (const shift of kind.slice(0, visitCount)) {
      pairs += covers.size * options.length;
      if (pairs > effort * MOST_PAIRS) return undefined;
      const next = new Map(covers);
      let rank = 0;
      for (const rest of covers.values()) {
        if (next.size > effort * MOST_PLANS || (++rank % 256 === 0 && budget.secondsLeft() === 0)) return undefined;
        for (let at = 0; at < sets.length; at++) {
          if (plain && sets[at] & rest.set) continue;
          const set = plain ? sets[at] | rest.set : bits.add(rest.set, sets[at]);
          if (set < 0) continue;
          const cost = rest.cost + options[at].cost;
          const travel = rest.travel + options[at].travel;
          const unevenness = rest.unevenness + workload(sets[at]) ** 2;
          const rival = next.get(set);
          if (rival && Math.abs(cost - rival.cost) > tieMargin(cost)) {
            if (cost > rival.cost) continue;
          } else if (rival && (Math.abs(travel - rival.travel) > SAME_TRAVEL ? travel > rival.travel : unevenness >= rival.unevenness))
            continue;
          next.set(set, { set, cost, travel, unevenness, shift: shift.index, last: options[at].last, rest });
        }
      }
      if (instance.coupled) stages.push({ shift, options, use, before: covers });
      covers = next;
    }
  }
  return { all: [...covers.values()], stages, bits };
}
