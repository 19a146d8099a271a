/** Standby jobs once their plan is in use: they follow it through every change, and Today says when to call one. */
import type { Answer } from '../answer.ts';
import type { LeftJob, PlannedShift } from '../plan.ts';
import { formatClock, formatDay, formatList } from '../format.ts';
import { splitRepeatName } from '../repeats.ts';
import { openCalls, type StandbyCall, type StandbyJob } from '../risk/standby.ts';
import { instantOf, Zone } from '../zone.ts';

export interface StandbyAdvice {
  readonly text: string;
  /** She is free, and should call this job now. */
  readonly call?: { readonly worker: string; readonly job: string };
}

type Steps = readonly { readonly job: StandbyJob; readonly callBy: string }[];

const isSame = (a: { id?: string; name: string }, b: { id?: string; name: string }): boolean =>
  a.id !== undefined && b.id !== undefined ? a.id === b.id : a.name === b.name;

/** The standby jobs of an earlier plan, for its successor. A time to call by moves with its shift's limit. */
export function withStandbyOf(earlier: Answer | undefined, answer: Answer): Answer {
  const plan = answer.plans.at(0);
  if (!earlier?.standby || !plan) return answer;
  const zone = new Zone(answer.timeZone);
  const moved = ({ worker, start, callBy }: StandbyCall): StandbyCall[] => {
    const was = earlier.plans[0].shifts.find((shift) => shift.worker === worker && shift.start === start);
    const isHers = (shift: PlannedShift): boolean =>
      was?.id === undefined ? shift.worker === worker && shift.start === start : shift.id === was.id;
    const is = plan.shifts.find(isHers);
    if (!was || !is) return [];
    return [{ worker: is.worker, start: is.start, callBy: zone.iso(instantOf(callBy) + instantOf(is.limit) - instantOf(was.limit)) }];
  };
  const standby = earlier.standby
    .map((job) => ({ ...job, name: plan.left.find((left) => isSame(left, job))?.name ?? job.name, shifts: job.shifts.flatMap(moved) }))
    .filter(({ shifts }) => shifts.length > 0);
  const waiting = waitingStandby({ plans: [plan], standby });
  const left = plan.left.map((job): LeftJob => {
    const own = waiting.find(({ name }) => name === job.name);
    return own ? { ...job, reason: 'unplaced', message: `It is on standby for ${formatDay(own.shifts[0].start)}.`, offer: undefined } : job;
  });
  return { ...answer, standby, plans: [{ ...plan, left }] };
}

/** Those that the plan still leaves out, and that somebody may still call. */
export function waitingStandby({ plans, standby = [] }: Pick<Answer, 'plans' | 'standby'>): StandbyJob[] {
  const { left = [], asOf } = plans.at(0) ?? {};
  const isOpen = ({ start, callBy }: StandbyCall): boolean => instantOf(callBy) >= Math.max(instantOf(start), instantOf(asOf ?? start));
  return standby
    .filter(({ name }) => left.some((job) => job.name === name && job.reason !== 'suspended'))
    .map((job) => ({ ...job, shifts: job.shifts.filter(isOpen) }))
    .filter(({ shifts }) => shifts.length > 0);
}

const nameOf = ({ name }: StandbyJob): string => splitRepeatName(name).name;

/** A job whose time runs out no later than one before it is reached only if that one is taken. */
function stepWords(steps: Steps): string {
  return steps
    .filter(({ callBy }, at) => steps.slice(0, at).every((earlier) => instantOf(earlier.callBy) < instantOf(callBy)))
    .map(({ job, callBy }) => `${nameOf(job)} if free by ${formatClock(callBy)}`)
    .join(', else ');
}

/** For a shift's day sheet: every job that she may call, in order. */
export function standbyLineOf(answer: Answer, { worker, start }: PlannedShift): string | undefined {
  const steps = waitingStandby(answer).flatMap((job) =>
    job.shifts.flatMap((call) => (call.worker === worker && call.start === start ? `${nameOf(job)} by ${formatClock(call.callBy)}` : [])),
  );
  return steps.length > 0 ? `Standby. Once free, call the first that nobody has taken: ${steps.join(', ')}.` : undefined;
}

/** By a plan that knows what has happened. Whoever was free first has the first pick, and no job is advised to two. */
export function standbyAdvice(answer: Answer, now: number): StandbyAdvice[] {
  const shifts = openCalls(waitingStandby(answer), now).map((calls) => {
    const { jobs = [] } = answer.plans[0].shifts.find(({ worker, start }) => worker === calls.worker && start === calls.start) ?? {};
    return { ...calls, isFree: jobs.every(({ begun }) => begun === 'finished'), since: instantOf(jobs.at(-1)?.end ?? calls.start) };
  });
  const taken = new Set<StandbyJob>();
  const stepsOf = ({ jobs }: { jobs: Steps }): Steps => jobs.filter(({ job }) => !taken.has(job));
  const calls = shifts
    .filter(({ isFree }) => isFree)
    .sort((a, b) => a.since - b.since)
    .flatMap((shift): StandbyAdvice[] => {
      const first = stepsOf(shift).at(0);
      if (!first) return [];
      taken.add(first.job);
      const text = `${shift.worker} is free: call ${nameOf(first.job)} by ${formatClock(first.callBy)}.`;
      return [{ text, call: { worker: shift.worker, job: first.job.name } }];
    });
  const busy = shifts.filter((shift) => !shift.isFree && stepsOf(shift).length > 0);
  const alike = [...Map.groupBy(busy, (shift) => stepWords(stepsOf(shift)))];
  return [
    ...calls,
    ...alike.map(([words, own]) => ({
      text: `${formatList(
        own.map(({ worker }) => worker),
        'and',
        Infinity,
      )}: ${words}.`,
    })),
  ];
}
