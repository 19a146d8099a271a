import { sum } from '../../core/numbers.ts';
import type { Instance } from '../instance.ts';
import { startsOf, usualDurations } from './gauge.ts';
import type { KnapsackRelaxation } from './knapsack-relaxation.ts';

/** How many other jobs a backward label can remember, at most 8. */
export const REMEMBERED = 7;
export const ALL_REMEMBERED = (1 << REMEMBERED) - 1;

/** Which job can follow which on a kind of shift. Jobs are positions in its relaxation. */
export interface RouteGraph {
  readonly size: number;
  /** By job: the nearest that can come both before and after it. A label there has a bit for each. */
  readonly neighbours: readonly (readonly number[])[];
  /** At `size × job + other`: the other's bit in the job's memory, or 0. */
  readonly bits: Uint8Array;
  /** The arcs into each job lie side by side, shortest first, with those that carry some memory before the far ones. */
  readonly firstArcs: Int32Array;
  readonly firstFarArcs: Int32Array;
  readonly tails: Uint16Array;
  readonly legs: Float64Array;
  /** The bits of the head's memory that mean nothing at the tail. */
  readonly forgotten: Uint8Array;
  /** By job: its shortest arc in. */
  readonly shortestLegs: Float64Array;
  /** Minutes from the shift's start to each job, and from there home. */
  readonly outs: Float64Array;
  readonly homes: Float64Array;
  readonly travelRate: number;
}

export function routeGraph(instance: Instance, knapsack: KnapsackRelaxation): RouteGraph {
  const { shift, jobs } = knapsack;
  const size = jobs.length;
  const places = jobs.map((job) => instance.place[job]);
  const durations = usualDurations(instance, knapsack);
  const { opens, lastStarts } = startsOf(instance, knapsack, durations);
  const legOf = (from: number, to: number): number => shift.travel.between(places[from], places[to]);
  const precedes = (from: number, to: number): boolean =>
    from !== to && opens[from] + durations[from] + legOf(from, to) + shift.turnover <= lastStarts[to];

  const before = jobs.map((_, head) => {
    const legs = places.map((_, tail) => legOf(tail, head));
    return [...jobs.keys()].filter((tail) => precedes(tail, head)).sort((a, b) => legs[a] - legs[b]);
  });
  const neighbours = before.map((tails, head) => tails.filter((tail) => precedes(head, tail)).slice(0, REMEMBERED));
  const bits = new Uint8Array(size * size);
  for (const [job, near] of neighbours.entries()) for (const [rank, other] of near.entries()) bits[job * size + other] = 1 << rank;

  const count = sum(before, ({ length }) => length);
  const [firstArcs, firstFarArcs] = [new Int32Array(size + 1), new Int32Array(size)];
  const [tails, legs, forgotten] = [new Uint16Array(count), new Float64Array(count), new Uint8Array(count)];
  for (let head = 0, arc = 0; head < size; firstArcs[++head] = arc) {
    const carried = before[head].map((tail) =>
      neighbours[head].reduce((mask, other, rank) => (other === tail || bits[tail * size + other] ? mask | (1 << rank) : mask), 0),
    );
    for (const far of [false, true]) {
      firstFarArcs[head] = arc;
      for (let at = 0; at < carried.length; at++) {
        if (far !== (carried[at] === 0)) continue;
        tails[arc] = before[head][at];
        legs[arc] = legOf(tails[arc], head);
        forgotten[arc++] = ALL_REMEMBERED & ~carried[at];
      }
    }
  }
  const shortestLegs = Float64Array.from(before, (tails, head) => (tails.length > 0 ? legOf(tails[0], head) : Infinity));
  const outs = Float64Array.from(places, (place) => shift.travel.between(shift.from, place));
  const homes = Float64Array.from(places, (place) => shift.travel.between(place, shift.to));
  return {
    size,
    neighbours,
    bits,
    firstArcs,
    firstFarArcs,
    tails,
    legs,
    forgotten,
    shortestLegs,
    outs,
    homes,
    travelRate: instance.travelRate,
  };
}
