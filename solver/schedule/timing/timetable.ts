import type { Assignment } from '../../../model/project.ts';
import type { Instance } from '../instance.ts';
import type { ShiftTimes } from './shift-times.ts';
import type { Delay, Tracker } from '../rules/rule.ts';
import { ShiftClock } from './clock.ts';
import { Track } from './track.ts';
import { TOLERANCE } from './working-time.ts';
import type { TimedPlan } from './timed-plan.ts';

const NO_CAUSE = -1;
const NO_JOBS: readonly number[] = [];

// What the trail records, each in four numbers.
const TRACK = 0,
  WAIT = 1,
  VISIT = 2;

type Following<Method extends keyof Tracker> = readonly Required<Pick<Tracker, Method>>[];

/**
 * A whole plan with its times: the one evaluator of plans. The clock times each shift, and the rules that look across shifts
 * raise waits until nothing changes. That is a longest-path computation, so it ends at the earliest times that hold, and
 * those are also the cheapest. Every change goes on a trail, and can be taken back.
 */
export class Timetable implements TimedPlan {
  readonly instance: Instance;
  readonly tracks: Track[];
  readonly shiftsOf: readonly number[][];
  /** By job: it starts no sooner. −Infinity where nothing holds it back. */
  readonly waits: Float64Array;
  /** By job: the one that it last waited for. */
  readonly causes: Int32Array;
  /** By job: its place in the queue for a resource. NaN is its usual start. */
  readonly precedence: Float64Array;
  /** In the order of the instance's `planRules`. */
  readonly trackers: readonly Tracker[];
  readonly clock: ShiftClock;
  /** The shifts' own costs and travel. */
  shiftCost = 0;
  travelMinutes = 0;
  /** A change fails as soon as `shiftCost` passes this. */
  ceiling = Infinity;
  /** A positive cycle of waits would go round until a limit is hit, so one job is put off only this often in one settling. */
  patience = 2000;
  /** Patience ran out, so a failure proves nothing. */
  gaveUp = false;
  /** For a plan made by hand: a wait that cannot be had is passed over, and stays as a breach. */
  lenient = false;
  /** By job: it may not be put off beyond this. */
  lastWaits: Float64Array | undefined;
  /** By shift: where its floating break is, if that is not left to the clock. */
  breaks: ReadonlyMap<number, number> | undefined;
  private readonly marginals: Following<'marginal'>;
  private readonly counters: Following<'count'>;
  private readonly holders: Following<'holds'>;
  private readonly propagators: Following<'propagate'>;
  private readonly choosers: Following<'alternatives'>;
  private readonly costs: Following<'cost'>;
  private readonly trail: number[] = [];
  private readonly replaced: Track[] = [];
  private readonly spare: Track[] = [];
  /** Tied jobs whose times have changed. */
  private readonly queue: number[] = [];
  private readonly queued: Uint8Array;
  private readonly raises: Uint16Array;
  private readonly raised: number[] = [];

  constructor(instance: Instance) {
    const { jobCount } = instance;
    this.instance = instance;
    this.clock = new ShiftClock(instance);
    this.waits = new Float64Array(jobCount).fill(-Infinity);
    if (instance.ties.tied.includes(1)) this.clock.waits = this.waits;
    this.causes = new Int32Array(jobCount).fill(NO_CAUSE);
    this.precedence = new Float64Array(jobCount).fill(NaN);
    this.queued = new Uint8Array(jobCount);
    this.raises = new Uint16Array(jobCount);
    this.shiftsOf = instance.slots.map(() => []);
    this.tracks = instance.shifts.map((shift) => {
      const track = new Track(instance, this.clock);
      track.time(shift, NO_JOBS, 0, track, 0, true);
      return track;
    });
    this.trackers = instance.planRules.map((rule) => rule.track(this));
    const following = <Method extends keyof Tracker>(method: Method): Following<Method> =>
      this.trackers.filter((tracker) => tracker[method]) as unknown as Following<Method>;
    this.marginals = following('marginal');
    this.counters = following('count');
    this.holders = following('holds');
    this.propagators = following('propagate');
    this.choosers = following('alternatives');
    this.costs = following('cost');
  }

  /** Of the shifts and of the rules across them. */
  get cost(): number {
    let cost = this.shiftCost;
    for (let at = 0; at < this.costs.length; at++) cost += this.costs[at].cost();
    return cost;
  }

  /** Starts afresh, and times every shift under the plan's own waits. False where a shift breaks a rule. */
  load(plan: Assignment): boolean {
    const { instance, tracks, waits } = this;
    this.commit();
    for (const shift of instance.shifts) for (const job of tracks[shift.index].jobs) this.count(shift, job, -1);
    waits.fill(-Infinity);
    this.causes.fill(NO_CAUSE);
    this.forgetQueue();
    for (const [job, instant] of plan.waits ?? []) if (instance.ties.tied[job]) waits[job] = instant - instance.origin;
    this.breaks = plan.breaks;
    this.shiftCost = this.travelMinutes = 0;
    for (const shift of instance.shifts) {
      const [track, jobs] = [tracks[shift.index], [...plan[shift.index]]];
      for (const job of jobs) this.count(shift, job, 1);
      track.time(shift, jobs, this.breakOf(shift, jobs), track, 0, true);
      this.shiftCost += track.cost;
      this.travelMinutes += track.travelMinutes;
    }
    return instance.shifts.every((shift) => tracks[shift.index].valid && this.holds(shift));
  }

