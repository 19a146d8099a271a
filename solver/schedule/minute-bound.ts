import { MINUTES_PER_DAY } from '../../model/zone.ts';
import { cached, range, sum } from '../core/numbers.ts';
import { TOLERANCE, working } from './timing/clock.ts';
import type { Instance, ShiftTimes } from './instance.ts';
import { shortestArrivals } from './pricing/knapsack-relaxation.ts';

/** In a longer plan, neighbouring days share a price. */
const MOST_PERIODS = 8;
/** A day gets a price of its own only if a change by this share already lowers the bound. */
const NUDGE = 0.02;
const GOLDEN_STEPS = 26;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Where a convex function is least. */
function argmin(of: (point: number) => number, low: number, high: number): number {
  let [left, right] = [high - GOLDEN * (high - low), low + GOLDEN * (high - low)];
  let [atLeft, atRight] = [of(left), of(right)];
  for (let step = 0; step < GOLDEN_STEPS; step++) {
    if (atLeft <= atRight) {
      [high, right, atRight] = [right, left, atLeft];
      atLeft = of((left = high - GOLDEN * (high - low)));
    } else {
      [low, left, atLeft] = [left, right, atRight];
      atRight = of((right = low + GOLDEN * (high - low)));
    }
  }
  return low;
}

/**
 * For each job, minutes of travel and minutes in all that no shift can undercut when they are added up over its jobs. A shift
 * must reach its furthest job and have room for its largest overruns, so each job bears its own in proportion to the share of a
 * shift that it fills: the radial bound of Haimovich and Rinnooy Kan (1985).
 */
export function leastMinutes(instance: Instance): { trips: Float64Array; minutes: Float64Array } {
  const { shifts, duration, extra, place, charged } = instance;
  const longest = shifts.reduce((most, shift) => Math.max(most, working(shift, shift.limit) - shift.start), 0) + TOLERANCE;
  const basesByList = new Map<readonly ShiftTimes[], ShiftTimes[]>();
  const basesFor = (job: number): ShiftTimes[] =>
    cached(basesByList, instance.shiftsFor(job), () =>
      [...Map.groupBy(instance.shiftsFor(job), (shift) => shift.travel).values()].flatMap((own) => [
        ...new Map(own.map((shift) => [`${shift.from} ${shift.to}`, shift])).values(),
      ]),
    );
  const arrivals = shortestArrivals(instance).map((least, job) =>
    basesFor(job).reduce((leg, { travel, from }) => Math.min(leg, travel.between(from, place[job])), least),
  );
  const roundTrips = duration.map((_, job) => {
    // A listed trip may be slower than a way round.
    const trip = ({ travel, from, to }: ShiftTimes): number =>
      travel.listed ? 0 : travel.between(from, place[job]) + travel.between(place[job], to);
    const least = basesFor(job).reduce((shortest, base) => Math.min(shortest, trip(base)), Infinity);
    return least < Infinity ? least : 0;
  });
  const shares = duration.map((own, job) => own / Math.max(own, TOLERANCE, longest - roundTrips[job] - (charged > 0 ? extra[job] : 0)));
  const radial = shares.map((share, job) => share * roundTrips[job]);
  const trips = sum(radial, Number) > sum(arrivals, Number) ? radial : arrivals;
  return { trips, minutes: duration.map((own, job) => own + trips[job] + Math.min(1, charged * shares[job]) * extra[job]) };
}

