/** A column, or the total of a row. */
export interface Variable {
  /** A column's number; below 0 for a total. */
  readonly id: number;
  lower: number;
  upper: number;
  value: number;
}

const ROW = -1;
const CUT = -2;
const FEASIBLE = 1e-9;
const LEAST_PIVOT = 1e-7;
const DUST = 1e-13;
const MOST_PIVOTS = 3000;
const SPARE_ROWS = 12;

// The pivot row's entries that are not zero. All tableaus share the space.
let places = new Int32Array(0);
let entries = new Float64Array(0);

const twin = ({ id, lower, upper, value }: Variable): Variable => ({ id, lower, upper, value });

/**
 * A dense dual simplex for branch and cut on programs of about a hundred rows. There a call into HiGHS costs more
 * than all the pivots of a node, and a node can afford its own copy, which shrinks as columns are fixed.
 * It maximises. Every column is bounded, so `objective` is a true bound after every pivot.
 */
export class Tableau {
  /** The first is the objective. */
  private readonly basic: Variable[];
  private readonly resting: Variable[];
  /** Columns that were fixed above zero, and have left the table. */
  private readonly settled: Variable[];
  /** How each basic variable moves with each nonbasic (resting) one. */
  private table: Float64Array;

  private constructor(basic: Variable[], resting: Variable[], settled: Variable[]) {
    this.basic = basic;
    this.resting = resting;
    this.settled = settled;
    this.table = new Float64Array((basic.length + SPARE_ROWS) * resting.length);
  }

  static of(columns: readonly (Omit<Variable, 'value'> & { readonly gain: number })[]): Tableau {
    const resting = columns.map(({ id, lower, upper, gain }) => ({ id, lower, upper, value: gain > 0 ? upper : lower }));
    const value = columns.reduce((total, { gain }, at) => total + gain * resting[at].value, 0);
    if (places.length < resting.length) [places, entries] = [new Int32Array(resting.length), new Float64Array(resting.length)];
    const tableau = new Tableau([{ id: ROW, lower: -Infinity, upper: Infinity, value }], resting, []);
    tableau.table.set(columns.map(({ gain }) => gain));
    return tableau;
  }

  get objective(): number {
    return this.basic[0].value;
  }

  /** The columns above zero. */
  support(): Variable[] {
    const support = [...this.settled];
    for (const variable of this.basic) if (variable.id >= 0 && variable.value > 1e-7) support.push(variable);
    for (const variable of this.resting) if (variable.id >= 0 && variable.value > 1e-7) support.push(variable);
    return support;
  }

  /** The first `count` columns, whatever their sign. */
  values(count: number): Float64Array {
    const values = new Float64Array(count);
    for (const list of [this.settled, this.basic, this.resting])
      for (const { id, value } of list) if (id >= 0 && id < count) values[id] = value;
    return values;
  }

  /** The labels of the binding rows: those with a dual price other than 0. */
  binding(): number[] {
    return this.resting.flatMap(({ id }, column) => (id < CUT && Math.abs(this.table[column]) > FEASIBLE ? [CUT - 1 - id] : []));
  }

  /** The dual prices, by label: what the objective gains as the row's total rises by 1. */
  prices(labels: number): Float64Array {
    const prices = new Float64Array(labels);
    for (const [column, { id }] of this.resting.entries()) if (id < CUT) prices[CUT - 1 - id] = this.table[column];
    return prices;
  }

  /** A label is a whole number from 0 on. */
  addRow(lower: number, upper: number, coefficient: (column: number) => number, label?: number): void {
    this.append(lower, upper, coefficient, label === undefined ? ROW : CUT - 1 - label);
  }

  /** A row that `shrink` drops once it is slack. */
  addCut(upper: number, coefficient: (column: number) => number): void {
    this.append(-Infinity, upper, coefficient, CUT);
  }

  private append(lower: number, upper: number, coefficient: (column: number) => number, id: number): void {
    const { basic, resting } = this;
    const width = resting.length;
    const row = basic.length * width;
    if (row + width > this.table.length) {
      const grown = new Float64Array(row + (SPARE_ROWS + (basic.length >> 1)) * width);
      grown.set(this.table);
      this.table = grown;
    }
    const { table } = this;
    let value = 0;
    for (const variable of this.settled) value += coefficient(variable.id) * variable.value;
    for (let column = 0; column < width; column++) {
      const weight = resting[column].id < 0 ? 0 : coefficient(resting[column].id);
      table[row + column] = weight;
      value += weight * resting[column].value;
    }
    for (let at = 1; at < basic.length; at++) {
      const weight = basic[at].id < 0 ? 0 : coefficient(basic[at].id);
      if (weight === 0) continue;
      value += weight * basic[at].value;
      for (let column = 0, from = at * width; column < width; column++) table[row + column] += weight * table[from + column];
    }
    basic.push({ id, lower, upper, value });
  }

  /** Narrows a column that lies strictly between its bounds. */
  narrow(column: number, lower: number, upper: number): void {
    const variable = this.basic.find(({ id }) => id === column) as Variable;
    variable.lower = Math.max(variable.lower, lower);
    variable.upper = Math.min(variable.upper, upper);
  }

  copy(): Tableau {
    const copy = new Tableau(this.basic.map(twin), this.resting.map(twin), [...this.settled]);
    copy.table.set(this.table.subarray(0, this.basic.length * this.resting.length));
    return copy;
  }

