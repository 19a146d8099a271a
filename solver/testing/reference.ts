/** The planning model by brute force. It shares no code with the solver: every set of overruns and every order is tried. */
import type { Assignment, Project, Shift } from '../../model/project.ts';

const EPSILON = 1e-6;
export const total = (amounts: number[]) => amounts.reduce((a, b) => a + b, 0);

export function subsets<Item>(items: readonly Item[], most = Infinity): Item[][] {
  return items.reduce<Item[][]>(
    (found, item) => [...found, ...found.filter((set) => set.length < most).map((set) => [...set, item])],
    [[]],
  );
}

function orders(items: number[]): number[][] {
  return items.length < 2
    ? [items]
    : items.flatMap((first) => orders(items.filter((item) => item !== first)).map((rest) => [first, ...rest]));
}

function minutesBetween({ trips, sites, settings }: Project, from?: number, to?: number) {
  if (from === undefined || to === undefined || from === to) return 0;
  const listed = trips.find((trip) => trip.from === from && trip.to === to) ?? trips.find((trip) => trip.from === to && trip.to === from);
  const [a, b] = [sites[from].position!, sites[to].position!];
  return listed?.minutes ?? (60 * Math.hypot(a.x - b.x, a.y - b.y)) / settings.speed;
}

/** One day with known overruns, in minutes from the shift's start. */
export function walk(project: Project, shift: Shift, jobs: readonly number[], overrun: (job: number) => number) {
  const pause = shift.pause && [shift.pause.start - shift.start, shift.pause.end - shift.start];
  const spend = (time: number, minutes: number) => {
    if (!pause || time >= pause[1]) return time + minutes;
    const before = Math.max(0, pause[0] - time);
    return time < pause[0] && minutes <= before + EPSILON ? time + minutes : pause[1] + minutes - before;
  };
  let [time, place, travel, valid] = [0, shift.from, 0, true];
  for (const index of jobs) {
    const {
      site,
      duration,
      windows: [{ earliest, latest, pinnedStart }],
    } = project.jobs[index];
    const leg = minutesBetween(project, place, site);
    const start = Math.max(spend(time, leg), earliest - shift.start, (pinnedStart ?? -Infinity) - shift.start);
    time = spend(start, duration + overrun(index));
    valid &&= start <= (pinnedStart ?? Infinity) - shift.start + EPSILON && time <= latest - shift.start + EPSILON;
    [place, travel] = [site ?? place, travel + leg];
  }
  const home = minutesBetween(project, place, shift.to);
  const over = (home > 0 ? spend(time, home) : time) - (shift.end - shift.start);
  return { valid: valid && over <= shift.overtimeLimit + EPSILON, travel: travel + home, overtime: Math.max(0, over) };
}

const extraOf = (project: Project, job: number) => project.jobs[job].maxDuration - project.jobs[job].duration;

/** Infinity where the shift is not valid. With a team-wide limit on overruns, overtime is left to `teamOvertime`. */
export function shiftCost(project: Project, shift: Shift, jobs: readonly number[]) {
  if (jobs.length === 0) return shift.booked ? shift.callout : 0;
  const { skills, overtimeCost } = project.workers[shift.worker];
  if (
    !jobs.every(
      (job) =>
        project.jobs[job].skills.every((skill) => skills.includes(skill)) && (project.jobs[job].worker ?? shift.worker) === shift.worker,
    )
  )
    return Infinity;
  const days = subsets(jobs, project.settings.overrunsPerShift).map((late) =>
    walk(project, shift, jobs, (job) => (late.includes(job) ? extraOf(project, job) : 0)),
  );
  if (days.some((day) => !day.valid)) return Infinity;
  const overtime = project.settings.overrunMinutes === undefined ? Math.max(...days.map((day) => day.overtime)) : 0;
  return shift.callout + (days[0].travel * project.settings.travelCost + overtime * overtimeCost) / 60;
}

export function worstDrop({ jobs, settings }: Project, held: readonly number[]) {
  const count = settings.wholeDrops ? Math.floor(settings.drops) : settings.drops;
  const falls = held.map((job) => jobs[job].value - jobs[job].minValue).sort((a, b) => b - a);
  return Math.min(settings.dropTotal, total(falls.map((fall, rank) => fall * Math.max(0, Math.min(1, count - rank)))));
}

export function guarantee(project: Project, plan: Assignment) {
  const held = plan.flat();
  return (
    total(held.map((job) => project.jobs[job].value)) -
    worstDrop(project, held) -
    total(project.shifts.map((shift, at) => shiftCost(project, shift, plan[at])))
  );
}

/** Every valid plan; with `cheapest`, only the cheapest order of each shift's jobs. */
export function allPlans(project: Project, cheapest = true): number[][][] {
  const sets = subsets([...project.jobs.keys()]);
  return project.shifts.reduce<number[][][]>(
    (plans, shift) => {
      const options = sets.flatMap((set) =>
        orders(set)
          .map((jobs) => ({ jobs, cost: shiftCost(project, shift, jobs) }))
          .filter(({ cost }) => cost < Infinity)
          .sort((a, b) => a.cost - b.cost)
          .slice(0, cheapest ? 1 : undefined),
      );
      return plans.flatMap((plan) =>
        options.filter(({ jobs }) => !jobs.some((job) => plan.flat().includes(job))).map(({ jobs }) => [...plan, jobs]),
      );
    },
    [[]],
  );
}

export const missingFrom = (project: Project, plan: Assignment) =>
  project.jobs.filter((job, at) => job.required && !plan.flat().includes(at)).length;

export function bestOf(project: Project, plans: Assignment[] = allPlans(project), score = guarantee) {
  const missing = Math.min(...plans.map((plan) => missingFrom(project, plan)));
  return {
    missing,
    value: Math.max(...plans.filter((plan) => missingFrom(project, plan) === missing).map((plan) => score(project, plan))),
  };
}
