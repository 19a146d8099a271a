import { nameKey } from '../../model/names.ts';
import type { Job, Project, Window } from '../../model/project.ts';
import { MINUTES_PER_DAY } from '../../model/zone.ts';
import { cached, range, sum } from '../core/numbers.ts';
import { NOWHERE, placeOf, TravelTimes } from './timing/travel.ts';

/** A job's window. Both ends count; a pinned start is both `open` and `lastStart`. */
export interface Slot {
  readonly open: number;
  readonly lastStart: number;
  readonly close: number;
}

export interface ShiftTimes {
  readonly index: number;
  readonly worker: number;
  readonly start: number;
  readonly end: number;
  readonly limit: number;
  /** Infinity where there is no break. */
  readonly pauseStart: number;
  readonly pauseLength: number;
  readonly from: number;
  readonly to: number;
  /** Paid if it is used. A booked shift's callout is in `fixedCost`. */
  readonly callout: number;
  readonly overtimeRate: number;
  readonly closed: boolean;
  /** Shifts of one kind can swap their jobs with no change. */
  readonly kind: number;
}

export interface InstanceOptions {
  /** Of another instance with the same sites. */
  readonly travel?: TravelTimes;
  /** Shifts with different marks are never of one kind. */
  readonly markOf?: (shift: number) => string;
}

/** A project as the scheduler needs it: times in minutes from `origin`, rates per minute. */
export class Instance {
  readonly project: Project;
  readonly origin: number;
  readonly jobCount: number;
  /** Overruns per shift, cut to the most that any shift could hold. */
  readonly overruns: number;
  /** Set where overtime is charged at the costliest spread of this many minutes over the team. */
  readonly spreadMinutes: number | undefined;
  /** The overruns at which a shift's own cost counts its overtime: all of them or, with a spread, none. */
  readonly charged: number;
  readonly duration: Float64Array;
  readonly extra: Float64Array;
  readonly place: Int32Array;
  readonly required: Uint8Array;
  readonly requiredCount: number;
  readonly slots: readonly (readonly Slot[])[];
  readonly shifts: readonly ShiftTimes[];
  readonly kinds: readonly (readonly ShiftTimes[])[];
  readonly travel: TravelTimes;
  readonly travelRate: number;
  readonly fixedCost: number;
  /** No job has a site. */
  readonly stationary: boolean;
  private readonly qualified: readonly Uint8Array[];
  private readonly eligible: (readonly ShiftTimes[] | undefined)[] = [];
  private readonly eligibleByNeed = new Map<Uint8Array, Map<string, ShiftTimes[]>>();
  private readonly slotsByShift = new Map<readonly Slot[], (readonly Slot[] | undefined)[]>();

  constructor(project: Project, { travel, markOf = () => '' }: InstanceOptions = {}) {
    const { jobs, shifts, workers, settings } = project;
    const origin = shifts.reduce((first, shift) => Math.min(first, shift.start), shifts.at(0)?.start ?? 0);
    this.project = project;
    this.origin = origin;
    this.jobCount = jobs.length;
    this.duration = Float64Array.from(jobs, (job) => job.duration);
    this.extra = Float64Array.from(jobs, (job) => job.maxDuration - job.duration);
    this.place = Int32Array.from(jobs, (job) => placeOf(job.site));
    this.required = Uint8Array.from(jobs, (job) => Number(job.required));
    this.requiredCount = sum(this.required, (flag) => flag);
    this.stationary = this.place.every((place) => place === NOWHERE);
    const slotLists = new Map<readonly Window[], Slot[]>();
    this.slots = jobs.map(({ windows }) => cached(slotLists, windows, () => windows.map((window) => slotOf(window, origin))));
    this.travel = travel ?? new TravelTimes(project);
    this.travelRate = settings.travelCost / 60;
    this.fixedCost = sum(shifts, (shift) => (shift.booked ? shift.callout : 0));

    const skills = workers.map((worker) => new Set(worker.skills.map(nameKey)));
    const byNeed = new Map<string, Uint8Array>();
    this.qualified = jobs.map((job) =>
      cached(byNeed, job.skills.join('\n'), () => {
        const needs = job.skills.map(nameKey);
        return Uint8Array.from(skills, (has) => Number(needs.every((skill) => has.has(skill))));
      }),
    );
    const pinnedWorkers = new Set(jobs.map((job) => job.worker));
    const abilities = range(workers.length).map((worker) =>
      pinnedWorkers.has(worker) ? `#${worker}` : [...byNeed.values()].map((able) => able[worker]).join(''),
    );
    this.shifts = timesOfShifts(project, origin, (shift) => `${abilities[shifts[shift].worker]} ${markOf(shift)}`);
    this.kinds = [...Map.groupBy(this.shifts, (shift) => shift.kind).values()];
    this.overruns = Math.min(settings.overrunsPerShift, mostOverruns(jobs, this.shifts));
    this.spreadMinutes = this.shifts.some((shift) => shift.overtimeRate > 0) ? settings.overrunMinutes : undefined;
    this.charged = this.spreadMinutes === undefined ? this.overruns : 0;
  }

