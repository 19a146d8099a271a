import type { Box, LatLon, Viewport } from './types.ts';

const RADIANS = Math.PI / 180;
const EQUATOR_METRES = 40_075_000;
const worldPixels = (zoom: number): number => 256 * 2 ** zoom;

export function pixelOf({ lat, lon }: LatLon, { zoom, left, top }: Pick<Viewport, 'zoom' | 'left' | 'top'>): [x: number, y: number] {
  const size = worldPixels(zoom);
  return [size * (0.5 + lon / 360) - left, size * (0.5 - Math.asinh(Math.tan(lat * RADIANS)) / (2 * Math.PI)) - top];
}

export function boxOf({ zoom, left, top, width, height }: Viewport): Box {
  const size = worldPixels(zoom);
  const lat = (y: number): number => Math.atan(Math.sinh(2 * Math.PI * (0.5 - y / size))) / RADIANS;
  return { south: lat(top + height), north: lat(top), west: 360 * (left / size - 0.5), east: 360 * ((left + width) / size - 0.5) };
}

export function metresPerPixel(viewport: Viewport): number {
  const { south, north } = boxOf(viewport);
  return (EQUATOR_METRES * Math.cos(((south + north) / 2) * RADIANS)) / worldPixels(viewport.zoom);
}

/** The closest view that shows all these points, `margin` pixels inside its edges. */
export function viewportAround(points: readonly LatLon[], width: number, height: number, margin: number, mostZoom = 17): Viewport {
  const pixels = points.map((point) => pixelOf(point, { zoom: 0, left: 0, top: 0 }));
  const [[west, east], [north, south]] = [0, 1].map((axis) =>
    pixels.reduce(([low, high], pixel) => [Math.min(low, pixel[axis]), Math.max(high, pixel[axis])], [Infinity, -Infinity]),
  );
  const scale = Math.min(2 ** mostZoom, (width - 2 * margin) / (east - west), (height - 2 * margin) / (south - north));
  return { zoom: Math.log2(scale), left: (scale * (west + east) - width) / 2, top: (scale * (north + south) - height) / 2, width, height };
}

/** An SVG path through pixels, without those that are too close to the last to be seen. */
export function pathThrough(pixels: readonly (readonly [number, number])[]): string {
  let [path, x, y] = ['', Infinity, Infinity];
  for (const [at, pixel] of pixels.entries()) {
    if (at < pixels.length - 1 && Math.abs(pixel[0] - x) + Math.abs(pixel[1] - y) < 2.5) continue;
    [x, y] = pixel;
    path += `${at === 0 ? 'M' : ' '}${Math.round(10 * x) / 10} ${Math.round(10 * y) / 10}`;
  }
  return path;
}
