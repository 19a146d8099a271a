import type { Instance, ShiftTimes, Slot } from '../instance.ts';
import { NOWHERE } from './travel.ts';

/** Limits are inclusive, to this many minutes. */
export const TOLERANCE = 1e-6;

/** When `minutes` of travel or work that begin at `time` are over. Both pause for the break. */
export function advance(shift: ShiftTimes, time: number, minutes: number): number {
  const { pauseStart, pauseLength } = shift;
  if (time < pauseStart) return time + minutes > pauseStart + TOLERANCE ? time + minutes + pauseLength : time + minutes;
  return Math.max(time, pauseStart + pauseLength) + minutes;
}

/** Time with the break cut out, in which durations simply add up. */
export function working(shift: ShiftTimes, time: number): number {
  return time <= shift.pauseStart ? time : Math.max(shift.pauseStart, time - shift.pauseLength);
}

export type Verdict = 'ok' | 'start' | 'latest';

/**
 * The one evaluator. It walks a shift job by job and keeps, for each number of overruns so far, the latest
 * time at which the worker can be free. Search, proofs, `check` and the timeline all get their times from it.
 */
export class ShiftClock {
  /** By the most overruns so far: first a usual day, last the worst. */
  readonly free: Float64Array;
  shift!: ShiftTimes;
  place = NOWHERE;
  travelMinutes = 0;
  /** Of the last job visited, or of the way home. */
  leg = 0;
  slot!: Slot;
  usualStart = 0;
  worstStart = 0;
  usualBack = 0;
  worstBack = 0;
  private readonly instance: Instance;
  private readonly before: Float64Array;

  constructor(instance: Instance, overruns: number = instance.overruns) {
    this.instance = instance;
    this.free = new Float64Array(overruns + 1);
    this.before = new Float64Array(overruns + 1);
  }

  get worstFree(): number {
    return this.free[this.free.length - 1];
  }

  begin(shift: ShiftTimes): void {
    this.shift = shift;
    this.place = shift.from;
    this.travelMinutes = 0;
    for (let level = 0; level < this.free.length; level++) this.free[level] = shift.start;
  }

  /** Travels to a job and does it, in the first of its windows that holds on a bad day. The clock moves on even if none does. */
  visit(job: number): Verdict {
    const { instance, free } = this;
    const place = instance.place[job];
    this.leg = instance.travel.between(this.place, place);
    this.travelMinutes += this.leg;
    if (place !== NOWHERE) this.place = place;
    const slots = instance.slotsOn(this.shift, job);
    if (slots.length === 1) return this.work(job, slots[0]);
    this.before.set(free);
    for (const slot of slots) {
      if (this.work(job, slot) === 'ok') return 'ok';
      free.set(this.before);
    }
    return this.work(job, slots[slots.length - 1]);
  }

  /** Works out the way home, and says whether the worker is back in time. The clock can still visit more jobs. */
  goHome(): boolean {
    const { shift, free, worstFree } = this;
    const leg = this.instance.travel.between(this.place, shift.to);
    this.leg = leg;
    this.usualBack = leg > 0 ? advance(shift, free[0], leg) : free[0];
    this.worstBack = leg > 0 ? advance(shift, worstFree, leg) : worstFree;
    return this.worstBack <= shift.limit + TOLERANCE;
  }

  /** After `goHome`. */
  get overtimeMinutes(): number {
    return Math.max(0, (this.instance.spreadMinutes === undefined ? this.worstBack : this.usualBack) - this.shift.end);
  }

  /** After `goHome`, of a shift that has jobs. */
  get cost(): number {
    return this.shift.callout + (this.travelMinutes + this.leg) * this.instance.travelRate + this.overtimeMinutes * this.shift.overtimeRate;
  }

  /** The cost of a whole shift; Infinity where it is not valid. */
  costOf(shift: ShiftTimes, jobs: readonly number[]): number {
    if (jobs.length === 0) return 0;
    this.begin(shift);
    for (const job of jobs) if (!this.instance.mayDo(shift, job) || this.visit(job) !== 'ok') return Infinity;
    return this.goHome() ? this.cost : Infinity;
  }

  /** No job has a site, and none of these a time that could bind on this shift. */
  ignoresOrder(shift: ShiftTimes, jobs: readonly number[], another: number): boolean {
    const { instance } = this;
    return instance.stationary && instance.isUntimed(shift, another) && jobs.every((job) => instance.isUntimed(shift, job));
  }

  private work(job: number, slot: Slot): Verdict {
    const { shift, free, leg } = this;
    const usual = this.instance.duration[job];
    const longest = usual + this.instance.extra[job];
    let start = Math.max(advance(shift, free[0], leg), slot.open);
    this.slot = slot;
    this.usualStart = start;
    free[0] = advance(shift, start, usual);
    for (let level = 1; level < free.length; level++) {
      const overrunHere = advance(shift, start, longest);
      start = Math.max(advance(shift, free[level], leg), slot.open);
      free[level] = Math.max(advance(shift, start, usual), overrunHere);
    }
    this.worstStart = start;
    if (start > slot.lastStart + TOLERANCE) return 'start';
    return free[free.length - 1] > slot.close + TOLERANCE ? 'latest' : 'ok';
  }
}
