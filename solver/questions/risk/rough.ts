import type { Distribution } from '../../../model/history/kinds.ts';
import { cached, sum } from '../../core/numbers.ts';
import { ShiftClock, TOLERANCE, working } from '../../schedule/timing/clock.ts';
import type { Instance, ShiftTimes } from '../../schedule/instance.ts';
import type { FloatingBreak } from '../../../model/project.ts';
import { usualShare, quantilesOf } from '../stress/distributions.ts';

const POINTS = 400;
const MOST_SKEW = 3;
/** A shift that is late for one limit tends to be late for the next, so further limits add only this share of their chances. */
const SHARE_OF_FURTHER_RISKS = 0.4;

interface Moments {
  readonly mean: number;
  readonly variance: number;
  readonly third: number;
  readonly most: number;
}

function momentsOf(distribution: Distribution): Moments {
  const points = quantilesOf(distribution, POINTS);
  const mean = sum(points) / POINTS;
  const [variance, third] = [2, 3].map((power) => sum(points, (point) => (point - mean) ** power) / POINTS);
  return { mean, variance, third, most: distribution(1) };
}

const SLOWNESS = momentsOf(usualShare);

const density = (z: number): number => 0.3989423 * Math.exp(-0.5 * z * z);
/** The normal distribution's upper tail, by the logistic curve of Bowling and others (2009). */
const tail = (z: number): number => 1 / (1 + Math.exp(z * (1.5976 + 0.070566 * z * z)));

/**
 * Guesses a shift's odds from three moments of the worker's time, a hundred times as fast as a replay. It only ranks
 * the choices: every figure that counts comes from the evaluator.
 */
export class RoughOdds {
  /** After `guess`. */
  risk = 0;
  overtimeCost = 0;
  /** What it costs on a usual day, but for overtime. */
  fixedCost = 0;
  private readonly instance: Instance;
  private readonly clock: ShiftClock;
  private readonly moments: readonly Moments[];
  private mean = 0;
  private variance = 0;
  private third = 0;
  private most = 0;
  private largestRisk = 0;

  constructor(instance: Instance, durations: readonly Distribution[]) {
    const known = new Map<Distribution, Moments>();
    this.instance = instance;
    this.clock = new ShiftClock(instance);
    this.moments = durations.map((distribution) => cached(known, distribution, () => momentsOf(distribution)));
  }

  /** With `added`, of the shift with that job put in at `position`. */
  guess(shift: ShiftTimes, jobs: readonly number[], added = -1, position = jobs.length): void {
    const { clock } = this;
    const limit = working(shift, shift.limit);
    let rest = shift.floatingBreak;
    clock.begin(shift);
    this.mean = this.most = shift.start;
    this.variance = this.third = this.risk = this.largestRisk = 0;
    for (let at = 0, count = jobs.length + (added < 0 ? 0 : 1); at < count; at++) {
      const job = at < position ? jobs[at] : at === position ? added : jobs[at - 1];
      const from = clock.place;
      if (rest && this.mean + this.moments[job].mean / 2 >= (rest.start + rest.end - rest.minutes) / 2) rest = this.takeBreak(rest);
      clock.visit(job);
      const { open, lastStart, close } = clock.slot;
      const { mean, variance, third, most } = this.moments[job];
      this.travel(from, clock.place, at > 0 ? shift.turnover : 0);
      if (lastStart < shift.limit) this.meet(working(shift, lastStart));
      if (open > shift.start) this.waitFor(working(shift, open));
      this.pass(mean, most);
      this.variance += variance;
      this.third += third;
      if (close < shift.limit) this.meet(working(shift, close));
    }
    clock.goHome();
    if (rest && this.mean + clock.leg > rest.end - rest.minutes) this.takeBreak(rest);
    this.travel(clock.place, shift.to, 0);
    this.meet(limit);
    this.risk = Math.min(1, this.largestRisk + SHARE_OF_FURTHER_RISKS * (this.risk - this.largestRisk));
    this.overtimeCost = shift.overtimeRate > 0 ? shift.overtimeRate * this.minutesPast(working(shift, shift.end)) : 0;
    this.fixedCost = shift.callout + clock.spent + clock.leg * this.instance.travelRate;
  }

  private travel(from: number, to: number, turnover: number): void {
    const { leg, shift } = this.clock;
    const slow = leg > 0 ? shift.travel.delay(from, to, leg) : 0;
    this.pass(leg + turnover + slow * SLOWNESS.mean, leg + turnover + slow);
    this.variance += slow * slow * SLOWNESS.variance;
  }

  private takeBreak({ start, end, minutes }: FloatingBreak): undefined {
    this.waitFor(start);
    this.pass(minutes, minutes);
    this.meet(end);
  }

  private pass(mean: number, most: number): void {
    this.mean += mean;
    this.most += most;
  }

  private get skew(): number {
    return Math.max(0.01, Math.min(MOST_SKEW, this.third / (this.variance * Math.sqrt(this.variance))));
  }

  /** The chance of being late, as for a gamma distribution with these moments (Wilson and Hilferty 1931). */
  private meet(deadline: number): void {
    if (this.most <= deadline + TOLERANCE) return;
    let chance = 1;
    if (this.variance > 1e-9) {
      const { skew } = this;
      chance = tail((6 / skew) * (Math.cbrt(1 + (skew * (deadline - this.mean)) / (2 * Math.sqrt(this.variance))) - 1) + skew / 6);
    }
    this.risk += chance;
    this.largestRisk = Math.max(this.largestRisk, chance);
  }

  private minutesPast(time: number): number {
    if (this.most <= time || this.variance <= 1e-9) return Math.max(0, this.mean - time);
    const deviation = Math.sqrt(this.variance);
    const z = (time - this.mean) / deviation;
    return Math.max(0, this.mean - time, deviation * (density(z) * (1 + (this.skew * z) / 6) - z * tail(z)));
  }

  /** The later of the worker's time and a fixed one, by Clark's (1961) formulas. */
  private waitFor(open: number): void {
    const deviation = Math.sqrt(this.variance);
    const z = (open - this.mean) / deviation;
    if (z < -4) return;
    const [late, near] = z < 4 && this.most > open ? [tail(z), density(z)] : [0, 0];
    const past = late > 0 ? Math.max(0, near - z * late) : 0;
    this.variance *= late > 0 ? Math.max(0, (1 + z * z) * late - z * near - past * past) : 0;
    this.third *= late;
    this.mean = open + deviation * past;
    this.most = Math.max(this.most, open);
  }
}
