import type { Assignment, Project, Window } from '../../../model/project.ts';
import type { WrittenPlan } from '../../../model/validate/plan-file.ts';
import { cached } from '../../core/numbers.ts';
import { advance, ShiftClock } from '../../schedule/timing/clock.ts';
import { Instance } from '../../schedule/instance.ts';

export interface Situation {
  readonly project: Project;
  /** By shift, the jobs that are finished or under way. */
  readonly started: Assignment;
}

/**
 * The project as it stands at `now`: started jobs are pinned where they were, finished ones took their usual time, and nothing
 * else begins earlier. A shift that the changes cut short still lasts until its started jobs are done.
 */
export function situationAt(before: Project, after: Project, written: WrittenPlan, now: number | undefined): Situation {
  if (now === undefined) return { project: after, started: written.map(() => []) };
  const fromNow = new Map<readonly Window[], readonly Window[]>();
  const jobs = after.jobs.map((job) => ({
    ...job,
    windows: cached(fromNow, job.windows, () => job.windows.map((window) => ({ ...window, earliest: Math.max(window.earliest, now) }))),
  }));
  const planned = new Instance(before);
  const started = planned.shifts.map((shift) => {
    const stops = written[shift.index].filter(({ start }) => start < now);
    let [free, place] = [shift.start, shift.from];
    for (const [rank, { job, start }] of stops.entries()) {
      // A written start is rounded to the second, and may fall a moment before the worker can be there.
      const begun = Math.max(start - planned.origin, advance(shift, free, planned.travel.between(place, planned.place[job])));
      [free, place] = [advance(shift, begun, planned.duration[job]), planned.place[job] || place];
      const finished = rank < stops.length - 1 || advance(shift, begun, jobs[job].duration) + planned.origin <= now;
      const duration = rank < stops.length - 1 ? planned.duration[job] : jobs[job].duration;
      const pinnedStart = begun + planned.origin + 1e-7;
      jobs[job] = {
        ...jobs[job],
        started: true,
        worker: shift.worker,
        required: true,
        skills: [],
        day: undefined,
        duration,
        maxDuration: finished ? duration : jobs[job].maxDuration,
        windows: [{ earliest: -Infinity, latest: Infinity, pinnedStart }],
      };
      free = Math.max(free, begun) + 2e-7;
    }
    return stops.map(({ job }) => job);
  });
  const pinned = new Instance({ ...after, jobs }, { travel: planned.travel });
  const clock = new ShiftClock(pinned);
  const shifts = after.shifts.map((shift, at) => {
    if (started[at].length === 0) return shift;
    clock.begin(pinned.shifts[at]);
    for (const job of started[at]) clock.visit(job);
    const over = clock.goHome() ? 0 : clock.worstBack - pinned.shifts[at].limit;
    const regular = Math.min(over, before.shifts[at].end - shift.end);
    return { ...shift, closed: over > 0, end: shift.end + regular, overtimeLimit: shift.overtimeLimit + over - regular };
  });
  return { project: { ...after, jobs, shifts }, started };
}
