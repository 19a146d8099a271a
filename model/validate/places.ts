import { formatMinutes } from '../format.ts';
import type { NameIndex } from '../names.ts';
import type { Project, Site, TravelMode, Trip } from '../project.ts';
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
    const { minutes = 0, max_minutes: maxMinutes } = row.cells;
    const by = row.cells.by as TravelMode | undefined;
    if (maxMinutes !== undefined && maxMinutes < minutes)
      row.fault(
        'max_minutes',
        `This is shorter than the usual ${formatMinutes(minutes)}.`,
        'Write the whole time of a slow trip, or clear it.',
      );
    const key = `${from} ${to} ${by ?? 'car'}`;
    const earlier = listed.get(key);
    if (earlier && earlier.minutes !== minutes && !row.hasFault('by'))
      row.fault('minutes', `Row ${earlier.row} gives another time for this trip.`, 'Keep one of the two rows.');
    listed.set(key, { row: row.number, minutes });
    trips.push({ from, to, minutes, maxMinutes, by });
  }
  return { sites, onGlobe, trips, names, rows };
}
