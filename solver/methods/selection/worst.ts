import { UNHURRIED } from '../../core/budget.ts';
import { type LinearProgram, type Terms, withProgram } from '../../core/lp/highs.ts';
import { cannotBeat } from '../../core/lp/tree.ts';
import { highest, range, sum, cached } from '../../core/numbers.ts';
import type { DropLimits } from '../uncertainty/budgeted-drops.ts';
import { largestDrop } from '../uncertainty/drop-set.ts';
import type { Affine } from '../uncertainty/minimax.ts';
import type { ScenarioOracle } from '../column-generation.ts';
import { worstScenario, type WorstScenario } from '../worst-scenario.ts';
import { worstByCount } from './counted.ts';
import { bookingForPrices } from './hindsight.ts';
import { worstByAmount } from './level-raising.ts';
import {
  bindingLimits,
  type Booked,
  byPrice,
  completion,
  costAt,
  dearestIn,
  type Demand,
  demandOf,
  type Hardship,
  itemsOf,
  priceOf,
  type Selection,
} from './problem.ts';
import { type Linear, ones } from '../../core/lp/linear.ts';

/** Adds the dual of the day's choice. The terms that it returns can rise to the day's cost and no further. */
export function addRecourseCost(
  program: LinearProgram,
  { kept, open, fromKept, more }: Demand,
  linearPriceOf: (item: number) => Linear,
): Terms {
  const [level, premium] = [program.addColumn(0), program.addColumn(0)];
  const excesses = [open, kept].flatMap((items, group) =>
    items.map((item) => {
      const [excess, { constant, terms }] = [program.addColumn(0), linearPriceOf(item)];
      program.addRow(-constant, Infinity, [[level, -1], [premium, -group], [excess, 1], ...terms]);
      return [excess, -1] as const;
    }),
  );
  return [[level, fromKept + more], [premium, fromKept], ...excesses];
}

/** Adds the limits on the shares of their rises that prices take. Returns a column for each item's share. */
export function addShares(program: LinearProgram, rise: Float64Array, { count, total, whole }: DropLimits): number[] {
  const shares = Array.from(rise, () => (whole ? program.addInteger(0) : program.addColumn(0, 0, 1)));
  if (count < Infinity) program.addRow(-Infinity, count, ones(shares));
  if (total < Infinity)
    program.addRow(
      -Infinity,
      total,
      shares.map((share, item) => [share, rise[item]]),
    );
  return shares;
}

/**
 * No day costs more than this, by weak duality, whatever rounding did to the `duals` of the limits and of the items' rows. The latter
 * say how far each item is used, and any place that they leave empty is filled at the highest price.
 */
function ceilingBy(
  selection: Selection,
  { kept, open, fromKept, more }: Demand,
  { count, total }: DropLimits,
  duals: Float64Array,
): number {
  const { low, rise } = selection;
  const rows = [
    { limit: count, weightOf: (): number => 1 },
    { limit: total, weightOf: (item: number): number => rise[item] },
  ]
    .filter(({ limit }) => limit < Infinity)
    .map((row, at) => ({ ...row, price: Math.max(0, duals[at]) }));
  const uses = [...open, ...kept].map((item, at) => ({ item, use: Math.max(0, Math.min(1, -duals[rows.length + at])) }));
  const empty = (places: number, from: number): number => Math.max(0, places - sum(uses.slice(from), ({ use }) => use));
  const excess = (item: number, use: number): number => use * rise[item] - sum(rows, ({ price, weightOf }) => price * weightOf(item));
  return (
    sum(uses, ({ item, use }) => use * low[item] + Math.max(0, excess(item, use))) +
    sum(rows, ({ price, limit }) => price * limit) +
    dearestIn(selection) * (empty(fromKept + more, 0) + empty(fromKept, open.length))
  );
}

/**
 * Shares that count against a limit are outside the paper's fast methods, so this is its program (5) with one more row. Undefined
 * unless its duals prove, in plain arithmetic, that no day is worse.
 */
