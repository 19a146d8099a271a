import { encodeAmount } from '../../model/streets/amounts.ts';
import { pointOf, type TripMatrix } from '../../model/streets/types.ts';
import type { Router, Trip } from './router.ts';

/** Trips that were worked out before, on the same map. */
export interface Known {
  readonly points: readonly string[];
  readonly matrix: TripMatrix;
}

/** The trips between all points. Only those from and to a point that is not known are searched for. */
export function matrixOf(
  routerOf: () => Router,
  points: readonly string[],
  known: Known | undefined,
  onProgress: (share: number) => void,
): TripMatrix {
  const count = points.length;
  const [seconds, decametres] = [new Uint16Array(count * count), new Uint16Array(count * count)];
  const filed = new Map(known?.points.map((key, at) => [key, at]));
  const before = Int32Array.from(points, (key) => filed.get(key) ?? -1);
  const fresh = [...points.keys()].filter((at) => before[at] < 0);
  // A new point takes a search in each direction, and starting afresh one search for each point.
  const afresh = 2 * fresh.length >= count;
  for (let from = 0; known && !afresh && from < count; from++) {
    for (let to = 0; before[from] >= 0 && to < count; to++) {
      if (before[to] < 0) continue;
      const old = before[from] * known.points.length + before[to];
      seconds[from * count + to] = known.matrix.seconds[old];
      decametres[from * count + to] = known.matrix.decametres[old];
    }
  }
  const searched = afresh ? [...points.keys()] : fresh;
  if (searched.length === 0) return { seconds, decametres };

  onProgress(0);
  const router = routerOf();
  const stops = points.map((key) => router.stopAt(pointOf(key)));
  const file = (cell: number, trip: Trip): void => {
    seconds[cell] = encodeAmount(trip.seconds);
    decametres[cell] = encodeAmount(trip.metres / 10);
  };
  for (const [done, at] of searched.entries()) {
    if (!afresh) router.tripsTo(stops[at], stops).forEach((trip, from) => file(from * count + at, trip));
    router.tripsFrom(stops[at], stops).forEach((trip, to) => file(at * count + to, trip));
    onProgress((done + 1) / searched.length);
  }
  return { seconds, decametres };
}
