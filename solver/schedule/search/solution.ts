import type { Assignment } from '../../../model/project.ts';
import { range } from '../../core/numbers.ts';
import type { Standing } from '../../methods/oracles/oracle.ts';
import type { Instance } from '../instance.ts';
import { ShiftClock } from '../timing/clock.ts';
import { Timetable } from '../timing/timetable.ts';
import { releaseWaits } from './release.ts';
import { Route, ROUTE_RULES } from './route.ts';
import { Vacancies } from './vacancies.ts';

export const UNPLACED = -1;
/** Outside the scope, in the plan or not. */
export const FROZEN = -2;

// In a search a change that needs longer to settle is most likely a circle, and is cheaper given up.
const PATIENCE = 6;
const MOST_EJECTED = 4;

/** The part of a plan that a search may change: some shifts, their jobs, and some of the jobs that are left out. */
export interface Scope {
  readonly shifts: readonly number[];
  readonly jobs: readonly number[];
}

/** A place in a route: before the job at `position`. */
export interface Cut {
  readonly route: Route;
  readonly position: number;
}

/** The plan that a search is working on. Changes since the last `keep` can be taken back. */
export class Solution {
  readonly routes: readonly Route[];
  readonly vacancies: Vacancies;
  /** For a job of several people, one of its shifts. */
  readonly shiftOf: Int32Array;
  /** The routes changed since the last `keep`. */
  readonly touched: Route[] = [];
  readonly timetable: Timetable | undefined;
  /** By worker: the minutes of her jobs, as last kept. */
  private readonly workloads: Float64Array;
  /** By job: how long it has been left out. `relief` is how much of that the changes since the last `keep` have placed. */
  readonly absences: Float64Array;
  relief = 0;
  prizes: Float64Array;
  /** The jobs within the scope. */
  movable: readonly number[] = [];
  private readonly instance: Instance;
  private readonly isTouched: Uint8Array;
  private saved: Assignment;
  private readonly unsaved = new Set<Route>();
  /** The shifts that have exchanged tails since the last `keep`. The timetable hears of that only after the removals. */
  private readonly exchanged: number[] = [];
  /** By rank, the jobs that are left out. */
  private readonly lacking: Int32Array;
  /** Jobs that came or went since the last `keep`, each with where it was. */
  private readonly moves: number[] = [];
  /** Of the plan as it is now. */
  private readonly running = { prizes: 0, count: 0 };
  private readonly kept = { prizes: 0, count: 0, cost: 0, travel: 0, unevenness: 0 };

  constructor(instance: Instance) {
    const clock = new ShiftClock(instance);
    clock.skipsBreaks = true;
    this.instance = instance;
    this.vacancies = new Vacancies(instance);
    this.routes = instance.shifts.map((shift) => new Route(instance, shift, clock, this.vacancies));
    this.timetable = instance.usesOnly(ROUTE_RULES) ? undefined : new Timetable(instance);
    if (this.timetable) this.timetable.patience = instance.rules.includes('resources') ? 3 * PATIENCE : PATIENCE;
    this.shiftOf = new Int32Array(instance.jobCount).fill(UNPLACED);
    this.prizes = new Float64Array(instance.jobCount);
    this.absences = new Float64Array(instance.jobCount);
    this.isTouched = new Uint8Array(this.routes.length);
    this.workloads = new Float64Array(instance.project.workers.length);
    this.lacking = instance.ranking.sizes.slice();
    this.saved = this.routes.map(() => []);
  }

  /** Starts afresh from a valid plan. */
  load(start: Assignment | undefined, prizes: Float64Array, scope?: Scope): void {
    const { instance, timetable, kept } = this;
    const plan = start ?? this.routes.map(() => []);
    this.prizes = prizes;
    this.shiftOf.fill(UNPLACED);
    this.workloads.fill(0);
    this.lacking.set(instance.ranking.sizes);
    this.running.prizes = this.running.count = kept.cost = kept.travel = 0;
    for (const route of this.routes) {
      route.jobs = [...plan[route.shift.index]];
      route.refresh();
      for (const job of route.jobs) this.put(job, route.shift.index);
      kept.cost += route.cost;
      kept.travel += route.travelMinutes;
      this.workloads[route.shift.worker] += route.workload;
      this.unsaved.add(route);
    }
    kept.unevenness = this.workloads.reduce((total, minutes) => total + minutes * minutes, 0);
    timetable?.load(plan);
    if (timetable) timetable.breaks = undefined;
    this.movable = scope?.jobs ?? range(instance.jobCount);
    if (scope) this.freezeOutside(scope);
    this.keep();
  }

