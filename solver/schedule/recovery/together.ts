/** Recovery where rules look across shifts, so that one shift's cancellations affect the others. */
import type { Assignment } from '../../../model/project.ts';
import { highest, sum } from '../../core/numbers.ts';
import { jobsIn } from '../candidate.ts';
import { evaluate } from '../evaluate.ts';
import type { Instance } from '../instance.ts';
import { startedPlan } from '../started.ts';
import { closureOf } from '../ties.ts';
import { ShiftClock } from '../timing/clock.ts';
import { SECOND } from '../timing/working-time.ts';
import { bestKept } from './kept.ts';

export interface KeptPlan {
  readonly plan: Assignment;
  /** The stakes of its jobs, less all costs but callouts. */
  readonly worth: number;
}

/** Up to so many planned jobs, every set of cancellations is tried. Past that, the set found is valid but may not be the best. */
const MOST_JOBS_TRIED = 8;

/** The same plan, in which every tied job waits for the start that it has on a usual day. */
export function withStarts(instance: Instance, routes: Assignment): Assignment {
  // A plan file gives every job a start, and only tied ones must keep it.
  if (!instance.ties.tied.includes(1)) return Object.assign([...routes], { breaks: routes.breaks });
  const { plan, timetable } = evaluate(instance, routes);
  const tied = jobsIn(instance, plan).filter((job) => instance.ties.tied[job]);
  return Object.assign([...plan], { ...plan, waits: new Map(tied.map((job) => [job, timetable.usualStart(job) + instance.origin])) });
}

/** What to keep of a plan, in its order. A job that has a wait keeps it as its start, or goes with its partners and the jobs that need it. */
export function keptTogether(instance: Instance, plan: Assignment, stakes: Float64Array): KeptPlan {
  const { shifts, origin, ties, jobCount, project } = instance;
  const { waits } = plan;
  const planned = jobsIn(instance, plan);
  const started = new Set(startedPlan(project).flat());
  const without = (routes: Assignment, gone: ReadonlySet<number>): Assignment => routes.map((jobs) => jobs.filter((job) => !gone.has(job)));

  const cheapestOf = (jobs: readonly number[]): number | undefined =>
    highest(
      jobs.filter((job) => !started.has(job)),
      (job) => -stakes[job],
    ) ?? jobs.at(-1);

  /** Where the routes are not valid, the jobs at fault. */
  function judge(routes: Assignment): KeptPlan & { faulty: number[] } {
    const { plan: timed, breaches, cost, timetable } = evaluate(instance, Object.assign([...routes], { waits }));
    const kept = jobsIn(instance, routes);
    const faulty = [
      ...breaches.flatMap(({ job, shift }) => (job === undefined || started.has(job) ? (cheapestOf(routes[shift.index]) ?? []) : job)),
      ...kept.filter((job) => waits?.has(job) && timetable.usualStart(job) + origin > (waits.get(job) as number) + SECOND),
    ];
    const callouts = sum(shifts, ({ index, callout }) => (routes[index].length > 0 ? callout : 0));
    return { plan: timed, faulty, worth: faulty.length > 0 ? -Infinity : sum(kept, (job) => stakes[job]) - cost + callouts };
  }

  /** Each shift chooses for itself, and chooses again when a tie takes a job from it. */
  function shiftByShift(): KeptPlan {
    const clock = new ShiftClock(instance);
    clock.waits = new Float64Array(jobCount).fill(-Infinity);
    for (const [job, instant] of waits ?? []) clock.waits[job] = instant - origin;
    const withDependants = stakes.slice();
    for (const job of planned)
      if (ties.neededBy[job].length > 0)
        withDependants[job] = sum(closureOf([job], ties.neededBy), (one) => (planned.includes(one) ? stakes[one] : 0));
    const choose = (routes: Assignment, shift: number): readonly number[] =>
      bestKept(instance, clock, shifts[shift], routes[shift], withDependants).jobs;
    const gone = new Set<number>();
    for (let routes: Assignment = plan.map((_, shift) => choose(plan, shift)); ;) {
      const dropped = plan.flatMap((jobs, shift) => jobs.filter((job) => ties.tied[job] && !gone.has(job) && !routes[shift].includes(job)));
      const found = dropped.length > 0 ? undefined : judge(routes);
      if (found?.faulty.length === 0) return found;
      const going = closureOf(found ? found.faulty.slice(0, 1) : dropped, ties.neededBy);
      for (const job of going) gone.add(job);
      const left = without(plan, gone);
      routes = routes.map((jobs, shift) => (plan[shift].some((job) => going.has(job)) ? choose(left, shift) : jobs));
    }
  }

  let best: KeptPlan = judge(plan);
  const consider = (found: KeptPlan): void => void (found.worth > best.worth + 1e-9 && (best = found));
  function tryCancelling(gone: readonly number[], from: number, hope: number): void {
    if (hope <= best.worth + 1e-9) return;
    if (gone.length > 0) consider(judge(without(plan, new Set(gone))));
    for (let at = from; at < planned.length; at++)
      if (!started.has(planned[at])) tryCancelling([...gone, planned[at]], at + 1, hope - Math.max(0, stakes[planned[at]]));
  }
  if (planned.length > MOST_JOBS_TRIED) consider(shiftByShift());
  else
    tryCancelling(
      [],
      0,
      sum(planned, (job) => Math.max(0, stakes[job])),
    );
  return { plan: best.plan, worth: best.worth };
}
