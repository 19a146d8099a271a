import type { Timetable } from '../timing/timetable.ts';
import { type ShiftClock, working } from '../timing/clock.ts';
import type { Instance, ShiftTimes } from '../instance.ts';
import { type Bin, costliestFilling, type Exposure } from './convex-knapsack.ts';
import type { Assignment } from '../../../model/project.ts';
import { evaluate } from '../evaluate.ts';

// Whole minutes make at most one state each, so only fractional minutes or a month of overruns reach this limit.
const MOST_STATES = 50_000;

export interface ShiftBin extends Bin {
  /** Each exposure is overruns of the jobs from one position on. Those before a wait must first use the wait up. */
  readonly exposures: readonly (Exposure & { readonly first: number })[];
}

/** How overruns turn into overtime on one shift, over and above that of a usual day. */
export function binOf(
  instance: Instance,
  clock: ShiftClock,
  shift: ShiftTimes,
  jobs: readonly number[],
  breakAt = clock.bestBreak(shift, jobs),
): ShiftBin {
  if (jobs.length === 0 || shift.overtimeRate === 0) return { rate: 0, exposures: [] };
  clock.begin(shift);
  const rest = shift.floatingBreak?.minutes ?? 0;
  const waits = jobs.map((job, at) => {
    const free = working(shift, clock.free[0]);
    clock.visit(job, at === breakAt);
    return working(shift, clock.usualStart) - free - clock.leg - (at > 0 ? shift.turnover : 0) - (at === breakAt ? rest : 0);
  });
  clock.goHome();
  const lastWait = breakAt === jobs.length && clock.breakStart > clock.free[0] ? clock.breakStart - clock.free[0] : 0;
  const exposures: (Exposure & { first: number })[] = [];
  let slack = lastWait + Math.max(0, working(shift, shift.end) - working(shift, clock.usualBack));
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
export function spreadOf({ instance, clock, tracks }: Timetable): Spread {
  const minutes = new Map<number, number>();
  if (instance.spreadMinutes === undefined) return { cost: 0, margin: 0, minutes };
  const bins = instance.shifts.map((shift) => binOf(instance, clock, shift, tracks[shift.index].jobs, tracks[shift.index].breakAt));
  const { shares, cost, bound } = costliestFilling(bins, instance.spreadMinutes, MOST_STATES);
  for (const { bin, exposure, minutes: share } of shares) {
    let left = share;
    for (const job of tracks[bin].jobs.slice(bins[bin].exposures[exposure].first).reverse()) {
      const taken = Math.min(left, instance.extra[job]);
      if (taken > 1e-9) minutes.set(job, Math.max(taken, minutes.get(job) ?? 0));
      left -= taken;
    }
  }
  return { cost: bound, margin: bound - cost, minutes };
}

export function costliestSpread(instance: Instance, plan: Assignment): Spread {
  return spreadOf(evaluate(instance, plan).timetable);
}
