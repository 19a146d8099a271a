/** The rules across shifts, by brute force: every place for each break, and every order in which a resource is used. */
import type { Plan, RuleName } from '../../model/plan.ts';
import type { Assignment, Link, Project } from '../../model/project.ts';
import { instantOf, Zone } from '../../model/zone.ts';
import { EPSILON, groups, product, total } from './sets.ts';
import { breakPlaces, lateCostOf, spend, type Timed, timeShift, type Visit, type Waits } from './shift-reference.ts';

export interface Judgement {
  readonly faults: readonly RuleName[];
  /** All that is taken off the jobs' value, but for drops. Infinity where there are faults. */
  readonly cost: number;
  readonly shifts: readonly Timed[];
  /** The usual start of each tied job in the plan. */
  readonly waits: Waits;
}

/** A job may start only once another has certainly let go of a resource. */
type Turn = readonly [first: number, then: number];

/** Waits that still rise after so many rounds chase each other in a circle. */
const MOST_ROUNDS = 2000;

const zones = new Map<string, Zone>();
function dayOf({ settings: { timeZone } }: Project, instant: number): number {
  if (!zones.has(timeZone)) zones.set(timeZone, new Zone(timeZone));
  return zones.get(timeZone)!.dayAt(instant);
}

export const isTied = ({ jobs, links = [] }: Project, job: number): boolean =>
  (jobs[job].people ?? 1) > 1 || (jobs[job].resources ?? []).length > 0 || links.some((link) => link.first === job || link.then === job);

const visitsTo = (shifts: readonly Timed[], job: number): Visit[] =>
  shifts.flatMap(({ visits }) => visits.filter((visit) => visit.job === job));
const visitsByJob = (shifts: readonly Timed[]): Visit[][] =>
  groups(
    shifts.flatMap(({ visits }) => visits),
    ({ job }) => job,
  );
const orderIsEnough = (link: Link, a: Visit, b: Visit): boolean => a.shift === b.shift && link.from === 'end' && link.minGap === 0;
const pairsOf = (shifts: readonly Timed[], link: Link): Visit[][] => product([visitsTo(shifts, link.first), visitsTo(shifts, link.then)]);

function workerFaults(project: Project, shifts: readonly Timed[], tolerance: number): RuleName[] {
  const used = shifts.filter(({ visits }) => visits.length > 0).sort((a, b) => a.shift.start - b.shift.start);
  return groups(used, ({ shift }) => shift.worker).flatMap((own) => {
    const { minRest = 0, maxWeekMinutes = Infinity } = project.workers[own[0].shift.worker];
    const turns = own.slice(1).flatMap(({ shift }, at): RuleName[] => {
      const gap = shift.start - own[at].worstBack + tolerance;
      if (gap < 0) return ['overlap'];
      return gap < minRest && dayOf(project, shift.start) > dayOf(project, own[at].shift.start) ? ['rest'] : [];
    });
    // Day 0 was a Thursday.
    const weeks = groups(own, ({ shift }) => Math.floor((dayOf(project, shift.start) + 3) / 7));
    return weeks.some((week) => total(week.map(({ worked }) => worked)) > maxWeekMinutes + EPSILON) ? [...turns, 'week' as const] : turns;
  });
}

function peopleFaults(project: Project, shifts: readonly Timed[], tolerance: number): RuleName[] {
  return visitsByJob(shifts).flatMap((own): RuleName[] => {
    const { people = 1 } = project.jobs[own[0].job];
    if (people === 1) return own.length > 1 ? ['twice'] : [];
    const together = own.every((a) => own.every((b) => a.worstStart <= b.start + tolerance));
    return together && own.length === people && new Set(own.map(({ shift }) => shift.worker)).size === people ? [] : ['people'];
  });
}

