/** The sites table as the streets see it. It is read by itself, because a project with only addresses is not yet valid. */
import type { Fault, Findings } from '../faults.ts';
import { nameKey } from '../names.ts';
import { TRAVEL_MODES, type TravelMode } from '../project.ts';
import { cellOf, completeSheet, isBlank, rowWith, type Sheets } from '../sheets.ts';
import type { Edit } from '../editing/edits.ts';
import { TABLES } from '../tables.ts';
import { readPlaces } from '../validate/places.ts';
import { type Reader, readRows } from '../validate/rows.ts';
import { readSettings } from '../validate/settings.ts';
import { type Address, type LatLon, type Placement, pointKey } from './types.ts';

export interface SiteEntry extends Address {
  /** The row's id, or else its name's key. */
  readonly key: string;
  readonly name: string;
  /** The row's position in its sheet. */
  readonly index: number;
  readonly position?: LatLon;
}

export function readerFor(sheets: Sheets): Reader & { trafficFactor: number } {
  const findings: Findings = { faults: [], warnings: [] };
  const { dateOrder, decimalMark, trafficFactor } = readSettings(sheets.settings, findings);
  return { ...findings, dateOrder, decimalMark, trafficFactor };
}

/** `faults` are those that would stop a position from being read or written. */
export function siteEntries(sheets: Sheets): { sites: SiteEntry[]; faults: Fault[] } {
  const reader = readerFor(sheets);
  const { rows } = readPlaces({ sites: sheets.sites }, reader);
  const flat = rows.find(({ cells }) => cells.x !== undefined && cells.lat === undefined);
  flat?.fault('x', 'A site with x and y cannot be put on a street map.', 'Clear x and y, and give every site an address, or lat and lon.');
  const sites = rows.map(({ index, cells: { name = '', address = '', postcode = '', town = '', lat, lon } }) => ({
    key: sheets.sites?.ids?.[index] ?? nameKey(name),
    name,
    index,
    address,
    postcode,
    town,
    position: lat === undefined || lon === undefined ? undefined : { lat, lon },
  }));
  const matters = ({ table, column = '' }: Fault): boolean => table === 'sites' && ['name', 'x', 'y', 'lat', 'lon'].includes(column);
  return { sites, faults: reader.faults.filter(matters) };
}

/** Each way of travelling that a worker has. */
export function modesOf(sheets: Sheets): TravelMode[] {
  const workers = readRows('workers', TABLES.workers, sheets.workers, readerFor(sheets));
  const listed = new Set(workers.map(({ cells }) => nameKey(cells.name ?? '')));
  const { shifts } = sheets;
  const unlisted = shifts?.rows.some((row) => !isBlank(row) && !listed.has(nameKey(cellOf(shifts, row, 'worker'))));
  const used = new Set([...workers.map(({ cells }) => cells.travel_by ?? 'car'), ...(unlisted || listed.size === 0 ? ['car'] : [])]);
  return TRAVEL_MODES.filter((mode) => used.has(mode));
}

export function addressText({ address, postcode, town }: Address): string {
  return [address, `${postcode} ${town}`.trim()].filter(Boolean).join(', ');
}

export const addressKeyOf = (site: Address): string => nameKey(addressText(site));

function samePosition(a: LatLon | undefined, b: LatLon | undefined): boolean {
  return (a && pointKey(a)) === (b && pointKey(b));
}

/** Finds the placement that a site's position came from. There is none where she has typed or cleared it since. */
export function placementFinder(placements: readonly Placement[]): (site: SiteEntry) => Placement | undefined {
  const bySite = new Map(placements.map((placement) => [placement.site, placement]));
  return ({ key, position }) => {
    const placement = bySite.get(key);
    return placement && samePosition(placement.place, position) ? placement : undefined;
  };
}

/** Writes the positions that were found for `asked`, into the rows that still say what they said then. */
export function positionEdits(sheets: Sheets, asked: readonly SiteEntry[], placements: readonly Placement[]): Edit[] {
  const sheet = completeSheet('sites', sheets.sites);
  const [before, found] = [
    new Map(asked.map((site) => [site.key, site])),
    new Map(placements.map((placement) => [placement.site, placement])),
  ];
  const changed = new Map<number, string[]>();
  for (const site of siteEntries(sheets).sites) {
    const [then, placement] = [before.get(site.key), found.get(site.key)];
    if (!then || !placement || addressKeyOf(then) !== addressKeyOf(site) || !samePosition(then.position, site.position)) continue;
    if (samePosition(placement.place, site.position)) continue;
    const [lat, lon] = placement.place ? pointKey(placement.place).split(',') : ['', ''];
    changed.set(site.index, rowWith(sheet, sheet.rows[site.index], { lat, lon }));
  }
  if (changed.size === 0) return [];
  const [at, end] = [Math.min(...changed.keys()), Math.max(...changed.keys()) + 1];
  const rows = sheet.rows.slice(at, end).map((row, offset) => changed.get(at + offset) ?? row);
  return [{ table: 'sites', at, remove: rows.length, rows, ids: sheet.ids?.slice(at, end) }];
}
