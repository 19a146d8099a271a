import { sitesOf, subsetSums } from './site-sets.ts';
import { shortestFrom, type Tour, workOf } from './tour.ts';
import { lowestBit } from '../../../core/numbers.ts';

/** In one layer. A list that needs more takes longer than the proofs that it saves. */
const MOST_PATHS = 3.5e6;
const SETS_PER_PAUSE = 4096;

/** The quickest paths from the start through sets of one size, by their last site. */
class Layer {
  /** A hash table: a set, then its latest path. 0 marks a free slot, and no path. */
  slots: Int32Array;
  /** By slot: the set can be closed into a trip. */
  fits: Uint8Array;
  /** By path: the one before it in its set, shifted up by 5 bits, and its last site. */
  readonly links: Uint32Array;
  readonly minutes: Float64Array;
  paths = 0;
  sets = 0;
  private shift: number;

  constructor(expectedSets: number, mostPaths: number) {
    const bits = Math.ceil(Math.log2(2 * expectedSets + 2));
    this.shift = 32 - bits;
    this.slots = new Int32Array(2 << bits);
    this.fits = new Uint8Array(1 << bits);
    this.links = new Uint32Array(mostPaths + 1);
    this.minutes = new Float64Array(mostPaths + 1);
  }

  slotOf(set: number): number {
    const { slots } = this;
    const mask = this.fits.length - 1;
    let slot = Math.imul(set, 0x9e3779b1) >>> this.shift;
    while (slots[2 * slot] !== set && slots[2 * slot] !== 0) slot = (slot + 1) & mask;
    return slot;
  }

  add(set: number, last: number, minutes: number, fits: boolean): void {
    const slot = this.slotOf(set);
    const path = ++this.paths;
    this.links[path] = (this.slots[2 * slot + 1] << 5) | last;
    this.minutes[path] = minutes;
    this.slots[2 * slot + 1] = path;
    if (fits) this.fits[slot] = 1;
    if (this.slots[2 * slot] === set) return;
    this.slots[2 * slot] = set;
    if (++this.sets > 0.7 * this.fits.length) this.grow();
  }

  private grow(): void {
    const { slots, fits } = this;
    this.shift--;
    this.slots = new Int32Array(2 * slots.length);
    this.fits = new Uint8Array(2 * fits.length);
    for (let old = 0; old < fits.length; old++) {
      if (slots[2 * old] === 0) continue;
      const slot = this.slotOf(slots[2 * old]);
      this.slots[2 * slot] = slots[2 * old];
      this.slots[2 * slot + 1] = slots[2 * old + 1];
      this.fits[slot] = fits[old];
    }
  }
}

/**
 * Lists the sets of sites that fit and that no further site fits beside, by Held and Karp's recursion over the paths
 * that can still get home. Where trips cost nothing and no prize is negative, one of them is best. That suits short
 * trips among many sites, which is where branch and cut is slowest. It works in instalments, and gives up where it
 * would grow too large.
 */
export class Enumeration {
  /** Undefined until the list is complete. */
  sets: Int32Array | undefined;
  private readonly tour: Tour;
  private readonly home: Float64Array;
  private readonly steps: Generator<undefined, void>;
  private readonly best: Float64Array;
  private credit = 0;

  constructor(tour: Tour) {
    this.tour = tour;
    this.home = shortestFrom(tour, tour.size + 1);
    this.best = new Float64Array(tour.size);
    this.steps = this.list();
  }

  /** Goes on for about this many sets. */
  advance(sets: number, stopped: () => boolean): void {
    for (this.credit += sets; this.credit > 0 && !stopped(); this.credit -= SETS_PER_PAUSE) if (this.steps.next().done) break;
    this.credit = Math.min(0, this.credit);
  }

  /** Once the list is complete. */
  bestAt(prizes: Float64Array): { sites: number[]; score: number } {
    const sets = this.sets as Int32Array;
    const [low, middle, high] = [subsetSums(prizes, 0, 10), subsetSums(prizes, 10, 10), subsetSums(prizes, 20, 11)];
    let chosen = 0,
      score = -Infinity;
    for (let at = 0; at < sets.length; at++) {
      const set = sets[at];
      const worth = low[set & 1023] + middle[(set >> 10) & 1023] + high[set >> 20];
      if (worth <= score) continue;
      chosen = set;
      score = worth;
    }
    return { sites: sitesOf(chosen), score };
  }

