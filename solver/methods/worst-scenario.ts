import { checkedBound } from '../core/bounds.ts';
import type { Budget } from '../core/budget.ts';
import { cannotBeat } from '../core/lp/tree.ts';
import { range } from '../core/numbers.ts';
import { generateColumns, type RestrictedMaster, type ScenarioOracle } from './column-generation.ts';
import type { ShareLimit } from './uncertainty/drop-set.ts';
import { type Affine, Minimax, valueAt, type WorstCase } from './uncertainty/minimax.ts';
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

/** A tiny reward for deep falls, which breaks the simplex's ties. */
const NUDGE = 1e-11;

/** No duals say which solutions matter, so all of them count alike. Undefined where it was stopped. */
function wholeCase(solutions: readonly Affine[], size: number, count: number, budget: Budget): WorstCase | undefined {
  const items = range(size);
  const sparse = solutions.map(({ level, slopes }) => ({ level, slopes, items }));
  const { fallen, stopped } = worstWholeCase(sparse, count, budget);
  if (stopped) return undefined;
  const point = new Float64Array(size);
  for (const item of fallen) point[item] = 1;
  return { point, value: Math.max(...solutions.map((one) => valueAt(one, point))), weights: solutions.map(() => 1 / solutions.length) };
}

/** Column generation for solutions whose worth is affine in the shares. The value is true whenever this stops. */
export function worstScenario<Solution extends Affine>(
  { size, rows, wholeCount, unit }: ShareSet,
  oracles: readonly ScenarioOracle<Solution>[],
  { budget, known, near = new Float64Array(size), floor = -Infinity, decide }: WorstRequest<Solution>,
): Evaluated<Solution> {
  const solutions = [...known];
  const factors = { lower: new Float64Array(size), upper: new Float64Array(size).fill(1), rows };
  const scale = (): number => (unit ?? Array.from(solutions[0].slopes).reduce((most, slope) => Math.max(most, Math.abs(slope)), 0)) || 1;
  let [program, entered] = [undefined as Minimax | undefined, 1];
  let worst = undefined as WorstScenario<Solution> | undefined;

  function fractionalCase(): WorstCase {
    program ??= new Minimax(factors, solutions[0], scale(), NUDGE);
    while (entered < solutions.length) program.add(solutions[entered++]);
    return program.solve(budget);
  }

  const master: RestrictedMaster<Solution, Float64Array> = {
    solutions: () => solutions,
    add: (solution) => solutions.push(solution),
    worth: valueAt,
    worst() {
      budget.spend(2);
      const found = wholeCount === undefined ? fractionalCase() : wholeCase(solutions, size, wholeCount, budget);
      if (!found) return undefined;
      const support = solutions.map((solution, at) => ({ solution, weight: found.weights[at] })).filter(({ weight }) => weight > 0);
      worst = { shares: found.point, value: found.value, support };
      return budget.over() || (decide && !cannotBeat(found.value, floor)) ? undefined : found.point;
    },
  };
  const bound = generateColumns(master, oracles, { budget, first: near, floor });
  return { worst, bound: worst ? checkedBound(worst.value, bound, scale()) : bound };
}
