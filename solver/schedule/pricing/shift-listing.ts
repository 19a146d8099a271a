import type { Budget } from '../../core/budget.ts';
import { range } from '../../core/numbers.ts';
import { ShiftClock, TOLERANCE } from '../timing/clock.ts';
import type { Instance, ShiftTimes } from '../instance.ts';
import { NOWHERE } from '../timing/travel.ts';

/** A set of jobs is a bit each in one integer. */
export const MOST_LISTED_JOBS = 30;

/** A shift's jobs so far, as a chain back to its start. */
export interface Visit {
  readonly job: number;
  readonly previous: Visit | undefined;
}

interface Label extends Visit {
  readonly set: number;
  readonly place: number;
  readonly travelMinutes: number;
  readonly free: readonly number[];
}

export interface ListedShift {
  readonly set: number;
  readonly cost: number;
  readonly last: Visit;
}

export function jobsOf(last: Visit | undefined): number[] {
  const jobs: number[] = [];
  for (let visit = last; visit?.previous; visit = visit.previous) jobs.push(visit.job);
  return jobs.reverse();
}

/** The least time from each place to the shift's end, by any way round. */
function shortestWaysHome({ travel, place }: Instance, shift: ShiftTimes, jobs: readonly number[]): Map<number, number> {
  const places = [...new Set([shift.from, ...jobs.map((job) => place[job])])];
  const home = new Map(places.map((from) => [from, travel.between(from, shift.to)]));
  for (let round = 0; travel.listed && round < places.length; round++) {
    for (const [from, direct] of home) {
      home.set(
        from,
        Math.min(direct, ...[...home].filter(([via]) => via !== NOWHERE).map(([via, rest]) => travel.between(from, via) + rest)),
      );
    }
  }
  return home;
}

/** Every set of jobs that a shift can do, in its cheapest order. Undefined where there are too many. */
export function listShift(instance: Instance, shift: ShiftTimes, mostLabels: number, budget: Budget): ListedShift[] | undefined {
  const jobs = range(instance.jobCount).filter((job) => instance.mayDo(shift, job));
  const home = shortestWaysHome(instance, shift, jobs);
  const clock = new ShiftClock(instance);
  const dominates = (a: Label, b: Label): boolean =>
    (instance.travelRate === 0 || a.travelMinutes <= b.travelMinutes) && a.free.every((time, level) => time <= b.free[level]);
  const listed = new Map<number, ListedShift>();
  clock.begin(shift);
  let labels: Label[] = [{ job: -1, previous: undefined, set: 0, place: shift.from, travelMinutes: 0, free: [...clock.free] }];
  for (let made = 0; labels.length > 0;) {
    const next = new Map<number, Label[]>();
    for (const [rank, label] of labels.entries()) {
      if (made > mostLabels || (rank % 256 === 255 && budget.secondsLeft() === 0)) return undefined;
      for (const job of jobs) {
        if (label.set & (1 << job)) continue;
        clock.free.set(label.free);
        clock.place = label.place;
        clock.travelMinutes = label.travelMinutes;
        if (clock.visit(job) !== 'ok' || clock.worstFree + (home.get(clock.place) ?? 0) > shift.limit + TOLERANCE) continue;
        const longer: Label = {
          job,
          previous: label,
          set: label.set | (1 << job),
          place: clock.place,
          travelMinutes: clock.travelMinutes,
          free: [...clock.free],
        };
        const key = longer.place * 2 ** MOST_LISTED_JOBS + longer.set;
        const rivals = next.get(key) ?? [];
        if (rivals.some((rival) => dominates(rival, longer))) continue;
        next.set(key, [...rivals.filter((rival) => !dominates(longer, rival)), longer]);
        made++;
        // Between equal costs the shorter way is the one a planner expects.
        const cost = clock.goHome() ? clock.cost + 1e-13 * (clock.travelMinutes + clock.leg) : Infinity;
        if (cost < (listed.get(longer.set)?.cost ?? Infinity)) listed.set(longer.set, { set: longer.set, cost, last: longer });
      }
    }
    labels = [...next.values()].flat();
  }
  return [...listed.values()];
}