  /** Drops the slack cuts, and fixes the columns below `wholeColumns` that cannot move by 1 and keep the objective above `floor`. */
  shrink(floor: number, wholeColumns: number): void {
    const { basic, resting, settled, table } = this;
    const room = this.objective - floor;
    const width = resting.length;
    const kept = places;
    let columns = 0,
      rows = 0;
    for (let column = 0; column < width; column++) {
      const variable = resting[column];
      if (variable.lower < variable.upper && !(variable.id >= 0 && variable.id < wholeColumns && Math.abs(table[column]) > room)) {
        kept[columns] = column;
        resting[columns++] = variable;
      } else if (variable.id >= 0 && variable.value > 0) {
        settled.push(variable);
      }
    }
    for (let row = 0, to = 0; row < basic.length; row++) {
      if (basic[row].id === CUT && basic[row].value < basic[row].upper - 1e-3) continue;
      basic[rows++] = basic[row];
      for (let at = 0, from = row * width; at < columns; at++) table[to++] = table[from + kept[at]];
    }
    resting.length = columns;
    basic.length = rows;
  }

  /**
   * Gives 'beaten' where no solution is above `floor`. 'stalled' leaves a bound and no
   * solution. `longSteps` pays where columns far outnumber rows.
   */
  solve(floor = -Infinity, longSteps = false): 'solved' | 'beaten' | 'stalled' {
    for (let pivots = 0; pivots < MOST_PIVOTS; pivots++) {
      if (this.objective <= floor) return 'beaten';
      const row = this.leavingRow();
      if (row === 0) return 'solved';
      const { value, lower, upper } = this.basic[row];
      const target = value < lower ? lower : upper;
      if (longSteps) this.flipBounds(row, target - value);
      const column = this.enteringColumn(row, Math.sign(target - value));
      if (column < 0) return 'beaten';
      this.pivot(row, column, target - this.basic[row].value);
    }
    return 'stalled';
  }

  /** By steepest edge. 0 where every row holds. */
  private leavingRow(): number {
    const { basic, table } = this;
    const width = this.resting.length;
    let chosen = 0,
      steepest = 0;
    for (let row = 1; row < basic.length; row++) {
      const { value, lower, upper } = basic[row];
      const excess = value < lower ? lower - value : value - upper;
      if (excess <= FEASIBLE) continue;
      let norm = 1;
      for (let at = row * width, end = at + width; at < end; at++) norm += table[at] * table[at];
      if ((excess * excess) / norm <= steepest) continue;
      steepest = (excess * excess) / norm;
      chosen = row;
    }
    return chosen;
  }

  /** The bound-flipping ratio test: columns that would enter only to leave at their other bound are put there at once. */
  private flipBounds(row: number, change: number): void {
    const { basic, resting, table } = this;
    const width = resting.length;
    const moves = resting.flatMap((variable, column) => {
      const slope = table[row * width + column] * Math.sign(change);
      const step = (slope > 0 ? variable.upper : variable.lower) - variable.value;
      return Math.abs(slope) < LEAST_PIVOT || step === 0
        ? []
        : [{ column, step, reach: slope * step, ratio: Math.abs(table[column] / slope) }];
    });
    let left = Math.abs(change);
    for (const { column, step, reach } of moves.sort((a, b) => a.ratio - b.ratio).slice(0, -1)) {
      if ((left -= reach) <= FEASIBLE) return;
      resting[column].value = step > 0 ? resting[column].upper : resting[column].lower;
      for (let at = 0; at < basic.length; at++) basic[at].value += table[at * width + column] * step;
    }
  }

  /** The least ratio and, among near ties, the largest pivot. */
  private enteringColumn(row: number, direction: number): number {
    const { resting, table } = this;
    const from = row * resting.length;
    let chosen = -1,
      least = Infinity,
      largest = 0;
    for (let column = 0; column < resting.length; column++) {
      const slope = table[from + column] * direction;
      const size = Math.abs(slope);
      if (size < LEAST_PIVOT) continue;
      const variable = resting[column];
      if (slope > 0 ? variable.value >= variable.upper : variable.value <= variable.lower) continue;
      const ratio = Math.max(0, slope > 0 ? -table[column] : table[column]) / size;
      if (ratio > least + 1e-13 || (ratio > least - 1e-13 && size <= largest)) continue;
      chosen = column;
      least = Math.min(least, ratio);
      largest = size;
    }
    return chosen;
  }

  private pivot(row: number, column: number, change: number): void {
    const { basic, resting, table } = this;
    const width = resting.length;
    const from = row * width;
    const inverse = 1 / table[from + column];
    const step = change * inverse;
    const where = places,
      what = entries;
    let count = 0;
    table[from + column] = -1;
    for (let at = 0; at < width; at++) {
      const entry = Math.abs(table[from + at]) < DUST ? 0 : -inverse * table[from + at];
      table[from + at] = entry;
      if (entry === 0) continue;
      where[count] = at;
      what[count++] = entry;
    }
    for (let other = 0, to = 0; other < basic.length; other++, to += width) {
      const factor = table[to + column];
      if (other === row) continue;
      table[to + column] = 0;
      if (other > 0 && Math.abs(factor) < DUST) continue;
      basic[other].value += factor * step;
      for (let at = 0; at < count; at++) table[to + where[at]] += factor * what[at];
    }
    const leaving = basic[row];
    leaving.value = change > 0 ? leaving.lower : leaving.upper;
    resting[column].value += step;
    basic[row] = resting[column];
    resting[column] = leaving;
  }
}
