/** Brings what a project knows of its streets up to date with its sites. */
import { InputError, refuse } from '../model/faults.ts';
import { MEGABYTE } from '../model/limits.ts';
import type { TravelMode } from '../model/project.ts';
import { addressKeyOf, addressText, placementFinder, type SiteEntry } from '../model/streets/sites.ts';
import { TOO_MANY_SITES } from '../model/streets/times.ts';
import {
  type Box,
  type Choice,
  cornersOf,
  isInside,
  type LatLon,
  type MapSummary,
  MATCHES,
  type Placement,
  pointKey,
  pointOf,
  STREET_LIMITS,
  type StreetProgress,
  type StreetRecord,
  type StreetTrips,
  WHERE_TO_GET_MAPS,
} from '../model/streets/types.ts';
import { AddressFinder } from './addresses/finder.ts';
import { boxAround } from './geometry.ts';
import { cropped, EMPTY_MAP, metresAlong, type Postcode, type StreetMap } from './map.ts';
import { Extract, type Source } from './osm/extract.ts';
import { readMap, WHOLE_WORLD } from './osm/reader.ts';
import { areaAround, surveyArea } from './osm/survey.ts';
import { matrixOf } from './routing/matrix.ts';
import { Router } from './routing/router.ts';
import { FARTHEST_METRES } from './routing/snapping.ts';

export interface Update {
  readonly sites: readonly SiteEntry[];
  readonly modes: readonly TravelMode[];
  readonly record?: StreetRecord;
  readonly choices?: readonly Choice[];
  readonly kept?: StreetMap;
  /** A new map, in place of the kept one. */
  readonly source?: Source;
  readonly postcodes?: readonly Postcode[];
}

export interface Updated {
  readonly record: Omit<StreetRecord, 'print'>;
  /** Where it is not the kept one. */
  readonly map?: StreetMap;
}

type Tell = (progress: StreetProgress) => void;

/** A file up to this size is read whole and then cut down, which is quicker than going through it twice. */
const WHOLE_FILE_BYTES = 64 * MEGABYTE;
/** The least room for detours between a site and the edge of the kept area. */
const DETOUR_METRES = 8000;

const isSameFile = ({ source, record }: Update): boolean => record?.map?.digest !== undefined && record.map.digest === source?.digest;

export function boxWithVerge({ box }: StreetMap): Box {
  return boxAround(cornersOf(box), FARTHEST_METRES);
}

function summaryOf({ name: file, digest }: Source, area: Box, map: StreetMap): MapSummary {
  const { start, style } = map.ways;
  const metres = style.reduce((sum, at, way) => sum + (map.styles[at].highway ? metresAlong(map, start[way], start[way + 1] - 1) : 0), 0);
  return { file, digest, area, date: map.date, box: boxWithVerge(map), roadKm: metres / 1000, addresses: map.houses.lat.length };
}

/** With `again`, there is new knowledge, so every position that is not her own is looked up. */
function placementsOf(
  { sites, record, choices = [] }: Update,
  map: StreetMap,
  { again, inKeptPart }: { again: boolean; inKeptPart?: boolean },
  tell: Tell,
): Placement[] {
  const placementOf = placementFinder(record?.placements ?? []);
  let finder: AddressFinder | undefined;
  return sites.flatMap((site, at): Placement | [] => {
    const [old, choice] = [placementOf(site), choices.find((chosen) => chosen.site === site.key)];
    const identity = { site: site.key, addressKey: addressKeyOf(site) };
    if (choice?.place) {
      const place = { ...pointOf(pointKey(choice.place)), label: choice.place.label ?? '', match: 'chosen' } as const;
      return { ...identity, match: 'chosen', place, candidates: [] };
    }
    const current = !choice && old?.addressKey === identity.addressKey ? old : undefined;
    if (!addressText(site) || (!choice && site.position && (!old || old.match === 'chosen'))) return old?.match === 'chosen' ? old : [];
    if (current && !again) return current;
    tell({ step: 'finding', share: at / sites.length });
    const found = (finder ??= new AddressFinder(map)).find(site);
    return current?.place && MATCHES.indexOf(current.match) < MATCHES.indexOf(found.match)
      ? { ...current, inKeptPart }
      : { ...identity, ...found, inKeptPart };
  });
}

