import type { Budget } from '../../core/budget.ts';
import { range } from '../../core/numbers.ts';
import { type Label, ShiftClock, TOLERANCE } from '../timing/clock.ts';
import type { Instance, ShiftTimes } from '../instance.ts';
import { NOWHERE } from '../timing/travel.ts';

/** A set of jobs is a bit each in one integer. */
export const MOST_LISTED_JOBS = 30;

/** A shift's jobs so far, as a chain back to its start. */
export interface Visit {
  readonly job: number;
  readonly previous: Visit | undefined;
}

interface Path extends Visit {
  readonly set: number;
  readonly spent: number;
  readonly travel: number;
  readonly label: Label;
}

export interface ListedShift {
  readonly set: number;
  readonly cost: number;
  readonly travel: number;
  readonly last: Visit;
}

export function jobsOf(last: Visit | undefined): number[] {
  const jobs: number[] = [];
  for (let visit = last; visit?.previous; visit = visit.previous) jobs.push(visit.job);
  return jobs.reverse();
}

/** The least time from each place to the shift's end, by any way round. */
function shortestWaysHome({ place }: Instance, shift: ShiftTimes, jobs: readonly number[]): Map<number, number> {
  const { travel } = shift;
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
  // Of two ways that cost the same, the shorter is the one a planner expects.
  const isCheaper = (cost: number, travel: number, other: number, otherTravel: number): boolean =>
    Math.abs(cost - other) > 1e-10 ? cost < other : travel <= otherTravel + 1e-10;
  const dominates = (a: Path, b: Path): boolean => isCheaper(a.spent, a.travel, b.spent, b.travel) && clock.dominates(a.label, b.label);
  const listed = new Map<number, ListedShift>();
  let made = 0;

  function extend(path: Path, job: number, breakFirst: boolean, next: Map<number, Path[]>): void {
    clock.restore(path.label);
    if (clock.visit(job, breakFirst) !== 'ok' || clock.worstFree + (home.get(clock.place) ?? 0) > shift.limit + TOLERANCE) return;
    const set = path.set | (1 << job);
    const longer: Path = { job, previous: path, set, spent: clock.spent, travel: clock.travelMinutes, label: clock.label() };
    const key = clock.place * 2 ** MOST_LISTED_JOBS + set;
    const rivals = next.get(key) ?? [];
    if (rivals.some((rival) => dominates(rival, longer))) return;
    next.set(key, [...rivals.filter((rival) => !dominates(longer, rival)), longer]);
    made++;
    if (!clock.goHome()) return;
    const [known, cost, travel] = [listed.get(set), clock.cost, clock.travelMinutes + clock.leg];
    if (!known || !isCheaper(known.cost, known.travel, cost, travel)) listed.set(set, { set, cost, travel, last: longer });
  }

  clock.begin(shift);
  let paths: Path[] = [{ job: -1, previous: undefined, set: 0, spent: 0, travel: 0, label: clock.label() }];
  while (paths.length > 0) {
    const next = new Map<number, Path[]>();
    for (const [rank, path] of paths.entries()) {
      if (made > mostLabels || (rank % 256 === 255 && budget.secondsLeft() === 0)) return undefined;
      clock.restore(path.label);
      for (const breakFirst of clock.breakChoices)
        for (const job of jobs) if (!(path.set & (1 << job))) extend(path, job, breakFirst, next);
    }
    paths = [...next.values()].flat();
  }
  return [...listed.values()];
}
