import { quoted } from '../cells/cell.ts';
import { formatNumber } from '../format.ts';
import type { Site } from '../project.ts';
import type { Places } from './places.ts';

type Position = NonNullable<Site['position']>;

const KM_PER_DEGREE = 111.2;
/** A site is a stray if it is this far from the middle, and many times as far as most. */
const STRAY_KM = 300;
const STRAY_FACTOR = 20;
/** Degrees come with four or more decimals, which in kilometres would be finer than a metre. */
const FINE_DECIMALS = /\.\d{4,7}$/;

function median(values: number[]): number {
  return values.sort((a, b) => a - b)[(values.length - 1) >> 1];
}

function kilometres(a: Position, b: Position): number {
  const east = ((a.x - b.x + 540) % 360) - 180;
  return KM_PER_DEGREE * Math.hypot(east * Math.cos(((a.y + b.y) * Math.PI) / 360), a.y - b.y);
}

function warnOfStrays({ sites, rows }: Places, positions: readonly Position[]): void {
  const middle = { x: median(positions.map(({ x }) => x)), y: median(positions.map(({ y }) => y)) };
  const far = Math.max(STRAY_KM, STRAY_FACTOR * median(positions.map((position) => kilometres(position, middle))));
  for (const [at, row] of rows.entries()) {
    const { name, position } = sites[at];
    if (!position || kilometres(position, middle) <= far) continue;
    const problem = `${quoted(name)} is about ${formatNumber(Math.round(kilometres(position, middle)))} km from the other sites.`;
    if (kilometres({ x: position.y, y: position.x }, middle) > far)
      row.warn('lat', problem, 'Check its latitude and longitude, and their signs.');
    else {
      const mark = row.spelling.point === 'decimal' ? '.' : ',';
      const [lat, lon] = [position.x, position.y].map((degrees) => degrees.toFixed(6).replace('.', mark));
      row.warn('lat', problem, 'Its latitude and longitude look swapped.', { label: 'Swap them', cells: { lat, lon } });
    }
  }
}

function lookLikeDegrees(positions: readonly Position[]): boolean {
  const [first] = positions;
  return (
    Math.hypot(first.x, first.y) > 10 &&
    positions.every(({ x, y }) => Math.max(Math.abs(x), Math.abs(y)) <= 180 && Math.hypot(x - first.x, y - first.y) < 3) &&
    2 * positions.filter(({ x, y }) => FINE_DECIMALS.test(String(x)) || FINE_DECIMALS.test(String(y))).length > positions.length
  );
}

/** Warns of positions that are probably swapped, or in the wrong columns. */
export function warnOfStrayPositions(places: Places): void {
  const positions = places.sites.flatMap(({ position }) => position ?? []);
  if (positions.length < 2) return;
  if (places.onGlobe) warnOfStrays(places, positions);
  else if (lookLikeDegrees(positions)) {
    const row = places.rows[places.sites.findIndex(({ position }) => position)];
    row.warn('x', 'These x and y look like degrees, but are read as kilometres.', 'If they are degrees, move them to lon and lat.');
  }
}