function tripsOf(
  map: StreetMap,
  positions: readonly LatLon[],
  modes: readonly TravelMode[],
  old: StreetTrips | undefined,
  tell: Tell,
): StreetTrips {
  const box = boxWithVerge(map);
  const points = [...new Set(positions.filter((position) => isInside(box, position)).map(pointKey))].sort();
  const matrices = modes.map((mode) => {
    const known = old?.modes[mode] && { points: old.points, matrix: old.modes[mode] };
    const routerOf = (): Router => new Router(map, mode);
    return [mode, matrixOf(routerOf, points, known, (share) => tell({ step: mode, share }))] as const;
  });
  return { points, modes: Object.fromEntries(matrices) };
}

function readAround(source: Source, { sites }: Update, postcodes: readonly Postcode[], tell: Tell): StreetMap {
  const extract = new Extract(source);
  const area =
    source.size > WHOLE_FILE_BYTES ? surveyArea(extract, sites, postcodes, (share) => tell({ step: 'surveying', share })) : undefined;
  const map = readMap(extract, area ?? WHOLE_WORLD, (share) => tell({ step: 'reading', share }));
  if (!map.ways.style.some((style) => map.styles[style].highway))
    refuse(
      source.name,
      `This map has no streets${area ? ' near your sites' : ''}.`,
      `Use an extract of your own region. ${WHERE_TO_GET_MAPS}`,
    );
  return map;
}

function positionsOf(sites: readonly SiteEntry[], placements: readonly Placement[]): LatLon[] {
  const placed = new Map(placements.map((placement) => [placement.site, placement]));
  return sites.flatMap(({ key, position }) => (placed.has(key) ? placed.get(key)?.place : position) ?? []);
}

function hasRoomFor({ area }: MapSummary, positions: readonly LatLon[]): boolean {
  return cornersOf(boxAround(positions, DETOUR_METRES)).every((corner) => isInside(area, corner));
}

/** With a postcode file or with nothing new but the sites. */
function fromKeptMap(update: Update, tell: Tell): { placements: Placement[]; finish: () => Updated } {
  const { sites, modes, kept, record, postcodes } = update;
  const map = { ...(kept ?? EMPTY_MAP), ...(postcodes && { postcodes }) };
  const placements = placementsOf(update, map, { again: postcodes !== undefined, inKeptPart: true }, tell);
  function finish(): Updated {
    if (!kept) return { record: { placements, trips: { points: [], modes: {} } } };
    return {
      record: { map: record?.map, placements, trips: tripsOf(kept, positionsOf(sites, placements), modes, record?.trips, tell) },
      map: postcodes && { ...kept, postcodes: postcodes.filter((postcode) => isInside(boxWithVerge(kept), postcode)) },
    };
  }
  return { placements, finish };
}

function fromFile(source: Source, update: Update, tell: Tell): Updated {
  const { sites, modes, kept, record } = update;
  const postcodes = update.postcodes ?? kept?.postcodes ?? [];
  const whole = { ...readAround(source, update, postcodes, tell), postcodes };
  const placements = placementsOf(update, whole, { again: true }, tell);
  const [positions, box] = [positionsOf(sites, placements), boxWithVerge(whole)];
  const onMap = positions.filter((position) => isInside(box, position));
  const anchors = onMap.length > 0 ? onMap : placements.flatMap(({ candidates }) => candidates);
  if (anchors.length === 0)
    refuse(
      source.name,
      'None of your sites is on this map.',
      `Check their addresses, or use an extract of their region. ${WHERE_TO_GET_MAPS}`,
    );
  if (kept && record?.map && isSameFile(update) && !update.postcodes && hasRoomFor(record.map, anchors))
    return { record: { map: record.map, placements, trips: tripsOf(kept, positions, modes, record.trips, tell) } };
  const area = areaAround(anchors);
  const map = cropped(whole, area);
  return { record: { map: summaryOf(source, area, map), placements, trips: tripsOf(map, positions, modes, undefined, tell) }, map };
}

export function updateStreets(update: Update, tell: Tell = () => undefined): Updated {
  const { sites, source, record } = update;
  if (sites.length > STREET_LIMITS.sites) throw new InputError([TOO_MANY_SITES]);
  if (!source) return fromKeptMap(update, tell).finish();
  // The same file is read again only for sites that the kept part may not do for.
  if (record?.map && isSameFile(update)) {
    const { placements, finish } = fromKeptMap(update, tell);
    const sought = placements.some(({ inKeptPart, match }) => inKeptPart && MATCHES.indexOf(match) > MATCHES.indexOf('spelling'));
    if (!sought && hasRoomFor(record.map, positionsOf(sites, placements))) return finish();
  }
  return fromFile(source, update, tell);
}
