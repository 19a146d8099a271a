import type { Budget } from '../core/budget.ts';
import { withProgram } from '../core/lp/highs.ts';
import { cannotBeat, type Explored, searchTree, type Fixings } from '../core/lp/tree.ts';
import { highest, sum } from '../core/numbers.ts';
import { pack } from './oracles/knapsack/pack.ts';
import type { Knapsack } from './oracles/knapsack/knapsack.ts';

/** One packing, judged by the lowest of its scenarios' profits, each less an offset. */
export interface MaxMinKnapsack extends Pick<Knapsack, 'weights' | 'extras' | 'overruns' | 'capacity'> {
  readonly profits: readonly ArrayLike<number>[];
  readonly offsets: readonly number[];
  readonly required: readonly number[];
}

interface Packed {
  readonly items: ReadonlySet<number>;
  readonly column: number;
}

// Profits that follow weights closely make the last digits of a packing slow to prove, and its bound is all that is needed.
const MOST_STATES = 4000;

/**
 * Branch and price for the max-min knapsack (Pinto, Alves, Mansi and Valério de Carvalho). The master mixes packings, its
 * prices blend the scenarios, and pricing is one knapsack, whose optimum bounds the node. Every column is an answer.
 */
export function solveMaxMin(problem: MaxMinKnapsack, best: { value(): number; offer(items: number[]): void }, budget: Budget): number {
  const { profits, offsets, weights, capacity } = problem;
  const whole = profits.every((list, at) => Number.isInteger(offsets[at]) && Array.prototype.every.call(list, Number.isInteger));
  const bonus = Math.ceil(1 + Math.max(...profits.map((list) => sum(Array.from(list), Math.abs))));
  return withProgram((program) => {
    const lowest = program.addColumn(1, -Infinity);
    for (const offset of offsets) program.addRow(-Infinity, -offset, [[lowest, 1]]);
    const mix = program.addRow(1, 1);
    const packings: Packed[] = [];

    /** The best packing at these weights on the scenarios, and a bound on it. Undefined where the fixings cannot hold. */
    function price(blend: ArrayLike<number>, fixings: Fixings, mostStates?: number): { items: number[]; bound: number } | undefined {
      const blended = Float64Array.from(weights, (_, item) => sum(profits.keys(), (at) => blend[at] * profits[at][item]));
      const forced = [...fixings].filter(([, taken]) => taken).map(([item]) => item);
      // Without overruns the forced items simply use up room. With them, a bonus has to force them in.
      const outside = problem.overruns === 0;
      const room = capacity - (outside ? sum(forced, (item) => weights[item]) : 0);
      const gained = sum(forced, (item) => (outside ? blended[item] : -bonus));
      for (const [item, taken] of fixings) blended[item] = taken && !outside ? blended[item] + bonus : -1;
      const packing =
        room < 0 ? undefined : pack({ ...problem, profits: blended, capacity: room, regular: room, rate: 0 }, budget, mostStates);
      budget.spend(1 + weights.length / 20);
      return (
        packing && {
          items: [...packing.items, ...(outside ? forced : [])],
          bound: packing.bound + gained - sum(offsets.keys(), (at) => blend[at] * offsets[at]),
        }
      );
    }

    function explore(fixings: Fixings): Explored<Fixings> {
      const obeys = (items: ReadonlySet<number>): boolean => [...fixings].every(([item, taken]) => items.has(item) === taken);
      for (const { items, column } of packings) program.boundColumn(column, 0, obeys(items) ? Infinity : 0);
      let blend: ArrayLike<number> = offsets.map(() => 1 / offsets.length);
      let [bound, reached] = [Infinity, -Infinity];
      let shares: Float64Array | undefined;
      while (!budget.over()) {
        const priced = price(blend, fixings, MOST_STATES);
        bound = Math.min(bound, priced ? (whole ? Math.floor(priced.bound + 1e-6) : priced.bound) : -Infinity);
        if (!priced || cannotBeat(bound, best.value())) return { bound, children: [] };
        const totals = profits.map((list) => sum(priced.items, (item) => list[item]));
        const items = new Set(priced.items);
        if (
          !obeys(items) ||
          cannotBeat(
            sum(totals.keys(), (at) => blend[at] * (totals[at] - offsets[at])),
            reached,
          )
        )
          break;
        if (Math.min(...totals.map((total, at) => total - offsets[at])) > best.value()) best.offer(priced.items);
        packings.push({
          items,
          column: program.addColumn(0, 0, Infinity, [[mix, 1], ...totals.map((total, at) => [at, -total] as const)]),
        });
        const solution = program.solve(budget);
        if (typeof solution === 'string') break;
        [blend, reached, shares] = [solution.duals.subarray(0, offsets.length), solution.objective, solution.values];
      }
      const used = packings.filter(({ column }) => shares && shares[column] > 1e-9);
      const shareOf = (item: number): number => sum(used, ({ items, column }) => (items.has(item) ? (shares?.[column] ?? 0) : 0));
      const item = highest(
        used.flatMap(({ items }) => [...items]).filter((held) => shareOf(held) < 1 - 1e-7),
        (held) => weights[held] * Math.min(shareOf(held), 1 - shareOf(held)) + 1e-9,
      );
      if (item === undefined) return { bound, children: [], unresolved: !cannotBeat(bound, best.value()) };
      return { bound, children: [shareOf(item) >= 0.5, shareOf(item) < 0.5].map((taken) => new Map([...fixings, [item, taken]])) };
    }
    return searchTree<Fixings>(
      { root: new Map(problem.required.map((item) => [item, true])), incumbent: () => best.value(), explore },
      budget,
    );
  });
}