function linkHolds(link: Link, shifts: readonly Timed[], tolerance: number): boolean {
  const [hasFirst, hasThen] = [link.first, link.then].map((job) => visitsTo(shifts, job).length > 0);
  if (!hasFirst || !hasThen) return !(link.needs && hasThen) && !(link.needs === 'both' && hasFirst);
  const pairs = pairsOf(shifts, link);
  if (link.sameWorker !== undefined && link.sameWorker !== pairs.some(([a, b]) => a.shift.worker === b.shift.worker)) return false;
  return pairs.every(([a, b]) => {
    const [usual, worst] = link.from === 'start' ? [a.start, a.worstStart] : [a.end, a.worstEnd];
    const lateEnough = orderIsEnough(link, a, b) ? a.position < b.position : b.start >= worst + link.minGap - tolerance;
    return lateEnough && b.worstStart <= usual + link.maxGap + tolerance;
  });
}

const usersOf = (project: Project, shifts: readonly Timed[], resource: number): Visit[] =>
  visitsByJob(shifts)
    .map(([first]) => first)
    .filter(({ job }) => project.jobs[job].resources?.includes(resource));

/** Jobs, one from each shift, of which too many hold a resource at one time. */
function crowdIn(project: Project, shifts: readonly Timed[], tolerance: number): Visit[] | undefined {
  for (const [resource, { atOnce }] of (project.resources ?? []).entries()) {
    const users = usersOf(project, shifts, resource);
    for (const { start } of users) {
      const holders = groups(
        users.filter((visit) => visit.start <= start && visit.worstEnd > start + tolerance),
        ({ shift }) => shift,
      );
      if (holders.length > atOnce) return holders.map(([first]) => first);
    }
  }
  return undefined;
}

function exceedsDays(project: Project, shifts: readonly Timed[]): boolean {
  return (project.resources ?? []).some(({ perDay, onDays }, resource) => {
    const days = usersOf(project, shifts, resource).map(({ shift }) => dayOf(project, shift.start));
    return groups(days, (day) => day).some((same) => same.length > (onDays.get(same[0]) ?? perDay));
  });
}

function costOf(project: Project, shifts: readonly Timed[]): number {
  const { worstLateCost = 0, newFaceCost = 0 } = project.settings;
  const once = visitsByJob(shifts).map(([first]) => first);
  const withClient = shifts.flatMap(({ visits }) => visits).filter(({ job }) => project.jobs[job].client !== undefined);
  const faces = groups(withClient, ({ job }) => project.jobs[job].client).map(
    (own) => new Set(own.map(({ shift }) => shift.worker)).size - 1,
  );
  return (
    total(shifts.map(({ cost }) => cost)) +
    total(once.map((visit) => lateCostOf(project, visit))) +
    (Math.max(0, ...once.map(({ late }) => late)) * worstLateCost) / 60 +
    total(faces) * newFaceCost
  );
}

function judgeTimes(project: Project, shifts: readonly Timed[], tolerance: number): Judgement {
  const faults = [
    ...shifts.flatMap((shift) => shift.faults),
    ...workerFaults(project, shifts, tolerance),
    ...peopleFaults(project, shifts, tolerance),
    ...(project.links ?? []).filter((link) => !linkHolds(link, shifts, tolerance)).map(() => 'link' as const),
    ...(crowdIn(project, shifts, tolerance) || exceedsDays(project, shifts) ? ['resource' as const] : []),
  ];
  const tied = visitsByJob(shifts).filter(([{ job }]) => isTied(project, job));
  return {
    faults,
    shifts,
    cost: faults.length > 0 ? Infinity : costOf(project, shifts),
    waits: new Map(tied.map(([{ job, start }]) => [job, start])),
  };
}

/** The earliest start from which a job's usual end is no sooner than `end`, by bisection, as it may pause for a break. */
function startToEndAt(project: Project, { shift, job }: Visit, end: number): number {
  const { duration } = project.jobs[job];
  if (!shift.pause) return end - duration;
  let [early, late] = [end - duration - shift.pause.end, end - duration - shift.start];
  while (late - early > 1e-9) {
    const middle = (early + late) / 2;
    if (spend(shift, middle, duration) >= end - shift.start) late = middle;
    else early = middle;
  }
  // An instant is less exact than an offset from the shift's start.
  return shift.start + late + 1e-8;
}

