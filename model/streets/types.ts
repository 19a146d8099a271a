import type { TravelMode } from '../project.ts';

export const MAP_CREDIT = '© OpenStreetMap contributors';
export const MAP_LICENCE = `${MAP_CREDIT}, under the Open Database Licence (openstreetmap.org/copyright).`;
export const MAP_ENDING = '.osm.pbf';
export const WHERE_TO_GET_MAPS = 'Extracts are free at download.geofabrik.de and extract.bbbike.org.';

/** docs/limits.md states the same figures. */
export const STREET_LIMITS = {
  fileBytes: 2000 * 2 ** 20,
  /** Map points in the area around the sites, before those of houses and fields are dropped. */
  points: 40_000_000,
  sites: 5000,
} as const;

export interface LatLon {
  readonly lat: number;
  readonly lon: number;
}

export interface Box {
  readonly south: number;
  readonly west: number;
  readonly north: number;
  readonly east: number;
}

export interface Address {
  readonly address: string;
  readonly postcode: string;
  readonly town: string;
}

/** How a position was found, from the surest down. */
export const MATCHES = [
  'typed',
  'chosen',
  'exact',
  'spelling',
  'doubtful',
  'neighbour',
  'street',
  'postcode',
  'town',
  'ambiguous',
  'none',
] as const;
export type Match = (typeof MATCHES)[number];

export interface Candidate extends LatLon {
  /** As the map spells it. */
  readonly label: string;
  readonly match: Match;
}

export interface Finding {
  readonly match: Match;
  /** Absent where it is ambiguous or not found. */
  readonly place?: Candidate;
  /** What else may have been meant, the likeliest first. */
  readonly candidates: readonly Candidate[];
}

/** Where a site's address was found. A position that differs from it is the planner's own. */
export interface Placement extends Finding {
  /** The row's id, or else its name's key. */
  readonly site: string;
  readonly addressKey: string;
  /** Only the kept part of the map was searched. */
  readonly inKeptPart?: boolean;
}

export interface MapSummary {
  readonly file: string;
  /** The day of the extract, where it says. */
  readonly date?: string;
  /** What is kept, and a little more. Sites beyond it have no trips. */
  readonly box: Box;
  /** What was asked for, which may reach beyond the file. */
  readonly area: Box;
  /** Of the file's bytes. */
  readonly digest?: string;
  readonly roadKm: number;
  readonly addresses: number;
}

/** From point `a` to point `b` at `a * points + b`, in the code of amounts.ts. */
export interface TripMatrix {
  readonly seconds: Uint16Array;
  readonly decametres: Uint16Array;
}

/** Trips are filed by position, so they outlast a new name or order, and never apply to a site that has moved. */
export interface StreetTrips {
  /** Each a `pointKey`. */
  readonly points: readonly string[];
  readonly modes: Partial<Record<TravelMode, TripMatrix>>;
}

/** What a project knows of its streets, apart from the map itself. */
export interface StreetRecord {
  /** Absent where only a postcode file was given. */
  readonly map?: MapSummary;
  readonly placements: readonly Placement[];
  readonly trips: StreetTrips;
  /** A fingerprint of the trips. */
  readonly print: string;
}

export interface StreetProgress {
  readonly step: 'surveying' | 'reading' | 'finding' | TravelMode;
  /** Of this step, from 0 to 1. */
  readonly share: number;
}

export function pointKey({ lat, lon }: LatLon): string {
  return `${lat.toFixed(6)},${lon.toFixed(6)}`;
}

export function pointOf(key: string): LatLon {
  const [lat, lon] = key.split(',').map(Number);
  return { lat, lon };
}

export function cornersOf({ south, west, north, east }: Box): LatLon[] {
  return [
    { lat: south, lon: west },
    { lat: north, lon: east },
  ];
}

export function isInside({ south, west, north, east }: Box, { lat, lon }: LatLon): boolean {
  return lat >= south && lat <= north && lon >= west && lon <= east;
}

/** A stretch of the map in Web Mercator pixels, of which the world has 256 × 2^zoom each way. */
export interface Viewport {
  readonly zoom: number;
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export type Layer = 'lake' | 'island' | 'stream' | 'river' | 'rail' | 'ferry' | 'path' | 'lane' | 'street' | 'main' | 'highway';

export interface Label {
  readonly kind: 'town' | 'place' | 'street' | 'house';
  readonly text: string;
  readonly x: number;
  readonly y: number;
  /** In degrees. */
  readonly angle: number;
}

/** A viewport's streets and water as SVG paths, from the bottom up, in pixels from its corner. */
export interface Drawing {
  readonly layers: readonly { readonly layer: Layer; readonly path: string }[];
  readonly labels: readonly Label[];
}

export interface Round {
  readonly by: TravelMode;
  readonly stops: readonly LatLon[];
}

/** The way from one stop of a round to the next, as latitudes and longitudes in turn. Null where the streets have none. */
export type LegLine = readonly number[] | null;

/** What the planner says of one site: here it is; or, without a place, look its address up afresh. */
export interface Choice {
  readonly site: string;
  readonly place?: LatLon & { readonly label?: string };
}
