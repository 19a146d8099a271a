import type { Instance } from '../instance.ts';
import type { ShiftTimes, Slot } from './shift-times.ts';
import { NOWHERE } from './travel.ts';
import { advance, TOLERANCE } from './working-time.ts';

export { advance, TOLERANCE, working } from './working-time.ts';

export type Verdict = 'ok' | 'start' | 'latest' | 'break' | 'resource';

/** Where a clock has got to on its shift. Only the clock reads it, so pricing, listing and recovery need know no rule. */
export type Label = number[];

const PLACE = 0,
  STARTED = 1,
  TRAVEL = 2,
  CHARGES = 3,
  BREAK_DUE = 4;
/** Where a label's times begin. */
export const FREE = 5;

// A heuristic price for each minute by which a break puts off a tied job, and with it perhaps other shifts.
const TIED_MINUTE = 10;
const AS_IT_COMES = [false];
const EITHER_WAY = [false, true];

/**
 * The one timing recursion. It walks a shift job by job, and keeps free[g], the latest time at which the worker can be free
 * if at most g things have gone wrong. With a trip of t minutes that may take δ more, and a job of d that may take e more:
 *
 *   arrive[g] = max(free[g] + t, free[g − 1] + t + δ)
 *   start[g]  = max(arrive[g], the window's opening, the job's wait)
 *   free[g]   = max(start[g] + d, start[g − 1] + d + e)
 *
 * Each + pauses over a fixed break. Level 0 is a usual day and the last level the worst (Agra and others, 2013).
 */
export class ShiftClock {
  readonly free: Float64Array;
  /** For each of the instance's route resources, by level. */
  readonly amounts: readonly Float64Array[];
  readonly labelSize: number;
  /** By job: it starts no sooner. */
  waits: Float64Array | undefined;
  /** Forgets floating breaks, which makes every time a lower bound. */
  skipsBreaks = false;
  shift!: ShiftTimes;
  place = NOWHERE;
  travelMinutes = 0;
  /** For lateness and preferences so far. */
  charges = 0;
  /** Of the last job visited, or of the way home. */
  leg = 0;
  slot!: Slot;
  usualStart = 0;
  worstStart = 0;
  usualBack = 0;
  worstBack = 0;
  /** When the floating break began on a usual day, and ended on the worst. NaN until it is taken. */
  breakStart = NaN;
  worstBreakEnd = NaN;
  private readonly instance: Instance;
  private readonly before: Float64Array;
  private started = false;
  private breakDue = false;

  constructor(instance: Instance, overruns: number = instance.overruns) {
    this.instance = instance;
    this.free = new Float64Array(overruns + 1);
    this.before = new Float64Array(overruns + 1);
    this.amounts = instance.resources.map(() => new Float64Array(overruns + 1));
    this.labelSize = FREE + (1 + this.amounts.length) * (overruns + 1);
  }

  get worstFree(): number {
    return this.free[this.free.length - 1];
  }

  /** The values of `breakFirst` worth trying for the next visit. */
  get breakChoices(): readonly boolean[] {
    return this.breakDue ? EITHER_WAY : AS_IT_COMES;
  }

  /** On travel, lateness and preferences so far. */
  get spent(): number {
    return this.travelMinutes * this.instance.travelRate + this.charges;
  }

  /** After `goHome`. */
  get overtimeMinutes(): number {
    return Math.max(0, (this.instance.spreadMinutes === undefined ? this.worstBack : this.usualBack) - this.shift.end);
  }

  /** After `goHome`, of a shift that has jobs. */
  get cost(): number {
    return this.shift.callout + this.spent + this.leg * this.instance.travelRate + this.overtimeMinutes * this.shift.overtimeRate;
  }

  begin(shift: ShiftTimes): void {
    this.shift = shift;
    this.place = shift.from;
    this.travelMinutes = this.charges = 0;
    this.started = false;
    this.breakDue = shift.floatingBreak !== undefined && !this.skipsBreaks;
    this.breakStart = this.worstBreakEnd = NaN;
    for (let level = 0; level < this.free.length; level++) this.free[level] = shift.start;
    for (let at = 0; at < this.amounts.length; at++) this.amounts[at].fill(0);
  }

