import type { Assignment } from '../../../model/project.ts';
import { range } from '../../core/numbers.ts';
import type { Standing } from '../../methods/oracles/oracle.ts';
import { ShiftClock } from '../timing/clock.ts';
import type { Instance } from '../instance.ts';
import { Route } from './route.ts';

export const UNPLACED = -1;
/** Outside the scope, in the plan or not. */
export const FROZEN = -2;

/** The part of a plan that a search may change: some shifts, their jobs, and some of the jobs that are left out. */
export interface Scope {
  readonly shifts: readonly number[];
  readonly jobs: readonly number[];
}

/** The plan that a search is working on. Changes since the last `keep` can be taken back. */
export class Solution {
  readonly routes: readonly Route[];
  readonly shiftOf: Int32Array;
  /** The routes changed since the last `keep`. */
  readonly touched: Route[] = [];
  prizes: Float64Array;
  /** The jobs within the scope. */
  movable: readonly number[] = [];
  private readonly instance: Instance;
  private readonly isTouched: Uint8Array;
  private readonly saved: (readonly number[])[];
  private readonly unsaved = new Set<Route>();
  private kept: Standing = { missing: 0, score: 0, count: 0, unevenness: 0 };
  private readonly running = { missing: 0, score: 0, count: 0, unevenness: 0 };

  constructor(instance: Instance) {
    const clock = new ShiftClock(instance);
    this.instance = instance;
    this.routes = instance.shifts.map((shift) => new Route(instance, shift, clock));
    this.shiftOf = new Int32Array(instance.jobCount).fill(UNPLACED);
    this.prizes = new Float64Array(instance.jobCount);
    this.isTouched = new Uint8Array(this.routes.length);
    this.saved = this.routes.map(() => []);
  }

  /** Starts afresh from a valid plan. */
  load(plan: Assignment | undefined, prizes: Float64Array, scope?: Scope): void {
    this.prizes = prizes;
    this.shiftOf.fill(UNPLACED);
    Object.assign(this.running, { missing: this.instance.requiredCount, score: -this.instance.fixedCost, count: 0, unevenness: 0 });
    for (const route of this.routes) {
      route.jobs = [...(plan?.[route.shift.index] ?? [])];
      route.refresh();
      for (const job of route.jobs) this.shiftOf[job] = route.shift.index;
      this.tally(route, 1);
      this.unsaved.add(route);
    }
    this.movable = scope?.jobs ?? range(this.instance.jobCount);
    if (scope) this.freezeOutside(scope);
    this.keep();
  }

  /** Of the plan as it is now. */
  standing(): Standing {
    const { missing, score, count, unevenness } = this.running;
    const standing = { missing, score, count, unevenness };
    for (const route of this.touched) this.tally(route, 1, standing);
    return standing;
  }

  insert(job: number, route: Route, position: number): boolean {
    this.touch(route);
    if (!route.insert(job, position)) return false;
    this.shiftOf[job] = route.shift.index;
    return true;
  }

  /** Takes jobs out of a route and adds them to `removed`. Where a short cut is lost with them, more may have to go. */
  remove(route: Route, position: number, count: number, removed: number[]): void {
    this.touch(route);
    for (let at = position, length = count; at >= 0; at = route.refresh(), length = 1) {
      for (const job of route.jobs.splice(at, length)) {
        this.shiftOf[job] = UNPLACED;
        removed.push(job);
      }
    }
  }

  keep(): void {
    this.kept = this.standing();
    for (const route of this.touched) this.unsaved.add(route);
    this.settle();
  }

  takeBack(): void {
    for (const route of this.touched) for (const job of route.jobs) this.shiftOf[job] = UNPLACED;
    for (const route of this.touched) {
      route.restore();
      for (const job of route.jobs) this.shiftOf[job] = route.shift.index;
    }
    this.settle();
  }

  /** Remembers the kept plan, copying only what changed since last time. */
  save(): void {
    for (const route of this.unsaved) this.saved[route.shift.index] = [...route.jobs];
    this.unsaved.clear();
  }

  savedPlan(): Assignment {
    return [...this.saved];
  }

  private freezeOutside({ shifts, jobs }: Scope): void {
    const [open, places] = [new Set(shifts), jobs.map((job) => this.shiftOf[job])];
    for (const route of this.routes) if (!open.has(route.shift.index)) route.room = -Infinity;
    this.shiftOf.fill(FROZEN);
    for (const [at, job] of jobs.entries()) this.shiftOf[job] = places[at];
  }

  /** `running` leaves out the touched routes. */
  private touch(route: Route): void {
    if (this.isTouched[route.shift.index]) return;
    this.isTouched[route.shift.index] = 1;
    route.remember();
    this.touched.push(route);
    this.tally(route, -1);
  }

  private settle(): void {
    for (const route of this.touched) this.isTouched[route.shift.index] = 0;
    this.touched.length = 0;
    const { running, kept } = this;
    running.missing = kept.missing;
    running.score = kept.score;
    running.count = kept.count;
    running.unevenness = kept.unevenness;
  }

  private tally(route: Route, sign: number, totals = this.running): void {
    let score = -route.cost;
    let required = 0;
    for (const job of route.jobs) {
      score += this.prizes[job];
      required += this.instance.required[job];
    }
    totals.score += sign * score;
    totals.missing -= sign * required;
    totals.count += sign * route.jobs.length;
    totals.unevenness += sign * route.workload ** 2;
  }
}
