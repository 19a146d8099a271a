/** The project as it stands once some of its jobs have started, in terms that every method already obeys. */
import type { Plan } from '../../../model/plan.ts';
import { formatList } from '../../../model/format.ts';
import type { Assignment, Job, Project, Scenario, ScenarioChange, Shift, Window } from '../../../model/project.ts';
import type { Course } from '../../../model/today/facts.ts';
import { fitsIn, setAside } from '../../../model/today/away.ts';
import { UNHURRIED } from '../../core/budget.ts';
import { cached, range, sum } from '../../core/numbers.ts';
import { Random } from '../../core/random.ts';
import { evaluate, mended } from '../../schedule/evaluate.ts';
import { Instance } from '../../schedule/instance.ts';
import { limitedWeeks } from '../../schedule/rules/weekly-hours.ts';
import { Search } from '../../schedule/search/search.ts';
import { startedPlan } from '../../schedule/started.ts';
import type { Timetable } from '../../schedule/timing/timetable.ts';
import { SECOND, working } from '../../schedule/timing/working-time.ts';
import { type Beginning, type Trail, whatHasBegun } from './begun.ts';

export interface Situation {
  readonly project: Project;
  /** The plan that was followed, with the jobs that have started first on the shifts that really have them. */
  readonly plan: Assignment;
}

/** Relaxing one limit can reveal a breach of another. */
const MOST_ROUNDS = 4;
const STEPS_TO_PLACE = 2000;
// Instants are large numbers, so a start that is exactly an arrival could fall a hair before it.
const HAIR = 1e-7;

function startedJob({ project, origin }: Instance, { job: at, shifts, start, end, followed }: Beginning, now: number): Job {
  const job = project.jobs[at];
  const { actual, required, priority } = job;
  const duration = shifts.length > 0 ? Math.min(...shifts.map((shift) => working(shift, end) - working(shift, start))) : end - start;
  const finished = actual?.end !== undefined || followed || (!actual && end + origin <= now);
  const isSure = finished || actual?.freeAt !== undefined;
  const due = job.windows.findLast(({ earliest }) => earliest <= start + origin + 1)?.due;
  const who = shifts.length > 0 && {
    worker: shifts.length === 1 ? shifts[0].worker : undefined,
    never:
      shifts.length > 1 ? range(project.workers.length).filter((worker) => shifts.every((shift) => shift.worker !== worker)) : undefined,
    people: shifts.length,
    skills: [],
  };
  return {
    ...job,
    ...who,
    started: true,
    begun: {
      start: actual && !actual.guessed ? actual.start : start + origin,
      end: finished ? (actual?.end ?? end + origin) : undefined,
      required,
      priority,
      pinned: job.worker !== undefined || job.windows.some(({ pinnedStart }) => pinnedStart !== undefined),
    },
    required: true,
    priority: -Infinity,
    day: undefined,
    kind: isSure ? undefined : job.kind,
    duration,
    maxDuration: isSure ? duration : Math.max(duration, job.maxDuration - Math.max(0, job.duration - duration)),
    maxLoad: job.load,
    windows: [{ earliest: -Infinity, latest: Infinity, pinnedStart: start + origin + HAIR, due }],
  };
}

/** No scenario undoes what has started: a worker leaves no sooner than she can be back from it, and it takes no longer than allowed for. */
function stillPossible({ instance: { project, origin }, tracks }: Timetable): Scenario[] {
  function possible(change: ScenarioChange): ScenarioChange[] {
    if (!('shift' in change)) return change.change === 'duration' && project.jobs[change.job].started ? [] : [change];
    const { shift } = change;
    if (tracks[shift].jobs.length === 0) return [change];
    const back = tracks[shift].worstBack + origin + HAIR;
    return back > project.shifts[shift].end ? [] : [{ change: 'leaves', shift, at: Math.max(back, 'at' in change ? change.at : back) }];
  }
  return project.scenarios.map((scenario) => ({ ...scenario, changes: scenario.changes.flatMap(possible) }));
}