/** The starts that the ties ask for, given the present times. */
function demandsOf(project: Project, shifts: readonly Timed[], turns: readonly Turn[]): [job: number, start: number][] {
  const demands: [number, number][] = [];
  for (const own of visitsByJob(shifts)) if (own.length > 1) for (const { job, worstStart } of own) demands.push([job, worstStart]);
  for (const [first, then] of turns) demands.push([then, visitsTo(shifts, first)[0].worstEnd]);
  for (const link of project.links ?? [])
    for (const [a, b] of pairsOf(shifts, link)) {
      if (!orderIsEnough(link, a, b)) demands.push([b.job, (link.from === 'start' ? a.worstStart : a.worstEnd) + link.minGap]);
      const soonest = b.worstStart - link.maxGap;
      if (link.from === 'start') demands.push([a.job, soonest]);
      else if (a.end < soonest - EPSILON / 2) demands.push([a.job, startToEndAt(project, a, soonest)]);
    }
  return demands;
}

/** The plan at the earliest waits that hold, once for each way to take turns with the resources. */
function earliestTimes(project: Project, timeAll: (waits: Waits) => Timed[], turns: readonly Turn[], from: Waits): Timed[][] {
  const waits = new Map(from);
  let shifts = timeAll(waits);
  for (let round = 0; ; round++) {
    if (round === MOST_ROUNDS || shifts.some(({ faults }) => faults.length > 0)) return [shifts];
    const timed = shifts;
    const unmet = demandsOf(project, timed, turns).filter(([job, start]) =>
      visitsTo(timed, job).some((visit) => visit.start < start - EPSILON / 2),
    );
    if (unmet.length === 0) break;
    for (const [job, start] of unmet) waits.set(job, Math.max(start, waits.get(job) ?? -Infinity));
    shifts = timeAll(waits);
  }
  const crowd = crowdIn(project, shifts, EPSILON) ?? [];
  // A job of no length holds nothing once it waits for its own worst end.
  const ways = product([crowd, crowd]).filter(([a, b]) => a !== b || project.jobs[a.job].maxDuration === 0);
  return [shifts, ...ways.flatMap(([a, b]) => earliestTimes(project, timeAll, [...turns, [a.job, b.job]], waits))];
}

/** The plan under each choice that it leaves open: where breaks fall and, unless it has waits, who takes a resource first. */
export function judgements(project: Project, plan: Assignment, tolerance = EPSILON): Judgement[] {
  return product(plan.map((jobs, at) => breakPlaces(project.shifts[at], jobs))).flatMap((breaks) => {
    const timeAll = (waits: Waits): Timed[] =>
      plan.map((jobs, at) => timeShift(project, project.shifts[at], jobs, { breakAt: breaks[at], waits, tolerance }));
    const timings = plan.waits ? [timeAll(plan.waits)] : earliestTimes(project, timeAll, [], new Map());
    return timings.map((shifts) => judgeTimes(project, shifts, tolerance));
  });
}

/** The cheapest of them; where none is valid, the one with the fewest faults. */
export function judge(project: Project, plan: Assignment, tolerance = EPSILON): Judgement {
  return judgements(project, plan, tolerance).reduce((best, next) =>
    next.faults.length < best.faults.length || next.cost < best.cost ? next : best,
  );
}

export const withWaits = (plan: readonly (readonly number[])[], waits: Waits): number[][] & { waits?: Waits } =>
  Object.assign(
    plan.map((jobs) => [...jobs]),
    waits.size > 0 && { waits },
  );

/** A plan of an answer. Its times are rounded to seconds, so judge it with `ROUNDING`. */
export function assignmentOf(project: Project, plan: Plan): Assignment {
  const indexOf = (name: string): number => project.jobs.findIndex((job) => job.name === name);
  const listed = project.shifts.map(
    ({ worker, start }) =>
      plan.shifts.find((own) => own.worker === project.workers[worker].name && Math.abs(instantOf(own.start) - start) < ROUNDING)?.jobs ??
      [],
  );
  const tied = listed.flat().filter(({ name }) => isTied(project, indexOf(name)));
  return withWaits(
    listed.map((jobs) => jobs.map(({ name }) => indexOf(name))),
    new Map(tied.map(({ name, start }) => [indexOf(name), instantOf(start)])),
  );
}

export const ROUNDING = 0.02;
