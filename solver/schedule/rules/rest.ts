import { formatMinutes } from '../../../model/format.ts';
import { Zone } from '../../../model/zone.ts';
import type { ShiftTimes } from '../timing/shift-times.ts';
import { TOLERANCE } from '../timing/working-time.ts';
import type { Breach, Rule } from './rule.ts';

/** A worker is in one place at a time: she is back from a used shift before her next starts, and rested if that is on a later date. */
export const rest: Rule = ({ shifts, workers, settings }) => {
  const zone = new Zone(settings.timeZone);
  const days = shifts.map((shift) => zone.dayAt(shift.start));
  const restBetween = (earlier: number, later: number): number =>
    days[later] > days[earlier] && !shifts[later].unrested ? (workers[shifts[earlier].worker].minRest ?? 0) : 0;
  // For each shift, the later and the earlier ones of its worker that it could get in the way of.
  const [later, earlier] = [shifts.map((): number[] => []), shifts.map((): number[] => [])];
  for (const own of Map.groupBy(shifts.keys(), (shift) => shifts[shift].worker).values()) {
    own.sort((a, b) => shifts[a].start - shifts[b].start);
    for (const [rank, first] of own.entries()) {
      const { end, overtimeLimit, worker } = shifts[first];
      const limit = end + overtimeLimit - TOLERANCE;
      for (let next = rank + 1; next < own.length && shifts[own[next]].start < limit + (workers[worker].minRest ?? 0); next++) {
        if (shifts[own[next]].start >= limit + restBetween(first, own[next])) continue;
        later[first].push(own[next]);
        earlier[own[next]].push(first);
      }
    }
  }
  if (later.every((others) => others.length === 0)) return undefined;

  return {
    plan: {
      signature: ({ index }) => (later[index].length + earlier[index].length > 0 ? index : -1),
      track({ tracks, instance }) {
        const isUsed = (shift: number): boolean => tracks[shift].jobs.length > 0;
        const shortBy = (first: number, next: number): number =>
          isUsed(first) ? tracks[first].worstBack + restBetween(first, next) - instance.shifts[next].start : 0;
        const mayStart = (shift: number): boolean => earlier[shift].every((first) => shortBy(first, shift) <= TOLERANCE);

        function breach(first: ShiftTimes, shift: ShiftTimes): Breach {
          const [back, short] = [tracks[first.index].worstBack, shortBy(first.index, shift.index)];
          const overlaps = back > shift.start + TOLERANCE;
          return {
            rule: overlaps ? 'overlap' : 'rest',
            shift,
            say: (words) =>
              overlaps
                ? `${words.worker(shift)} may be out until ${words.time(back)}, but has another shift from ${words.time(shift.start)}.`
                : `${words.worker(shift)} is ${formatMinutes(short)} short of ${formatMinutes(restBetween(first.index, shift.index))} of rest before ${words.time(shift.start)}.`,
          };
        }
        return {
          marginal: ({ index }) => (isUsed(index) || mayStart(index) ? 0 : Infinity),
          holds: ({ index }) =>
            !isUsed(index) || (mayStart(index) && later[index].every((next) => !isUsed(next) || shortBy(index, next) <= TOLERANCE)),
          breaches: () =>
            instance.shifts.flatMap((shift) =>
              earlier[shift.index]
                .filter((first) => isUsed(shift.index) && shortBy(first, shift.index) > TOLERANCE)
                .map((first) => breach(instance.shifts[first], shift)),
            ),
        };
      },
    },
  };
};
