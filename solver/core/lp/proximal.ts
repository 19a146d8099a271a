import type { Budget } from '../budget.ts';

const SWEEPS = 30;
/** Between looks at every row, only those that are nearly tight are swept. */
const SWEEPS_PER_LOOK = 5;
/** A row that has been slack for this many solves is dropped. */
const MOST_IDLE = 15;
const ROWS_PER_STEP = 10;

interface Row {
  readonly variables: Int32Array;
  readonly weights: Float64Array;
  readonly limit: number;
  readonly squares: number;
  readonly lasting: boolean;
  multiplier: number;
  idle: number;
}

export interface Variable {
  readonly gain: number;
  readonly least: number;
  readonly most: number;
}

/**
 * A linear program whose solution is held near a centre: max gain·x − |x − centre|² / 2·step. It is solved roughly, by ascent on one
 * row's multiplier at a time (Hildreth, 1957), so a solution may break its rows a little.
 */
export class ProximalProgram {
  private readonly gains: Float64Array;
  private readonly least: Float64Array;
  private readonly most: Float64Array;
  private rows: Row[] = [];

  constructor(variables: readonly Variable[]) {
    this.gains = Float64Array.from(variables, ({ gain }) => gain);
    this.least = Float64Array.from(variables, ({ least }) => least);
    this.most = Float64Array.from(variables, ({ most }) => most);
  }

  /** Σ weight × variable ≤ limit. A variable may come more than once. */
  addRow(terms: readonly (readonly [variable: number, weight: number])[], limit: number, { lasting = false } = {}): void {
    const merged = new Map<number, number>();
    for (const [variable, weight] of terms) merged.set(variable, (merged.get(variable) ?? 0) + weight);
    const weights = Float64Array.from(merged.values());
    const squares = weights.reduce((total, weight) => total + weight ** 2, 0);
    if (squares > 0)
      this.rows.push({ variables: Int32Array.from(merged.keys()), weights, limit, squares, lasting, multiplier: 0, idle: 0 });
  }

  /** Rows within `near` of their limit count as nearly tight. */
  solve(centre: Float64Array, step: number, near: number, budget: Budget): Float64Array {
    const { least, most } = this;
    const unbounded = centre.map((value, at) => value + step * this.gains[at]);
    for (const { variables, weights, multiplier } of this.rows)
      for (let term = 0; multiplier > 0 && term < variables.length; term++) unbounded[variables[term]] -= step * multiplier * weights[term];
    const point = unbounded.map((value, at) => Math.min(most[at], Math.max(least[at], value)));

    /** Whether the row is nearly tight. */
    function ascend(row: Row): boolean {
      const { variables, weights } = row;
      let excess = -row.limit;
      for (let term = 0; term < variables.length; term++) excess += weights[term] * point[variables[term]];
      const change = Math.max(-row.multiplier, excess / (step * row.squares));
      row.multiplier += change;
      for (let term = 0; change !== 0 && term < variables.length; term++) {
        const at = variables[term];
        const value = (unbounded[at] -= step * change * weights[term]);
        point[at] = value < least[at] ? least[at] : value > most[at] ? most[at] : value;
      }
      return row.multiplier > 0 || excess > -near;
    }

    for (let sweep = 0, tight = this.rows; sweep < SWEEPS; sweep++) {
      if (sweep % SWEEPS_PER_LOOK === 0) tight = this.rows.filter(ascend);
      else tight.forEach(ascend);
    }
    budget.spend(1 + this.rows.length / ROWS_PER_STEP);
    for (const row of this.rows) row.idle = row.multiplier > 0 ? 0 : row.idle + 1;
    this.rows = this.rows.filter(({ lasting, idle }) => lasting || idle < MOST_IDLE);
    return point;
  }
}
