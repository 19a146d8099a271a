import type { Assignment } from '../../../model/project.ts';
import { sum } from '../../core/numbers.ts';
import type { Random } from '../../core/random.ts';
import type { Route } from '../../schedule/search/route.ts';
import type { PlanCost } from '../../schedule/search/plan-cost.ts';

const CHANGES_PER_DISPLACED = 0.6;

/** Where each job was, and how far a plan has gone from that. A job that is dropped is no move. */
export class Homes {
  /** By job, in the table's order. */
  readonly shiftsOf: readonly number[][];

  private readonly plan: Assignment;

  constructor(plan: Assignment, jobCount: number) {
    this.plan = plan;
    this.shiftsOf = Array.from({ length: jobCount }, () => []);
    for (const [shift, jobs] of plan.entries()) for (const job of jobs) this.shiftsOf[job].push(shift);
  }

  wasOn(shift: number, job: number): boolean {
    return this.shiftsOf[job].includes(shift);
  }

  strangers(shift: number, jobs: readonly number[]): number {
    let count = 0;
    for (const job of jobs) if (!this.wasOn(shift, job)) count++;
    return count;
  }

  /** How many of the shift's old jobs are out of their old order: all but the longest run that keeps it. */
  displaced(shift: number, jobs: readonly number[]): number {
    const ends: number[] = [];
    let count = 0;
    for (const job of jobs) {
      const position = this.plan[shift].indexOf(job);
      if (position < 0) continue;
      const longer = ends.findIndex((end) => end > position);
      ends[longer < 0 ? ends.length : longer] = position;
      count++;
    }
    return count - ends.length;
  }

  /** Each new job on the shift counts as one, and each that is out of its order as part of one. */
  changes(shift: number, jobs: readonly number[]): number {
    return this.strangers(shift, jobs) + CHANGES_PER_DISPLACED * this.displaced(shift, jobs);
  }

  /** A job is one move, however many of its people change. */
  moves(plan: Assignment): number {
    return new Set(plan.flatMap((jobs, shift) => jobs.filter((job) => !this.wasOn(shift, job)))).size;
  }
}

/** Between plans of equal value, the one with fewer moves wins. */
export const COST_PER_MOVE = 1e-7;

export interface ChangeLimits {
  readonly allowance: number;
  /** By shift: it may be given jobs that it did not have. */
  readonly open: readonly boolean[];
  /** Of each change, where the fewest are sought. Without it, moves are only counted. */
  readonly price?: number;
  /** What a job is usually worth. */
  readonly usualPrize?: number;
}

/** Keeps a search within its allowance of moves, and charges for them. It counts each new person on a job, which errs on the safe side. */
export class ChangeTracker implements PlanCost {
  cost = 0;
  private readonly homes: Homes;
  private readonly limits: ChangeLimits;
  /** Jobs on shifts that are not open, which must go back there. */
  private bound = new Set<number>();
  private counts: number[] = [];
  private costs: number[] = [];
  private total = 0;
  private changed: readonly Route[] = [];
  private reluctance = 0;

  constructor(homes: Homes, limits: ChangeLimits) {
    [this.homes, this.limits] = [homes, limits];
  }

  load(routes: readonly Route[]): void {
    [this.counts, this.costs, this.total, this.cost, this.changed] = [routes.map(() => 0), routes.map(() => 0), 0, 0, routes];
    this.bound = new Set(routes.flatMap(({ shift, jobs }) => (this.limits.open[shift.index] ? [] : jobs)));
    this.keep();
    this.reluctance = this.limits.price ?? 1e-3;
  }

  atLeast(changed: readonly Route[]): number {
    this.changed = changed;
    return this.exactly();
  }

  exactly(): number {
    // Jobs that go in together may each have found the last move free.
    if (this.movesWith(this.changed) > Math.max(this.limits.allowance, this.total)) return Infinity;
    return this.cost + sum(this.changed, (route) => this.costOf(route) - this.costs[route.shift.index]);
  }

  keep(): void {
    this.total = this.movesWith(this.changed);
    for (const route of this.changed) {
      const { shift, jobs } = route;
      this.counts[shift.index] = this.homes.strangers(shift.index, jobs);
      this.cost -= this.costs[shift.index];
      this.cost += this.costs[shift.index] = this.costOf(route);
    }
  }

  /** A move spent on a small saving is lost to a job that needs it, so most steps ask a price for one. */
  vary(random: Random): void {
    const { price, usualPrize = 1 } = this.limits;
    this.reluctance = price === undefined ? usualPrize * random.fraction() ** 3 : random.fraction() < 0.8 ? price : 0;
  }

  steer(job: number, changed: readonly Route[]): (shift: number) => number {
    const { allowance, open, price } = this.limits;
    const isBarred = this.bound.has(job) || (allowance < Infinity && this.movesWith(changed) >= allowance);
    const away = isBarred ? Infinity : this.homes.shiftsOf[job].length === 0 ? (price ?? this.reluctance) : this.reluctance;
    return (shift) => (this.homes.wasOn(shift, job) ? 0 : open[shift] ? away : Infinity);
  }

  private costOf({ shift, jobs }: Route): number {
    const { price } = this.limits;
    return price === undefined ? COST_PER_MOVE * this.homes.strangers(shift.index, jobs) : price * this.homes.changes(shift.index, jobs);
  }

  private movesWith(changed: readonly Route[]): number {
    return this.total + sum(changed, ({ shift, jobs }) => this.homes.strangers(shift.index, jobs) - this.counts[shift.index]);
  }
}
