import { type ShiftClock, TOLERANCE } from '../../schedule/timing/clock.ts';
import type { ShiftTimes } from '../../schedule/instance.ts';

/** A place for one more job at which every window and pin still holds. */
export interface Fit {
  readonly shift: ShiftTimes;
  /** Of the whole shift, with the job. */
  readonly cost: number;
  /** Minutes past the shift's limit on a bad day; 0 where the shift is valid. */
  readonly excess: number;
}

function better(a: Fit | undefined, b: Fit | undefined): Fit | undefined {
  return !a || (b && (b.excess - a.excess || b.cost - a.cost) < 0) ? b : a;
}

/** The best gap for a job among others that keep their order. */
export function fitAmong(clock: ShiftClock, shift: ShiftTimes, others: readonly number[], job: number): Fit | undefined {
  let best: Fit | undefined;
  for (let gap = clock.ignoresOrder(shift, others, job) ? others.length : 0; gap <= others.length; gap++) {
    const breakAt = shift.floatingBreak ? clock.bestBreak(shift, others.toSpliced(gap, 0, job)) : -1;
    clock.begin(shift);
    let at = 0;
    while (at <= others.length && clock.visit(at === gap ? job : others[at < gap ? at : at - 1], at === breakAt) === 'ok') at++;
    if (at <= others.length) continue;
    const excess = clock.goHome() ? 0 : Math.max(TOLERANCE, clock.worstBack - shift.limit);
    if (shift.floatingBreak && clock.worstBreakEnd > shift.floatingBreak.end + TOLERANCE) continue;
    best = better(best, { shift, cost: clock.cost, excess });
  }
  return best;
}

/** The best gap on any of these shifts. Costs are compared net of `costNow`. */
export function fitOnAny(
  clock: ShiftClock,
  shifts: readonly ShiftTimes[],
  jobsOn: (shift: ShiftTimes) => readonly number[],
  job: number,
  costNow: (shift: ShiftTimes) => number = () => 0,
): Fit | undefined {
  return shifts.reduce<Fit | undefined>((best, shift) => {
    const fit = fitAmong(clock, shift, jobsOn(shift), job);
    return better(best, fit && { ...fit, cost: fit.cost - costNow(shift) });
  }, undefined);
}
