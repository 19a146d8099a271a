import { range, sum } from '../core/numbers.ts';
import { working } from './timing/clock.ts';
import type { Instance } from './instance.ts';
import { shortestArrivals } from './pricing/knapsack-relaxation.ts';

const SEARCH_STEPS = 60;

/**
 * A bound for a project of any size, from one price on a working minute: a job is worth its prize less its minutes, and a
 * shift its minutes less its cost. Any price gives a valid bound, and the best is sought. It holds for every plan that lacks
 * no required or ranked job, or with `short` for every plan.
 */
export function minuteBound(instance: Instance): (prizes: Float64Array, short: boolean) => number {
  const { shifts, travelRate, ranking, people, duration, place } = instance;
  const possible = range(instance.jobCount).filter((job) => instance.shiftsFor(job).length > 0);
  const bases = [...Map.groupBy(shifts, (shift) => shift.travel).values()].flatMap((own) => [
    ...new Map(own.map((shift) => [shift.from, shift])).values(),
  ]);
  const legs = shortestArrivals(instance).map((least, job) =>
    bases.reduce((leg, { travel, from }) => Math.min(leg, travel.between(from, place[job])), least),
  );

  return (prizes, short) => {
    function boundAt(price: number): number {
      const jobs = sum(possible, (job) => {
        const net = prizes[job] - people[job] * (legs[job] * travelRate + price * (duration[job] + legs[job]));
        return ranking.weights[job] > 0 && !short ? net : Math.max(0, net);
      });
      return (
        jobs -
        instance.fixedCost +
        sum(shifts, (shift) =>
          Math.max(
            0,
            price * (working(shift, shift.end) - shift.start + 1e-6) +
              Math.max(0, price - shift.overtimeRate) * (shift.limit - shift.end) -
              shift.callout,
          ),
        )
      );
    }
    const dearest = Math.max(
      possible.reduce((most, job) => Math.max(most, prizes[job] / Math.max(duration[job] + legs[job], 1e-3)), 0),
      shifts.reduce((most, shift) => Math.max(most, shift.overtimeRate + shift.callout / Math.max(1, shift.end - shift.start)), 0),
    );
    let [low, high] = [0, dearest];
    for (let step = 0; step < SEARCH_STEPS; step++) {
      const [left, right] = [low + (high - low) / 3, high - (high - low) / 3];
      if (boundAt(left) <= boundAt(right)) high = right;
      else low = left;
    }
    return boundAt(low);
  };
}
