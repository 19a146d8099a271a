import { cached, range } from '../../core/numbers.ts';
import { ShiftClock, TOLERANCE, working } from '../timing/clock.ts';
import type { Instance, ShiftTimes } from '../instance.ts';
import { NOWHERE } from '../timing/travel.ts';
import { ELIGIBILITY_RULES, type RuleId } from '../rules/index.ts';

// Finding every place's nearest other takes time in step with the square of their number.
const MOST_PLACES_COMPARED = 3000;

/** A knapsack obeys these, or they do not concern a shift by itself. */
const PACKED_RULES: readonly RuleId[] = [
  ...ELIGIBILITY_RULES,
  ...(['preference', 'turnover', 'travelModes', 'priorities', 'rest', 'weeklyHours', 'continuity'] as const),
];

/** A kind of shift seen as a knapsack: order and windows are forgotten, and each trip is as short as it could be. */
export interface KnapsackRelaxation {
  readonly shift: ShiftTimes;
  /** The jobs that it might do. The lists below go with this one. */
  readonly jobs: readonly number[];
  readonly weights: Float64Array;
  readonly extras: Float64Array;
  /** Of the trip there, and of any preference. */
  readonly travelCosts: Float64Array;
  /** Working minutes to the limit, and to the end. */
  readonly capacity: number;
  readonly regular: number;
  /** Paid if it is used at all. */
  readonly fee: number;
  /** Nothing was lost by forgetting: every packing is a valid shift by itself, at that cost. */
  readonly exact: boolean;
}

/** For each job, the shortest trip to it from any other job, by any way of travelling. */
export function shortestArrivals({ place, shifts }: Instance): Float64Array {
  const travels = [...new Set(shifts.map((shift) => shift.travel))];
  const counts = new Map<number, number>();
  for (const at of place) if (at !== NOWHERE) counts.set(at, (counts.get(at) ?? 0) + 1);
  const places = [...counts.keys()];
  const nearest = new Map<number, number>();
  return Float64Array.from(place, (to) =>
    counts.get(to) !== 1 || places.length > MOST_PLACES_COMPARED
      ? 0
      : cached(nearest, to, () => {
          let least = Infinity;
          for (const travel of travels) for (const from of places) if (from !== to) least = Math.min(least, travel.between(from, to));
          return least;
        }),
  );
}

function knapsackOf(instance: Instance, shift: ShiftTimes, arrivals: Float64Array): KnapsackRelaxation {
  const { place, duration, extra, travelRate, placements } = instance;
  const { travel, turnover } = shift;
  const clock = new ShiftClock(instance);
  // Where there are short cuts, a job that does not fit alone may still fit after another.
  const jobs = range(instance.jobCount).filter(
    (job) =>
      instance.mayDo(shift, job) &&
      (instance.shortCuts || shift.floatingBreak
        ? instance
            .slotsOn(shift, job)
            .some(({ open, lastStart, close }) => open <= shift.limit + TOLERANCE && Math.min(lastStart, close) >= shift.start - TOLERANCE)
        : fitsAlone(clock, shift, job, instance.stationary)),
  );
  const legs = Float64Array.from(jobs, (job) => Math.min(arrivals[job], travel.between(shift.from, place[job])));
  const home = jobs.reduce(
    (least, job) => Math.min(least, travel.between(place[job] === NOWHERE ? shift.from : place[job], shift.to)),
    jobs.length > 0 ? Infinity : 0,
  );
  // Each job weighs a turnover, and the first needs none.
  const minutesTo = (time: number): number => working(shift, time) - shift.start - home + turnover;
  return {
    shift,
    jobs,
    weights: legs.map((leg, at) => leg + turnover + duration[jobs[at]]),
    extras: Float64Array.from(jobs, (job) => extra[job]),
    travelCosts: legs.map((leg, at) => leg * travelRate + placements.cost(shift, jobs[at])),
    capacity: Math.max(0, minutesTo(shift.limit)) + TOLERANCE,
    regular: minutesTo(shift.end),
    fee: shift.callout + home * travelRate,
    exact: instance.stationary && instance.usesOnly(PACKED_RULES) && jobs.every((job) => instance.isUntimed(shift, job)),
  };
}

function fitsAlone(clock: ShiftClock, shift: ShiftTimes, job: number, stationary: boolean): boolean {
  clock.begin(shift);
  // A job with no site leaves the worker where she is, which after another job may be nearer home.
  return clock.visit(job) === 'ok' && (stationary ? clock.goHome() : clock.worstFree <= shift.limit + TOLERANCE);
}

/** By kind of shift. */
export function knapsacksOf(instance: Instance): KnapsackRelaxation[] {
  const arrivals = shortestArrivals(instance);
  return instance.kinds.map(([shift]) => knapsackOf(instance, shift, arrivals));
}

export const allExact = (knapsacks: readonly KnapsackRelaxation[]): boolean => knapsacks.every(({ exact }) => exact);
