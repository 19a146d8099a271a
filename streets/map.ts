import { type Box, isInside, type LatLon } from '../model/streets/types.ts';
import { boxAround, METRES_PER_DEGREE, narrowing, UNITS_PER_DEGREE, unitsOf } from './geometry.ts';
import { Growing, Texts } from './growing.ts';

export type Tags = Readonly<Record<string, string | undefined>>;

interface Points {
  readonly lat: Int32Array;
  readonly lon: Int32Array;
}

/** Roads, ferries, railways and water. Way `w` runs through `points[start[w]]` up to `points[start[w + 1]]`. */
interface Ways {
  readonly start: Uint32Array;
  readonly points: Uint32Array;
  readonly style: Uint32Array;
  readonly name: Uint32Array;
}

/** All but the position are numbers of texts. */
interface Houses extends Points {
  readonly street: Uint32Array;
  readonly number: Uint32Array;
  readonly postcode: Uint32Array;
  readonly town: Uint32Array;
}

export interface Place extends LatLon {
  /** The local one first. */
  readonly names: readonly string[];
  /** `city`, `village` and so on. */
  readonly kind: string;
}

export interface Postcode extends LatLon {
  readonly code: string;
}

export interface Restriction {
  /** From the first, along any others, into the last. */
  readonly ways: readonly number[];
  /** The point at which two ways meet. */
  readonly via?: number;
  readonly tags: Tags;
}

/** What is kept of an OpenStreetMap extract. Tags stay as they were mapped, and each way of travelling reads them for itself. */
export interface StreetMap extends Points {
  readonly date?: string;
  readonly box: Box;
  readonly ways: Ways;
  /** Each distinct set of the tags that matter. */
  readonly styles: readonly Tags[];
  /** Traffic lights and barriers. */
  readonly obstacles: { readonly point: Uint32Array; readonly style: Uint32Array };
  readonly restrictions: readonly Restriction[];
  readonly houses: Houses;
  readonly places: readonly Place[];
  /** From the planner's own file. */
  readonly postcodes: readonly Postcode[];
  readonly texts: readonly string[];
}

export function positionOf({ lat, lon }: Points, at: number): LatLon {
  return { lat: lat[at] / UNITS_PER_DEGREE, lon: lon[at] / UNITS_PER_DEGREE };
}

/** Along a way, between two positions in `ways.points`. */
export function metresAlong({ lat, lon, ways: { points } }: StreetMap, first: number, last: number): number {
  const across = narrowing(lat[points[first]] / UNITS_PER_DEGREE);
  let units = 0;
  for (let at = first; at < last; at++) {
    const north = lat[points[at + 1]] - lat[points[at]];
    const east = (lon[points[at + 1]] - lon[points[at]]) * across;
    units += Math.sqrt(north * north + east * east);
  }
  return (units * METRES_PER_DEGREE) / UNITS_PER_DEGREE;
}

/** West, south, east and north of a stretch of a way. */
export function extentOf({ lat, lon, ways: { points } }: StreetMap, first: number, last: number): [number, number, number, number] {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let at = first; at <= last; at++) {
    const point = points[at];
    west = Math.min(west, lon[point]);
    east = Math.max(east, lon[point]);
    south = Math.min(south, lat[point]);
    north = Math.max(north, lat[point]);
  }
  return [west, south, east, north];
}

/** The ways that enter a box, whole, and the houses and places in it. Points and texts that nothing uses are dropped. */
export function cropped(map: StreetMap, box: Box): StreetMap {
  const [west, south, east, north] = unitsOf(box);
  const inside = ({ lat, lon }: Points, at: number): boolean => lat[at] >= south && lat[at] <= north && lon[at] >= west && lon[at] <= east;
  const texts = new Texts();
  const renumbered = (old: Uint32Array, kept: Uint32Array): Uint32Array => kept.map((at) => texts.numberOf(map.texts[old[at]]));
  const keptOf = (count: number, keep: (at: number) => boolean): Uint32Array =>
    Uint32Array.from({ length: count }, (_, at) => at).filter(keep);
  const pointsOf = (way: number): Uint32Array => map.ways.points.subarray(map.ways.start[way], map.ways.start[way + 1]);

  const ways = keptOf(map.ways.style.length, (way) => pointsOf(way).some((point) => inside(map, point)));
  const newPoint = new Int32Array(map.lat.length).fill(-1);
  const newWay = new Int32Array(map.ways.style.length).fill(-1);
  const [lat, lon, points] = [new Growing(Int32Array), new Growing(Int32Array), new Growing(Uint32Array)];
  const start = new Uint32Array(ways.length + 1);
  for (const [at, way] of ways.entries()) {
    newWay[way] = at;
    for (const point of pointsOf(way)) {
      if (newPoint[point] < 0) {
        newPoint[point] = lat.length;
        lat.push(map.lat[point]);
        lon.push(map.lon[point]);
      }
      points.push(newPoint[point]);
    }
    start[at + 1] = points.length;
  }
  const obstacles = keptOf(map.obstacles.point.length, (at) => newPoint[map.obstacles.point[at]] >= 0);
  const houses = keptOf(map.houses.lat.length, (at) => inside(map.houses, at));
  return {
    date: map.date,
    box: {
      south: Math.max(box.south, map.box.south),
      west: Math.max(box.west, map.box.west),
      north: Math.min(box.north, map.box.north),
      east: Math.min(box.east, map.box.east),
    },
    lat: lat.done(),
    lon: lon.done(),
    ways: { start, points: points.done(), style: ways.map((way) => map.ways.style[way]), name: renumbered(map.ways.name, ways) },
    styles: map.styles,
    obstacles: {
      point: obstacles.map((at) => newPoint[map.obstacles.point[at]]),
      style: obstacles.map((at) => map.obstacles.style[at]),
    },
    restrictions: map.restrictions
      .map(({ ways, via, tags }) => ({ ways: ways.map((way) => newWay[way]), via: via === undefined ? via : newPoint[via], tags }))
      .filter(({ ways, via = 0 }) => via >= 0 && ways.every((way) => way >= 0)),
    houses: {
      lat: Int32Array.from(houses, (at) => map.houses.lat[at]),
      lon: Int32Array.from(houses, (at) => map.houses.lon[at]),
      street: renumbered(map.houses.street, houses),
      number: renumbered(map.houses.number, houses),
      postcode: renumbered(map.houses.postcode, houses),
      town: renumbered(map.houses.town, houses),
    },
    places: map.places.filter((place) => isInside(box, place)),
    postcodes: map.postcodes.filter((postcode) => isInside(box, postcode)),
    texts: texts.all,
  };
}

const [NO_NUMBERS, NO_POINTS] = [new Uint32Array(), { lat: new Int32Array(), lon: new Int32Array() }];

export const EMPTY_MAP: StreetMap = {
  ...NO_POINTS,
  box: boxAround([]),
  ways: { start: new Uint32Array(1), points: NO_NUMBERS, style: NO_NUMBERS, name: NO_NUMBERS },
  styles: [],
  obstacles: { point: NO_NUMBERS, style: NO_NUMBERS },
  restrictions: [],
  houses: { ...NO_POINTS, street: NO_NUMBERS, number: NO_NUMBERS, postcode: NO_NUMBERS, town: NO_NUMBERS },
  places: [],
  postcodes: [],
  texts: [''],
};