  /** The plan as it stands, with all that it takes to time it the same again. */
  plan(): Assignment {
    const { instance, tracks, waits, shiftsOf } = this;
    const plan = tracks.map((track) => track.jobs);
    const floating = instance.coupled ? instance.shifts.filter((shift) => shift.floatingBreak && plan[shift.index].length > 0) : [];
    if (floating.length > 0) Object.assign(plan, { breaks: new Map(floating.map(({ index }) => [index, tracks[index].breakAt])) });
    if (!this.clock.waits) return plan;
    const instants = new Map<number, number>();
    for (let job = 0; job < waits.length; job++)
      if (waits[job] > -Infinity && shiftsOf[job].length > 0) instants.set(job, waits[job] + instance.origin);
    return Object.assign(plan, { waits: instants });
  }

  isStaffed(job: number): boolean {
    return this.shiftsOf[job].length >= this.instance.people[job];
  }

  usualStart(job: number): number {
    let first = Infinity;
    for (const shift of this.shiftsOf[job]) first = Math.min(first, this.tracks[shift].start(this.tracks[shift].jobs.indexOf(job)));
    return first;
  }

  /** What the rules across shifts add for this visit before any timing. Infinity bars it. */
  marginal(shift: ShiftTimes, job: number): number {
    let cost = 0;
    for (let at = 0; at < this.marginals.length && cost < Infinity; at++) cost += this.marginals[at].marginal(shift, job);
    return cost;
  }

  /** As the track's `probe`, with the job waiting for those that it is tied to. */
  probe(shift: ShiftTimes, job: number, position: number, enough: number): number {
    const { waits, instance, trackers } = this;
    const wait = waits[job];
    const track = this.tracks[shift.index];
    const apart = instance.ties.tied[job] && !instance.ties.related[job][0].some((other) => track.jobs.includes(other));
    for (let at = 0; apart && at < trackers.length; at++) waits[job] = Math.max(waits[job], trackers[at].earliest?.(job) ?? -Infinity);
    const added = track.probe(shift, job, position, enough);
    waits[job] = wait;
    return added;
  }

  /** Adds a visit. Follow it with `settle`, and where either fails, with `rollback`. */
  insert(shift: ShiftTimes, job: number, position: number): boolean {
    const jobs = this.tracks[shift.index].jobs.toSpliced(position, 0, job);
    this.trail.push(shift.index, job, 1, VISIT);
    this.count(shift, job, 1);
    this.review(job);
    return this.retime(shift, jobs, position, 1);
  }

  /** Gives a shift other jobs, of which the first `same` are as before. Its tied jobs from there on are left to `settle`. */
  replace(shift: ShiftTimes, jobs: readonly number[], same: number): boolean {
    const former = this.tracks[shift.index].jobs;
    for (const [list, other, change] of [
      [former, jobs, -1],
      [jobs, former, 1],
    ] as const) {
      for (let at = same; at < list.length && list !== other; at++) {
        if (other.includes(list[at], same)) continue;
        this.trail.push(shift.index, list[at], change, VISIT);
        this.count(shift, list[at], change);
      }
    }
    for (let at = same; at < jobs.length; at++) this.review(jobs[at]);
    return this.retime(shift, jobs, same, NaN);
  }

  /** Sets a wait, and times nothing. */
  setWait(job: number, until: number, cause = NO_CAUSE): void {
    this.trail.push(job, this.waits[job], this.causes[job], WAIT);
    this.waits[job] = until;
    this.causes[job] = cause;
  }

  delay(job: number, until: number, cause: number): boolean {
    if (this.usualStart(job) >= until - TOLERANCE) return true;
    const mark = this.trail.length;
    if (this.putOff(job, until, cause)) return true;
    if (this.lenient) this.undo(mark);
    return this.lenient;
  }

  /** Has `settle` look at a job's ties again. */
  review(job: number): void {
    if (this.queued[job] || !this.instance.ties.tied[job]) return;
    this.queued[job] = 1;
    this.queue.push(job);
  }

  /** Raises waits until every tie holds. Unless `choosing`, clashes that can be settled in several ways are left as they are. */
  settle(choosing = true): boolean {
    const { queue, queued, propagators } = this;
    let holds = true;
    for (let next = 0; next < queue.length && holds; next++) {
      const job = queue[next];
      queued[job] = 0;
      if (this.shiftsOf[job].length === 0) continue;
      for (let at = 0; at < propagators.length && holds; at++) holds = propagators[at].propagate(job) || this.lenient;
      if (holds && choosing && this.choosers.length > 0) holds = this.choose(job) || this.lenient;
    }
    this.forgetQueue();
    return holds;
  }

