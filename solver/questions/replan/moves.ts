import type { Assignment } from '../../../model/project.ts';
import { sum } from '../../core/numbers.ts';
import type { Random } from '../../core/random.ts';
import type { Route } from '../../schedule/search/route.ts';
import type { PlanCost } from '../../schedule/search/plan-cost.ts';

/** Where each job was, and how far a plan has gone from that. A job that is dropped is no move. */
export class Homes {
  /** By job, in the table's order. */
  readonly shiftsOf: readonly number[][];

  constructor(plan: Assignment, jobCount: number) {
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

  /** A job is one move, however many of its people change. */
  moves(plan: Assignment): number {
    return new Set(plan.flatMap((jobs, shift) => jobs.filter((job) => !this.wasOn(shift, job)))).size;
  }
}

/** Between plans of equal value, the one with fewer moves wins. */
export const COST_PER_MOVE = 1e-7;

/** Keeps a search within its allowance of moves. It counts each new person on a job, which errs on the safe side. */
export class MoveTracker implements PlanCost {
  cost = 0;
  private readonly homes: Homes;
  private readonly allowance: number;
  private readonly usualPrize: number;
  private counts: number[] = [];
  private total = 0;
  private changed: readonly Route[] = [];
  private reluctance = 0;

  constructor(homes: Homes, allowance: number, prizes: Float64Array) {
    [this.homes, this.allowance] = [homes, allowance];
    this.usualPrize = 1 + sum(prizes, Math.abs) / Math.max(1, prizes.length);
  }

  load(routes: readonly Route[]): void {
    [this.counts, this.total, this.changed] = [routes.map(() => 0), 0, routes];
    this.keep();
    this.reluctance = 1e-3;
  }

  atLeast(changed: readonly Route[]): number {
    this.changed = changed;
    return this.exactly();
  }

  exactly(): number {
    const moves = this.movesWith(this.changed);
    // Jobs that go in together may each have found the last move free.
    return moves > Math.max(this.allowance, this.total) ? Infinity : COST_PER_MOVE * moves;
  }

  keep(): void {
    this.total = this.movesWith(this.changed);
    for (const { shift, jobs } of this.changed) this.counts[shift.index] = this.homes.strangers(shift.index, jobs);
    this.cost = COST_PER_MOVE * this.total;
  }

  /** A move spent on a small saving is lost to a job that needs it, so most steps ask a price for one. */
  vary(random: Random): void {
    this.reluctance = this.usualPrize * random.fraction() ** 3;
  }

  steer(job: number, changed: readonly Route[]): (shift: number) => number {
    const away = this.movesWith(changed) < this.allowance ? this.reluctance : Infinity;
    return (shift) => (this.homes.wasOn(shift, job) ? 0 : away);
  }

  private movesWith(changed: readonly Route[]): number {
    return this.total + sum(changed, ({ shift, jobs }) => this.homes.strangers(shift.index, jobs) - this.counts[shift.index]);
  }
}