  hasSkills(worker: number, job: number): boolean {
    return this.qualified[job][worker] === 1;
  }

  isOnDay(shift: ShiftTimes, job: number): boolean {
    const { day } = this.project.jobs[job];
    return !day || (shift.start + this.origin < day.end && shift.end + this.origin > day.start);
  }

  /** Skills, pinned worker and day allow it. Whether there is time is the clock's matter. */
  mayDo(shift: ShiftTimes, job: number): boolean {
    const { worker = shift.worker, started = false } = this.project.jobs[job];
    return this.hasSkills(shift.worker, job) && worker === shift.worker && (started || !shift.closed) && this.isOnDay(shift, job);
  }

  /** The shifts that may do a job, less those on days that its window does not touch. Like jobs share the list. */
  shiftsFor(job: number): readonly ShiftTimes[] {
    return (this.eligible[job] ??= this.findShifts(job));
  }

  /** The job's windows that a shift could use, in order; where there is none, the nearest. */
  slotsOn(shift: ShiftTimes, job: number): readonly Slot[] {
    const all = this.slots[job];
    if (all.length === 1) return all;
    return (cached(this.slotsByShift, all, () => [])[shift.index] ??= slotsDuring(all, shift));
  }

  isUntimed(shift: ShiftTimes, job: number): boolean {
    const [{ open, lastStart, close }] = this.slotsOn(shift, job);
    return open <= shift.start && Math.min(lastStart, close) >= shift.limit;
  }

  private findShifts(job: number): ShiftTimes[] {
    const slots = this.slots[job];
    if (slots.length === 0) return [];
    const { worker, day, started } = this.project.jobs[job];
    const first = Math.floor(slots[0].open / MINUTES_PER_DAY - 1e-6) * MINUTES_PER_DAY;
    const last = Math.ceil(slots[slots.length - 1].close / MINUTES_PER_DAY + 1e-6) * MINUTES_PER_DAY;
    const lists = cached(this.eligibleByNeed, this.qualified[job], () => new Map<string, ShiftTimes[]>());
    return cached(lists, `${worker} ${started} ${day?.start} ${first} ${last}`, () =>
      this.shifts.filter((shift) => shift.limit >= first && shift.start <= last && this.mayDo(shift, job)),
    );
  }
}

function slotOf({ earliest, latest, pinnedStart, lastStart }: Window, origin: number): Slot {
  return {
    open: Math.max(earliest, pinnedStart ?? -Infinity) - origin,
    lastStart: (pinnedStart ?? lastStart ?? Infinity) - origin,
    close: latest - origin,
  };
}

function slotsDuring(all: readonly Slot[], shift: ShiftTimes): readonly Slot[] {
  const during = all.filter((slot) => Math.min(slot.close, slot.lastStart) >= shift.start && slot.open <= shift.limit);
  return during.length > 0 ? during : [all.findLast((slot) => slot.open <= shift.limit) ?? all[0]];
}

function timesOfShifts({ shifts, workers }: Project, origin: number, markOf: (shift: number) => string): ShiftTimes[] {
  const kinds = new Map<string, number>();
  return shifts.map((shift, index) => {
    const times = {
      start: shift.start - origin,
      end: shift.end - origin,
      limit: shift.end + shift.overtimeLimit - origin,
      pauseStart: shift.pause ? shift.pause.start - origin : Infinity,
      pauseLength: shift.pause ? shift.pause.end - shift.pause.start : 0,
      from: placeOf(shift.from),
      to: placeOf(shift.to),
      callout: shift.booked ? 0 : shift.callout,
      overtimeRate: workers[shift.worker].overtimeCost / 60,
      closed: shift.closed ?? false,
    };
    return {
      index,
      worker: shift.worker,
      ...times,
      kind: cached(kinds, `${Object.values(times).join()} ${markOf(index)}`, () => kinds.size),
    };
  });
}

/** One more than the overrunning jobs that fit the longest shift, so that an overfull plan is still seen to be. */
function mostOverruns(jobs: readonly Job[], shifts: readonly ShiftTimes[]): number {
  const lengths = jobs
    .filter((job) => job.maxDuration > job.duration)
    .map((job) => job.maxDuration)
    .sort((a, b) => a - b);
  let room = shifts.reduce((longest, shift) => Math.max(longest, shift.limit - shift.start), 0) + 1e-3;
  const overflow = lengths.findIndex((length) => (room -= length) < 0);
  return overflow < 0 ? lengths.length : overflow + 1;
}
