import type { Budget } from '../../core/budget.ts';
import { highest, range } from '../../core/numbers.ts';
import { type Affine, valueAt, type WorstCase } from './minimax.ts';

const STEPS_PER_NODE = 0.05;

/**
 * The worst case where each share is 0 or 1, and at most `count` are 1. A scenario can only get worse by hitting the
 * solution that is best in it, so that solution's losses are the branches. Undefined where it was stopped.
 */
export function worstWholeCase(solutions: readonly Affine[], count: number, budget: Budget): WorstCase | undefined {
  const size = solutions[0].slopes.length;
  const losses = solutions.map(({ slopes }) =>
    range(size)
      .filter((share) => slopes[share] > 0)
      .sort((a, b) => slopes[b] - slopes[a]),
  );
  const [shares, closed] = [new Float64Array(size), new Uint8Array(size)];
  let worst = { value: Infinity, point: shares };

  function withstands(at: number, value: number, left: number): boolean {
    let [least, taken] = [value, 0];
    for (const share of losses[at]) {
      if (taken === left) break;
      if (closed[share]) continue;
      least -= solutions[at].slopes[share];
      taken++;
    }
    return least >= worst.value - 1e-9;
  }

  function descend(values: readonly number[], left: number): boolean {
    budget.spend(STEPS_PER_NODE);
    if (budget.over()) return false;
    const best = highest(values.keys(), (at) => values[at]) as number;
    if (values[best] < worst.value) worst = { value: values[best], point: shares.slice() };
    const tried: number[] = [];
    for (const share of losses[best]) {
      if (closed[share]) continue;
      if (values.some((value, at) => withstands(at, value, left))) break;
      tried.push(share);
      shares[share] = closed[share] = 1;
      const after = values.map((value, at) => value - solutions[at].slopes[share]);
      if (!descend(after, left - 1)) return false;
      shares[share] = 0;
    }
    for (const share of tried) closed[share] = 0;
    return true;
  }

  const levels = solutions.map(({ level }) => level);
  if (!descend(levels, count)) return undefined;
  const { point } = worst;
  // No duals say which solutions matter, so all of them count alike.
  return { point, value: Math.max(...solutions.map((one) => valueAt(one, point))), weights: solutions.map(() => 1 / solutions.length) };
}
