import type { Assignment } from '../../../model/project.ts';
import { Zone } from '../../../model/zone.ts';
import { sum } from '../../core/numbers.ts';
import { evaluate } from '../../schedule/evaluate.ts';
import type { Instance, ShiftTimes, Slot } from '../../schedule/instance.ts';
import { advance, type ShiftClock } from '../../schedule/timing/clock.ts';

export interface Trip {
  /** With any turnover. */
  readonly leg: number;
  /** How much longer it may take. */
  readonly slow: number;
}

/** A job, and the trip to it. */
export interface Stop extends Trip {
  readonly job: number;
  readonly slot: Slot;
  /** It starts no sooner: when its window opens and she can be there from now or, if it is tied, as planned. */
  readonly opens: number;
  /** On a usual day. */
  readonly start: number;
  readonly end: number;
  readonly extraLoad: number;
}

/** A shift's jobs with what does not change from day to day. */
export interface Itinerary {
  readonly shift: ShiftTimes;
  readonly stops: readonly Stop[];
  readonly home: Trip;
  /** How many jobs come before the floating break. Undefined where the plan does without one. */
  readonly breakAt: number | undefined;
  /** What the usual loads leave of the capacity. */
  readonly room: number;
  /** The shift's own or, if sooner, when she must be back for her rest and her next shift. */
  readonly limit: number;
  /** Her shift before this one, where that may hold this one up. */
  readonly follows?: number;
  /** Callout, travel and preferences. */
  readonly fixedCost: number;
}

export function itineraryOf(
  instance: Instance,
  shift: ShiftTimes,
  jobs: readonly number[],
  clock: ShiftClock,
  breakAt: number = clock.bestBreak(shift, jobs),
): Itinerary {
  const { project, placements, ties } = instance;
  clock.begin(shift);
  const stops = jobs.map((job, position): Stop => {
    const from = clock.place;
    clock.visit(job, position === breakAt);
    const { leg, slot, usualStart: start, place } = clock;
    const { load = 0, maxLoad = load } = project.jobs[job];
    const trip = { leg: position > 0 ? leg + shift.turnover : leg, slow: shift.travel.delay(from, place, leg) };
    const soonest = instance.underWay[job] || job === shift.heading ? -Infinity : advance(shift, shift.resumes, leg);
    return {
      ...trip,
      job,
      slot,
      start,
      end: clock.free[0],
      opens: ties.tied[job] ? start : Math.max(slot.open, soonest),
      extraLoad: maxLoad - load,
    };
  });
  clock.goHome();
  return {
    shift,
    stops,
    home: { leg: clock.leg, slow: clock.leg > 0 ? shift.travel.delay(clock.place, shift.to, clock.leg) : 0 },
    breakAt: Number.isNaN(clock.breakStart) ? undefined : breakAt,
    room: (project.shifts[shift.index].capacity ?? Infinity) - sum(jobs, (job) => project.jobs[job].load ?? 0),
    limit: shift.limit,
    fixedCost: shift.callout + (clock.travelMinutes + clock.leg) * instance.travelRate + sum(jobs, (job) => placements.cost(shift, job)),
  };
}

export interface Itineraries {
  /** Of the used shifts, in the table's order. */
  readonly itineraries: readonly Itinerary[];
  /** All that the plan costs whatever the day brings. */
  readonly fixedCost: number;
  readonly valid: boolean;
}

/** A plan, valid or not, as the evaluator times it. */
export function itinerariesOf(instance: Instance, plan: Assignment): Itineraries {
  const { project, origin, planRules } = instance;
  const { timetable, breaches } = evaluate(instance, plan);
  const { tracks, clock, trackers } = timetable;
  const zone = new Zone(project.settings.timeZone);
  const used = instance.shifts.filter(({ index }) => plan[index].length > 0);
  const byWorker = Map.groupBy(
    used.toSorted((a, b) => a.start - b.start),
    ({ worker }) => worker,
  );
  const itineraries = used.map((shift): Itinerary => {
    const own = byWorker.get(shift.worker) ?? [];
    const [before, next] = [-1, 1].map((step): ShiftTimes | undefined => own[own.indexOf(shift) + step]);
    const isLaterDay = next && zone.dayAt(next.start + origin) > zone.dayAt(shift.start + origin);
    const rest = isLaterDay ? (project.workers[shift.worker].minRest ?? 0) : 0;
    return {
      ...itineraryOf(instance, shift, plan[shift.index], clock, tracks[shift.index].breakAt),
      limit: Math.min(shift.limit, (next?.start ?? Infinity) - rest),
      // A shift is taken never to run to twice its length, so that a week falls apart into days.
      follows: before && shift.start < 2 * before.limit - before.start ? before.index : undefined,
    };
  });
  const steadyCosts = sum(trackers.keys(), (at) => (planRules[at].term === 'lateness' ? 0 : (trackers[at].cost?.() ?? 0)));
  return {
    itineraries,
    valid: breaches.length === 0,
    fixedCost: instance.fixedCost + steadyCosts + sum(itineraries, (own) => own.fixedCost),
  };
}
