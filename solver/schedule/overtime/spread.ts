import type { Assignment } from '../../../model/project.ts';
import { ShiftClock, working } from '../timing/clock.ts';
import type { Instance, ShiftTimes } from '../instance.ts';
import { type Bin, costliestFilling, type Exposure } from './convex-knapsack.ts';

// Whole minutes make at most one state each, so only fractions or a month of overruns get this far.
const MOST_STATES = 50_000;

export interface ShiftBin extends Bin {
  /** Each exposure is overruns of the jobs from one position on. Those before a wait must first use the wait up. */
  readonly exposures: readonly (Exposure & { readonly first: number })[];
}

/** How overruns turn into overtime on one shift, over and above that of a usual day. */
export function binOf(instance: Instance, clock: ShiftClock, shift: ShiftTimes, jobs: readonly number[]): ShiftBin {
  if (jobs.length === 0 || shift.overtimeRate === 0) return { rate: 0, exposures: [] };
  clock.begin(shift);
  const waits = jobs.map((job) => {
    const free = working(shift, clock.free[0]);
    clock.visit(job);
    return working(shift, clock.usualStart) - free - clock.leg;
  });
  clock.goHome();
  const exposures: (Exposure & { first: number })[] = [];
  let slack = Math.max(0, working(shift, shift.end) - working(shift, clock.usualBack));
  for (let first = jobs.length - 1, room = 0; first >= 0; first--) {
    room += instance.extra[jobs[first]];
    if (first > 0 && waits[first] <= 1e-9) continue;
    exposures.push({ slack, room, first });
    slack += waits[first];
  }
  return { rate: shift.overtimeRate, exposures };
}

export interface Spread {
  /** What the overruns add to the overtime of a usual day, at most. */
  readonly cost: number;
  /** The part of that which the day below does not reach. It is 0 unless the approximation scheme was needed. */
  readonly margin: number;
  /** Minutes of overrun by job, on the costliest day found. */
  readonly minutes: ReadonlyMap<number, number>;
}

/** The costliest spread of the team's minutes of overrun. Nothing, where that setting is off. */
export function costliestSpread(instance: Instance, plan: Assignment): Spread {
  const minutes = new Map<number, number>();
  if (instance.spreadMinutes === undefined) return { cost: 0, margin: 0, minutes };
  const clock = new ShiftClock(instance);
  const bins = instance.shifts.map((shift) => binOf(instance, clock, shift, plan[shift.index]));
  const { shares, cost, bound } = costliestFilling(bins, instance.spreadMinutes, MOST_STATES);
  for (const { bin, exposure, minutes: share } of shares) {
    let left = share;
    for (const job of plan[bin].slice(bins[bin].exposures[exposure].first).reverse()) {
      const taken = Math.min(left, instance.extra[job]);
      if (taken > 1e-9) minutes.set(job, taken);
      left -= taken;
    }
  }
  return { cost: bound, margin: bound - cost, minutes };
}
