import loadHighs from 'highs';
import type { Budget } from '../budget.ts';

type Highs = Awaited<ReturnType<typeof loadHighs>>;
type Model = ReturnType<Highs['createModel']>;
let highs: Highs | undefined;

/** Call before making a LinearProgram. Questions that need none never pay for loading it. */
export async function loadLinearSolver(): Promise<void> {
  highs ??= await loadHighs();
}

/** The non-zero entries of a row or column, as [index, coefficient]. No index comes twice. */
export type Terms = readonly (readonly [number, number])[];

export interface LinearSolution {
  readonly objective: number;
  readonly values: Float64Array;
  /** A column's reduced cost is its objective less its coefficients times these. */
  readonly duals: Float64Array;
}

export interface IntegerRequest {
  readonly budget: Budget;
  /** A feasible value for every column. */
  readonly start?: ArrayLike<number>;
  /** Stops once the solution is within this share of the bound. */
  readonly gap?: number;
}

export interface IntegerSolution {
  /** Absent where none was found. */
  readonly best?: Omit<LinearSolution, 'duals'>;
  /** Infinity where nothing is known; −Infinity where there is no solution. */
  readonly bound: number;
}

const STEPS_PER_NODE = 100;
const FEASIBLE_SOLUTION = 2;
const OPTIMAL = 7;
const INFEASIBLE = 8;

function sparse(terms: Terms): { indices: number[]; values: number[] } {
  const kept = terms.filter(([, value]) => Math.abs(value) > 1e-9);
  return { indices: kept.map(([index]) => index), values: kept.map(([, value]) => value) };
}

/** The one wrapper around HiGHS: a maximisation that grows and is solved again from its last basis. Dispose of it. */
export class LinearProgram {
  private readonly model: Model;
  /** The integer columns, each with the upper bound that it was added with. */
  readonly wholeColumns = new Map<number, number>();
  private columnCount = 0;
  private rowCount = 0;

  constructor() {
    if (!highs) throw new Error('loadLinearSolver() has not been called');
    this.model = highs.createModel();
    this.model.options.set({ output_flag: false, presolve: 'off' });
    this.model.changeObjectiveSense(highs.constants.objectiveSense.maximize);
  }

  addColumn(objective: number, lower = 0, upper = Infinity, terms: Terms = []): number {
    this.model.addCol(objective, lower, upper, sparse(terms));
    return this.columnCount++;
  }

  addRow(lower: number, upper: number, terms: Terms = []): number {
    this.model.addRow(lower, upper, sparse(terms));
    return this.rowCount++;
  }

  boundColumn(column: number, lower: number, upper: number): void {
    this.model.changeColBounds(column, lower, upper);
  }

  /** After new columns the old basis is still feasible, which the primal simplex can use and the default dual cannot. */
  prefer(simplex: 'primal' | 'dual'): void {
    this.model.options.set({ simplex_strategy: simplex === 'primal' ? 4 : 1 });
  }

  /** Without a budget it runs to the end. 'stopped' is a time-out or a numerical failure: nothing is known. */
  solve(budget?: Budget): LinearSolution | 'infeasible' | 'stopped' {
    const { model } = this;
    const seconds = budget?.secondsLeft() ?? 1e9;
    if (seconds <= 0) return 'stopped';
    model.zeroAllClocks();
    model.options.set({ time_limit: seconds });
    // A basis that has gone bad is forgotten, so a second try starts afresh.
    const modelStatus = this.run() ?? this.run();
    budget?.spend(20);
    if (modelStatus !== OPTIMAL) return modelStatus === INFEASIBLE ? 'infeasible' : 'stopped';
    const { colValue, rowDual } = model.getSolution();
    return { objective: model.getObjectiveValue(), values: colValue, duals: rowDual };
  }

  boundRow(row: number, lower: number, upper: number): void {
    this.model.changeRowBounds(row, lower, upper);
  }

  setObjective(column: number, objective: number): void {
    this.model.changeColCost(column, objective);
  }

  /** Adds an integer column. Such a program is solved by `solveInteger`. */
  addInteger(objective: number, upper = 1, terms: Terms = []): number {
    const column = this.addColumn(objective, 0, upper, terms);
    this.model.changeColIntegrality(column, (highs as Highs).constants.variableType.integer);
    this.wholeColumns.set(column, upper);
    return column;
  }

  /** Solves the linear relaxation. */
  solveRelaxed(budget: Budget): ReturnType<LinearProgram['solve']> {
    this.model.options.set({ solve_relaxation: true, presolve: 'off' });
    const solution = this.solve(budget);
    this.model.options.set({ solve_relaxation: false });
    return solution;
  }

  /** HiGHS's own branch and cut. It can overrun its time, and hears of a stop only between nodes. */
  solveInteger({ budget, start, gap = 0 }: IntegerRequest): IntegerSolution {
    const { model } = this;
    if (budget.over()) return { bound: Infinity };
    // HiGHS solves such a program as a linear one, and leaves its integer bound at 0.
    if (this.wholeColumns.size === 0) {
      const solution = this.solve(budget);
      if (typeof solution === 'string') return { bound: solution === 'infeasible' ? -Infinity : Infinity };
      return { best: solution, bound: solution.objective };
    }
    model.zeroAllClocks();
    model.options.set({
      presolve: 'on',
      time_limit: Math.max(1e-3, budget.secondsLeft()),
      mip_rel_gap: gap,
      mip_abs_gap: 1e-7,
      mip_max_nodes: Math.min(2 ** 31 - 1, Math.ceil(budget.stepsLeft() / STEPS_PER_NODE)),
    });
    if (start) model.setSolution({ colValue: Float64Array.from(start) });
    const { mipInterrupt } = (highs as Highs).constants.callbackType;
    const modelStatus = this.run({ [mipInterrupt]: (event) => void (budget.secondsLeft() === 0 && event.interrupt()) });
    if (modelStatus === undefined) {
      budget.spend(STEPS_PER_NODE);
      return { bound: Infinity };
    }
    budget.spend(STEPS_PER_NODE * (1 + Math.max(0, Number(model.info.get('mip_node_count')))));
    if (modelStatus === INFEASIBLE) return { bound: -Infinity };
    const bound = Number(model.info.get('mip_dual_bound'));
    const found = Number(model.info.get('primal_solution_status')) === FEASIBLE_SOLUTION;
    return {
      bound: Number.isFinite(bound) ? bound : Infinity,
      best: found ? { objective: model.getObjectiveValue(), values: model.getSolution().colValue } : undefined,
    };
  }

  /** Sets options of HiGHS by their own names. */
  tune(options: Readonly<Record<string, number | boolean | string>>): void {
    this.model.options.set(options);
  }

  dispose(): void {
    this.model.dispose();
  }

  /** The model's status, or undefined where HiGHS gave up on the numbers. */
  private run(...callbacks: Parameters<Model['run']>): number | undefined {
    try {
      return this.model.run(...callbacks).modelStatus;
    } catch (error) {
      if (!(error instanceof (highs as Highs).errors.HighsError) || error.operation !== 'run') throw error;
      this.model.clearSolver();
      return undefined;
    }
  }
}

/** Runs `work` on a new program and frees its memory, which the garbage collector cannot. */
export function withProgram<Result>(work: (program: LinearProgram) => Result): Result {
  const program = new LinearProgram();
  try {
    return work(program);
  } finally {
    program.dispose();
  }
}