  /** Of the plan as it is now. */
  standing(): Standing {
    return this.total(false);
  }

  /** With a bonus on each job in the plan. */
  score(bonus: number): number {
    const { touched, running } = this;
    let cost = this.timetable?.cost ?? this.kept.cost;
    for (let at = 0; !this.timetable && at < touched.length; at++) cost += touched[at].cost - touched[at].before.cost;
    return running.prizes + bonus * running.count - this.instance.fixedCost - cost;
  }

  /** How many more shifts are in use than at the last `keep`. */
  opened(): number {
    let count = 0;
    for (const { jobs, before } of this.touched) count += Math.sign(jobs.length) - Math.sign(before.jobs.length);
    return count;
  }

  /** How many required or ranked jobs are left out. */
  rankedLacking(): number {
    let count = 0;
    for (let rank = 0; rank < this.instance.ranking.count; rank++) count += this.lacking[rank];
    return count;
  }

  /** The minutes of the jobs of this route's worker, with this route as it is now. */
  workloadOf(route: Route): number {
    return this.workloads[route.shift.worker] + (this.isTouched[route.shift.index] ? route.workload - route.before.workload : 0);
  }

  /** With a timetable, the visit must be in that already. */
  insert(job: number, route: Route, position: number): boolean {
    this.touch(route);
    if (!route.insert(job, position, this.timetable !== undefined)) return false;
    this.put(job, route.shift.index);
    return true;
  }

  /** Takes jobs out of a route and adds them to `removed`. Where a short cut is lost with them, more may have to go. */
  remove(route: Route, position: number, count: number, removed: number[]): void {
    this.touch(route);
    for (let at = position, length = count; at >= 0; at = route.remove(at, length), length = 1) {
      for (let taken = at; taken < Math.min(at + length, route.jobs.length); taken++) {
        const job = route.jobs[taken];
        if (this.shiftOf[job] !== UNPLACED) removed.push(job);
        this.put(job, UNPLACED);
      }
    }
  }

  /** Gives each of two routes the other's jobs from a position on. Where either would be invalid, nothing changes. */
  exchangeTails(a: Route, aFrom: number, b: Route, bFrom: number): boolean {
    const [ours, theirs] = [a.jobs, b.jobs];
    const mayTake = (route: Route, tail: readonly number[]): boolean =>
      tail.every((job) => this.instance.mayDo(route.shift, job) && (this.instance.people[job] === 1 || !route.jobs.includes(job)));
    const [ourTail, theirTail] = [ours.slice(aFrom), theirs.slice(bFrom)];
    if (a.shift.kind !== b.shift.kind || this.timetable) if (!mayTake(a, theirTail) || !mayTake(b, ourTail)) return false;
    this.touch(a);
    this.touch(b);
    a.jobs = ours.slice(0, aFrom).concat(theirTail);
    b.jobs = theirs.slice(0, bFrom).concat(ourTail);
    if (a.refresh() >= 0 || b.refresh() >= 0) {
      [a.jobs, b.jobs] = [ours, theirs];
      a.refresh();
      b.refresh();
      return false;
    }
    // A job that has just lost one of its people is on its way out, wherever the others now are.
    for (const job of theirTail) if (this.shiftOf[job] >= 0) this.put(job, a.shift.index);
    for (const job of ourTail) if (this.shiftOf[job] >= 0) this.put(job, b.shift.index);
    this.exchanged.push(a.shift.index, b.shift.index);
    return true;
  }

  /** Gives a route other jobs, and takes out a few that then break a rule. After false, the step must be taken back. Not under a timetable. */
  rewrite(route: Route, jobs: number[], removed: number[]): boolean {
    const { index } = route.shift;
    this.touch(route);
    route.jobs = jobs;
    for (const job of jobs) {
      if (this.shiftOf[job] === index) continue;
      if (!this.instance.mayDo(route.shift, job)) return false;
      this.put(job, index);
    }
    for (let at = route.refresh(), ejected = 0; at >= 0; at = route.refresh()) {
      if (ejected++ === MOST_EJECTED) return false;
      const [job] = jobs.splice(at, 1);
      removed.push(job);
      this.put(job, UNPLACED);
    }
    return true;
  }

  /** Rewrites two routes, each with the other's jobs from a cut up to an end. */
  exchange(a: Cut, aEnd: number, b: Cut, bEnd: number, removed: number[]): boolean {
    const ours = a.route.jobs.toSpliced(a.position, aEnd - a.position, ...b.route.jobs.slice(b.position, bEnd));
    const theirs = b.route.jobs.toSpliced(b.position, bEnd - b.position, ...a.route.jobs.slice(a.position, aEnd));
    return this.rewrite(a.route, ours, removed) && this.rewrite(b.route, theirs, removed);
  }