/** The shifts by day, and for each job a bit for every day on which it might be done. */
function periodsOf(instance: Instance): { periods: ShiftTimes[][]; periodsFor: Uint8Array } {
  const dayOf = (shift: ShiftTimes): number => Math.floor(shift.start / MINUTES_PER_DAY + 0.25);
  const days = [...new Set(instance.shifts.map(dayOf))].sort((a, b) => a - b);
  const periodOf = (shift: ShiftTimes): number => Math.floor(days.indexOf(dayOf(shift)) * Math.min(1, MOST_PERIODS / days.length));
  const periods = [...Map.groupBy(instance.shifts, periodOf).values()];
  const bits = new Map(periods.flatMap((own, period) => own.map((shift) => [shift, 1 << period])));
  const spans = periods.map((own) => ({
    start: own.reduce((first, shift) => Math.min(first, shift.start), Infinity) - TOLERANCE,
    end: own.reduce((last, shift) => Math.max(last, shift.limit), -Infinity) + TOLERANCE,
  }));
  const staffedByList = new Map<readonly ShiftTimes[], number>();
  const periodsFor = Uint8Array.from(instance.slots, (slots, job) => {
    const able = instance.shiftsFor(job);
    const staffed = cached(staffedByList, able, () => able.reduce((all, shift) => all | (bits.get(shift) ?? 0), 0));
    const timely = sum(spans.entries(), ([period, { start, end }]) =>
      slots.some(({ open, lastStart, close }) => open <= end && Math.min(lastStart, close) >= start) ? 1 << period : 0,
    );
    return staffed & timely;
  });
  return { periods, periodsFor };
}

/**
 * A Lagrangian bound for a project of any size, from a price on a working minute of each day: a job is worth its prize less its
 * minutes on its cheapest day, and a shift its minutes less its cost. Any prices give a valid bound, and the best are sought. It
 * holds for every plan that lacks no required or ranked job, or with `short` for every plan.
 */
export function minuteBound(instance: Instance): (prizes: Float64Array, short: boolean) => number {
  const { shifts, travelRate, ranking, people } = instance;
  const { trips, minutes } = leastMinutes(instance);
  const { periods, periodsFor } = periodsOf(instance);
  const possible = range(instance.jobCount).filter((job) => periodsFor[job] > 0);
  const choices = [...new Set(periodsFor)].filter((bits) => bits > 0);
  const cheapest = new Float64Array(1 << MOST_PERIODS);

  function worthOfShifts(own: readonly ShiftTimes[], price: number): number {
    let worth = 0;
    for (const shift of own) {
      const overtime = Math.max(0, price - shift.overtimeRate) * (shift.limit - shift.end);
      worth += Math.max(0, price * (working(shift, shift.end) - shift.start + TOLERANCE) + overtime - shift.callout);
    }
    return worth;
  }

  return (prizes, short) => {
    function boundAt(prices: readonly number[]): number {
      for (const bits of choices) cheapest[bits] = Math.min(...prices.filter((_, period) => bits & (1 << period)));
      let bound = sum(periods.keys(), (period) => worthOfShifts(periods[period], prices[period])) - instance.fixedCost;
      for (let at = 0; at < possible.length; at++) {
        const job = possible[at];
        const net = prizes[job] - people[job] * (trips[job] * travelRate + cheapest[periodsFor[job]] * minutes[job]);
        if (net > 0 || (ranking.weights[job] > 0 && !short)) bound += net;
      }
      return bound;
    }
    const dearest = Math.max(
      possible.reduce((most, job) => Math.max(most, prizes[job] / Math.max(minutes[job], 1e-3)), 0),
      shifts.reduce((most, shift) => Math.max(most, shift.overtimeRate + shift.callout / Math.max(1, shift.end - shift.start)), 0),
    );
    const common = argmin((price) => boundAt(periods.map(() => price)), 0, dearest);
    const prices = periods.map(() => common);
    let least = boundAt(prices);
    for (const period of periods.length > 1 ? periods.keys() : []) {
      const atPrice = (price: number): number => boundAt(prices.with(period, price));
      if (Math.min(atPrice(common * (1 + NUDGE)), atPrice(common * (1 - NUDGE))) >= least && common > NUDGE * dearest) continue;
      const price = argmin(atPrice, 0, dearest);
      if (atPrice(price) < least) [least, prices[period]] = [atPrice(price), price];
    }
    return least;
  };
}
