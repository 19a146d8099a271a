/** Keeping to the old plan: its jobs, their order and their times. */
import type { Assignment } from '../../../model/project.ts';
import type { Course } from '../../../model/today/facts.ts';
import { sum } from '../../core/numbers.ts';
import { evaluate, mended, rerouted } from '../../schedule/evaluate.ts';
import type { Instance } from '../../schedule/instance.ts';
import { keptTogether } from '../../schedule/recovery/together.ts';
import { ShiftClock } from '../../schedule/timing/clock.ts';
import { SECOND } from '../../schedule/timing/working-time.ts';
import { costCeiling } from '../cost-ceiling.ts';

/** The plan keeps what it still can: started jobs first, then by rank. Tied jobs that have not started may be put off. */
export function repaired(instance: Instance, before: Assignment, prizes: ArrayLike<number>): Assignment {
  const { project, ranking, shifts } = instance;
  const bonus = 1 + costCeiling(instance) + sum(project.jobs.keys(), (job) => Math.abs(prizes[job]));
  const stakes = Float64Array.from(
    project.jobs,
    ({ started }, job) => prizes[job] + bonus * (started ? 100 * (1 + ranking.count) : ranking.count - ranking.rankOf[job]),
  );
  const barred = new Set(before.flatMap((jobs, shift) => jobs.filter((job) => !instance.mayDo(shifts[shift], job))));
  const allowed = before.map((jobs) => jobs.filter((job) => !barred.has(job)));
  const { plan } = keptTogether(instance, allowed, stakes);
  const started = before.map((jobs) => jobs.filter((job) => project.jobs[job].started));
  return started.every((jobs, shift) => jobs.every((job) => plan[shift].includes(job))) ? plan : mended(instance, started);
}

/** Each shift goes back to its old order, unless the new one saves more than `bearable`. New jobs keep their places, or else go last. */
export function inOldOrder(instance: Instance, before: Assignment, after: Assignment, bearable: number): Assignment {
  if (instance.spreadMinutes !== undefined && bearable < Infinity) return after;
  const clock = new ShiftClock(instance);
  const holds = (cost: number, than: number): boolean => cost < Infinity && cost <= than + bearable + 1e-9;
  let { plan, cost } = evaluate(instance, after);
  for (const shift of instance.shifts) {
    const [jobs, was] = [plan[shift.index], before[shift.index]];
    const [kept, added] = [was.filter((job) => jobs.includes(job)), jobs.filter((job) => !was.includes(job))];
    if (kept.join() === jobs.filter((job) => was.includes(job)).join()) continue;
    const rest = [...kept];
    const old = [jobs.map((job) => (added.includes(job) ? job : (rest.shift() as number))), [...kept, ...added]].find((order) =>
      holds(clock.costOf(shift, order), clock.costOf(shift, jobs)),
    );
    if (!old) continue;
    const trial = instance.coupled ? evaluate(instance, rerouted(instance, plan, plan.with(shift.index, old))) : undefined;
    if (!trial) plan = plan.with(shift.index, old);
    else if (trial.breaches.length === 0 && holds(trial.cost, cost)) ({ plan, cost } = trial);
  }
  return plan;
}

/** A tied job that could now start sooner keeps the start that its people were told, where that holds and costs no more. */
export function atOldTimes(instance: Instance, { plan: written }: Course, after: Assignment): Assignment {
  const { origin, ties, project } = instance;
  if (!ties.tied.includes(1)) return after;
  const { plan, cost, timetable } = evaluate(instance, after);
  const sooner = written.flatMap((stops, shift) =>
    stops
      .filter(({ job }) => ties.tied[job] && !project.jobs[job].started && plan[shift].includes(job))
      .filter(({ job, start }) => timetable.usualStart(job) + origin < start - SECOND)
      .map((stop) => ({ ...stop, untouched: stops.map(({ job }) => job).join() === plan[shift].join() })),
  );
  for (const held of [sooner, sooner.filter(({ untouched }) => untouched)]) {
    if (held.length === 0) break;
    const waits = new Map([...(plan.waits ?? []), ...held.map(({ job, start }) => [job, start] as const)]);
    const trial = evaluate(instance, Object.assign([...plan], { waits, breaks: plan.breaks }));
    if (trial.breaches.length === 0 && trial.cost <= cost + 1e-6) return trial.plan;
  }
  return plan;
}
