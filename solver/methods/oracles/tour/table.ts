import { range, lowestBit } from '../../../core/numbers.ts';
import { tieMargin } from '../oracle.ts';
import { sitesOf, subsetSums } from './site-sets.ts';
import { costOf, type Order, type Tour, workOf } from './tour.ts';

/** Past this the table takes longer to fill than the proofs that it saves. */
export const MOST_TABULATED_SITES = 16;

/** The cheapest trip through every set of sites, by Held and Karp's recursion. A set is a bit per site. */
export class TourTable {
  /** The sets that fit and hold every required site, the largest first. */
  readonly sets: Int32Array;
  private readonly tour: Tour;
  /** The least travel from the start through a set, by its last site. */
  private readonly reach: Float64Array;
  private readonly costs: Float64Array;

  constructor(tour: Tour) {
    const { size, minutes, capacity } = tour;
    const reach = new Float64Array(size << size).fill(Infinity);
    const required = tour.required.reduce((set, flag, site) => set | (flag << site), 0);
    const bySize = range(size + 1).map((count): number[] => (count === 0 && required === 0 ? [0] : []));
    this.tour = tour;
    this.reach = reach;
    this.costs = new Float64Array(1 << size).fill(Infinity, 1);
    for (let site = 0; site < size; site++) reach[(size << site) + site] = minutes[size * (size + 2) + site];
    for (let set = 1; set < 1 << size; set++) {
      let travel = Infinity;
      for (let rest = set; rest > 0; rest &= rest - 1) {
        const last = lowestBit(rest);
        const sofar = reach[set * size + last];
        if (sofar > capacity) continue;
        travel = Math.min(travel, sofar + minutes[last * (size + 2) + size + 1]);
        for (let open = ~set & ((1 << size) - 1); open > 0; open &= open - 1) {
          const next = lowestBit(open);
          const at = (set | (1 << next)) * size + next;
          reach[at] = Math.min(reach[at], sofar + minutes[last * (size + 2) + next]);
        }
      }
      if (travel > capacity || (set & required) !== required) continue;
      const sites = sitesOf(set);
      this.costs[set] = costOf(tour, travel, workOf(tour, sites));
      if (this.costs[set] < Infinity) bySize[sites.length].push(set);
    }
    this.sets = Int32Array.from(bySize.reverse().flat());
  }

  /** Among equals, one with the most sites. */
  best(prizes: Float64Array): { order: Order; score: number } {
    const { sets, costs } = this;
    const { size } = this.tour;
    const half = size >> 1;
    const low = subsetSums(prizes, 0, half),
      high = subsetSums(prizes, half, size - half);
    let chosen = 0,
      score = -Infinity,
      toBeat = -Infinity;
    for (let at = 0; at < sets.length; at++) {
      const set = sets[at];
      const worth = low[set & (low.length - 1)] + high[set >> half] - costs[set];
      if (worth <= toBeat) continue;
      [chosen, score, toBeat] = [set, worth, worth + tieMargin(worth)];
    }
    return { order: this.orderOf(chosen), score };
  }

  /** Every trip but those that one more site improves, even at its lowest prize. */
  undominated(lowest: Float64Array): Order[] {
    const { costs } = this;
    const { size } = this.tour;
    const sites = range(size);
    const improvable = (set: number): boolean =>
      sites.some((site) => !(set & (1 << site)) && costs[set | (1 << site)] - costs[set] <= lowest[site]);
    return [...this.sets].filter((set) => !improvable(set)).map((set) => this.orderOf(set));
  }

  private orderOf(set: number): Order {
    const { reach } = this;
    const { size, minutes } = this.tour;
    const order: number[] = [];
    for (let rest = set, next = size + 1; rest > 0; rest ^= 1 << next) {
      const via = (last: number): number => reach[rest * size + last] + minutes[last * (size + 2) + next];
      next = sitesOf(rest).reduce((best, last) => (via(last) < via(best) ? last : best));
      order.push(next);
    }
    return order.reverse();
  }
}
