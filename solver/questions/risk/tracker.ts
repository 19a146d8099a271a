import type { Assignment } from '../../../model/project.ts';
import { sum } from '../../core/numbers.ts';
import type { ShiftTimes } from '../../schedule/instance.ts';
import type { Insertion, Route } from '../../schedule/search/route.ts';
import type { PlanCost } from '../../schedule/search/plan-cost.ts';
import type { Fitting } from './fitting.ts';

/** One shift, by the rough odds. */
interface Entry {
  readonly jobs: readonly number[];
  readonly risk: number;
  readonly overtimeCost: number;
  /** Its jobs' worth less all its costs. */
  readonly net: number;
}

const EMPTY: Entry = { jobs: [], risk: 0, overtimeCost: 0, net: 0 };
const PRICE_RANGE = 1000;
/** The price moves at its full rate at an excess of this share of the allowed risk. */
const TOLERATED = 0.15;

/**
 * Makes the search pay for expected overtime, and for risk at a price. The price rises while the plan in hand is over
 * the level and falls while it is under, so the search swings about the level, and the best plan under it is noted.
 */
export class RiskTracker implements PlanCost {
  /** Only its changes mean anything, since the price moves. */
  cost = 0;
  /** By the rough odds. The caller corrects it for how they differ from the evaluator. */
  level: number;
  /** Since the caller last cleared it. */
  best: { plan: Assignment; net: number } | undefined;
  /** Hears of each shift that the search takes up. */
  onKeep: ((shift: ShiftTimes, jobs: readonly number[]) => void) | undefined;
  private readonly fitting: Fitting;
  private readonly firstPrice: number;
  private readonly trial: Insertion = { route: undefined, position: 0, cost: 0 };
  private readonly kept: Entry[];
  private readonly latest: Entry[];
  private readonly totals = { risk: 0, used: 0, net: 0 };
  private changed: readonly Route[] = [];
  private next = 0;
  private steadyPrice: number;
  private price: number;

  constructor(fitting: Fitting) {
    const { level } = fitting;
    const { shifts, jobCount, duration, travelRate } = fitting.instance;
    const { prizes } = fitting.incumbent;
    const perMinute = sum(prizes, Math.abs) / (1 + sum(duration)) + travelRate;
    const atStake =
      sum(shifts, (shift) => shift.callout + (shift.end - shift.start) * (perMinute + shift.overtimeRate)) / Math.max(1, shifts.length);
    this.fitting = fitting;
    this.level = level;
    this.price = this.steadyPrice = this.firstPrice = 1 + (jobCount > 0 ? atStake / 2 : 0);
    this.kept = shifts.map(() => EMPTY);
    this.latest = [...this.kept];
  }

  /** The mean risk of a plan's used shifts, by the rough odds. */
  riskOf(plan: Assignment): number {
    const { rough, instance } = this.fitting;
    const used = instance.shifts.filter(({ index }) => plan[index].length > 0);
    return sum(used, (shift) => (rough.guess(shift, plan[shift.index]), rough.risk)) / Math.max(1, used.length);
  }

  load(routes: readonly Route[]): void {
    this.atLeast(routes);
    this.keep();
    this.cost = 0;
  }

  vary(): void {
    const { level, firstPrice } = this;
    const { risk, used } = this.totals;
    const excess = Math.max(-1, Math.min(1, (risk - level * used) / (TOLERATED * Math.max(0, level) * used + 0.01)));
    const steady = this.steadyPrice * (1 + excess / (200 + 2 * this.fitting.instance.jobCount));
    this.steadyPrice = Math.max(firstPrice / PRICE_RANGE, Math.min(firstPrice * PRICE_RANGE, steady));
    this.price = this.steadyPrice * Math.exp(0.7 * excess);
  }

  /** A route finds the gap with the least travel. Where that gap is risky, the next best is tried too. */
  tryJob(route: Route, job: number, best: Insertion, planCost: number, skipped: number): void {
    const { trial, price } = this;
    const { rough } = this.fitting;
    const credit = route.jobs.length === 0 ? price * this.level : 0;
    for (let attempt = 0, passed = skipped; attempt < 2; attempt++, passed = trial.position) {
      trial.route = undefined;
      trial.cost = best.cost;
      route.tryJob(job, trial, planCost - credit, passed);
      if (trial.cost >= best.cost) return;
      const { risk, overtimeCost } = this.entryOf(route);
      rough.guess(route.shift, route.jobs, job, trial.position);
      const cost = trial.cost + rough.overtimeCost - overtimeCost + price * (rough.risk - risk);
      if (cost < best.cost) [best.route, best.position, best.cost] = [route, trial.position, cost];
    }
  }

  atLeast(changed: readonly Route[]): number {
    this.changed = changed;
    this.next = this.cost;
    for (const route of changed) this.next += this.chargeFor(this.entryOf(route)) - this.chargeFor(this.kept[route.shift.index]);
    return this.next;
  }

  exactly(): number {
    return this.next;
  }

  keep(): void {
    const { totals, kept } = this;
    for (const route of this.changed) {
      const [before, after] = [kept[route.shift.index], this.entryOf(route)];
      if (before === after) continue;
      totals.risk += after.risk - before.risk;
      totals.net += after.net - before.net;
      totals.used += Math.sign(after.jobs.length) - Math.sign(before.jobs.length);
      kept[route.shift.index] = after;
      if (after.jobs.length > 0) this.onKeep?.(route.shift, after.jobs);
    }
    this.cost = this.next;
    if (totals.risk > this.level * totals.used + 1e-9 || totals.net <= (this.best?.net ?? -Infinity)) return;
    this.best = { plan: kept.map(({ jobs }) => jobs), net: totals.net };
  }

  private chargeFor({ jobs, risk, overtimeCost }: Entry): number {
    return jobs.length > 0 ? overtimeCost + this.price * (risk - this.level) : 0;
  }

  private entryOf({ shift, jobs }: Route): Entry {
    if (jobs.length === 0) return EMPTY;
    const { fitting, kept, latest } = this;
    if (isOf(kept[shift.index], jobs)) return kept[shift.index];
    if (isOf(latest[shift.index], jobs)) return latest[shift.index];
    const { rough } = fitting;
    rough.guess(shift, jobs);
    let net = -rough.fixedCost - rough.overtimeCost;
    for (const job of jobs) net += fitting.worthOf(job);
    return (latest[shift.index] = { jobs: jobs.slice(), risk: rough.risk, overtimeCost: rough.overtimeCost, net });
  }
}

function isOf({ jobs: own }: Entry, jobs: readonly number[]): boolean {
  if (own.length !== jobs.length) return false;
  for (let at = 0; at < own.length; at++) if (own[at] !== jobs[at]) return false;
  return true;
}