function worstByShares(selection: Selection, booked: Booked, limits: DropLimits): Hardship | undefined {
  const [{ now, low, rise }, demand] = [selection, demandOf(selection, booked)];
  return withProgram((program) => {
    const shares = addShares(program, rise, limits);
    for (const [column, weight] of addRecourseCost(program, demand, (item) => ({
      constant: low[item],
      terms: [[shares[item], rise[item]]],
    })))
      program.setObjective(column, weight);
    const solution = program.solve();
    if (typeof solution === 'string') return undefined;
    const prices = low.map((price, item) => price + rise[item] * Math.max(0, Math.min(1, solution.values[shares[item]])));
    const cost = costAt(selection, booked, prices);
    const ceiling = priceOf(itemsOf(booked), now) + ceilingBy(selection, demand, limits, solution.duals);
    return cannotBeat(ceiling, cost) && cannotBeat(cost, ceiling) ? { prices, cost } : undefined;
  });
}

/** The same, slowly and without HiGHS, for prices that differ too much in size for that program. */
function worstByGeneration(selection: Selection, booked: Booked, { count, total }: DropLimits): Hardship {
  const { now, low, rise } = selection;
  const pricesAt = (shares: Float64Array): Float64Array => low.map((price, item) => price + rise[item] * shares[item]);
  const cheapest: ScenarioOracle<Affine> = (shares) => {
    const [items, slopes] = [completion(selection, booked, pricesAt(shares)), new Float64Array(rise.length)];
    for (const item of items) slopes[item] = rise[item];
    return { best: { level: -priceOf(itemsOf(booked), now) - priceOf(items, low), slopes }, bound: Infinity };
  };
  const rows = [{ weights: rise.map(() => 1), limit: count }, ...(total < Infinity ? [{ weights: rise, limit: total }] : [])];
  const set = { size: rise.length, rows, unit: largestDrop({ drops: rise }) };
  const { shares, value } = worstScenario(set, [cheapest], { budget: UNHURRIED, known: [] }).worst as WorstScenario<Affine>;
  return { prices: pricesAt(shares), cost: -value };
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

function withinLimits(selection: Selection, booked: Booked, given: DropLimits): Hardship {
  const [demand, limits] = [demandOf(selection, booked), bindingLimits(selection, given)];
  const costed = (day: Omit<Hardship, 'cost'>): Hardship => ({ ...day, cost: costAt(selection, booked, day.prices) });
  if (limits.whole) return costed(worstByCount(selection, demand, limits.count));
  if (selection.swaps === 0) return costed({ prices: worstWithoutSwaps(selection, demand, limits) });
  if (limits.count === Infinity) return costed({ prices: worstByAmount(selection, demand, limits.total) });
  return worstByShares(selection, booked, limits) ?? worstByGeneration(selection, booked, limits);
}

const leastCost = (selection: Selection, prices: Float64Array): number => costAt(selection, bookingForPrices(selection, prices), prices);
const offsets = new WeakMap<Selection, number[]>();

/** What is taken off the cost of each scenario: for regret its cost with hindsight, and else nothing. */
export function offsetsOf(selection: Selection): number[] {
  const { uncertainty } = selection;
  if (uncertainty.kind !== 'scenarios') return [];
  return cached(offsets, selection, () => uncertainty.prices.map((prices) => (uncertainty.regret ? leastCost(selection, prices) : 0)));
}

/** The day that hurts a booking most. */
export function hardshipOf(selection: Selection, booked: Booked): Hardship {
  const { uncertainty, low, rise } = selection;
  if (uncertainty.kind === 'limits') return withinLimits(selection, booked, uncertainty);
  if (uncertainty.kind === 'ranges') {
    const prices = low.map((price, item) => price + booked[item] * rise[item]);
    return { prices, cost: costAt(selection, booked, prices) - leastCost(selection, prices) };
  }
  const costs = offsetsOf(selection).map((offset, at) => costAt(selection, booked, uncertainty.prices[at]) - offset);
  const scenario = highest(range(costs.length), (at) => costs[at]) as number;
  return { scenario, prices: uncertainty.prices[scenario], cost: costs[scenario] };
}
