import type { Fault } from '../faults.ts';
import type { TravelMode } from '../project.ts';
import type { Sheets } from '../sheets.ts';
import { UNREACHABLE } from './amounts.ts';
import { streetsOf } from './record.ts';
import { addressKeyOf, addressText, modesOf, placementFinder, siteEntries } from './sites.ts';
import { type Candidate, isInside, type LatLon, type MapSummary, type Match, pointKey, type TripMatrix } from './types.ts';

export interface SiteReport {
  readonly key: string;
  readonly name: string;
  readonly index: number;
  readonly address: string;
  readonly position?: LatLon;
  /** Absent where its address has not been looked up yet. */
  readonly match?: Match;
  /** What it was taken for. */
  readonly found?: string;
  readonly candidates: readonly Candidate[];
  /** Its address has changed since it was placed. */
  readonly moved: boolean;
  readonly offMap: boolean;
  /** Its position or its trips are still to be worked out. */
  readonly pending: boolean;
  /** The ways of travelling by which one cannot get there and back. */
  readonly unreachable: readonly TravelMode[];
}

export interface StreetReport {
  /** A map or a postcode file has been read. */
  readonly begun: boolean;
  readonly map?: MapSummary;
  readonly modes: readonly TravelMode[];
  readonly sites: readonly SiteReport[];
  /** What must be mended before the streets can be used. */
  readonly faults: readonly Fault[];
}

const cutOffPoints = new WeakMap<TripMatrix, ReadonlySet<number>>();

/** The points with no way to, or back from, the one that is best connected. */
function cutOffIn(matrix: TripMatrix, count: number): ReadonlySet<number> {
  const { seconds } = matrix;
  let cutOff = cutOffPoints.get(matrix);
  if (!cutOff) {
    const points = seconds.includes(UNREACHABLE) ? Array.from({ length: count }, (_, point) => point) : [];
    const apartFrom = (a: number): number[] =>
      points.filter((b) => seconds[a * count + b] === UNREACHABLE || seconds[b * count + a] === UNREACHABLE);
    let fewest = points;
    // Once most points are in one group, no other can be larger.
    for (let hub = 0; hub < points.length && 2 * fewest.length > count; hub++) {
      const apart = apartFrom(hub);
      if (apart.length < Math.min(fewest.length, count - 1)) fewest = apart;
    }
    cutOffPoints.set(matrix, (cutOff = new Set(fewest)));
  }
  return cutOff;
}

/** How each site stands on the project's streets. */
export function streetReport(sheets: Sheets): StreetReport {
  const { map, placements = [], trips } = streetsOf(sheets) ?? {};
  const { sites, faults } = siteEntries(sheets);
  const modes = modesOf(sheets);
  const placementOf = placementFinder(placements);
  const filed = new Map(trips?.points.map((key, at) => [key, at]));
  const reports = sites.map((site): SiteReport => {
    const { key, name, index, position } = site;
    const [address, placement] = [addressText(site), placementOf(site)];
    const moved = placement !== undefined && placement.addressKey !== addressKeyOf(site);
    const match = placement?.match ?? (position ? 'typed' : address ? undefined : 'none');
    const offMap = map !== undefined && position !== undefined && !isInside(map.box, position);
    const point = position && filed.get(pointKey(position));
    const lacksTrips = position !== undefined && !offMap && (point === undefined || modes.some((mode) => !trips?.modes[mode]));
    const unreachable = modes.filter(
      (mode) => point !== undefined && trips?.modes[mode] && cutOffIn(trips.modes[mode], filed.size).has(point),
    );
    const pending = match === undefined || (moved && match !== 'chosen') || (map !== undefined && lacksTrips);
    const candidates = moved ? [] : (placement?.candidates ?? []);
    return { key, name, index, address, position, match, found: placement?.place?.label, candidates, moved, offMap, pending, unreachable };
  });
  return { begun: trips !== undefined, map, modes, sites: reports, faults };
}
