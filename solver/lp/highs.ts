import loadHighs from 'highs';
import type { Budget } from '../budget.ts';

type Highs = Awaited<ReturnType<typeof loadHighs>>;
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

const OPTIMAL = 7;
const INFEASIBLE = 8;

function sparse(terms: Terms): { indices: number[]; values: number[] } {
  const kept = terms.filter(([, value]) => Math.abs(value) > 1e-9);
  return { indices: kept.map(([index]) => index), values: kept.map(([, value]) => value) };
}

/** The one wrapper around HiGHS: a maximisation that grows and is solved again from its last basis. Dispose of it. */
export class LinearProgram {
  private readonly model: ReturnType<Highs['createModel']>;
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

  /** Without a budget it runs to the end. 'stopped' is a time-out or a numerical failure: nothing is known. */
  solve(budget?: Budget): LinearSolution | 'infeasible' | 'stopped' {
    const { model } = this;
    const seconds = budget?.secondsLeft() ?? 1e9;
    if (seconds <= 0) return 'stopped';
    model.zeroAllClocks();
    model.options.set({ time_limit: seconds });
    const { modelStatus } = model.run();
    budget?.spend(20);
    if (modelStatus !== OPTIMAL) return modelStatus === INFEASIBLE ? 'infeasible' : 'stopped';
    const { colValue, rowDual } = model.getSolution();
    return { objective: model.getObjectiveValue(), values: colValue, duals: rowDual };
  }

  dispose(): void {
    this.model.dispose();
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
