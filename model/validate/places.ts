import { quoted } from '../cells/cell.ts';
import { formatList } from '../format.ts';
import type { NameIndex } from '../names.ts';
import type { Project, Site, Trip } from '../project.ts';
import type { Sheets } from '../sheets.ts';
import { TABLES } from '../tables.ts';
import { indexNames, type Reader, readRows, type Row } from './rows.ts';

type SiteRow = Row<typeof TABLES.sites>;

export interface Places extends Pick<Project, 'sites' | 'onGlobe' | 'trips'> {
  readonly names: NameIndex;
  readonly rows: readonly SiteRow[];
}

function positionOf(row: SiteRow, east: 'x' | 'lon', north: 'y' | 'lat'): Site['position'] {
  const [x, y] = [row.cells[east], row.cells[north]];
  if (x !== undefined && y !== undefined) return { x, y };
  if (x !== undefined || y !== undefined)
    row.fault(x === undefined ? east : north, 'Half of the position is missing.', `Fill in both ${east} and ${north}, or neither.`);
  return undefined;
}

export function readPlaces(sheets: Sheets, reader: Reader): Places {
  const rows = readRows('sites', TABLES.sites, sheets.sites, reader);
  const names = indexNames(rows);
  const positions = rows.map((row) => ({ flat: positionOf(row, 'x', 'y'), globe: positionOf(row, 'lon', 'lat') }));
  const onGlobe = positions.some(({ flat, globe }) => globe && !flat);
  const sites: Site[] = rows.map((row, at) => {
    const { flat, globe } = positions[at];
    if (onGlobe && flat && !globe)
      row.fault('lat', 'Other sites use lat and lon, and this one x and y.', 'Use the same kind of position for every site.');
    return { name: row.cells.name ?? '', position: onGlobe ? globe : flat };
  });

  const trips: Trip[] = [];
  const listed = new Map<string, { row: number; minutes: number }>();
  for (const row of readRows('travel', TABLES.travel, sheets.travel, reader)) {
    // With no sites table, the travel table is the list of sites.
    for (const name of rows.length === 0 ? [row.cells.from, row.cells.to] : []) {
      if (name !== undefined && names.find(name) === undefined) sites[names.add(name)] = { name };
    }
    const from = row.refer('from', row.cells.from, names, 'site');
    const to = row.refer('to', row.cells.to, names, 'site');
    if (from === undefined || to === undefined || from === to) continue;
    const minutes = row.cells.minutes ?? 0;
    const earlier = listed.get(`${from} ${to}`);
    if (earlier && earlier.minutes !== minutes)
      row.fault('minutes', `Row ${earlier.row} gives another time for this trip.`, 'Keep one of the two rows.');
    listed.set(`${from} ${to}`, { row: row.number, minutes });
    trips.push({ from, to, minutes });
  }
  return { sites, onGlobe, trips, names, rows };
}

/** Every trip that a plan could make needs a row or two positions. */
export function checkTrips({ sites, trips, rows }: Places, { jobs, shifts }: Pick<Project, 'jobs' | 'shifts'>, reader: Reader): void {
  const defined = (list: (number | undefined)[]): Set<number> => new Set(list.filter((site) => site !== undefined));
  const jobSites = defined(jobs.map((job) => job.site));
  const used = defined([...jobSites, ...shifts.flatMap((shift) => [shift.from, shift.to])]);
  const pair = (a: number, b: number): number => Math.min(a, b) * sites.length + Math.max(a, b);
  const known = new Set(trips.map(({ from, to }) => pair(from, to)));
  // A shift of jobs without a site goes straight from its start to its end.
  const direct = defined(
    jobs.some((job) => job.site === undefined)
      ? shifts.map(({ from, to }) => (from === undefined || to === undefined ? undefined : pair(from, to)))
      : [],
  );

  for (const site of used) {
    if (sites[site].position || rows[site]?.hasFault('x', 'y', 'lat', 'lon')) continue;
    const unreachable = [...used].filter(
      (other) =>
        (other < site || sites[other].position) &&
        !known.has(pair(site, other)) &&
        (jobSites.has(site) || jobSites.has(other) || direct.has(pair(site, other))),
    );
    if (unreachable.length === 0) continue;
    const others = formatList(
      unreachable.map((other) => quoted(sites[other].name)),
      'or',
      4,
    );
    const problem = `There is no travel time between ${quoted(sites[site].name)} and ${others}.`;
    const remedy = 'Add a row to travel for each pair, or give both sites a position.';
    if (site < rows.length) rows[site].fault('name', problem, remedy);
    else reader.faults.push({ table: 'travel', column: 'minutes', problem, remedy });
  }
}
