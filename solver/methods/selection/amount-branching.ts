/**
 * A limit on the amount, by branching on its price. The compact model's relaxation is weak, because each fractional booking may assume
 * another dual price. Within a narrow range of prices, and for given levels, the best booking is one sort, and that bound is close.
 */
import type { Budget } from '../../core/budget.ts';
import { Tableau } from '../../core/lp/tableau.ts';
import { type Explored, searchTree } from '../../core/lp/tree.ts';
import { range, sum } from '../../core/numbers.ts';
import type { Best } from './best.ts';
import { settledByDominance } from './dominance.ts';
import { type Booked, highsOf, type Levels, placesOf, type Selection } from './problem.ts';
import { Region } from './region.ts';

const [OPEN, KEPT, COST] = range(3);
const MOST_CUTS = 200;
/** A range of prices narrower than this loses less than a booking in part does. */
const NARROW = 1 / 512;

interface Node {
  readonly region: Region;
  readonly prices: readonly [number, number];
  readonly levels: Levels;
}

/** The best booking at one price of the amount and one pair of levels. Its cost is concave in the levels. */
interface Reply {
  readonly booked: Booked;
  readonly price: number;
  readonly cost: number;
  readonly slopes: Levels;
}

function replyTo(selection: Selection, amount: number, region: Region, price: number, [open, kept]: Levels): Reply {
  const { now, low, rise, swaps } = selection;
  const saving = (item: number, level: number): number =>
    price * Math.max(0, level - low[item]) + (1 - price) * Math.max(0, level - low[item] - rise[item]);
  const slope = (item: number, level: number): number => (level > low[item] + rise[item] ? 1 : level > low[item] ? price : 0);
  const extras = now.map((callout, item) => callout + saving(item, open) - (swaps === undefined ? open : saving(item, kept)));
  const booked = region.cheapest(extras);
  const slopes: [number, number] = [...placesOf(selection)];
  let cost = slopes[OPEN] * open + slopes[KEPT] * kept + amount * price;
  for (let item = 0; item < now.length; item++) {
    cost += booked[item] * extras[item] - saving(item, open);
    if (booked[item] === 0) slopes[OPEN] -= slope(item, open);
    else if (swaps === undefined) slopes[OPEN] -= 1;
    else slopes[KEPT] -= slope(item, kept);
  }
  return { booked, price, cost, slopes };
}

/** Returns a cost that no booking is below. */
export function branchOnAmount(best: Best, amount: number, budget: Budget): number {
  const { selection } = best;
  const top = highsOf(selection).reduce((most, price) => Math.max(most, price), 0);
  const dearest = sum(selection.now) + selection.need * top + amount;

  /** The levels with the highest bound, by cutting planes, and the replies that hold that bound down. */
  function relax({ region, prices, levels: first }: Node): { bound: number; levels: Levels; binding: Reply[] } {
    const tableau = Tableau.of(
      [OPEN, KEPT, COST].map((id) => ({ id, lower: 0, upper: id === COST ? dearest : top, gain: Number(id === COST) })),
    );
    tableau.addRow(0, Infinity, (column) => [-1, 1, 0][column]);
    const cuts: Reply[] = [];
    let peak = { bound: -Infinity, levels: first };
    for (let levels = first; cuts.length < MOST_CUTS;) {
      // The cost is linear in the price, so its least is at an end of the range.
      const replies = prices.map((price) => replyTo(selection, amount, region, price, levels));
      const bound = Math.min(replies[0].cost, replies[1].cost);
      if (bound > peak.bound) peak = { bound, levels };
      if (best.isProvenBy(bound)) return { ...peak, binding: [] };
      for (const cut of replies) {
        const [open, kept] = cut.slopes;
        tableau.addRow(
          -Infinity,
          cut.cost - open * levels[OPEN] - kept * levels[KEPT],
          (column) => [-open, -kept, 1][column],
          cuts.push(cut) - 1,
        );
      }
      if (
        tableau.solve() !== 'solved' ||
        tableau.objective - peak.bound <= Math.max(1e-9 * best.cost, 0.1 * (best.cost - tableau.objective))
      )
        break;
      const point = [0, 0, 0];
      for (const { id, value } of tableau.support()) point[id] = value;
      levels = [Math.min(point[OPEN], point[KEPT]), point[KEPT]];
    }
    const binding = tableau.binding().map((label) => cuts[label]);
    return { ...peak, binding: binding.length > 0 ? binding : cuts.slice(-1) };
  }

  function explore(node: Node): Explored<Node> {
    const {
      region,
      prices: [from, to],
    } = node;
    const { bound, levels, binding } = relax(node);
    budget.spend(10);
    const bookings = binding.map(({ booked }) => booked);
    for (const booked of bookings) best.offer(booked);
    const item = best.isProvenBy(bound) ? undefined : region.disputed(bookings);
    if (item === undefined) return { bound: -bound, children: [] };
    const halves = [
      [from, (from + to) / 2],
      [(from + to) / 2, to],
    ] as const;
    const children =
      to - from > NARROW && binding.some(({ price }) => price !== binding[0].price)
        ? halves.map((prices) => ({ region, prices, levels }))
        : region.split(item, bookings[0]).map((half) => ({ ...node, region: half, levels }));
    return { bound: -bound, children };
  }

  const root: Node = { region: new Region(selection, settledByDominance(selection)), prices: [0, 1], levels: [0, top] };
  return -searchTree({ root, incumbent: () => -best.cost, explore }, budget);
}
