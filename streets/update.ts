/** Brings what a project knows of its streets up to date with its sites. */
import { InputError, refuse } from '../model/faults.ts';
import { MEGABYTE } from '../model/limits.ts';
import type { TravelMode } from '../model/project.ts';
import { addressKeyOf, addressText, placementFinder, type SiteEntry } from '../model/streets/sites.ts';
import { TOO_MANY_SITES } from '../model/streets/times.ts';
import {
  type Choice,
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

export function boxWithVerge({ box: { south, west, north, east } }: StreetMap): MapSummary['box'] {
  const corners = [
    { lat: south, lon: west },
    { lat: north, lon: east },
  ];
  return boxAround(corners, FARTHEST_METRES);
}

function summaryOf(file: string, map: StreetMap): MapSummary {
  const { start, style } = map.ways;
  const metres = style.reduce((sum, at, way) => sum + (map.styles[at].highway ? metresAlong(map, start[way], start[way + 1] - 1) : 0), 0);
  return { file, date: map.date, box: boxWithVerge(map), roadKm: metres / 1000, addresses: map.houses.lat.length };
}

/** With `again`, there is new knowledge, so every position that is not her own is looked up. */
function placementsOf({ sites, record, choices = [] }: Update, map: StreetMap, again: boolean, tell: Tell): Placement[] {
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
    return current?.place && MATCHES.indexOf(current.match) < MATCHES.indexOf(found.match) ? current : { ...identity, ...found };
  });
}

function tripsOf(map: StreetMap, positions: readonly LatLon[], { modes, record, source }: Update, tell: Tell): StreetTrips {
  const box = boxWithVerge(map);
  const points = [...new Set(positions.filter((position) => isInside(box, position)).map(pointKey))].sort();
  const old = source ? undefined : record?.trips;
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

export function updateStreets(update: Update, tell: Tell = () => undefined): Updated {
  const { sites, source, kept, record } = update;
  if (sites.length > STREET_LIMITS.sites) throw new InputError([TOO_MANY_SITES]);
  const postcodes = update.postcodes ?? kept?.postcodes ?? [];
  const read = source ? readAround(source, update, postcodes, tell) : kept;
  const whole = { ...(read ?? EMPTY_MAP), postcodes };
  const again = source !== undefined || update.postcodes !== undefined;
  const placements = placementsOf(update, whole, again, tell);
  if (!read) return { record: { placements, trips: { points: [], modes: {} } } };

  const placed = new Map(placements.map((placement) => [placement.site, placement]));
  const positions = sites.flatMap(({ key, position }) => (placed.has(key) ? placed.get(key)?.place : position) ?? []);
  let [map, summary]: [StreetMap, MapSummary | undefined] = [read, record?.map];
  if (source) {
    const box = boxWithVerge(whole);
    const onMap = positions.filter((position) => isInside(box, position));
    const anchors = onMap.length > 0 ? onMap : placements.flatMap(({ candidates }) => candidates);
    if (anchors.length === 0)
      refuse(
        source.name,
        'None of your sites is on this map.',
        `Check their addresses, or use an extract of their region. ${WHERE_TO_GET_MAPS}`,
      );
    map = cropped(whole, areaAround(anchors));
    summary = summaryOf(source.name, map);
  } else if (again) map = { ...read, postcodes: postcodes.filter((postcode) => isInside(read.box, postcode)) };
  return { record: { map: summary, placements, trips: tripsOf(map, positions, update, tell) }, map: again ? map : undefined };
}
