/** A plan's routes as points on the globe. */
import type { LeftJob, Plan, PlannedShift } from '../plan.ts';
import { PlanInProject } from '../plan-identity.ts';
import type { Project, TravelMode } from '../project.ts';
import { instantOf } from '../zone.ts';
import type { LatLon } from './types.ts';

const KM_PER_DEGREE = 111.2;

export interface Spot extends LatLon {
  readonly name: string;
}

export interface Route {
  readonly shift: PlannedShift;
  readonly by: TravelMode;
  /** The jobs that have a position, each with its number in the shift. */
  readonly stops: readonly (Spot & { readonly number: number })[];
  /** The stops, between the sites where the shift starts and ends. */
  readonly path: readonly Spot[];
}

export interface Sketch {
  /** Else the positions are x and y, laid out near the equator, and no street map fits them. */
  readonly onGlobe: boolean;
  readonly routes: readonly Route[];
  readonly bases: readonly Spot[];
  readonly loose: readonly Spot[];
  /** Planned jobs with no position. */
  readonly unplaced: number;
}

export function hasPositions({ jobs, sites }: Project): boolean {
  return jobs.some(({ site }) => site !== undefined && sites[site].position !== undefined);
}

function spotsOf({ sites, onGlobe }: Project): (Spot | undefined)[] {
  const origin = sites.find((site) => site.position)?.position ?? { x: 0, y: 0 };
  return sites.map(({ name, position }) => {
    if (!position) return undefined;
    const east = position.x - origin.x;
    // Longitudes run on from the first site's, so that a round across the date line stays in one piece.
    if (onGlobe) return { name, lat: position.y, lon: position.x - 360 * Math.round(east / 360) };
    return { name, lat: (position.y - origin.y) / KM_PER_DEGREE, lon: east / KM_PER_DEGREE };
  });
}

/** The routes of some of a plan's shifts, and where the `loose` jobs are. */
export function sketchOf(
  project: Project,
  plan: Plan,
  shifts: readonly PlannedShift[],
  loose: readonly { readonly id?: string; readonly name: string }[],
): Sketch {
  const [spots, { jobOf, shiftOf }] = [spotsOf(project), new PlanInProject(plan, project)];
  const spotAt = (site: number | undefined): Spot[] => (site !== undefined && spots[site] ? [spots[site]] : []);
  function jobSpot(job: (typeof loose)[number]): Spot[] {
    const at = jobOf(job);
    return spotAt(at === undefined ? undefined : project.jobs[at].site).map((spot) => ({ ...spot, name: job.name }));
  }
  const bases = new Set<Spot>();
  const routes = shifts
    .filter(({ jobs }) => jobs.length > 0)
    .map((shift): Route => {
      const at = shiftOf(shift);
      const own = at === undefined ? undefined : project.shifts[at];
      const [from, to] = [spotAt(own?.from), spotAt(own?.to)];
      for (const base of [...from, ...to]) bases.add(base);
      const stops = shift.jobs.flatMap((job, order) => jobSpot(job).map((spot) => ({ ...spot, number: order + 1 })));
      return { shift, by: (own && project.workers[own.worker].travelBy) ?? 'car', stops, path: [...from, ...stops, ...to] };
    });
  const unplaced = shifts.flatMap(({ jobs }) => jobs).length - routes.flatMap(({ stops }) => stops).length;
  return { onGlobe: project.onGlobe, routes, bases: [...bases], loose: loose.flatMap(jobSpot), unplaced };
}

/** The jobs that are left out, but for those that belong to other days than these shifts. */
export function leftOutOf(project: Project, plan: Plan, shifts: readonly PlannedShift[]): LeftJob[] {
  const { jobOf } = new PlanInProject(plan, project);
  const [from, until] = [Math.min(...shifts.map(({ start }) => instantOf(start))), Math.max(...shifts.map(({ end }) => instantOf(end)))];
  return plan.left.filter((left) => {
    const at = jobOf(left);
    const day = at === undefined ? undefined : project.jobs[at].day;
    return !day || (day.start < until && day.end > from);
  });
}

/** A leg's line along the streets, or else straight. */
export function legPoints(from: LatLon, to: LatLon, line: readonly number[] | null | undefined): LatLon[] {
  return line ? Array.from({ length: line.length / 2 }, (_, at) => ({ lat: line[2 * at], lon: line[2 * at + 1] })) : [from, to];
}
