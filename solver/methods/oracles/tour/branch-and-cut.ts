import type { Budget } from '../../../core/budget.ts';
import type { Tableau, Variable } from '../../../core/lp/tableau.ts';
import { type Explored, searchTree } from '../../../core/lp/tree.ts';
import { highest, sum } from '../../../core/numbers.ts';
import type { TourRelaxation } from './relaxation.ts';
import type { TourSearch } from './search.ts';
import { isFlatRate, type Order, scoreOfOrder, type Tour } from './tour.ts';

export interface TourTools {
  readonly tour: Tour;
  readonly relaxation: TourRelaxation;
  readonly search: TourSearch;
}

export interface ProofRequest {
  readonly start: Order;
  readonly budget: Budget;
  /** The bound need be no lower. */
  readonly floor?: number;
  /** The first trip that scores above the floor will do. */
  readonly anyWillDo?: boolean;
}

export interface Proof {
  readonly order: Order;
  readonly bound: number;
}

const ROUNDS_OF_CUTS = 6;
const ROUNDS_AT_ROOT = 40;
const doubt = ({ value }: Variable): number => Math.abs(value - Math.round(value));

/** The step of which every score is a multiple, callout aside; 0 where there is none worth having. */
function grainOf(tour: Tour, prizes: Float64Array, dust: number): number {
  if (!isFlatRate(tour)) return 0;
  let grain = 0;
  for (const prize of prizes)
    for (let rest = Math.abs(prize); rest > dust / 100;) [grain, rest] = [rest, Math.abs(grain - rest * Math.round(grain / rest))];
  const exact = grain > 1000 * dust && sum(prizes, (prize) => Math.abs(prize - grain * Math.round(prize / grain))) < dust;
  return exact ? grain : 0;
}

/** The best trip by branch and cut. The bound is true even where the budget stops it. */
export function proveTour(
  { tour, relaxation, search }: TourTools,
  prizes: Float64Array,
  { start, budget, floor = -Infinity, anyWillDo }: ProofRequest,
): Proof & { nodes: number } {
  const dust = 2e-9 * (sum(prizes, Math.abs) || 1);
  // A tiny cost on travel breaks degeneracy, which keeps the simplex from stalling where time is to spare.
  const nudge = dust / Math.max(tour.capacity, 1e-3);
  const grain = grainOf(tour, prizes, dust);
  let order = start,
    score = -Infinity,
    nodes = 0;
  /** Only trips that score more than this are of interest. */
  let bar = floor;
  /** The same, in terms of the relaxation's objective. */
  let cutoff = -Infinity;

  function consider(found: Order): void {
    const worth = scoreOfOrder(tour, prizes, found);
    if (worth > score) [order, score] = [found, worth];
    bar = Math.max(bar, score + 2 * dust);
    cutoff = grain > 0 ? grain * (Math.floor((bar + tour.callout) / grain) + 1) - 3 * dust : bar + tour.callout - dust;
  }

  const isOpen = (column: Variable): boolean => column.id < relaxation.wholeColumns && doubt(column) > 1e-6;

  function tighten(tableau: Tableau, rounds: number): Variable[] | 'beaten' | 'stalled' {
    for (let round = 0; ; round++) {
      const outcome = tableau.solve(cutoff);
      if (outcome !== 'solved') return outcome;
      tableau.shrink(cutoff, relaxation.wholeColumns);
      const support = tableau.support();
      if ((round >= rounds && support.some(isOpen)) || !relaxation.separate(tableau, support)) return support;
    }
  }

  function explore(tableau: Tableau): Explored<Tableau> {
    if (anyWillDo && score > floor) return { bound: Infinity, children: [], unresolved: true };
    budget.spend(1);
    nodes++;
    const support = tighten(tableau, tableau === root ? ROUNDS_AT_ROOT : ROUNDS_OF_CUTS);
    if (support === 'beaten') return { bound: -Infinity, children: [] };
    // Below the root all nodes report one bound, so the tree goes depth first and holds few tableaus.
    const bound = tableau === root ? tableau.objective + dust - tour.callout : Infinity;
    if (support === 'stalled') return { bound, children: [], unresolved: true };
    const open = support.filter(isOpen);
    if (open.length === 0) {
      consider(relaxation.orderOf(support));
      if (tableau.objective <= cutoff + dust) return { bound, children: [] };
      // Rounding let a trip in that is a hair too long.
      const edges = new Set(
        support.filter(({ id, value }) => id >= tour.size && id < relaxation.wholeColumns && value > 0.5).map(({ id }) => id),
      );
      tableau.addRow(-Infinity, sum(support, ({ id, value }) => (edges.has(id) ? Math.round(value) : 0)) - 1, (column) =>
        Number(edges.has(column)),
      );
      return { bound, children: [tableau] };
    }
    const site = highest(
      open.filter(({ id }) => id < tour.size),
      ({ id, value }) => value * (1 - value) * (prizes[id] ** 2 + dust ** 2),
    );
    if (!site) consider(search.through(support.filter(({ id }) => id < tour.size).map(({ id }) => id)));
    const { id, value } = site ?? highest(open, doubt) ?? open[0];
    const [up, down] = [tableau.copy(), tableau === root ? tableau.copy() : tableau];
    up.narrow(id, Math.ceil(value), Infinity);
    down.narrow(id, 0, Math.floor(value));
    return { bound, children: [up, down] };
  }

  consider(start);
  consider([]);
  const root = relaxation.build(prizes, nudge);
  const open = searchTree({ root, incumbent: () => -Infinity, explore }, budget);
  return {
    order,
    nodes,
    bound: Math.max(
      bar,
      Math.min(
        open,
        sum(prizes, (prize) => Math.max(0, prize)),
      ),
    ),
  };
}
