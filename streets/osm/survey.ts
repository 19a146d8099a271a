import { type Address, type Box, cornersOf, type LatLon } from '../../model/streets/types.ts';
import { AddressFinder } from '../addresses/finder.ts';
import { boxAround, metresBetween, nearestTo, UNITS_PER_DEGREE } from '../geometry.ts';
import { EMPTY_MAP, type Place, type Postcode, type Tags } from '../map.ts';
import type { Extract } from './extract.ts';
import { placeOf } from './features.ts';
import { WHOLE_WORLD } from './reader.ts';

const LEAST_MARGIN_METRES = 15_000;
/** How far beyond its centre an address of a town or postcode may lie. */
const TOWN_METRES = 15_000;

/** The sites and enough around them for a detour, and for new sites. */
export function areaAround(points: readonly LatLon[], extraMetres = 0): Box {
  const [low, high] = cornersOf(boxAround(points));
  return boxAround(points, extraMetres + Math.max(LEAST_MARGIN_METRES, metresBetween(low, high) / 4));
}

function medianOf(points: readonly LatLon[]): LatLon {
  const median = (key: keyof LatLon): number => points.map((point) => point[key]).sort((a, b) => a - b)[points.length >> 1];
  return { lat: median('lat'), lon: median('lon') };
}

/** Where in a large extract the sites are, going by their towns and postcodes. It remembers only the places and one house of each postcode. */
export function surveyArea(
  extract: Extract,
  sites: readonly (Address & { readonly position?: LatLon })[],
  listed: readonly Postcode[],
  onProgress: (share: number) => void,
): Box {
  const known = sites.flatMap(({ position }) => position ?? []);
  const sought = sites.filter(({ position, address, postcode, town }) => !position && address + postcode + town);
  if (sought.length === 0) return areaAround(known);
  const places: Place[] = [];
  const postcodes = new Map<string, Postcode>();
  function node(_: number, lat: number, lon: number, tags: Tags | undefined): void {
    if (!tags) return;
    const [position, code] = [{ lat: lat / UNITS_PER_DEGREE, lon: lon / UNITS_PER_DEGREE }, tags['addr:postcode']];
    const place = placeOf(tags, position);
    if (place) places.push(place);
    if (code && !postcodes.has(code)) postcodes.set(code, { ...position, code });
  }
  for (const [at, block] of extract.blocks.entries()) {
    onProgress(at / extract.blocks.length);
    // Nodes come first, in all but odd files.
    if (extract.visit(block, { node }) && places.length > 0) break;
  }
  const finder = new AddressFinder({ ...EMPTY_MAP, places, postcodes: [...postcodes.values(), ...listed] });
  const findings = sought.map((site) => finder.find(site));
  const sure = [...known, ...findings.flatMap(({ place }) => place ?? [])];
  const open = findings.filter(({ place, candidates }) => !place && candidates.length > 0);
  // Of several towns of one name, the one near her other sites is meant.
  const guessed = open.flatMap(({ candidates }) => (sure.length > 0 ? nearestTo(medianOf(sure), candidates) : candidates));
  return sure.length + guessed.length > 0 ? areaAround([...sure, ...guessed], TOWN_METRES) : WHOLE_WORLD;
}