/** Relaxes each limit that started work breaks, since that can no longer be undone. */
function allowingFor(project: Project, started: Assignment, travel: Instance['travel'], rounds = MOST_ROUNDS): Project {
  const [shifts, workers, jobs] = [[...project.shifts], [...project.workers], [...project.jobs]];
  const pinned = new Instance(project, { travel });
  const { breaches, timetable } = evaluate(pinned, started);
  function endBy(index: number, instant: number): void {
    shifts[index] = { ...shifts[index], to: undefined, floatingBreak: undefined, pause: undefined, closed: true };
    const last = started[index].at(-1) as number;
    const duration = Math.max(0, Math.min(jobs[last].duration, instant - (jobs[last].windows[0].pinnedStart ?? 0)));
    jobs[last] = { ...jobs[last], duration, maxDuration: duration };
  }
  for (const { rule, job, shift: times } of breaches) {
    const { index, worker, limit } = times;
    const shift = shifts[index];
    const hers = pinned.shifts.filter((other) => other.worker === worker && started[other.index].length > 0);
    if (rule === 'break' || rule === 'start') shifts[index] = { ...shift, floatingBreak: undefined };
    if (rule === 'load') shifts[index] = { ...shift, capacity: undefined, closed: true };
    if (rule === 'resource' && job !== undefined) jobs[job] = { ...jobs[job], resources: undefined };
    if (rule === 'rest') shifts[index] = { ...shift, unrested: true };
    if (rule === 'overlap')
      for (const other of hers)
        if (other.start < times.start && timetable.tracks[other.index].worstBack > times.start) endBy(other.index, shift.start);
    if (rule === 'week') {
      const week = limitedWeeks(project).find((own) => own.shifts.includes(index));
      const worked = sum(week?.shifts ?? [], (other) => timetable.tracks[other].workedMinutes);
      workers[worker] = { ...workers[worker], maxWeekMinutes: Math.max(worked, workers[worker].maxWeekMinutes ?? 0) };
    }
    if (rule !== 'end') continue;
    const over = timetable.tracks[index].worstBack - limit + HAIR;
    const longer = shift.leavesEarly ? { end: shift.end + over } : { overtimeLimit: shift.overtimeLimit + over };
    shifts[index] = { ...shift, ...longer, closed: true };
  }
  if (breaches.length > 0)
    return rounds > 0
      ? allowingFor({ ...project, shifts, workers, jobs }, started, travel, rounds - 1)
      : allowingFor(project, mended(pinned, started), travel, 0);
  const marked = shifts.map((shift, at) => ({ ...shift, started: started[at].length > 0 ? started[at] : undefined }));
  return { ...project, shifts: marked, scenarios: stillPossible(timetable) };
}

/** For a question that supposes other caution than the tables have. Work that has started is still allowed for. */
export function withOverruns(given: Project, overrunsPerShift: number, travel: Instance['travel']): Instance {
  const project = { ...given, settings: { ...given.settings, overrunsPerShift } };
  return new Instance(project.shifts.some(({ started }) => started) ? allowingFor(project, startedPlan(project), travel) : project, {
    travel,
  });
}

/** An absence in the middle of a shift leaves two. The stops after it belong to the later. */
function onShiftsLeft({ shifts }: Project, plan: Course['plan']): Course['plan'] {
  const moved = shifts.map((): Course['plan'][number][number][] => []);
  for (const [at, stops] of plan.entries()) {
    for (const stop of stops) {
      const isNextPart = (shift: number): boolean =>
        shifts[shift].leavesEarly === true &&
        shifts.at(shift + 1)?.worker === shifts[at].worker &&
        shifts[shift + 1].start > shifts[shift].start &&
        stop.start >= shifts[shift + 1].start;
      let shift = at;
      while (isNextPart(shift)) shift++;
      moved[shift].push(stop);
    }
  }
  return moved.map((stops) => stops.sort((a, b) => a.start - b.start));
}

/** The job that a worker has already set off for, by the old plan, and the earliest that she can be there. */
function headingOf(
  { origin, project }: Instance,
  trail: Trail,
  stops: Course['plan'][number],
  now: number,
): { job: number; earliest: number } | undefined {
  const last = trail.begun.at(-1);
  const position = last ? stops.findIndex(({ job }) => job === last.job) : -1;
  const next = last && position < 0 ? undefined : stops.at(position + 1);
  if (!next || next.start < (project.jobs[next.job].missedUntil ?? -Infinity) - SECOND) return undefined;
  // An earlier mend may have sent her off later than the shift's own times would.
  const isHeldBack = trail.arrival(next.job) + origin < next.start - SECOND;
  return { job: next.job, earliest: isHeldBack ? Math.max(now, Math.min(next.start, now + trail.minutesTo(next.job))) : now };
}

/** A suspension shortened its windows, and what was left of them has passed. */
function isCutOff(job: Job): boolean {
  const { suspensions = [], windows, missedUntil } = job;
  const isShortened = suspensions.some(({ start }) => windows.some(({ latest }) => latest === start));
  return isShortened && missedUntil === undefined && !windows.some((window) => fitsIn(window, job.duration));
}

