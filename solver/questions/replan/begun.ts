/** Which jobs have started, on which shifts and when: by the actuals, and where they are silent, by the plan that was followed. */
import type { Course } from '../../../model/today/facts.ts';
import { sum } from '../../core/numbers.ts';
import type { Instance, ShiftTimes } from '../../schedule/instance.ts';
import { NOWHERE } from '../../schedule/timing/travel.ts';
import { advance, SECOND, working } from '../../schedule/timing/working-time.ts';

/** Times are the instance's. `start` and `end` allow for every trip, so they may differ a little from those on record. */
export interface Beginning {
  readonly job: number;
  readonly shifts: readonly ShiftTimes[];
  readonly start: number;
  end: number;
  /** Some later job has begun on one of its shifts. */
  followed: boolean;
  /** Its times are on record, or follow from times that are. */
  readonly binding: boolean;
}

interface Candidate {
  readonly job: number;
  readonly shifts: readonly ShiftTimes[];
  readonly start: number;
}

/** A worker's way through the jobs that she has begun. */
export class Trail {
  readonly begun: Beginning[] = [];
  private readonly instance: Instance;
  private readonly shift: ShiftTimes;
  private place: number;

  constructor(instance: Instance, shift: ShiftTimes) {
    [this.instance, this.shift, this.place] = [instance, shift, shift.from];
  }

  get free(): number {
    return this.begun.at(-1)?.end ?? this.shift.start;
  }

  minutesTo(job: number): number {
    return this.shift.travel.between(this.place, this.instance.place[job]) + (this.begun.length > 0 ? this.shift.turnover : 0);
  }

  arrival(job: number): number {
    return advance(this.shift, this.free, this.minutesTo(job));
  }

  /** Cuts the last job short, as far as it takes to be at this one by `start`. */
  hurry(job: number, start: number): void {
    const last = this.begun.at(-1);
    if (!last || this.arrival(job) <= start + SECOND) return;
    const room = working(this.shift, start) - working(this.shift, last.start) - this.minutesTo(job);
    last.end = Math.min(last.end, room > 0 ? advance(this.shift, last.start, room) : last.start);
  }

  add(beginning: Beginning): void {
    const last = this.begun.at(-1);
    if (last) last.followed = true;
    this.begun.push(beginning);
    const place = this.instance.place[beginning.job];
    if (place !== NOWHERE) this.place = place;
  }
}

function candidatesOf({ project, shifts, origin, people }: Instance, { plan, now = -Infinity }: Course): Candidate[] {
  const stops = Map.groupBy(
    plan.flatMap((own, shift) => own.map((stop) => ({ ...stop, shift }))),
    ({ job }) => job,
  );
  const found = project.jobs.flatMap(({ actual, worker, missedUntil = -Infinity, suspended }, job): Candidate[] => {
    const planned = stops.get(job) ?? [];
    if (actual) {
      const isNew = (shift: number): boolean => actual.shifts.every((held) => shifts[held].worker !== shifts[shift].worker);
      const isThen = ({ start, limit }: ShiftTimes): boolean => start <= actual.start - origin && actual.start - origin <= limit;
      const pinned = shifts.filter((shift) => shift.worker === worker && isThen(shift)).slice(-1);
      const likely = planned.length > 0 ? planned.map(({ shift }) => shift) : pinned.map(({ index }) => index);
      const all = [...actual.shifts, ...likely.filter(isNew)].slice(0, Math.max(people[job], actual.shifts.length));
      const asPlanned = actual.guessed
        ? planned.find(({ start }) => start <= (actual.end ?? actual.freeAt ?? 0) && start < Math.max(now, actual.start))?.start
        : undefined;
      return [{ job, shifts: all.map((shift) => shifts[shift]), start: (asPlanned ?? actual.start) - origin }];
    }
    const start = Math.max(...planned.map((stop) => stop.start));
    const isBegun = planned.length > 0 && start < now && start >= missedUntil - SECOND && !suspended;
    return isBegun ? [{ job, shifts: planned.map(({ shift }) => shifts[shift]), start: start - origin }] : [];
  });
  const rankOf = ({ job, shifts: own }: Candidate): number =>
    sum(own, ({ index }) => plan.at(index)?.findIndex((stop) => stop.job === job) ?? 0);
  return found.sort((a, b) => a.start - b.start || rankOf(a) - rankOf(b));
}

/** A planned job did not take place if it was suspended then, or if one of its workers was not there for all of it. */
function couldHappen({ project, origin }: Instance, { job, shifts, start }: Candidate, end: number): boolean {
  function isThere(shift: ShiftTimes): boolean {
    // A shift that was only moved in its table takes its jobs along.
    const { arrivesLate, leavesEarly } = project.shifts[shift.index];
    return !shift.closed && (!arrivesLate || start >= shift.start - SECOND) && (!leavesEarly || end <= shift.limit + SECOND);
  }
  const { suspensions = [] } = project.jobs[job];
  return shifts.every(isThere) && suspensions.every((off) => off.end - origin <= start + SECOND || off.start - origin >= end - SECOND);
}

/**
 * Goes through the day in order of time. What is on record comes before the plan: it cuts short the job before it, and puts off
 * planned jobs after it, perhaps until after now.
 */
export function whatHasBegun(instance: Instance, course: Course): { begun: Beginning[]; trails: Trail[] } {
  const { project, origin, duration } = instance;
  const now = (course.now ?? -Infinity) - origin;
  const trails = instance.shifts.map((shift) => new Trail(instance, shift));
  const overtaken = new Set<number>();
  const begun: Beginning[] = [];
  for (const candidate of candidatesOf(instance, course)) {
    const { job, shifts } = candidate;
    const { actual } = project.jobs[job];
    const own = shifts.map(({ index }) => trails[index]);
    const endFrom = (start: number): number => (shifts.length > 0 ? advance(shifts[0], start, duration[job]) : start + duration[job]);
    if (!actual && !couldHappen(instance, candidate, endFrom(candidate.start))) continue;
    for (const trail of own) if (actual || !trail.begun.at(-1)?.binding) trail.hurry(job, candidate.start);
    const arrival = Math.max(...own.map((trail) => trail.arrival(job)));
    // A written start is rounded to the second.
    const start = arrival >= candidate.start - (actual ? 0 : SECOND) && arrival < Infinity ? arrival : candidate.start;
    const slid = start > candidate.start + SECOND;
    const isTooLate = slid && (start >= now || !couldHappen(instance, { job, shifts, start }, endFrom(start)));
    if (!actual && (isTooLate || shifts.some(({ index }) => overtaken.has(index)))) {
      if (start >= now) for (const { index } of shifts) overtaken.add(index);
      continue;
    }
    const known = Math.max(actual?.end ?? -Infinity, actual?.freeAt ?? -Infinity) - origin;
    const end = Math.max(start, known > -Infinity ? known : endFrom(actual ? candidate.start : start));
    const beginning = { job, shifts, start, end, followed: false, binding: actual !== undefined || slid };
    begun.push(beginning);
    for (const trail of own) trail.add(beginning);
  }
  // A job that is on record as started, and not as finished, lasts at least until now.
  for (const beginning of begun) {
    const { actual } = project.jobs[beginning.job];
    if (actual && actual.end === undefined && !beginning.followed && beginning.shifts.every(({ limit }) => now <= limit))
      beginning.end = Math.max(beginning.end, now);
  }
  return { begun, trails };
}
