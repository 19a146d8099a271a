import type { Findings } from '../faults.ts';
import type { Project, StreetTimes } from '../project.ts';
import type { Sheets } from '../sheets.ts';
import { decodeAmount } from './amounts.ts';
import { streetsOf } from './record.ts';
import { pointKey, STREET_LIMITS } from './types.ts';

/** The street times of a project's sites, scaled by `factor` for cars. */
export function readStreetTimes(
  sheets: Sheets,
  { sites, onGlobe }: Pick<Project, 'sites' | 'onGlobe' | 'trips' | 'workers' | 'jobs' | 'shifts'>,
  factor: number,
  findings: Findings,
): StreetTimes | undefined {
  const record = streetsOf(sheets);
  if (!record?.map || !onGlobe) return undefined;
  if (sites.length > STREET_LIMITS.sites) {
    findings.faults.push({ table: 'sites', problem: 'There are too many sites for street times.', remedy: 'Remove some.' });
    return undefined;
  }
  const { points, modes } = record.trips;
  const filed = new Map(points.map((key, at) => [key, at]));
  const at = sites.map(({ position }) => position && filed.get(pointKey({ lat: position.y, lon: position.x })));
  const times: StreetTimes = {};
  for (const [mode, { seconds }] of Object.entries(modes)) {
    const scale = (mode === 'car' ? factor : 1) / 60;
    const minutes = new Float32Array(sites.length ** 2).fill(NaN);
    for (const [a, from] of at.entries())
      for (const [b, to] of at.entries())
        if (from !== undefined && to !== undefined)
          minutes[a * sites.length + b] = scale * decodeAmount(seconds[from * points.length + to]);
    times[mode as keyof StreetTimes] = minutes;
  }
  return times;
}
