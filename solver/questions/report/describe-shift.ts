import type { PlannedJob, PlannedShift, Span } from '../../../model/plan.ts';
import { sum } from '../../core/numbers.ts';
import type { Instance, ShiftTimes } from '../../schedule/instance.ts';
import type { Spread } from '../../schedule/overtime/spread.ts';
import { isUnpreferred } from '../../schedule/rules/eligibility.ts';
import { advance, ShiftClock, TOLERANCE } from '../../schedule/timing/clock.ts';
import type { Timetable } from '../../schedule/timing/timetable.ts';
import type { Wording } from '../../schedule/wording.ts';

export interface ShiftContext {
  /** The whole plan, which holds its waits, breaks and partners. Without it the shift is timed by itself. */
  readonly timetable?: Timetable;
  readonly overruns?: Spread['minutes'];
}

/** Only what is there, so that a plan without rules stays short. */
function present<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;
}

/** What the rules add to the job that the clock has just visited. */
function ruleFields(instance: Instance, clock: ShiftClock, index: number, words: Wording, timetable?: Timetable): Partial<PlannedJob> {
  const { project, shifts, ties } = instance;
  const job = project.jobs[index];
  const { shift, slot, usualStart, worstStart } = clock;
  const partners = timetable?.shiftsOf[index].filter((other) => other !== shift.index).sort((a, b) => a - b);
  return present({
    id: job.id,
    worstStart: worstStart > usualStart + TOLERANCE ? words.iso(worstStart) : undefined,
    client: words.client(index),
    priority: job.priority,
    due: slot.due < Infinity ? words.iso(slot.due) : undefined,
    lateMinutes: worstStart > slot.due + TOLERANCE ? worstStart - slot.due : undefined,
    load: job.load,
    unpreferred: isUnpreferred(shift, job) || undefined,
    tied: ties.tied[index] === 1 || undefined,
    partners: partners?.length ? partners.map((other) => words.worker(shifts[other])) : undefined,
    resources: job.resources?.length ? job.resources.map((resource) => project.resources?.[resource].name ?? '') : undefined,
  });
}

/** A job that has started is shown with the times on record, and as required or pinned only if the tables say so. */
function asItWas({ project, origin }: Instance, index: number, words: Wording): Partial<PlannedJob> {
  const { begun } = project.jobs[index];
  if (!begun) return {};
  const { required, priority, pinned } = begun;
  const end = begun.end === undefined ? undefined : words.iso(begun.end - origin);
  const times = present({ start: words.iso(begun.start - origin), end, worstEnd: end });
  return { ...times, required, priority, pinned, begun: end === undefined ? 'under way' : 'finished' };
}

function loadOf({ project }: Instance, shift: ShiftTimes, jobs: readonly number[]): PlannedShift['load'] {
  const { capacity } = project.shifts[shift.index];
  if (capacity === undefined) return undefined;
  const loads = jobs.map((job) => project.jobs[job]).map(({ load = 0, maxLoad = load }) => ({ load, extra: maxLoad - load }));
  const usual = sum(loads, ({ load }) => load);
  const largest = loads.sort((a, b) => b.extra - a.extra).slice(0, project.settings.overrunsPerShift);
  return { usual, worst: usual + sum(largest, ({ extra }) => extra), capacity };
}

export function describeShift(
  instance: Instance,
  values: Float64Array,
  shift: ShiftTimes,
  jobs: readonly number[],
  words: Wording,
  { timetable, overruns = new Map() }: ShiftContext = {},
): PlannedShift {
  const { project } = instance;
  const clock = timetable?.clock ?? new ShiftClock(instance);
  const breakAt = timetable?.tracks[shift.index].breakAt ?? clock.bestBreak(shift, jobs);
  const rest = shift.floatingBreak;
  const span = (start: number, end: number): Span => ({ start: words.iso(start), end: words.iso(end) });
  const trip = (leaving: number): Span | undefined =>
    clock.leg > 0 ? span(advance(shift, leaving, 0), advance(shift, leaving, clock.leg)) : undefined;
  const afterBreak = (time: number, taken: boolean): number => (taken && rest ? Math.max(time, rest.start) + rest.minutes : time);
  // The day of the costliest spread, where there is one.
  let late = shift.start;
  clock.begin(shift);
  const planned = jobs.map((index, at): PlannedJob => {
    const { name, site, required, worker } = project.jobs[index];
    const isNewTrip = !instance.underWay[index] && index !== shift.heading;
    const leaving = Math.max(afterBreak(clock.free[0], at === breakAt), isNewTrip ? shift.resumes : -Infinity);
    clock.visit(index, at === breakAt);
    const minutes = overruns.get(index) ?? 0;
    const lateStart = Math.max(
      advance(shift, afterBreak(late, at === breakAt), clock.leg + (at > 0 ? shift.turnover : 0)),
      clock.usualStart,
    );
    late = advance(shift, lateStart, instance.duration[index] + minutes);
    // A tied job's start is also its wait, so it is not moved past a fixed break.
    const start = instance.ties.tied[index] ? clock.usualStart : Math.min(advance(shift, clock.usualStart, 0), clock.free[0]);
    return {
      name,
      ...span(start, clock.free[0]),
      worstEnd: words.iso(clock.worstFree),
      site: site === undefined ? undefined : project.sites[site].name,
      travel: trip(leaving),
      travelMinutes: clock.leg,
      spread: late > clock.free[0] + TOLERANCE ? { ...span(advance(shift, lateStart, 0), late), minutes } : undefined,
      value: values[index],
      required,
      pinned: worker !== undefined || clock.slot.lastStart <= clock.slot.open,
      ...ruleFields(instance, clock, index, words, timetable),
      ...asItWas(instance, index, words),
    };
  });
  const used = jobs.length > 0;
  if (used) clock.goHome();
  const rested = used && rest !== undefined && !Number.isNaN(clock.breakStart);
  const restedLast = rested && breakAt === jobs.length;
  const lateBack = advance(shift, afterBreak(late, restedLast), clock.leg);
  const spreadOvertime = used && overruns.size > 0 ? Math.max(0, lateBack - shift.end - clock.overtimeMinutes) : 0;
  const travelMinutes = used ? clock.travelMinutes + clock.leg : 0;
  const fixedBreak =
    shift.pauseLength > 0 && shift.pauseStart < shift.limit ? span(shift.pauseStart, shift.pauseStart + shift.pauseLength) : undefined;
  return {
    worker: words.worker(shift),
    // An absent worker's shift ends before it starts.
    ...span(shift.start, Math.max(shift.start, shift.end)),
    limit: words.iso(Math.max(shift.start, shift.limit)),
    break: rested ? { ...span(clock.breakStart, clock.breakStart + rest.minutes), floating: true } : fixedBreak,
    jobs: planned,
    travelHome: used ? trip(afterBreak(clock.free[0], restedLast)) : undefined,
    back: words.iso(used ? clock.usualBack : shift.start),
    worstBack: words.iso(used ? clock.worstBack : shift.start),
    overtimeMinutes: used ? clock.overtimeMinutes + spreadOvertime : 0,
    travelMinutes,
    workedMinutes: used
      ? travelMinutes +
        sum(jobs, (job) => instance.duration[job] + shift.turnover) -
        shift.turnover +
        (project.shifts[shift.index].unfitted ?? 0)
      : 0,
    cost: used ? clock.cost + spreadOvertime * shift.overtimeRate : 0,
    ...present({ id: project.shifts[shift.index].id, load: loadOf(instance, shift, jobs) }),
  };
}