  private *list(): Generator<undefined, void> {
    const { size, minutes, required } = this.tour;
    const needed = required.reduce((set, flag, site) => set | (flag << site), 0);
    const found = needed === 0 ? [0] : [];
    let layer = new Layer(size, size);
    this.best.set(minutes.subarray(size * (size + 2), size * (size + 2) + size));
    this.offer(0, layer);
    while (layer.sets > 0) {
      const next = new Layer(layer.sets, Math.min(MOST_PATHS + size * SETS_PER_PAUSE, layer.sets * size));
      const unextended: number[] = [];
      for (let slot = 0; slot < layer.fits.length; yield) {
        slot = this.extend(layer, slot, next, unextended);
        if (next.paths > MOST_PATHS) return;
        // Slots are in no order, so the part that is done foretells the whole.
        if (next.paths > MOST_PATHS / 20 && next.paths * layer.fits.length > 1.1 * MOST_PATHS * slot) return;
      }
      for (let from = 0; from < unextended.length; from += SETS_PER_PAUSE) {
        for (const set of unextended.slice(from, from + SETS_PER_PAUSE))
          if ((set & needed) === needed && !this.hasRoom(set, next)) found.push(set);
        yield;
      }
      layer = next;
    }
    this.sets = Int32Array.from(found.reverse());
  }

  /** Extends one instalment of a layer, and notes the sets that fit but not with another site at their end. Returns where to go on. */
  private extend(layer: Layer, from: number, next: Layer, unextended: number[]): number {
    const { best } = this;
    const { size, minutes } = this.tour;
    const open = new Int32Array(size);
    let slot = from;
    for (let done = 0; slot < layer.fits.length && done < SETS_PER_PAUSE; slot++) {
      const set = layer.slots[2 * slot];
      if (set === 0) continue;
      done++;
      let count = 0;
      for (let rest = ~set & (-1 >>> (32 - size)); rest !== 0; rest &= rest - 1) best[(open[count++] = lowestBit(rest))] = Infinity;
      for (let path = layer.slots[2 * slot + 1]; path !== 0; path = layer.links[path] >>> 5) {
        const sofar = layer.minutes[path],
          row = (layer.links[path] & 31) * (size + 2);
        for (let at = 0; at < count; at++) {
          const site = open[at],
            reached = sofar + minutes[row + site];
          if (reached < best[site]) best[site] = reached;
        }
      }
      if (!this.offer(set, next) && layer.fits[slot] === 1) unextended.push(set);
    }
    return slot;
  }

  /** Adds the paths through a set and on to one more site, which take `best`. True where one of them closes into a trip. */
  private offer(set: number, next: Layer): boolean {
    const { best, home, tour } = this;
    const { size, minutes, work, capacity } = tour;
    let closes = false;
    for (let open = ~set & (-1 >>> (32 - size)); open !== 0; open &= open - 1) {
      const site = lowestBit(open);
      const reached = best[site] + work[site];
      if (reached + home[site] > capacity) continue;
      const late = tour.overruns === 0 ? 0 : this.overrunOf(set | (1 << site));
      if (reached + home[site] + late > capacity) continue;
      const fits = reached + minutes[site * (size + 2) + size + 1] + late <= capacity;
      next.add(set | (1 << site), site, reached, fits);
      closes ||= fits;
    }
    return closes;
  }

  private overrunOf(set: number): number {
    const sites = sitesOf(set);
    return sites.reduce((total, site) => total - this.tour.work[site], workOf(this.tour, sites));
  }

  private hasRoom(set: number, next: Layer): boolean {
    for (let open = ~set & (-1 >>> (32 - this.tour.size)); open !== 0; open &= open - 1)
      if (next.fits[next.slotOf(set | (open & -open))] === 1) return true;
    return false;
  }
}
