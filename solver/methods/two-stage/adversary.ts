/** The worst day for a list of choices, of which the best is taken once the day is known. */
import type { Budget } from '../../core/budget.ts';
import type { LinearProgram } from '../../core/lp/highs.ts';
import { highest, range } from '../../core/numbers.ts';
import { type Choice, type Days, valueOn } from './problem.ts';

export interface Blow {
  readonly shares: Float64Array;
  /** For each choice, its part in holding the value up. They add up to 1. */
  readonly weights: readonly number[];
}

/** Takes the same list each time, with more choices at its end. Undefined where it was stopped. */
export type Adversary = (choices: readonly Choice<unknown>[], budget: Budget) => Blow | undefined;

/** Shares in part: a linear program, whose duals are the weights. It is small, and never cut short. */
export function linearAdversary(program: LinearProgram, { size, rows }: Days): Adversary {
  for (let share = 0; share < size; share++) program.addColumn(0, 0, 1);
  const value = program.addColumn(-1, -Infinity);
  for (const { weights, limit } of rows) program.addRow(-Infinity, limit, [...weights.entries()]);
  let added = 0;
  return (choices, budget) => {
    for (; added < choices.length; added++) program.addRow(choices[added].value, Infinity, [[value, 1], ...choices[added].losses]);
    const solution = program.solve();
    budget.spend(10);
    if (typeof solution === 'string') return undefined;
    return {
      shares: solution.values.slice(0, size).map((share) => Math.max(0, Math.min(1, share))),
      weights: Array.from(solution.duals.subarray(rows.length), Math.abs),
    };
  };
}

/** Whole shares: a day can only get worse by hitting the choice that is best on it, so that choice's losses are the branches. */
export function wholeAdversary(size: number, count: number): Adversary {
  return (choices, budget) => {
    const ranked = choices.map(({ losses }) => losses.toSorted((a, b) => b[1] - a[1]));
    const hits = range(size).map((): [number, number][] => []);
    for (const [at, { losses }] of choices.entries()) for (const [share, loss] of losses) hits[share].push([at, loss]);
    const values = Float64Array.from(choices, (choice) => choice.value);
    const [shares, closed] = [new Float64Array(size), new Uint8Array(size)];
    let worst = { value: Infinity, shares };

    function withstands(at: number, left: number): boolean {
      let [least, taken] = [values[at], 0];
      for (const [share, loss] of ranked[at]) {
        if (taken === left) break;
        if (closed[share]) continue;
        least -= loss;
        taken++;
      }
      return least >= worst.value - 1e-9;
    }

    function descend(left: number): boolean {
      budget.spend(0.05);
      if (budget.over()) return false;
      const best = highest(values.keys(), (at) => values[at]) as number;
      if (values[best] < worst.value) worst = { value: values[best], shares: shares.slice() };
      const tried: number[] = [];
      for (const [share] of ranked[best]) {
        if (closed[share]) continue;
        if (choices.some((_, at) => withstands(at, left))) break;
        tried.push(share);
        shares[share] = closed[share] = 1;
        for (const [at, loss] of hits[share]) values[at] -= loss;
        if (!descend(left - 1)) return false;
        for (const [at, loss] of hits[share]) values[at] += loss;
        shares[share] = 0;
      }
      for (const share of tried) closed[share] = 0;
      return true;
    }
    // No duals say which choices matter, so all of them count alike.
    return descend(count) ? { shares: worst.shares, weights: choices.map(() => 1 / choices.length) } : undefined;
  };
}

export const bestOn = <Plan>(choices: readonly Choice<Plan>[], shares: Float64Array): Choice<Plan> =>
  highest(choices, (choice) => valueOn(choice, shares)) as Choice<Plan>;
