import type { LinearProgram } from '../../core/lp/highs.ts';
import { dot, range } from '../../core/numbers.ts';
import type { FallingValues } from '../../methods/oracles/oracle.ts';

/**
 * The worst drop as linear rows of the master, by its dual (Bertsimas and Sim, 2004): a price on each limit, and an excess for
 * each job that is done. A job's slack column says how far it is not.
 */
export class DropRows {
  private readonly falling: FallingValues;
  private readonly rows: readonly (readonly [job: number, row: number])[];

  constructor(program: LinearProgram, falling: FallingValues) {
    const { drops } = falling;
    const prices = falling.rows.map(({ limit }) => program.addColumn(-limit));
    this.falling = falling;
    this.rows = range(drops.length)
      .filter((job) => drops[job] > 0)
      .map((job) => {
        const limits = falling.rows.map(({ weights }, at) => [prices[at], weights[job]] as const);
        return [job, program.addRow(drops[job], Infinity, [[program.addColumn(-1), 1], ...limits, [job, drops[job]]])];
      });
  }

  /** What each job loses on the day that these duals stand for. */
  falls(duals: Float64Array): Float64Array {
    const shares = new Float64Array(this.falling.drops.length);
    for (const [job, row] of this.rows) shares[job] = Math.min(1, Math.abs(duals[row]));
    return allowedFalls(this.falling, shares);
  }
}

/** What each job loses if it falls by these shares of its drop, cut back so that the day is surely allowed. */
export function allowedFalls({ drops, rows }: FallingValues, shares: Float64Array): Float64Array {
  const room = Math.min(1, ...rows.map(({ weights, limit }) => limit / Math.max(1e-300, dot(shares, weights))));
  return shares.map((share, job) => share * room * drops[job]);
}