  /** The ways to settle a clash that this job is in, if there is one. */
  alternatives(job: number): readonly Delay[] | undefined {
    for (const chooser of this.choosers) {
      const found = chooser.alternatives(job);
      if (found) return found;
    }
    return undefined;
  }

  mark(): number {
    return this.trail.length;
  }

  rollback(mark = 0): void {
    this.undo(mark);
    this.forgetQueue();
  }

  /** What has been changed so far can no longer be taken back. */
  commit(): void {
    for (const track of this.replaced) this.spare.push(track);
    this.replaced.length = this.trail.length = 0;
  }

  private putOff(job: number, until: number, cause: number): boolean {
    if (this.raises[job]++ === 0) this.raised.push(job);
    if (this.raises[job] > this.patience) return !(this.gaveUp = true);
    if (this.lastWaits && until > this.lastWaits[job]) return false;
    this.setWait(job, until, cause);
    for (const shift of this.shiftsOf[job]) {
      const { jobs } = this.tracks[shift];
      if (!this.retime(this.instance.shifts[shift], jobs, jobs.indexOf(job), 0)) return false;
    }
    return true;
  }

  /** Whoever is later in the queue waits; failing that, whoever can. */
  private choose(job: number): boolean {
    const options = this.alternatives(job);
    if (!options) return true;
    const placeOf = (other: number): number => (Number.isNaN(this.precedence[other]) ? this.usualStart(other) : this.precedence[other]);
    const jumpsQueue = (delay: Delay): number => Number(placeOf(delay.job) < placeOf(delay.cause));
    const length = (delay: Delay): number => delay.until - this.usualStart(delay.job);
    for (const delay of options.toSorted((a, b) => jumpsQueue(a) - jumpsQueue(b) || length(a) - length(b))) {
      const mark = this.trail.length;
      if (this.putOff(delay.job, delay.until, delay.cause)) {
        this.review(job);
        return true;
      }
      this.undo(mark);
    }
    return false;
  }

  /** `inserted` jobs came in at `same`, so that the rest can be compared with what they were. NaN compares nothing. */
  private retime(shift: ShiftTimes, jobs: readonly number[], same: number, inserted: number): boolean {
    const former = this.tracks[shift.index];
    const track = this.spare.pop() ?? new Track(this.instance, this.clock);
    const from = shift.floatingBreak ? 0 : same;
    const breakAt = this.breakOf(shift, jobs);
    this.trail.push(shift.index, this.shiftCost, this.travelMinutes, TRACK);
    this.replaced.push(former);
    this.tracks[shift.index] = track;
    const wasBroken = this.lenient && !former.valid;
    if (!track.time(shift, jobs, breakAt, former, from, this.lenient) && !wasBroken) return false;
    track.valid &&= !wasBroken;
    this.shiftCost += track.cost - former.cost;
    this.travelMinutes += track.travelMinutes - former.travelMinutes;
    if (this.shiftCost > this.ceiling || !(this.lenient || this.holds(shift))) return false;
    for (let at = from; at < jobs.length && this.clock.waits; at++) {
      if (!this.instance.ties.tied[jobs[at]]) continue;
      const was = at < same ? at : at - inserted;
      const unchanged =
        former.jobs[was] === jobs[at] && track.start(at) === former.start(was) && track.worstEnd(at) === former.worstEnd(was);
      if (!unchanged || track.worstStart(at) !== former.worstStart(was)) this.review(jobs[at]);
    }
    return true;
  }

  private breakOf(shift: ShiftTimes, jobs: readonly number[]): number {
    return shift.floatingBreak && jobs.length > 0 ? (this.breaks?.get(shift.index) ?? this.clock.bestBreak(shift, jobs)) : jobs.length;
  }

  private holds(shift: ShiftTimes): boolean {
    for (let at = 0; at < this.holders.length; at++) if (!this.holders[at].holds(shift)) return false;
    return true;
  }

  private count(shift: ShiftTimes, job: number, change: 1 | -1): void {
    const on = this.shiftsOf[job];
    if (change > 0) on.push(shift.index);
    else {
      on[on.indexOf(shift.index)] = on[on.length - 1];
      on.pop();
    }
    for (let at = 0; at < this.counters.length; at++) this.counters[at].count(shift, job, change);
  }

  private undo(mark: number): void {
    const { trail } = this;
    for (let at = trail.length - 4; at >= mark; at -= 4) {
      const subject = trail[at] | 0;
      if (trail[at + 3] === TRACK) {
        this.spare.push(this.tracks[subject]);
        this.tracks[subject] = this.replaced.pop() as Track;
        this.shiftCost = trail[at + 1];
        this.travelMinutes = trail[at + 2];
      } else if (trail[at + 3] === WAIT) {
        this.waits[subject] = trail[at + 1];
        this.causes[subject] = trail[at + 2];
      } else this.count(this.instance.shifts[subject], trail[at + 1] | 0, trail[at + 2] > 0 ? -1 : 1);
    }
    while (trail.length > mark) trail.pop();
  }

  private forgetQueue(): void {
    while (this.queue.length > 0) this.queued[this.queue.pop() as number] = 0;
    while (this.raised.length > 0) this.raises[this.raised.pop() as number] = 0;
  }
}
