/** A set of sites is a bit each in one integer. */
import { lowestBit } from '../../../core/numbers.ts';

export const MOST_SITES_IN_A_SET = 31;

export function sitesOf(set: number): number[] {
  const sites: number[] = [];
  for (let rest = set; rest > 0; rest &= rest - 1) sites.push(lowestBit(rest));
  return sites;
}

/** The sum of the prizes of every set of `count` sites from `first` on. */
export function subsetSums(prizes: Float64Array, first: number, count: number): Float64Array {
  const sums = new Float64Array(1 << Math.max(0, Math.min(count, prizes.length - first)));
  for (let set = 1; set < sums.length; set++) sums[set] = sums[set & (set - 1)] + prizes[first + lowestBit(set)];
  return sums;
}
