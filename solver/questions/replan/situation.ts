import type { Assignment, Job, Project, Window } from '../../../model/project.ts';
import type { WrittenPlan } from '../../../model/validate/plan-file.ts';
import { cached, range } from '../../core/numbers.ts';
import { evaluate } from '../../schedule/evaluate.ts';
import { Instance } from '../../schedule/instance.ts';
import { advance, ShiftClock } from '../../schedule/timing/clock.ts';
import { SECOND } from '../../schedule/timing/working-time.ts';

/** When each started job began. A written start is rounded to the second, and may fall a moment before its people can be there. */
function beginnings(planned: Instance, written: WrittenPlan, started: Assignment): Map<number, number> {
  const clock = new ShiftClock(planned, 0);
  const begun = (clock.waits = new Float64Array(planned.jobCount).fill(-Infinity));
  for (const { job, start } of written.flat()) begun[job] = Math.max(begun[job], start - planned.origin);
  const walk = (): boolean =>
    planned.shifts.every((shift) => {
      let isSettled = true;
      clock.begin(shift);
      for (const job of started[shift.index]) {
        // She may have come from her break.
        const label = clock.label();
        clock.visit(job, true);
        if (clock.usualStart <= begun[job] + SECOND) begun[job] = clock.usualStart;
        clock.restore(label);
        clock.visit(job);
        isSettled &&= clock.usualStart <= begun[job];
        begun[job] = clock.usualStart;
      }
      return isSettled;
    });
  for (let round = started.flat().length; round > 0 && !walk();) round--;
  return new Map(started.flat().map((job) => [job, begun[job] + planned.origin]));
}

/** Gives way wherever what has started breaks a limit, since that can no longer be undone. */
function allowingFor(project: Project, usual: Project, started: Assignment, travel: Instance['travel']): Project {
  const [shifts, workers, jobs] = [[...project.shifts], [...project.workers], [...project.jobs]];
  const pinned = new Instance(project, { travel });
  const { breaches, timetable } = evaluate(pinned, started);
  for (const { rule, job, shift: times } of breaches) {
    const { index, worker, limit } = times;
    const shift = shifts[index];
    if (rule === 'break') shifts[index] = { ...shift, floatingBreak: undefined };
    if (rule === 'load') shifts[index] = { ...shift, capacity: undefined, closed: true };
    if (rule === 'resource' && job !== undefined) jobs[job] = { ...jobs[job], resources: undefined };
    if (rule === 'rest') workers[worker] = { ...workers[worker], minRest: 0 };
    if (rule === 'week') {
      const own = pinned.shifts.filter((other) => other.worker === worker);
      workers[worker] = {
        ...workers[worker],
        maxWeekMinutes: own.reduce((all, other) => all + timetable.tracks[other.index].workedMinutes, 0),
      };
    }
    if (rule !== 'end') continue;
    const over = timetable.tracks[index].worstBack - limit;
    const regular = Math.min(over, usual.shifts[index].end - shift.end);
    shifts[index] = { ...shift, closed: true, end: shift.end + regular, overtimeLimit: shift.overtimeLimit + over - regular };
  }
  return { ...project, shifts, workers, jobs };
}

/**
 * The project as it stands at `now`: started jobs are pinned where they were, finished ones took their usual time, and nothing
 * else begins earlier. A shift that the changes cut short still lasts until its started jobs are done.
 */
export function situationAt(before: Project, after: Project, written: WrittenPlan, now: number | undefined): Project {
  if (now === undefined) return after;
  const planned = new Instance(before);
  const started = written.map((stops) => stops.filter(({ start }) => start < now).map(({ job }) => job));
  const begun = beginnings(planned, written, started);
  const fromNow = new Map<readonly Window[], readonly Window[]>();
  const jobs = after.jobs.map((job, at): Job => {
    const start = begun.get(at);
    if (start === undefined)
      return {
        ...job,
        windows: cached(fromNow, job.windows, () => job.windows.map((window) => ({ ...window, earliest: Math.max(window.earliest, now) }))),
      };
    const shifts = planned.shifts.filter(({ index }) => started[index].includes(at));
    const isFollowed = shifts.some(({ index }) => started[index].at(-1) !== at);
    const duration = isFollowed ? planned.duration[at] : job.duration;
    const finished = isFollowed || advance(shifts[0], start - planned.origin, duration) + planned.origin <= now;
    const due = job.windows.findLast(({ earliest }) => earliest <= start + 1)?.due;
    return {
      ...job,
      started: true,
      worker: shifts.length === 1 ? shifts[0].worker : undefined,
      never:
        shifts.length === 1 ? undefined : range(after.workers.length).filter((worker) => shifts.every((shift) => shift.worker !== worker)),
      people: shifts.length,
      required: true,
      skills: [],
      day: undefined,
      duration,
      maxDuration: finished ? duration : job.maxDuration,
      maxLoad: job.load,
      windows: [{ earliest: -Infinity, latest: Infinity, pinnedStart: start + 1e-7, due }],
    };
  });
  // A job that has started stays, whatever becomes of those that it needs.
  const links = after.links
    ?.filter(({ first, then }) => !begun.has(first) || !begun.has(then))
    .map((link) => (begun.has(link.first) || begun.has(link.then) ? { ...link, needs: undefined } : link));
  return allowingFor({ ...after, jobs, links }, before, started, planned.travel);
}

/** For the search: no number of other jobs outweighs one that has started. */
export function startedFirst(project: Project): Project {
  return { ...project, jobs: project.jobs.map((job) => (job.started ? { ...job, priority: -Infinity } : job)) };
}
