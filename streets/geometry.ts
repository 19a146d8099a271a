import type { Box, LatLon } from '../model/streets/types.ts';

/** Map points are whole numbers of these parts of a degree, as in OpenStreetMap. */
export const UNITS_PER_DEGREE = 1e7;
export const METRES_PER_DEGREE = 111_195;
const RADIANS = Math.PI / 180;

/** How much shorter a degree of longitude is than one of latitude. */
export function narrowing(lat: number): number {
  return Math.max(0.01, Math.cos(lat * RADIANS));
}

/** On a plane that touches the globe between the two, which is exact enough within a region. */
export function metresBetween(a: LatLon, b: LatLon): number {
  const [north, east] = [a.lat - b.lat, (a.lon - b.lon) * narrowing((a.lat + b.lat) / 2)];
  return METRES_PER_DEGREE * Math.sqrt(north * north + east * east);
}

export function boxAround(points: Iterable<LatLon>, metres = 0): Box {
  let [south, west, north, east] = [90, 180, -90, -180];
  for (const { lat, lon } of points)
    [south, west, north, east] = [Math.min(south, lat), Math.min(west, lon), Math.max(north, lat), Math.max(east, lon)];
  const up = metres / METRES_PER_DEGREE;
  const across = up / narrowing((south + north) / 2);
  return { south: south - up, west: west - across, north: north + up, east: east + across };
}

/** West, south, east and north, in the units of map points. */
export function unitsOf({ west, south, east, north }: Box): [number, number, number, number] {
  return [west * UNITS_PER_DEGREE, south * UNITS_PER_DEGREE, east * UNITS_PER_DEGREE, north * UNITS_PER_DEGREE];
}

export function centreOf(points: readonly LatLon[]): LatLon {
  const mean = (key: keyof LatLon): number => points.reduce((sum, point) => sum + point[key], 0) / points.length;
  return { lat: mean('lat'), lon: mean('lon') };
}

export function nearestTo<Point extends LatLon>(target: LatLon, points: readonly Point[]): Point {
  return points.reduce((best, point) => (metresBetween(point, target) < metresBetween(best, target) ? point : best));
}
