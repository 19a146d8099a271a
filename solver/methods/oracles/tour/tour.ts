/**
 * The orienteering problem: one trip through some of the sites, within a limit of time. Sites are numbered from 0;
 * the start is `size` and the end `size + 1`. Times need not obey the triangle inequality.
 */
export interface Tour {
  readonly size: number;
  /** From a to b is at `a * (size + 2) + b`. */
  readonly minutes: Float64Array;
  /** Minutes at each site, and how many more if it is one of the `overruns`. */
  readonly work: Float64Array;
  readonly extra: Float64Array;
  readonly overruns: number;
  readonly required: Uint8Array;
  /** The most minutes of travel and work, and the most that cost no overtime. */
  readonly capacity: number;
  readonly regular: number;
  /** Paid by any trip that visits a site. Rates are per minute. */
  readonly callout: number;
  readonly travelRate: number;
  readonly overtimeRate: number;
}

/** The sites of a trip, in order. */
export type Order = readonly number[];

export function travelOf({ size, minutes }: Tour, order: Order): number {
  let travel = 0;
  let here = size;
  for (const site of order) {
    travel += minutes[here * (size + 2) + site];
    here = site;
  }
  return travel + minutes[here * (size + 2) + size + 1];
}

/** Minutes at these sites on the worst day. */
export function workOf({ work, extra, overruns }: Tour, sites: Order): number {
  let total = 0;
  for (const site of sites) total += work[site];
  if (overruns === 0) return total;
  const extras = sites.map((site) => extra[site]).sort((a, b) => b - a);
  for (let rank = 0; rank < overruns && rank < extras.length; rank++) total += extras[rank];
  return total;
}

/** Of a trip that visits a site. Infinity where it takes too long. */
export function costOf(tour: Tour, travel: number, work: number): number {
  if (travel + work > tour.capacity) return Infinity;
  return tour.callout + tour.travelRate * travel + tour.overtimeRate * Math.max(0, travel + work - tour.regular);
}

/** Prizes less cost. −Infinity where the trip takes too long or lacks a required site. */
export function scoreOfOrder(tour: Tour, prizes: Float64Array, order: Order): number {
  let score = order.length === 0 ? 0 : -costOf(tour, travelOf(tour, order), workOf(tour, order));
  let lacking = 0;
  for (let site = 0; site < tour.size; site++) lacking += tour.required[site];
  for (const site of order) {
    score += prizes[site];
    lacking -= tour.required[site];
  }
  return lacking > 0 ? -Infinity : score;
}

/** The least minutes from one end of the tour to each site, with the work on the way. Times must be the same both ways. */
export function shortestFrom({ size, minutes, work }: Tour, end: number): Float64Array {
  const least = minutes.slice(end * (size + 2), end * (size + 2) + size);
  for (let round = 0; round < size; round++) {
    for (let via = 0; via < size; via++)
      for (let site = 0; site < size; site++)
        least[site] = Math.min(least[site], least[via] + work[via] + minutes[via * (size + 2) + site]);
  }
  return least;
}

/** No trip costs more than another, so the best depends on the prizes alone. */
export function isFlatRate({ travelRate, overtimeRate }: Tour): boolean {
  return travelRate === 0 && overtimeRate === 0;
}