  /** Takes out every visit of a job that is still there, unless it is outside the scope. */
  removeJob(job: number, removed: number[]): void {
    if (this.shiftOf[job] === FROZEN) return;
    const known = this.timetable?.shiftsOf[job] ?? (this.shiftOf[job] >= 0 ? [this.shiftOf[job]] : []);
    for (const shift of this.exchanged.length > 0 ? [...known, ...this.exchanged] : known) {
      const position = this.routes[shift].jobs.indexOf(job);
      if (position >= 0) this.remove(this.routes[shift], position, 1, removed);
    }
  }

  /** After removals: takes out what cannot stay without them, and times the rest afresh. False where that fails. */
  afterRemovals(removed: number[]): boolean {
    const { timetable, instance } = this;
    if (!timetable) return true;
    // The list grows as it is read.
    for (const job of removed) {
      if (!instance.ties.tied[job] || timetable.shiftsOf[job].length === 0) continue;
      this.removeJob(job, removed);
      for (const other of instance.ties.neededBy[job]) {
        if (this.shiftOf[other] === FROZEN && timetable.isStaffed(other)) return false;
        this.removeJob(other, removed);
      }
    }
    return releaseWaits(timetable, this.touched);
  }

  keep(): void {
    this.total(true);
    this.kept.prizes = this.running.prizes;
    this.kept.count = this.running.count;
    for (const route of this.touched) this.unsaved.add(route);
    this.timetable?.commit();
    this.settle();
  }

  takeBack(): void {
    const { moves } = this;
    for (let at = moves.length - 2; at >= 0; at -= 2) this.put(moves[at], moves[at + 1]);
    for (const route of this.touched) route.restore();
    this.running.prizes = this.kept.prizes;
    this.timetable?.rollback();
    this.settle();
  }

  /** Remembers the kept plan, copying only what changed since last time. */
  save(): void {
    if (this.timetable) this.saved = this.timetable.plan();
    else for (const route of this.unsaved) (this.saved as number[][])[route.shift.index] = [...route.jobs];
    this.unsaved.clear();
  }

  savedPlan(): Assignment {
    return this.timetable ? this.saved : [...this.saved];
  }

  private put(job: number, shift: number): void {
    const was = this.shiftOf[job];
    const change = Number(shift >= 0) - Number(was >= 0);
    this.moves.push(job, was);
    this.shiftOf[job] = shift;
    if (change === 0) return;
    this.running.prizes += change * this.prizes[job];
    this.running.count += change;
    if (this.instance.ranking.weights[job] > 0) this.relief += change * (1 + this.absences[job]);
    this.lacking[this.instance.ranking.rankOf[job]] -= change;
  }

  /** Adds the touched routes' changes to the kept totals. */
  private total(keeping: boolean): Standing {
    const { kept, workloads, touched, running, instance } = this;
    const score = this.score(0);
    let { cost, travel, unevenness } = kept;
    for (let at = 0; at < touched.length; at++) {
      const route = touched[at];
      const change = route.workload - route.before.workload;
      cost += route.cost - route.before.cost;
      travel += route.travelMinutes - route.before.travelMinutes;
      unevenness += change * (2 * workloads[route.shift.worker] + change);
      workloads[route.shift.worker] += change;
    }
    if (keeping) [kept.cost, kept.travel, kept.unevenness] = [cost, travel, unevenness];
    else for (const route of touched) workloads[route.shift.worker] -= route.workload - route.before.workload;
    return { missing: instance.ranking.weigh(this.lacking), score, count: running.count, travel, unevenness };
  }

  private freezeOutside({ shifts, jobs }: Scope): void {
    const [open, places] = [new Set(shifts), jobs.map((job) => this.shiftOf[job])];
    for (const shift of this.routes.keys()) if (!open.has(shift)) this.vacancies.close(shift);
    this.shiftOf.fill(FROZEN);
    for (const [at, job] of jobs.entries()) this.shiftOf[job] = places[at];
  }

  private touch(route: Route): void {
    if (this.isTouched[route.shift.index]) return;
    this.isTouched[route.shift.index] = 1;
    route.remember();
    this.touched.push(route);
  }

  private settle(): void {
    for (const route of this.touched) this.isTouched[route.shift.index] = 0;
    this.touched.length = this.moves.length = this.exchanged.length = this.relief = 0;
  }
}
