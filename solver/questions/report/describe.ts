import type { BrokenRule, LeftJob, Plan, PlannedJob, PlannedShift, Span } from '../../../model/answer.ts';
import type { Assignment } from '../../../model/project.ts';
import { sum } from '../../core/numbers.ts';
import { costliestSpread, type Spread } from '../../schedule/overtime/spread.ts';
import { advance, ShiftClock, TOLERANCE } from '../../schedule/timing/clock.ts';
import type { Instance, ShiftTimes } from '../../schedule/instance.ts';
import type { DropSet } from '../../methods/uncertainty/drop-set.ts';
import { brokenRules } from './broken.ts';
import { Wording } from './wording.ts';

export function describeShift(
  instance: Instance,
  values: Float64Array,
  shift: ShiftTimes,
  jobs: readonly number[],
  words: Wording,
  overruns: Spread['minutes'] = new Map(),
): PlannedShift {
  const { project } = instance;
  const clock = new ShiftClock(instance);
  const span = (start: number, end: number): Span => ({ start: words.iso(start), end: words.iso(end) });
  const trip = (leaving: number): Span | undefined =>
    clock.leg > 0 ? span(advance(shift, leaving, 0), advance(shift, leaving, clock.leg)) : undefined;
  // The day of the costliest spread, where there is one.
  let late = shift.start;
  clock.begin(shift);
  const planned = jobs.map((index): PlannedJob => {
    const { name, site, required, worker } = project.jobs[index];
    const leaving = clock.free[0];
    clock.visit(index);
    const minutes = overruns.get(index) ?? 0;
    const lateStart = Math.max(advance(shift, late, clock.leg), clock.slot.open);
    late = advance(shift, lateStart, instance.duration[index] + minutes);
    return {
      name,
      ...span(Math.min(advance(shift, clock.usualStart, 0), clock.free[0]), clock.free[0]),
      worstEnd: words.iso(clock.worstFree),
      site: site === undefined ? undefined : project.sites[site].name,
      travel: trip(leaving),
      travelMinutes: clock.leg,
      spread: late > clock.free[0] + TOLERANCE ? { ...span(advance(shift, lateStart, 0), late), minutes } : undefined,
      value: values[index],
      required,
      pinned: worker !== undefined || clock.slot.lastStart <= clock.slot.open,
    };
  });
  const used = jobs.length > 0;
  if (used) clock.goHome();
  const spreadOvertime = used && overruns.size > 0 ? Math.max(0, advance(shift, late, clock.leg) - shift.end - clock.overtimeMinutes) : 0;
  return {
    worker: words.worker(shift),
    // An absent worker's shift ends before it starts.
    ...span(shift.start, Math.max(shift.start, shift.end)),
    limit: words.iso(Math.max(shift.start, shift.limit)),
    break:
      shift.pauseLength > 0 && shift.pauseStart < shift.limit ? span(shift.pauseStart, shift.pauseStart + shift.pauseLength) : undefined,
    jobs: planned,
    travelHome: trip(clock.free[0]),
    back: words.iso(used ? clock.usualBack : shift.start),
    worstBack: words.iso(used ? clock.worstBack : shift.start),
    overtimeMinutes: used ? clock.overtimeMinutes + spreadOvertime : 0,
    travelMinutes: clock.travelMinutes + clock.leg,
    cost: used ? clock.cost + spreadOvertime * shift.overtimeRate : 0,
  };
}

/** Scores a plan afresh and gives it names and times. Every plan passes through here before anyone sees it. */
export function describePlan(instance: Instance, set: DropSet, assignment: Assignment, left: readonly LeftJob[]): Plan {
  const words = new Wording(instance);
  const items = assignment.flat();
  const spread = costliestSpread(instance, assignment);
  const shifts = instance.shifts.map((shift) => describeShift(instance, set.values, shift, assignment[shift.index], words, spread.minutes));
  const broken: BrokenRule[] = instance.shifts.flatMap((shift) => brokenRules(instance, shift, assignment[shift.index], words));
  return {
    shifts,
    left,
    broken,
    breakdown: {
      jobs: sum(items, (job) => set.values[job]),
      drop: set.worst(items).drop,
      callouts: instance.fixedCost + sum(instance.shifts, (shift) => (assignment[shift.index].length > 0 ? shift.callout : 0)),
      travel: sum(shifts, (shift) => shift.travelMinutes) * instance.travelRate,
      overtime: sum(instance.shifts, (shift) => shifts[shift.index].overtimeMinutes * shift.overtimeRate) + spread.margin,
    },
  };
}

/** As `describePlan`, for a plan that the solver made: a broken rule is then a fault of the program. */
export function describeOwnPlan(...parts: Parameters<typeof describePlan>): Plan {
  const plan = describePlan(...parts);
  if (plan.broken.length > 0) throw new Error(`The solver made an invalid plan. ${plan.broken[0].message}`);
  return plan;
}

export function guaranteeIn({ breakdown: { jobs, drop, callouts, travel, overtime } }: Plan): number {
  return jobs - drop - callouts - travel - overtime;
}
