import type { Budget } from '../budget.ts';

/** Its weights times the columns add up to at most its limit, which is not negative. */
export interface ExactRow {
  readonly weights: readonly number[];
  readonly limit: number;
}

const FRACTION_BITS = 64;
const QUOTIENT_BITS = 160;

const wholeOf = (amount: number): bigint => BigInt(Math.round(amount * 2 ** FRACTION_BITS));
const quotient = (top: bigint, bottom: bigint): number => Number((top << BigInt(QUOTIENT_BITS)) / bottom) / 2 ** QUOTIENT_BITS;

/**
 * Maximises over columns that are not negative, with no rounding: Edmonds's integer pivoting under Bland's rule. It is for
 * small programs whose figures differ too much in size for any tolerance. Undefined where it is unbounded, or time runs out.
 */
export function solveExactly(
  gains: readonly number[],
  rows: readonly ExactRow[],
  budget: Budget,
): { values: number[]; duals: number[] } | undefined {
  const width = gains.length;
  const table = [...rows.map(({ weights, limit }) => [...weights, limit]), [...gains.map((gain) => -gain), 0]].map((row) =>
    row.map(wholeOf),
  );
  const objective = table[rows.length];
  // The columns are numbered first, and then the rows' slacks.
  const [resting, basic] = [gains.map((_, column) => column), rows.map((_, row) => width + row)];
  let divisor = 1n;
  while (budget.secondsLeft() > 0) {
    let [column, row] = [-1, -1];
    for (const [at, id] of resting.entries()) if (objective[at] < 0n && (column < 0 || id < resting[column])) column = at;
    if (column < 0) {
      const valueOf = (id: number): number => (basic.includes(id) ? quotient(table[basic.indexOf(id)][width], divisor) : 0);
      const dualOf = (id: number): number => (resting.includes(id) ? quotient(objective[resting.indexOf(id)], divisor) : 0);
      return { values: gains.map((_, at) => valueOf(at)), duals: rows.map((_, at) => dualOf(width + at)) };
    }
    for (const [at, id] of basic.entries()) {
      if (table[at][column] <= 0n) continue;
      const lead = row < 0 ? -1n : table[at][width] * table[row][column] - table[row][width] * table[at][column];
      if (lead < 0n || (lead === 0n && id < basic[row])) row = at;
    }
    if (row < 0) return undefined;
    const pivot = table[row][column];
    for (const other of table) {
      if (other === table[row]) continue;
      const factor = other[column];
      for (let at = 0; at <= width; at++) other[at] = at === column ? -factor : (other[at] * pivot - factor * table[row][at]) / divisor;
    }
    [table[row][column], divisor] = [divisor, pivot];
    [resting[column], basic[row]] = [basic[row], resting[column]];
  }
  return undefined;
}
