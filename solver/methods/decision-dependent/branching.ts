/** Branch and bound on the warm relaxation, with no cuts of HiGHS's own. Most programs here close in less time than its root node takes. */
import type { Budget } from '../../core/budget.ts';
import type { IntegerSolution, LinearProgram, LinearSolution } from '../../core/lp/highs.ts';
import { type Explored, searchTree } from '../../core/lp/tree.ts';
import { cached, highest } from '../../core/numbers.ts';

/** Adds rows that cut these values off and lose no optimum, and says whether it found any. */
export type Separator = (values: Float64Array) => boolean;

export interface Search {
  readonly budget: Budget;
  /** Only solutions worth more are of interest, and the bound is never lower. */
  readonly floor: number;
  /** The bound may lie this share above the best solution. */
  readonly gap: number;
  readonly mostNodes: number;
  readonly separate?: Separator;
}

type Bounds = ReadonlyMap<number, readonly [lower: number, upper: number]>;

interface Node {
  readonly bounds: Bounds;
  /** The branch that made it, how far that moved the column, and the parent's objective. */
  readonly step?: { readonly column: number; readonly up: boolean; readonly distance: number; readonly from: number };
}

const WHOLE = 1e-9;

/** What a unit's move of each column has cost so far, downwards and upwards. */
class PseudoCosts {
  private readonly own = new Map<number, { total: number; count: number }>();
  private readonly all = { total: 0, count: 0 };

  learn({ column, up, distance, from }: NonNullable<Node['step']>, objective: number): void {
    for (const tally of [this.all, cached(this.own, 2 * column + Number(up), () => ({ total: 0, count: 0 }))]) {
      tally.total += Math.max(0, from - objective) / Math.max(distance, 0.01);
      tally.count++;
    }
  }

  score(column: number, fraction: number): number {
    const cost = (up: number): number => {
      const { total, count } = this.own.get(2 * column + up) ?? this.all;
      return (total + 1e-6) / (count || 1);
    };
    return cost(0) * fraction * cost(1) * (1 - fraction);
  }
}

/** `closed` says that the search reached its gap within `mostNodes`. The columns' bounds are left as they were. */
export function branch(program: LinearProgram, { budget, floor, gap, mostNodes, separate }: Search): IntegerSolution & { closed: boolean } {
  const { wholeColumns } = program;
  const costs = new PseudoCosts();
  let held: Bounds = new Map();
  let best: LinearSolution | undefined;
  let nodes = 0;
  let closed = true;
  const target = (): number => (best ? best.objective + gap * Math.max(1, Math.abs(best.objective)) : floor);
  const boundsOf = (bounds: Bounds, column: number): readonly [number, number] => bounds.get(column) ?? [0, wholeColumns.get(column) ?? 0];

  function hold(bounds: Bounds): void {
    for (const column of new Set([...held.keys(), ...bounds.keys()])) {
      if (held.get(column) !== bounds.get(column)) program.boundColumn(column, ...boundsOf(bounds, column));
    }
    held = bounds;
  }

  function relax(): ReturnType<LinearProgram['solve']> {
    for (;;) {
      const solution = program.solveRelaxed(budget);
      if (typeof solution === 'string' || solution.objective <= target() || !separate?.(solution.values)) return solution;
    }
  }

  /** Nothing under a node that is left with this bound is searched. */
  let left = floor;
  function leave(bound: number): Explored<Node> {
    left = Math.max(left, bound);
    return { bound, children: [] };
  }

  function explore({ bounds, step }: Node): Explored<Node> {
    if (step && step.from <= target()) return leave(step.from);
    hold(bounds);
    const solution = nodes++ < mostNodes ? relax() : 'stopped';
    if (solution === 'infeasible') return leave(-Infinity);
    if (solution === 'stopped') {
      closed = false;
      return leave(step?.from ?? Infinity);
    }
    const { objective, values } = solution;
    if (step) costs.learn(step, objective);
    if (objective <= target()) return leave(objective);
    const split = [...wholeColumns.keys()].filter((column) => {
      const [lower, upper] = boundsOf(bounds, column);
      return values[column] > lower && values[column] < upper && Math.abs(values[column] - Math.round(values[column])) > WHOLE;
    });
    const column = highest(split, (at) => costs.score(at, values[at] % 1));
    if (column === undefined) return leave((best = solution).objective);
    const [[lower, upper], below, fraction] = [boundsOf(bounds, column), Math.floor(values[column]), values[column] % 1];
    const child = (up: boolean): Node => ({
      bounds: new Map(bounds).set(column, up ? [below + 1, upper] : [lower, below]),
      step: { column, up, distance: up ? 1 - fraction : fraction, from: objective },
    });
    return { bound: objective, children: [child(fraction >= 0.5), child(fraction < 0.5)] };
  }

  // The tree's own pruning is too coarse for a shortage, which is judged near zero.
  const open = searchTree<Node>({ root: { bounds: held }, incumbent: () => -Infinity, explore }, budget);
  hold(new Map());
  return { best, bound: Math.max(left, open), closed: closed && open === -Infinity };
}
