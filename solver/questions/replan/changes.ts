/** What a mend changes, by worker and by job. */
import type { Plan } from '../../../model/plan.ts';
import type { Assignment } from '../../../model/project.ts';
import type { Course } from '../../../model/today/facts.ts';
import { type JobChange, NOTICEABLE_MINUTES, type Replanning, type WorkerChange } from '../../../model/today/replanning.ts';
import { instantOf, Zone } from '../../../model/zone.ts';
import { formatTimeFrom } from '../../../model/format.ts';
import type { Instance } from '../../schedule/instance.ts';
import { Wording } from '../../schedule/wording.ts';
import { Homes } from './moves.ts';

/** `described` is `after` with its times. What has started is no change, whoever did it. */
export function changesBetween(
  instance: Instance,
  { plan: written, now }: Course,
  before: Assignment,
  after: Assignment,
  described: Plan,
): Pick<Replanning, 'changes' | 'jobs'> {
  const { project, shifts, origin } = instance;
  const [words, zone] = [new Wording(instance), new Zone(project.settings.timeZone)];
  const [was, is] = [before, after].map((plan) => new Homes(plan, instance.jobCount));
  const oldStarts = new Map(written.flat().map(({ job, start }) => [job, start]));
  const newStarts = new Map(
    after.flatMap((jobs, shift) => jobs.map((job, at) => [job, instantOf(described.shifts[shift].jobs[at].start)])),
  );
  const inWords = (instant = 0): string =>
    now === undefined ? words.time(instant - origin) : formatTimeFrom(zone.iso(now), zone.iso(instant), zone.id);
  const hasSlid = (job: number): boolean =>
    !project.jobs[job].started && Math.abs((newStarts.get(job) ?? NaN) - (oldStarts.get(job) ?? NaN)) >= NOTICEABLE_MINUTES;

  /** A shift that has the job in one plan and not in the other. */
  function onlyIn(one: Homes, other: Homes, job: number): string | undefined {
    const shift = one.shiftsOf[job].find((at) => !other.wasOn(at, job));
    if (shift === undefined) return undefined;
    const isToday = now !== undefined && zone.dayAt(now) === zone.dayAt(project.shifts[shift].start);
    return isToday ? `${words.worker(shifts[shift])}’s shift` : words.owned(shifts[shift], 'shift');
  }

  function changeOf(worker: string, own: readonly number[]): WorkerChange {
    const [gained, lost] = [
      own.flatMap((shift) => after[shift].filter((job) => !was.wasOn(shift, job))),
      own.flatMap((shift) => before[shift].filter((job) => !is.wasOn(shift, job))),
    ];
    const slid = own.flatMap((shift) => after[shift].filter((job) => was.wasOn(shift, job) && hasSlid(job)));
    const wasAbsent = (shift: number): boolean =>
      before[shift].every(
        (job) =>
          is.wasOn(shift, job) ||
          (project.shifts[shift].leavesEarly && (shifts[shift].closed || (oldStarts.get(job) ?? 0) >= project.shifts[shift].end)),
      );
    return {
      worker,
      gains: gained.map((job) => ({ job: words.job(job), from: onlyIn(was, is, job), at: inWords(newStarts.get(job)) })),
      loses: lost.map((job) => ({ job: words.job(job), to: onlyIn(is, was, job), at: inWords(oldStarts.get(job)) })),
      slid: slid.map((job) => ({ job: words.job(job), was: inWords(oldStarts.get(job)), at: inWords(newStarts.get(job)) })),
      reordered: own.some((shift) => was.displaced(shift, after[shift]) > 0),
      ...(gained.length + slid.length === 0 && lost.length > 0 && own.every(wasAbsent) && { away: true }),
    };
  }

  function jobChange(job: number): JobChange[] {
    const [from, to] = [was, is].map(({ shiftsOf }) => shiftsOf[job].map((shift) => words.worker(shifts[shift])).sort());
    if (from.join() === to.join() && !hasSlid(job)) return [];
    const { name, client, required, suspended } = project.jobs[job];
    const at = inWords(newStarts.get(job));
    return [
      {
        job: name,
        client,
        required,
        ...(suspended && { suspended }),
        was: from.length > 0 ? { workers: from, at: to.length > 0 && !hasSlid(job) ? at : inWords(oldStarts.get(job)) } : undefined,
        is: to.length > 0 ? { workers: to, at } : undefined,
      },
    ];
  }

  const soonest = (job: number): number => Math.min(oldStarts.get(job) ?? Infinity, newStarts.get(job) ?? Infinity);
  return {
    changes: [...Map.groupBy(shifts.keys(), (shift) => words.worker(shifts[shift]))]
      .map(([worker, own]) => changeOf(worker, own))
      .filter(({ gains, loses, reordered, slid = [] }) => gains.length + loses.length + slid.length > 0 || reordered)
      .sort((a, b) => Number(a.gains.length + a.loses.length === 0) - Number(b.gains.length + b.loses.length === 0)),
    jobs: [...new Set([...before.flat(), ...after.flat()])].sort((a, b) => soonest(a) - soonest(b)).flatMap(jobChange),
  };
}
