import type { Project, Window } from '../../model/project.ts';
import { MINUTES_PER_DAY } from '../../model/zone.ts';
import { cached, sum } from '../core/numbers.ts';
import { Placements, refine } from './placements.ts';
import { Ranking } from './ranking.ts';
import { compileRules, type RuleId } from './rules/index.ts';
import type { PlanRule, RouteResource } from './rules/rule.ts';
import { type Ties, tiesOf } from './ties.ts';
import { NOWHERE, placeOf, TravelTimes } from './timing/travel.ts';
import type { Slot, ShiftTimes } from './timing/shift-times.ts';

export type { ShiftTimes, Slot };

export interface InstanceOptions {
  /** Of another instance with the same sites. */
  readonly travel?: TravelTimes;
  /** Shifts with different marks are never of one kind. */
  readonly markOf?: (shift: number) => string;
}

/** A project as the scheduler needs it: its rules compiled, times in minutes from `origin`, and rates per minute. */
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
  readonly people: Uint16Array;
  /** For each of its visits. */
  readonly lateRate: Float64Array;
  readonly required: Uint8Array;
  readonly requiredCount: number;
  /** It has started, so the trip to it has been made and cannot be slow. */
  readonly underWay: Uint8Array;
  readonly ranking: Ranking;
  readonly ties: Ties;
  readonly slots: readonly (readonly Slot[])[];
  readonly shifts: readonly ShiftTimes[];
  readonly kinds: readonly (readonly ShiftTimes[])[];
  /** The first shift's, to tell near from far. Times come from each shift's own. */
  readonly travel: TravelTimes;
  readonly travelRate: number;
  readonly fixedCost: number;
  /** The rules that the project uses. */
  readonly rules: readonly RuleId[];
  readonly placements: Placements;
  readonly resources: readonly RouteResource[];
  readonly planRules: readonly PlanRule[];
  /** Some rule looks across shifts, so their own costs add up only to a lower bound, and valid shifts need not make a valid plan. */
  readonly coupled: boolean;
  /** No job has a site. */
  readonly stationary: boolean;
  /** Every job has a site and one window. */
  readonly plainJobs: boolean;
  readonly slowTrips: boolean;
  /** One more stop may make a shift valid or cheaper: it gives a way round, splits a slow trip, or is a place for the break. */
  readonly shortCuts: boolean;
  /** False where arriving later can reach another day's window, and so be less late. */
  readonly soonerIsCheaper: boolean;
  private readonly eligible: (readonly ShiftTimes[] | undefined)[] = [];
  private readonly eligibleByNeed = new Map<string, ShiftTimes[]>();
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
    this.people = Uint16Array.from(jobs, ({ people = 1 }) => people);
    this.lateRate = Float64Array.from(jobs, ({ lateCost = 0, people = 1 }) => lateCost / 60 / people);
    this.required = Uint8Array.from(jobs, (job) => Number(job.required));
    this.requiredCount = sum(this.required, (flag) => flag);
    this.underWay = Uint8Array.from(jobs, ({ started = false }) => Number(started));
    this.ranking = new Ranking(jobs);
    this.ties = tiesOf(project);
    this.stationary = this.place.every((place) => place === NOWHERE);
    const slotLists = new Map<readonly Window[], Slot[]>();
    this.slots = jobs.map(({ windows }) => cached(slotLists, windows, () => windows.map((window) => slotOf(window, origin))));
    this.plainJobs = !this.place.includes(NOWHERE) && this.slots.every((own) => own.length === 1);
    this.travel = travel ?? new TravelTimes(project, shifts.length > 0 ? workers[shifts[0].worker].travelBy : undefined);
    this.travelRate = settings.travelCost / 60;
    this.fixedCost = sum(shifts, (shift) => (shift.booked ? shift.callout : 0));

    const compiled = compileRules(project);
    const rules = [...compiled.values()];
    this.rules = [...compiled.keys()];
    this.placements = new Placements(
      project,
      rules.flatMap((rule) => rule.placement ?? []),
    );
    this.resources = rules.flatMap((rule) => rule.resource ?? []);
    this.planRules = rules.flatMap((rule) => rule.plan ?? []);
    this.coupled = this.planRules.length > 0;
    this.slowTrips = compiled.has('slowTrips');
    this.shifts = this.timesOfShifts(markOf);
    this.kinds = [...Map.groupBy(this.shifts, (shift) => shift.kind).values()];
    this.shortCuts = !this.stationary && (this.slowTrips || this.shifts.some((shift) => shift.travel.listed || shift.floatingBreak));
    this.soonerIsCheaper = [...slotLists.values()].every((slots) => hasOneDueEachShift(slots, this.shifts));
    this.overruns = Math.min(settings.overrunsPerShift, this.mostOverruns());
    this.spreadMinutes = this.shifts.some((shift) => shift.overtimeRate > 0) ? settings.overrunMinutes : undefined;
    this.charged = this.spreadMinutes === undefined ? this.overruns : 0;
  }

  /** A method that is exact only under some rules asks this first, so that a new rule turns it off. */
  usesOnly(supported: readonly RuleId[]): boolean {
    return this.rules.every((rule) => supported.includes(rule));
  }

  /** A plan is any choice of one valid route per shift with no job twice, their costs add up, and no job has a rank but `required`. */
  get separable(): boolean {
    return !this.coupled && !this.rules.includes('priorities') && this.spreadMinutes === undefined;
  }

  /** No placement rule bars it. Whether there is time is the clock's matter. */
  mayDo(shift: ShiftTimes, job: number): boolean {
    return this.placements.allows(shift, job);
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

  /** Its place in the shift's order cannot matter, but for travel. */
  isUntimed(shift: ShiftTimes, job: number): boolean {
    const [{ open, lastStart, close, due }] = this.slotsOn(shift, job);
    return open <= shift.start && Math.min(lastStart, close, due) >= shift.limit && !this.ties.tied[job] && !shift.floatingBreak;
  }

  private findShifts(job: number): ShiftTimes[] {
    const slots = this.slots[job];
    if (slots.length === 0) return [];
    const first = Math.floor(slots[0].open / MINUTES_PER_DAY - 1e-6) * MINUTES_PER_DAY;
    const last = Math.ceil(slots[slots.length - 1].close / MINUTES_PER_DAY + 1e-6) * MINUTES_PER_DAY;
    return cached(this.eligibleByNeed, `${this.placements.jobClasses[job]} ${first} ${last}`, () =>
      this.shifts.filter((shift) => shift.limit >= first && shift.start <= last && this.mayDo(shift, job)),
    );
  }

  /** Two shifts are of one kind if neither the clock nor any rule can tell them apart. */
  private timesOfShifts(markOf: (shift: number) => string): ShiftTimes[] {
    const { project, origin } = this;
    const kinds = this.placements.shiftClasses.slice();
    const all = project.shifts.map(({ worker, floatingBreak, ...shift }, index) => {
      const { overtimeCost, turnover = 0, travelBy = 'car' } = project.workers[worker];
      const times = {
        start: shift.start - origin,
        end: shift.end - origin,
        limit: shift.end + shift.overtimeLimit - origin,
        pauseStart: shift.pause ? shift.pause.start - origin : Infinity,
        pauseLength: shift.pause ? shift.pause.end - shift.pause.start : 0,
        floatingBreak: floatingBreak && { ...floatingBreak, start: floatingBreak.start - origin, end: floatingBreak.end - origin },
        from: placeOf(shift.from),
        to: placeOf(shift.to),
        turnover,
        callout: shift.booked ? 0 : shift.callout,
        overtimeRate: overtimeCost / 60,
        closed: shift.closed ?? false,
        resumes: (shift.resumes ?? -Infinity) - origin,
        heading: shift.heading ?? -1,
      };
      return {
        shift: { index, worker, ...times, travel: this.travel.by(travelBy), kind: 0 },
        key: JSON.stringify([times, travelBy, markOf(index)]),
      };
    });
    refine(kinds, (at) => all[at].key);
    for (const rule of [...this.resources, ...this.planRules]) refine(kinds, (at) => rule.signature?.(all[at].shift));
    return all.map(({ shift }) => ({ ...shift, kind: kinds[shift.index] }));
  }

  /** One more overrun than could fit the longest shift, so that an overfull plan still shows as invalid. */
  private mostOverruns(): number {
    const { jobs } = this.project;
    const longest = this.shifts.reduce((most, shift) => Math.max(most, shift.limit - shift.start), 0) + 1e-3;
    function fitting(lengths: number[]): number {
      let room = longest;
      const overflow = lengths.sort((a, b) => a - b).findIndex((length) => (room -= length) < 0);
      return overflow < 0 ? lengths.length : overflow + 1;
    }
    const overruns = fitting(jobs.filter((job) => job.maxDuration > job.duration).map((job) => job.maxDuration));
    const stops = fitting(jobs.map((job) => job.duration));
    return Math.max(overruns + (this.slowTrips ? stops + 1 : 0), this.resources.length > 0 ? stops : 0);
  }
}

function slotOf({ earliest, latest, pinnedStart, lastStart = Infinity, due = Infinity }: Window, origin: number): Slot {
  return {
    open: Math.max(earliest, pinnedStart ?? -Infinity) - origin,
    lastStart: Math.min(pinnedStart ?? Infinity, lastStart) - origin,
    close: latest - origin,
    due: due - origin,
  };
}

function slotsDuring(all: readonly Slot[], shift: ShiftTimes): readonly Slot[] {
  const during = all.filter((slot) => Math.min(slot.close, slot.lastStart) >= shift.start && slot.open <= shift.limit);
  return during.length > 0 ? during : [all.findLast((slot) => slot.open <= shift.limit) ?? all[0]];
}

function hasOneDueEachShift(slots: readonly Slot[], shifts: readonly ShiftTimes[]): boolean {
  const sameDue = (some: readonly Slot[]): boolean => some.every(({ due }) => due === some[0].due);
  return sameDue(slots) || shifts.every((shift) => sameDue(slotsDuring(slots, shift)));
}
