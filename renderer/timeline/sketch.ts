/** Routes as points on a flat sheet, in kilometres with north up. */
import type { PlannedShift } from '../../model/answer.ts';
import { nameKey } from '../../model/names.ts';
import type { Project } from '../../model/project.ts';
import { instantOf } from '../../model/zone.ts';

const KM_PER_DEGREE = 111.2;

export interface Spot {
  readonly name: string;
  readonly x: number;
  /** Southwards, as on a screen. */
  readonly y: number;
}

export interface Route {
  readonly worker: string;
  readonly start: string;
  /** The jobs that have a position, each with its number in the shift. */
  readonly stops: readonly (Spot & { readonly number: number })[];
  readonly path: readonly Spot[];
}

export interface Sketch {
  readonly routes: readonly Route[];
  readonly bases: readonly Spot[];
  readonly left: readonly Spot[];
  /** Planned jobs with no position. */
  readonly unplaced: number;
}

export function hasPositions({ jobs, sites }: Project): boolean {
  return jobs.some(({ site }) => site !== undefined && sites[site].position !== undefined);
}

function spotsOf({ sites, onGlobe }: Project): (Spot | undefined)[] {
  const origin = sites.find((site) => site.position)?.position ?? { x: 0, y: 0 };
  // Longitudes count from the first site, so that a round across the date line stays in one piece.
  const east = (lon: number): number => (((lon - origin.x + 540) % 360) - 180) * KM_PER_DEGREE * Math.cos((origin.y * Math.PI) / 180);
  return sites.map(
    ({ name, position }) =>
      position && (onGlobe ? { name, x: east(position.x), y: -position.y * KM_PER_DEGREE } : { name, x: position.x, y: -position.y }),
  );
}

export function sketchOf(project: Project, shifts: readonly PlannedShift[], leftOut: readonly { name: string }[]): Sketch {
  const spots = spotsOf(project);
  const spotAt = (site: number | undefined): Spot[] => (site !== undefined && spots[site] ? [spots[site]] : []);
  const siteOfJob = new Map(project.jobs.map(({ name, site }) => [nameKey(name), site]));
  const jobSpot = ({ name }: { name: string }): Spot[] => spotAt(siteOfJob.get(nameKey(name))).map((spot) => ({ ...spot, name }));
  const bases = new Set<Spot>();
  const routes = shifts
    .filter(({ jobs }) => jobs.length > 0)
    .map(({ worker, start, jobs }): Route => {
      const own = project.shifts.find(
        (shift) => Math.abs(shift.start - instantOf(start)) < 1 && nameKey(project.workers[shift.worker].name) === nameKey(worker),
      );
      const [from, to] = [spotAt(own?.from), spotAt(own?.to)];
      for (const base of [...from, ...to]) bases.add(base);
      const stops = jobs.flatMap((job, at) => jobSpot(job).map((spot) => ({ ...spot, number: at + 1 })));
      return { worker, start, stops, path: [...from, ...stops, ...to] };
    });
  const unplaced = shifts.flatMap(({ jobs }) => jobs).length - routes.flatMap(({ stops }) => stops).length;
  return { routes, bases: [...bases], left: leftOut.flatMap(jobSpot), unplaced };
}

/** Fits spots into a box of pixels at one scale for both directions. */
export function fitted(
  spots: readonly Spot[],
  width: number,
  height: number,
  margin: number,
): { pixelsPerKm: number; at: (spot: Spot) => [number, number] } {
  const [[west, east], [north, south]] = (['x', 'y'] as const).map((axis) =>
    spots.reduce(([low, high], spot) => [Math.min(low, spot[axis]), Math.max(high, spot[axis])], [Infinity, -Infinity]),
  );
  const pixelsPerKm = Math.min(
    Math.max(1, width - 2 * margin) / Math.max(east - west, 1e-3),
    Math.max(1, height - 2 * margin) / Math.max(south - north, 1e-3),
  );
  return {
    pixelsPerKm,
    at: ({ x, y }) => [width / 2 + (x - (west + east) / 2) * pixelsPerKm, height / 2 + (y - (north + south) / 2) * pixelsPerKm],
  };
}