  /** Travels to a job and does it, in the first of its windows that holds on a bad day. The clock moves on even if a rule is broken. */
  visit(job: number, breakFirst = false): Verdict {
    const { instance, free, shift } = this;
    const rested = !breakFirst || this.takeBreak();
    const place = instance.place[job];
    this.leg = shift.travel.between(this.place, place);
    this.travelMinutes += this.leg;
    if (free[0] < shift.resumes && !instance.underWay[job] && job !== shift.heading) this.resume();
    const trip = this.started ? this.leg + shift.turnover : this.leg;
    const delay = instance.slowTrips && !instance.underWay[job] ? this.delayTo(place) : 0;
    this.started = true;
    if (place !== NOWHERE) this.place = place;
    const slots = instance.slotsOn(shift, job);
    const verdict = slots.length === 1 ? this.work(job, slots[0], trip, delay) : this.workInFirst(job, slots, trip, delay);
    if (this.worstStart > this.slot.due) this.charges += (this.worstStart - this.slot.due) * instance.lateRate[job];
    if (instance.placements.priced) this.charges += instance.placements.cost(shift, job);
    let fits = true;
    for (let at = 0; at < this.amounts.length; at++) fits = instance.resources[at].extend(this.amounts[at], shift, job) && fits;
    return verdict !== 'ok' ? verdict : !rested ? 'break' : fits ? 'ok' : 'resource';
  }

  /** Works out the way home, with the floating break first if it can no longer be left out. The clock can still visit more jobs. */
  goHome(): boolean {
    const { shift, before } = this;
    this.leg = shift.travel.between(this.place, shift.to);
    for (let level = 0; level < before.length; level++) before[level] = this.free[level];
    this.arriveHome();
    if (!this.breakDue || !shift.floatingBreak) return this.worstBack <= shift.limit + TOLERANCE;
    this.breakStart = this.worstBreakEnd = NaN;
    if (this.worstBack <= shift.floatingBreak.end - shift.floatingBreak.minutes + TOLERANCE)
      return this.worstBack <= shift.limit + TOLERANCE;
    before.set(this.free);
    const rested = this.rest(before);
    this.arriveHome();
    return rested && this.worstBack <= shift.limit + TOLERANCE;
  }

  /** Walks a whole shift that has jobs, with its floating break before the job at `breakAt`; past the last, if it is needed at all. */
  walk(shift: ShiftTimes, jobs: readonly number[], breakAt = jobs.length): boolean {
    this.begin(shift);
    for (let at = 0; at < jobs.length; at++) if (this.visit(jobs[at], at === breakAt) !== 'ok') return false;
    return this.goHome();
  }

  /** The places at which a floating break could still end in time, last first. */
  breakPlaces(shift: ShiftTimes, jobs: readonly number[]): number[] {
    const places: number[] = [];
    this.begin(shift);
    const lastStart = this.breakDue && shift.floatingBreak ? shift.floatingBreak.end - shift.floatingBreak.minutes + TOLERANCE : -Infinity;
    for (let at = 0; at < jobs.length && this.worstFree <= lastStart; this.visit(jobs[at++])) places.push(at);
    return [jobs.length, ...places.reverse()];
  }

  /** The place for the floating break that breaks fewest rules and costs least. Under `waits`, it also spares tied jobs. */
  bestBreak(shift: ShiftTimes, jobs: readonly number[]): number {
    if (!shift.floatingBreak || (this.walk(shift, jobs) && Number.isNaN(this.breakStart))) return jobs.length;
    let [best, fewest, least] = [jobs.length, Infinity, Infinity];
    for (const breakAt of this.breakPlaces(shift, jobs)) {
      let [faults, tiedStarts] = [0, 0];
      this.begin(shift);
      for (let at = 0; at < jobs.length && faults <= fewest; at++) {
        if (this.visit(jobs[at], at === breakAt) !== 'ok') faults++;
        if (this.waits && this.instance.ties.tied[jobs[at]]) tiedStarts += this.worstStart - shift.start;
      }
      if (!this.goHome()) faults++;
      const price = this.cost + TIED_MINUTE * tiedStarts + 1e-12 * (this.worstBack - shift.start);
      if ((faults - fewest || price - least) < 0) [best, fewest, least] = [breakAt, faults, price];
    }
    return best;
  }

  /** The cost of a whole shift by itself; Infinity where it is not valid. */
  costOf(shift: ShiftTimes, jobs: readonly number[]): number {
    if (jobs.length === 0) return 0;
    for (const job of jobs) if (!this.instance.mayDo(shift, job)) return Infinity;
    return this.walk(shift, jobs, this.bestBreak(shift, jobs)) ? this.cost : Infinity;
  }

  /** No job has a site, and none of these a time that could bind on this shift. */
  ignoresOrder(shift: ShiftTimes, jobs: readonly number[], another: number): boolean {
    const { instance } = this;
    return instance.stationary && instance.isUntimed(shift, another) && jobs.every((job) => instance.isUntimed(shift, job));
  }

  label(): Label {
    const label = new Array<number>(this.labelSize);
    this.save(label, 0);
    return label;
  }

  save(into: Label | Float64Array, at: number): void {
    const { free, amounts } = this;
    into[at + PLACE] = this.place;
    into[at + STARTED] = this.started ? 1 : 0;
    into[at + TRAVEL] = this.travelMinutes;
    into[at + CHARGES] = this.charges;
    into[at + BREAK_DUE] = this.breakDue ? 1 : 0;
    at += FREE;
    for (let level = 0; level < free.length; level++) into[at++] = free[level];
    for (let kind = 0; kind < amounts.length; kind++) for (let level = 0; level < free.length; level++) into[at++] = amounts[kind][level];
  }

