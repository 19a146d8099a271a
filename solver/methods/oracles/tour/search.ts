import { range } from '../../../core/numbers.ts';
import type { Random } from '../../../core/random.ts';
import { tieMargin } from '../oracle.ts';
import { costOf, type Order, scoreOfOrder, type Tour, travelOf, workOf } from './tour.ts';

const LONGEST_MOVED = 3;
const LONGEST_SHED = 6;
const MOST_NEWCOMERS = 5;
/** The temperature for accepting a worse tour, as a share of the mean prize. */
const HEAT = 0.3;

/** Iterated local search for a tour whose times are the same both ways. A path here is an order between its two ends. */
export class TourSearch {
  private readonly tour: Tour;
  private readonly random: Random;
  private readonly width: number;
  /** How keen the search is on each site in this round; below 0 for those that it may not add. */
  private readonly appeal: Float64Array;
  /** For each site, all sites from the nearest on. */
  private readonly nearest: readonly number[][];

  constructor(tour: Tour, random: Random) {
    this.tour = tour;
    this.random = random;
    this.width = tour.size + 2;
    this.appeal = new Float64Array(tour.size);
    this.nearest = range(tour.size).map((site) =>
      range(tour.size).sort((a, b) => tour.minutes[site * this.width + a] - tour.minutes[site * this.width + b]),
    );
  }

  /** Never worse than `start`. Sites that add nothing are taken where they are free. */
  improve(prizes: Float64Array, start: Order, rounds: number): Order {
    const { tour, random } = this;
    let best = start,
      bestScore = scoreOfOrder(tour, prizes, start);
    let current = best,
      currentScore = bestScore;
    const heat = (HEAT * prizes.reduce((total, prize) => total + Math.abs(prize), 0)) / tour.size;
    for (let round = 0; round <= rounds; round++) {
      const order = this.rebuilt(prizes, current, round > 0);
      const score = scoreOfOrder(tour, prizes, order);
      if (score >= currentScore + heat * Math.log(1 - random.fraction())) [current, currentScore] = [order, score];
      if (score > bestScore + 1e-12) [best, bestScore] = [order, score];
    }
    if (scoreOfOrder(tour, prizes, []) > bestScore) [best, bestScore] = [[], 0];
    const filled = this.filled(prizes, best);
    return scoreOfOrder(tour, prizes, filled) >= bestScore - tieMargin(bestScore) / 100 ? filled : best;
  }

  /** A short order of all these sites, whether or not it fits. */
  through(sites: Order): Order {
    const path = this.pathOf([]);
    for (const site of sites) path.splice(this.cheapestGap(path, site), 0, site);
    this.shorten(path);
    return path.slice(1, -1);
  }

  private pathOf(order: Order): number[] {
    return [this.tour.size, ...order, this.tour.size + 1];
  }

  private filled(prizes: Float64Array, order: Order): Order {
    const path = this.pathOf(order);
    for (let site = 0; site < this.tour.size; site++)
      this.appeal[site] = prizes[site] < -1e-12 || order.includes(site) ? -1 : prizes[site] + 1e-9;
    do this.shorten(path);
    while (this.fill(path, prizes));
    return path.slice(1, -1);
  }

  /** Takes out a stretch or forces in a few sites that lie together, sheds what no longer fits, and fills up again. */
  private rebuilt(prizes: Float64Array, order: Order, shake: boolean): Order {
    const { tour, random, appeal } = this;
    const length = shake && random.fraction() < 0.35 ? 1 + random.below(1 + order.length * 0.4) : 0;
    const first = random.below(order.length + 1) - (length >> 1);
    const stays = (site: number, at: number): boolean =>
      tour.required[site] === 1 || (prizes[site] > 0 && (at < first || at >= first + length));
    const path = this.pathOf(order.filter(stays));
    const outside = this.nearest[random.below(tour.size)].filter((site) => prizes[site] > 0 && !order.includes(site));
    const newcomers = shake ? outside.slice(0, 1 + random.below(MOST_NEWCOMERS)) : [];
    for (const site of newcomers) path.splice(this.cheapestGap(path, site), 0, site);
    this.shorten(path);
    if (this.shed(path, prizes, random.fraction() < 0.6 ? newcomers : [])) this.shorten(path);
    for (let site = 0; site < tour.size; site++) appeal[site] = prizes[site] > 0 ? prizes[site] * (0.5 + random.fraction()) : -1;
    for (let at = 1; at < path.length - 1; at++) appeal[path[at]] = -1;
    while (this.fill(path, prizes) && this.shorten(path));
    return path.slice(1, -1);
  }

  private detour(before: number, site: number, after: number): number {
    const { width } = this;
    const { minutes } = this.tour;
    return minutes[site * width + before] + minutes[site * width + after] - minutes[before * width + after];
  }

  private cheapestGap(path: readonly number[], site: number): number {
    let gap = 1,
      least = Infinity;
    for (let at = 1; at < path.length; at++) {
      const detour = this.detour(path[at - 1], site, path[at]);
      if (detour >= least) continue;
      gap = at;
      least = detour;
    }
    return gap;
  }

