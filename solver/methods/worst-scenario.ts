import { checkedBound } from '../core/bounds.ts';
import type { Budget } from '../core/budget.ts';
import { cannotBeat } from '../core/lp/tree.ts';
import { highest } from '../core/numbers.ts';
import type { ShareLimit } from './uncertainty/drop-set.ts';
import { type Affine, Minimax, valueAt } from './uncertainty/minimax.ts';
import { worstWholeCase } from './uncertainty/whole-minimax.ts';

/** A scenario is a share in [0, 1] for each uncertain figure. */
export interface ShareSet {
  readonly size: number;
  readonly rows: readonly ShareLimit[];
  /** Where set, each share is 0 or 1, and at most this many are 1. */
  readonly wholeCount?: number;
  /** About the most that one share can move a solution's worth by. By default, the first solution's steepest slope. */
  readonly unit?: number;
}

export interface ScenarioRequest<Solution> {
  readonly budget: Budget;
  readonly start?: Solution;
  /** Solutions worth no more than this are of no use. */
  readonly floor: number;
}

export interface Reply<Solution> {
  readonly best?: Solution;
  /** Infinity where nothing is known; −Infinity where there is no solution. */
  readonly bound: number;
}

/** The best solution for a known scenario. */
export type ScenarioOracle<Solution> = (shares: Float64Array, request: ScenarioRequest<Solution>) => Reply<Solution>;

export interface WorstScenario<Solution> {
  readonly shares: Float64Array;
  /** What picking the best of `support` guarantees. */
  readonly value: number;
  readonly support: readonly { readonly solution: Solution; readonly weight: number }[];
}

export interface Evaluated<Solution> {
  /** Absent where there is no solution, or the budget ran out at once. */
  readonly worst?: WorstScenario<Solution>;
  /** No solutions guarantee more. */
  readonly bound: number;
}

export interface WorstRequest<Solution> {
  readonly budget: Budget;
  /** They start the list. Without any, the best solution for the shares `near` does. */
  readonly known: readonly Solution[];
  readonly near?: Float64Array;
  /** It stops once the bound is down to this or, with `decide`, once the value is above it. */
  readonly floor?: number;
  readonly decide?: boolean;
}

/** A trace of liking for deep falls, which breaks the simplex's ties. */
const NUDGE = 1e-11;
const LEAST_GAIN = 1e-7;

/**
 * Column generation from oracles alone (Kämmerling and Kurtz, algorithm 1; Paradiso et al. 2022, section 3.2): the worst
 * scenario for the solutions so far, then a better solution for it, until there is none. An oracle is asked only when those
 * before it have found nothing better. The value is true whenever this stops, and the bound is the oracles'.
 */
export function worstScenario<Solution extends Affine>(
  { size, rows, wholeCount, unit }: ShareSet,
  oracles: readonly ScenarioOracle<Solution>[],
  { budget, known, near = new Float64Array(size), floor = -Infinity, decide }: WorstRequest<Solution>,
): Evaluated<Solution> {
  const solutions = [...known];
  let bound = Infinity;

  function better(shares: Float64Array): Solution | undefined {
    const start = highest(solutions, (solution) => valueAt(solution, shares));
    const value = start ? valueAt(start, shares) : -Infinity;
    for (const oracle of oracles) {
      const { best, bound: most } = oracle(shares, { budget, start, floor: Math.max(value, floor) });
      bound = Math.min(bound, most);
      if (best && (!start || valueAt(best, shares) > value + LEAST_GAIN * Math.max(1, Math.abs(value)))) return best;
      if (budget.over()) break;
    }
    return undefined;
  }

  if (solutions.length === 0) {
    const first = better(near);
    if (!first || cannotBeat(bound, floor)) return { bound };
    solutions.push(first);
  }
  const scale = (unit ?? Array.from(solutions[0].slopes).reduce((most, slope) => Math.max(most, Math.abs(slope)), 0)) || 1;
  const factors = { lower: new Float64Array(size), upper: new Float64Array(size).fill(1), rows };
  const program = wholeCount === undefined ? new Minimax(factors, solutions[0], scale, NUDGE) : undefined;
  for (const solution of solutions.slice(1)) program?.add(solution);
  let worst: WorstScenario<Solution> | undefined;
  for (;;) {
    budget.spend(2);
    const found = program?.solve(budget) ?? worstWholeCase(solutions, wholeCount as number, budget);
    if (!found) break;
    const support = solutions.map((solution, at) => ({ solution, weight: found.weights[at] })).filter(({ weight }) => weight > 0);
    worst = { shares: found.point, value: found.value, support };
    const next = budget.over() || (decide && !cannotBeat(worst.value, floor)) ? undefined : better(worst.shares);
    if (!next || cannotBeat(bound, floor)) break;
    solutions.push(next);
    program?.add(next);
  }
  return { worst, bound: worst ? checkedBound(worst.value, bound, scale) : bound };
}
