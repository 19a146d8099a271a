/** Staffing counts minutes. This says which rules that leaves out, and whether a plan that obeys them all fits the list. */
import type { Job, Project } from '../../../model/project.ts';
import type { Staffing, Trial } from '../../../model/staffing/types.ts';
import type { Budget } from '../../core/budget.ts';
import type { Random } from '../../core/random.ts';
import { NO_POOL } from '../../core/worker-pool.ts';
import { Instance } from '../../schedule/instance.ts';
import { teamOracle } from '../../schedule/team-oracle.ts';
import { plainlyShort } from '../shortage.ts';

export function rulesLeftOut({ jobs, shifts, workers, links = [], settings }: Project): string[] {
  const some = (test: (job: Job) => unknown): boolean => jobs.some(test);
  const uses = {
    lateness: some(({ windows }) => windows.some(({ due }) => due !== undefined)),
    loads: some(({ maxLoad, load }) => maxLoad ?? load) && shifts.some(({ capacity }) => capacity !== undefined),
    turnover: workers.some(({ turnover }) => turnover),
    'weekly hours': workers.some(({ maxWeekMinutes }) => maxWeekMinutes !== undefined),
    'rest between shifts': workers.some(({ minRest }) => minRest),
    'preferred workers': some(({ prefer }) => prefer && settings.preferenceCost),
    'new faces': (settings.newFaceCost ?? 0) > 0,
    priorities: some(({ priority }) => priority !== undefined),
    'people starting together': some(({ people = 1 }) => people > 1),
    links: links.length > 0,
    resources: some(({ resources }) => resources?.length),
  };
  return Object.entries(uses).flatMap(([name, used]) => (used ? [name] : []));
}

/** The project once the list is bought, with every job required and nothing left to pay for. */
function staffed(project: Project, { list, ranges }: Staffing): Project {
  const booked = new Set(list.filter(({ kind }) => kind === 'shift').map(({ index }) => index));
  const narrowed = new Map(ranges.map(({ index, duration, maxDuration }) => [index, { duration, maxDuration }]));
  const free = { travelCost: 0, preferenceCost: 0, worstLateCost: 0, newFaceCost: 0, overrunMinutes: undefined };
  return {
    ...project,
    workers: project.workers.map((worker) => ({ ...worker, overtimeCost: 0 })),
    shifts: project.shifts.filter(({ callout }, at) => callout === 0 || booked.has(at)).map((shift) => ({ ...shift, callout: 0 })),
    jobs: project.jobs.map((job, at) => ({ ...job, ...narrowed.get(at), required: true, priority: undefined, lateCost: 0 })),
    scenarios: [],
    settings: { ...project.settings, ...free },
  };
}

/** Places as many jobs as it can on the list's shifts, and stops once all are in. */
export function tryList({ project, travel }: Instance, staffing: Staffing, random: Random, budget: Budget): Trial {
  const instance = new Instance(staffed(project, staffing), { travel });
  let complete = false;
  // The pool's threads hold the project as it was asked.
  const allowed = budget.withWorkers(NO_POOL).until(() => complete);
  const oracle = teamOracle(instance, random, allowed, 0.05);
  const { best } = oracle.solve(new Float64Array(instance.jobCount), {
    budget: allowed,
    onImprove: ({ missing }) => void (complete ||= missing === 0),
  });
  const placed = new Set(best.items);
  const left = project.jobs.filter((_, job) => !placed.has(job)).map(({ name }) => name);
  return {
    jobs: instance.jobCount,
    left,
    proven: left.length === 0 || (oracle.exact && allowed.secondsLeft() > 0) || plainlyShort(instance),
  };
}
