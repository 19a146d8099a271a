import { cached, range, sum } from '../../../core/numbers.ts';
import type { Random } from '../../../core/random.ts';
import { type Proof, type ProofRequest, proveTour } from './branch-and-cut.ts';
import { Enumeration } from './enumeration.ts';
import { TourRelaxation } from './relaxation.ts';
import { TourSearch } from './search.ts';
import { MOST_SITES_IN_A_SET } from './site-sets.ts';
import { isFlatRate, type Order, scoreOfOrder, type Tour } from './tour.ts';

/** Work is counted in nodes of branch and cut. The enumeration starts once a problem has shown itself to be hard, and then gets the larger share. */
const NODES_BEFORE_ENUMERATION = 2500;
const ENUMERATION_SETS_PER_NODE = 400;
const ROUNDS_PER_NODE = 15;
/** With so few sites the enumeration takes a fraction of a second at most, and is done early and in one go. */
const FEW_SITES = 19;
const NODES_BEFORE_SMALL_ENUMERATION = 80;

/**
 * Heuristic and exact solves of a tour whose times are the same both ways. Over many
 * calls it may come to list the trips, after which both are a look-up.
 */
export class TourSolver {
  readonly tour: Tour;
  readonly search: TourSearch;
  readonly relaxation: TourRelaxation;
  /** A trip through the required sites alone, if one was found. */
  readonly least: Order | undefined;
  private readonly enumeration: Enumeration | undefined;
  private readonly orders = new Map<string, Order>();
  private nodes = 0;

  constructor(tour: Tour, random: Random) {
    this.tour = tour;
    this.search = new TourSearch(tour, random);
    this.relaxation = new TourRelaxation(tour);
    this.enumeration = isFlatRate(tour) && tour.callout === 0 && tour.size <= MOST_SITES_IN_A_SET ? new Enumeration(tour) : undefined;
    const least = this.search.through(range(tour.size).filter((site) => tour.required[site] === 1));
    this.least = this.fits(least) ? least : undefined;
  }

  get listed(): boolean {
    return this.enumeration?.sets !== undefined;
  }

  guess(prizes: Float64Array, start: Order, rounds: number): Order {
    this.count(rounds / ROUNDS_PER_NODE, () => false);
    const sites = this.listedBest(prizes)?.sites;
    const order = sites && (this.orders.get(sites.join()) ?? this.search.through(sites));
    return order && this.fits(order) ? order : this.search.improve(prizes, start, rounds);
  }

  prove(prizes: Float64Array, request: ProofRequest): Proof {
    const { start, budget, floor = -Infinity } = request;
    const listed = this.listedBest(prizes);
    if (listed) return { order: listed.score > floor ? this.orderThrough(listed.sites, request) : start, bound: listed.score };
    const { order, bound, nodes } = proveTour(this, prizes, request);
    this.count(nodes, () => budget.secondsLeft() === 0);
    return { order: this.search.improve(prizes, order, 0), bound };
  }

  private count(nodes: number, stopped: () => boolean): void {
    this.nodes += nodes;
    if (this.tour.size <= FEW_SITES && this.nodes > NODES_BEFORE_SMALL_ENUMERATION) this.enumeration?.advance(2 << FEW_SITES, stopped);
    else if (this.nodes > NODES_BEFORE_ENUMERATION) this.enumeration?.advance(nodes * ENUMERATION_SETS_PER_NODE, stopped);
  }

  private fits(order: Order): boolean {
    return scoreOfOrder(this.tour, new Float64Array(this.tour.size), order) > -Infinity;
  }

  private listedBest(prizes: Float64Array): { sites: number[]; score: number } | undefined {
    const dust = 1e-10 * sum(prizes, Math.abs);
    return this.enumeration?.sets && prizes.every((prize) => prize >= -dust)
      ? this.enumeration.bestAt(prizes.map((prize) => Math.max(0, prize)))
      : undefined;
  }

  /** The enumeration keeps no orders. Where local search misses one that fits, branch and cut finds it. */
  private orderThrough(sites: Order, { start, budget }: ProofRequest): Order {
    const order = cached(this.orders, sites.join(), () => {
      const short = this.search.through(sites);
      const prizes = Float64Array.from(range(this.tour.size), (site) => (sites.includes(site) ? 1 : 0));
      return this.fits(short) ? short : proveTour(this, prizes, { start, budget, floor: sites.length - 0.5, anyWillDo: true }).order;
    });
    if (order.length < sites.length || budget.over()) this.orders.delete(sites.join());
    return order;
  }
}