  /** Goes back to a label of the shift in hand. */
  restore(from: Label | Float64Array, at = 0): void {
    const { free, amounts } = this;
    this.place = from[at + PLACE] | 0;
    this.started = from[at + STARTED] === 1;
    this.travelMinutes = from[at + TRAVEL];
    this.charges = from[at + CHARGES];
    this.breakDue = from[at + BREAK_DUE] === 1;
    at += FREE;
    for (let level = 0; level < free.length; level++) free[level] = from[at++];
    for (let kind = 0; kind < amounts.length; kind++) for (let level = 0; level < free.length; level++) amounts[kind][level] = from[at++];
  }

  /** Whatever can follow `b` on the shift in hand can follow `a`, for no more. What they have cost so far is the caller's to compare. */
  dominates(a: Label, b: Label): boolean {
    if (a[PLACE] !== b[PLACE] || a[STARTED] > b[STARTED]) return false;
    const sooner = this.instance.soonerIsCheaper;
    for (let at = BREAK_DUE; at < a.length; at++) if (sooner ? a[at] > b[at] : a[at] !== b[at]) return false;
    return true;
  }

  /** Whether the rest of the shift goes just as it did after a saved label. */
  isAt(saved: Float64Array, at: number): boolean {
    for (let level = 0; level < this.free.length; level++) if (saved[at + FREE + level] !== this.free[level]) return false;
    return saved[at + PLACE] === this.place;
  }

  /** What had been spent at a saved label. */
  spentAt(saved: Float64Array, at: number): number {
    return saved[at + TRAVEL] * this.instance.travelRate + saved[at + CHARGES];
  }

  /** The turnover may have gone on while she waited. */
  private resume(): void {
    const { free, shift } = this;
    const since = shift.resumes - (this.started ? shift.turnover : 0);
    for (let level = 0; level < free.length; level++) if (free[level] < since) free[level] = since;
  }

  private delayTo(place: number): number {
    return this.instance.slowTrips ? this.shift.travel.delay(this.place, place, this.leg) : 0;
  }

  private arriveHome(): void {
    const { before, shift, leg } = this;
    const worst = before.length - 1;
    const delay = leg > 0 && worst > 0 ? this.delayTo(shift.to) : 0;
    this.usualBack = leg > 0 ? advance(shift, before[0], leg) : before[0];
    this.worstBack = leg > 0 ? advance(shift, before[worst], leg) : before[worst];
    if (delay > 0) this.worstBack = Math.max(this.worstBack, advance(shift, before[worst - 1], leg + delay));
  }

  private takeBreak(): boolean {
    if (!this.breakDue) return true;
    this.breakDue = false;
    return this.rest(this.free);
  }

  private rest(times: Float64Array): boolean {
    const { start, end, minutes } = this.shift.floatingBreak ?? { start: -Infinity, end: Infinity, minutes: 0 };
    for (let level = 0; level < times.length; level++) times[level] = Math.max(times[level], start) + minutes;
    this.breakStart = times[0] - minutes;
    this.worstBreakEnd = times[times.length - 1];
    return this.worstBreakEnd <= end + TOLERANCE;
  }

  private workInFirst(job: number, slots: readonly Slot[], trip: number, delay: number): Verdict {
    this.before.set(this.free);
    for (let which = 0; ; which++) {
      const verdict = this.work(job, slots[which], trip, delay);
      if (verdict === 'ok' || which === slots.length - 1) return verdict;
      this.free.set(this.before);
    }
  }

  /** The recursion above, for one trip and its job. */
  private work(job: number, slot: Slot, trip: number, delay: number): Verdict {
    const { free, instance, waits, shift } = this;
    const open = waits === undefined ? slot.open : Math.max(slot.open, waits[job]);
    const duration = instance.duration[job],
      extra = instance.extra[job];
    let start = 0,
      slowArrival = -Infinity,
      overrunEnd = -Infinity;
    for (let level = 0; level < free.length; level++) {
      start = advance(shift, free[level], trip);
      if (start < slowArrival) start = slowArrival;
      if (start < open) start = open;
      if (level === 0) this.usualStart = start;
      if (delay > 0) slowArrival = advance(shift, free[level], trip + delay);
      const end = advance(shift, start, duration);
      free[level] = end > overrunEnd ? end : overrunEnd;
      if (extra > 0) overrunEnd = advance(shift, start, duration + extra);
    }
    this.slot = slot;
    this.worstStart = start;
    if (start > slot.lastStart + TOLERANCE) return 'start';
    return free[free.length - 1] > slot.close + TOLERANCE ? 'latest' : 'ok';
  }
}