/** Started jobs are pinned where they were, and come first in rank. With a `now`, no other job and no new trip begins before it. */
export function situationOf(stated: Project, { plan: given, now }: Course, travel?: Instance['travel']): Situation {
  const written = onShiftsLeft(stated, given);
  const plan = written.map((stops) => stops.map(({ job }) => job));
  if (now === undefined && !stated.jobs.some(({ actual }) => actual)) return { project: stated, plan };
  const instance = new Instance(stated, { travel });
  const { begun, trails } = whatHasBegun(instance, { plan: written, now });
  const jobs = [...stated.jobs];
  for (const beginning of begun) jobs[beginning.job] = startedJob(instance, beginning, now ?? -Infinity);

  const from = (windows: readonly Window[], earliest: number): readonly Window[] =>
    windows.every((window) => window.earliest >= earliest)
      ? windows
      : windows.map((window) => ({ ...window, earliest: Math.max(window.earliest, earliest) }));
  const fromNow = new Map<readonly Window[], readonly Window[]>();
  for (const [at, job] of jobs.entries())
    if (now !== undefined && !job.started) jobs[at] = { ...job, windows: cached(fromNow, job.windows, () => from(job.windows, now)) };
  for (const [at, job] of jobs.entries()) if (!job.started && isCutOff(job)) jobs[at] = setAside(job);
  function unfittedMinutes({ job }: Beginning): number {
    const { actual, duration } = jobs[job];
    return actual?.end === undefined || actual.guessed ? 0 : Math.max(0, actual.end - actual.start - duration);
  }
  const shifts = stated.shifts.map((own, at): Shift => {
    const unfitted = sum(trails[at].begun, unfittedMinutes);
    // Its callout is owed, and it is no longer a choice.
    const shift = trails[at].begun.length > 0 ? { ...own, booked: true, ...(unfitted > SECOND && { unfitted }) } : own;
    if (now === undefined || instance.stationary || trails[at].free + instance.origin >= now || shift.end + shift.overtimeLimit < now)
      return shift;
    const heading = headingOf(instance, trails[at], written[at], now);
    if (heading && !jobs[heading.job].started)
      jobs[heading.job] = { ...jobs[heading.job], windows: from(jobs[heading.job].windows, heading.earliest) };
    return { ...shift, resumes: now, heading: heading?.job };
  });

  // A job that has started stays, whatever becomes of those that it needs.
  const links = stated.links
    ?.filter(({ first, then }) => !jobs[first].started || !jobs[then].started)
    .map((link) => (jobs[link.first].started || jobs[link.then].started ? { ...link, needs: undefined } : link));
  const started = trails.map((trail) => trail.begun.map(({ job }) => job));
  return {
    project: allowingFor({ ...stated, jobs, shifts, links, course: undefined }, started, instance.travel),
    plan: started.map((own, shift) => [...own, ...plan[shift].filter((job) => !jobs[job].started)]),
  };
}

/** Finds shifts that could have done the started jobs whose workers are not on record. */
function withAllPlaced(project: Project): Project {
  const known = new Set(startedPlan(project).flat());
  if (project.jobs.every(({ started }, job) => !started || known.has(job))) return project;
  const alone = new Instance({ ...project, jobs: project.jobs.map((job) => (job.started ? job : setAside(job))) });
  const request = { budget: UNHURRIED.steps(STEPS_TO_PLACE), bound: -Infinity };
  return allowingFor(project, new Search(alone, new Random(1)).run(new Float64Array(alone.jobCount), request), alone.travel);
}

/** What every question but a mend is asked about. */
export function asItStands(project: Project): Project {
  return withAllPlaced(situationOf(project, project.course ?? { plan: [] }).project);
}

/** No plan can hold a job that is on record at a time when nobody could have done it. */
export function startedWarnings(project: Project, plans: readonly Plan[]): string[] {
  const placed = new Set(startedPlan(project).flat());
  const started = new Set(project.jobs.filter((job, at) => job.started && !placed.has(at)).map(({ name }) => name));
  const lost = [...new Set(plans.flatMap(({ left }) => left.filter(({ name }) => started.has(name)).map(({ name }) => name)))];
  const remedy = 'Correct the times under Actuals, or name the worker there.';
  return lost.length === 0
    ? []
    : [`This work is on record as started, but no shift could have done it then: ${formatList(lost)}. ${remedy}`];
}
