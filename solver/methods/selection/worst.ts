import { type LinearProgram, type Terms, withProgram } from '../../core/lp/highs.ts';
import { highest, range } from '../../core/numbers.ts';
import type { DropLimits } from '../uncertainty/budgeted-drops.ts';
import { worstByCount } from './counted.ts';
import { bookingForPrices } from './hindsight.ts';
import { worstByAmount } from './level-raising.ts';
import { bindingLimits, type Booked, byPrice, costAt, type Demand, demandOf, type Hardship, type Selection } from './problem.ts';

/** A price as a constant plus columns of a program. */
export interface LinearPrice {
  readonly constant: number;
  readonly terms: Terms;
}

/** Adds the dual of the day's choice. The terms that it returns can rise to the day's cost and no further. */
export function addDayCost(program: LinearProgram, { kept, open, fromKept, more }: Demand, priceOf: (item: number) => LinearPrice): Terms {
  const [level, premium] = [program.addColumn(0), program.addColumn(0)];
  const excesses = [open, kept].flatMap((items, group) =>
    items.map((item) => {
      const [excess, { constant, terms }] = [program.addColumn(0), priceOf(item)];
      program.addRow(-constant, Infinity, [[level, -1], [premium, -group], [excess, 1], ...terms]);
      return [excess, -1] as const;
    }),
  );
  return [[level, fromKept + more], [premium, fromKept], ...excesses];
}

/** Adds the limits on the shares of their rises that prices take. Returns a column for each item's share. */
export function addShares(program: LinearProgram, rise: Float64Array, { count, total, whole }: DropLimits): number[] {
  const shares = Array.from(rise, () => (whole ? program.addInteger(0) : program.addColumn(0, 0, 1)));
  if (count < Infinity)
    program.addRow(
      -Infinity,
      count,
      shares.map((share) => [share, 1]),
    );
  if (total < Infinity)
    program.addRow(
      -Infinity,
      total,
      shares.map((share, item) => [share, rise[item]]),
    );
  return shares;
}

/** Shares that count against a limit are outside the paper's fast methods, so this is its program (5) with one more row. */
function worstByShares({ low, rise }: Selection, demand: Demand, limits: DropLimits): Float64Array {
  return withProgram((program) => {
    const shares = addShares(program, rise, limits);
    for (const [column, weight] of addDayCost(program, demand, (item) => ({ constant: low[item], terms: [[shares[item], rise[item]]] })))
      program.setObjective(column, weight);
    const solution = program.solve();
    if (typeof solution === 'string') throw new Error(`The worst prices could not be found: ${solution}.`);
    return low.map((price, item) => price + rise[item] * Math.max(0, Math.min(1, solution.values[shares[item]])));
  });
}

/** Where nobody can be exchanged, the largest rises go first. */
function worstWithoutSwaps({ low, rise }: Selection, { kept }: Demand, limits: DropLimits): Float64Array {
  const prices = low.slice();
  let { total } = limits;
  for (const [rank, item] of byPrice(kept, rise).reverse().entries()) {
    const lift = Math.min(total, rise[item] * Math.max(0, Math.min(1, limits.count - rank)));
    prices[item] += lift;
    total -= lift;
  }
  return prices;
}

function withinLimits(selection: Selection, booked: Booked, given: DropLimits): Omit<Hardship, 'cost'> {
  const [demand, limits] = [demandOf(selection, booked), bindingLimits(selection, given)];
  if (limits.whole) return worstByCount(selection, demand, limits.count);
  if (selection.swaps === 0) return { prices: worstWithoutSwaps(selection, demand, limits) };
  return { prices: limits.count === Infinity ? worstByAmount(selection, demand, limits.total) : worstByShares(selection, demand, limits) };
}

const leastCost = (selection: Selection, prices: Float64Array): number => costAt(selection, bookingForPrices(selection, prices), prices);
const offsets = new WeakMap<Selection, number[]>();

/** What is taken off the cost of each scenario: for regret its cost with hindsight, and else nothing. */
export function offsetsOf(selection: Selection): number[] {
  const { threat } = selection;
  const known =
    offsets.get(selection) ??
    (threat.kind === 'scenarios' ? threat.prices.map((prices) => (threat.regret ? leastCost(selection, prices) : 0)) : []);
  offsets.set(selection, known);
  return known;
}

/** The day that hurts a booking most. */
export function hardshipOf(selection: Selection, booked: Booked): Hardship {
  const { threat, low, rise } = selection;
  if (threat.kind === 'limits') {
    const day = withinLimits(selection, booked, threat);
    return { ...day, cost: costAt(selection, booked, day.prices) };
  }
  if (threat.kind === 'ranges') {
    const prices = low.map((price, item) => price + booked[item] * rise[item]);
    return { prices, cost: costAt(selection, booked, prices) - leastCost(selection, prices) };
  }
  const costs = offsetsOf(selection).map((offset, at) => costAt(selection, booked, threat.prices[at]) - offset);
  const scenario = highest(range(costs.length), (at) => costs[at]) as number;
  return { scenario, prices: threat.prices[scenario], cost: costs[scenario] };
}