  /** Drops the stretches that pay least for their time until the path fits, the spared sites last. False where it fitted. */
  private shed(path: number[], prizes: Float64Array, spared: readonly number[]): boolean {
    const { tour, width } = this;
    const { minutes } = tour;
    for (let dropped = false; ; dropped = true) {
      const order = path.slice(1, -1);
      const excess = travelOf(tour, order) + workOf(tour, order) - tour.capacity;
      if (excess <= 0) return dropped;
      let from = 0,
        count = 0,
        least = Infinity;
      for (let first = 1; first < path.length - 1; first++) {
        const before = path[first - 1] * width;
        const noise = 1 + 0.3 * this.random.fraction();
        for (
          let last = first, lost = 0, saved = 0;
          last < path.length - 1 && last < first + LONGEST_SHED && tour.required[path[last]] === 0;
          last++
        ) {
          lost += prizes[path[last]] * (spared.includes(path[last]) ? 100 : 1);
          saved += minutes[path[last - 1] * width + path[last]] + tour.work[path[last]];
          const gained = saved + minutes[path[last] * width + path[last + 1]] - minutes[before + path[last + 1]];
          const pay = (noise * lost) / Math.max(1e-6, Math.min(1.3 * excess, gained));
          if (pay >= least) continue;
          from = first;
          count = last - first + 1;
          least = pay;
        }
      }
      if (count === 0) return dropped;
      path.splice(from, count);
    }
  }

  /** Adds the sites with the most appeal per minute while they fit and pay. False where it adds none. */
  private fill(path: number[], prizes: Float64Array): boolean {
    const { tour, appeal } = this;
    const sites = path.slice(1, -1);
    const before = sites.length;
    let travel = travelOf(tour, sites),
      work = workOf(tour, sites);
    for (;;) {
      const cost = costOf(tour, travel, work);
      let chosen = -1,
        chosenGap = 0,
        most = -1;
      for (let site = 0; site < tour.size; site++) {
        if (appeal[site] < 0) continue;
        const gap = this.cheapestGap(path, site);
        const detour = this.detour(path[gap - 1], site, path[gap]);
        const more = tour.overruns === 0 ? work + tour.work[site] : workOf(tour, [...sites, site]);
        const pay = appeal[site] / Math.max(1e-6, detour + more - work);
        if (pay <= most || !(costOf(tour, travel + detour, more) - cost <= prizes[site] + 1e-12)) continue;
        chosen = site;
        chosenGap = gap;
        most = pay;
      }
      if (chosen < 0) return sites.length > before;
      travel += this.detour(path[chosenGap - 1], chosen, path[chosenGap]);
      path.splice(chosenGap, 0, chosen);
      sites.push(chosen);
      work = workOf(tour, sites);
      appeal[chosen] = -1;
    }
  }

  /** 2-opt and Or-opt. False where the path was already short. */
  private shorten(path: number[]): boolean {
    let moves = 0;
    // Beside a trip of astronomic length, rounding can make a move and its reverse both seem to gain.
    while (moves < 10 * path.length ** 2 && (this.uncross(path) || this.moveStretch(path))) moves++;
    return moves > 0;
  }

  private uncross(path: number[]): boolean {
    const { width } = this;
    const { minutes } = this.tour;
    let changed = false;
    for (let first = 1; first < path.length - 2; first++) {
      for (let last = first + 1; last < path.length - 1; last++) {
        const before = path[first - 1] * width,
          after = path[last + 1];
        if (
          minutes[before + path[last]] + minutes[path[first] * width + after] >=
          minutes[before + path[first]] + minutes[path[last] * width + after] - 1e-7
        )
          continue;
        for (let low = first, high = last; low < high; low++, high--) [path[low], path[high]] = [path[high], path[low]];
        changed = true;
      }
    }
    return changed;
  }

  private moveStretch(path: number[]): boolean {
    const { width } = this;
    const { minutes } = this.tour;
    for (let first = 1; first < path.length - 1; first++) {
      for (let last = first; last < first + LONGEST_MOVED && last < path.length - 1; last++) {
        const head = path[first] * width,
          tail = path[last] * width;
        const saved =
          minutes[head + path[first - 1]] + minutes[tail + path[last + 1]] - minutes[path[first - 1] * width + path[last + 1]] - 1e-7;
        for (let gap = 1; gap < path.length; gap++) {
          if (gap >= first && gap <= last + 1) continue;
          const before = path[gap - 1],
            after = path[gap];
          const ahead = minutes[head + before] + minutes[tail + after],
            reversed = minutes[tail + before] + minutes[head + after];
          if (Math.min(ahead, reversed) - minutes[before * width + after] >= saved) continue;
          const stretch = path.splice(first, last - first + 1);
          path.splice(gap < first ? gap : gap - stretch.length, 0, ...(reversed < ahead ? stretch.reverse() : stretch));
          return true;
        }
      }
    }
    return false;
  }
}
