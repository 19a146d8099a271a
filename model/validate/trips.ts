import { quoted } from '../cells/cell.ts';
import { formatList } from '../format.ts';
import { type Job, TRAVEL_MODES, type TravelMode } from '../project.ts';
import type { Places } from './places.ts';
import type { Reader } from './rows.ts';
import type { Staff } from './staff.ts';

const WAYS: Readonly<Record<TravelMode, string>> = { car: '', bike: ' by bike', foot: ' on foot' };

const defined = (list: (number | undefined)[]): Set<number> => new Set(list.filter((site) => site !== undefined));

/** Every trip that a plan could make needs a row or two positions, for each way in which somebody travels. */
export function checkTrips(places: Places, staff: Staff, jobs: readonly Job[], reader: Reader): void {
  const { sites, trips, rows } = places;
  const modeOf = (worker: number): TravelMode => staff.workers[worker].travelBy ?? 'car';
  const jobSites = defined(jobs.map((job) => job.site));
  const pair = (a: number, b: number): number => Math.min(a, b) * sites.length + Math.max(a, b);

  for (const mode of TRAVEL_MODES) {
    const shifts = staff.shifts.filter(({ worker }) => modeOf(worker) === mode);
    if (shifts.length === 0 && (mode !== 'car' || staff.shifts.length > 0)) continue;
    const used = defined([...jobSites, ...shifts.flatMap((shift) => [shift.from, shift.to])]);
    const listed = new Set(trips.filter(({ by = 'car' }) => by === mode).map(({ from, to }) => pair(from, to)));
    // A shift of jobs without a site goes straight from its start to its end.
    const direct = defined(
      jobs.some((job) => job.site === undefined)
        ? shifts.map(({ from, to }) => (from === undefined || to === undefined ? undefined : pair(from, to)))
        : [],
    );

    for (const site of used) {
      if (sites[site].position || rows[site]?.hasFault('x', 'y', 'lat', 'lon', 'name')) continue;
      const unreachable = [...used].filter(
        (other) =>
          (other < site || sites[other].position) &&
          !listed.has(pair(site, other)) &&
          (jobSites.has(site) || jobSites.has(other) || direct.has(pair(site, other))),
      );
      if (unreachable.length === 0) continue;
      const others = formatList(
        unreachable.map((other) => quoted(sites[other].name)),
        'or',
        4,
      );
      const problem = `There is no travel time${WAYS[mode]} between ${quoted(sites[site].name)} and ${others}.`;
      const { address, postcode, town } = rows.at(site)?.cells ?? {};
      const remedy =
        (address ?? postcode ?? town)
          ? `Find the address of ${quoted(sites[site].name)} on the Streets screen or with “headroom streets”, or give it a position.`
          : `Add a row to travel for each pair${mode === 'car' ? '' : `, with ${mode} under by`}, or give both sites a position.`;
      if (mode !== 'car') {
        for (const { worker } of shifts) staff.workerRows[worker].fault('travel_by', problem, remedy);
        break;
      }
      if (site < rows.length) rows[site].fault('name', problem, remedy);
      else reader.faults.push({ table: 'travel', column: 'minutes', problem, remedy });
    }
  }
}
