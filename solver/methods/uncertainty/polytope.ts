import { type Budget, UNHURRIED } from '../../core/budget.ts';
import type { Terms } from '../../core/lp/highs.ts';
import { range } from '../../core/numbers.ts';
import type { DropSet } from './drop-set.ts';
import { type Factors, Minimax } from './minimax.ts';
import type { Holding, ValueSet, Worst } from './value-set.ts';
import { scoreOf } from '../oracles/oracle.ts';

export type { Factors };

/** Values that move with factors in a polytope: item i is worth its usual value, plus each factor times its loading. */
export class Polytope implements ValueSet {
  readonly usual: Float64Array;
  readonly highest: Float64Array;
  readonly lowest: Float64Array;
  readonly drops: DropSet | undefined;
  private readonly loadings: readonly Terms[];
  private readonly factors: Factors;
  /** Factors that can be of use to the adversary even if no plan moves with them, since they free up a row. */
  private readonly enabling: readonly number[];
  private readonly scale: number;
  private readonly columnOf: Int32Array;

  constructor(usual: Float64Array, loadings: readonly Terms[], factors: Factors, drops?: DropSet) {
    const { lower, upper, rows } = factors;
    [this.usual, this.loadings, this.factors, this.drops] = [usual, loadings, factors, drops];
    const extreme = (pick: (a: number, b: number) => number): Float64Array =>
      usual.map((value, item) =>
        loadings[item].reduce((total, [factor, loading]) => total + pick(loading * lower[factor], loading * upper[factor]), value),
      );
    [this.highest, this.lowest] = [extreme(Math.max), extreme(Math.min)];
    this.enabling = range(lower.length).filter((factor) =>
      rows.some(({ weights }) => Math.min(weights[factor] * lower[factor], weights[factor] * upper[factor]) < 0),
    );
    this.scale = this.highest.reduce((most, value, item) => Math.max(most, value - this.lowest[item]), 0) || 1;
    this.columnOf = new Int32Array(lower.length).fill(-1);
  }

  /** Drops whose shares may be fractions. */
  static ofDrops(set: DropSet): Polytope {
    const loadings = Array.from(set.drops, (drop, item): Terms => (drop > 0 ? [[item, -drop]] : []));
    return new Polytope(set.values, loadings, { lower: set.drops.map(() => 0), upper: set.drops.map(() => 1), rows: set.rows }, set);
  }

  leastLead(a: Holding, b: Holding): number {
    const {
      moving,
      exposures: [first, second],
    } = this.exposuresOf([a, b]);
    const { lower, upper } = this.factors;
    let lead = scoreOf(a, this.usual) - scoreOf(b, this.usual);
    for (const [column, factor] of moving.entries())
      lead += Math.min((second[column] - first[column]) * lower[factor], (second[column] - first[column]) * upper[factor]);
    return lead;
  }

  worst(plans: readonly Holding[], budget: Budget = UNHURRIED): Worst<Float64Array> {
    const { lower, upper, rows } = this.factors;
    const { moving, exposures } = this.exposuresOf(plans);
    const ofMoving = (amounts: Float64Array): Float64Array => new Float64Array(moving.length).map((_, at) => amounts[moving[at]]);
    const factors = {
      lower: ofMoving(lower),
      upper: ofMoving(upper),
      rows: rows.map((row) => ({ ...row, weights: ofMoving(row.weights) })),
    };
    const [first, ...others] = plans.map((plan, at) => ({ level: scoreOf(plan, this.usual), slopes: exposures[at] }));
    const program = new Minimax(factors, first, this.scale);
    for (const other of others) program.add(other);
    const { point: moved, value, weights, prices } = program.solve(budget);
    const [point, usage] = [new Float64Array(lower.length), new Float64Array(lower.length)];
    for (const [at, factor] of moving.entries()) point[factor] = moved[at];
    for (let at = 0; at < rows.length; at++)
      for (let factor = 0; factor < usage.length; factor++) usage[factor] += prices[at] * rows[at].weights[factor];
    return { scenario: this.valuesAt(point), value, weights, usage: this.drops && usage };
  }

  private valuesAt(point: Float64Array): Float64Array {
    const values = this.usual.slice();
    for (let item = 0; item < values.length; item++) for (const term of this.loadings[item]) values[item] += term[1] * point[term[0]];
    return values;
  }

  /** The factors that matter to these plans, and what each plan loses as they rise. */
  private exposuresOf(plans: readonly Holding[]): { moving: number[]; exposures: number[][] } {
    const { columnOf, loadings } = this;
    const moving = [...this.enabling];
    for (const [column, factor] of moving.entries()) columnOf[factor] = column;
    for (const { items } of plans)
      for (const item of items) for (const term of loadings[item]) if (columnOf[term[0]] < 0) columnOf[term[0]] = moving.push(term[0]) - 1;
    const exposures = plans.map(({ items }) => {
      const exposure = new Array<number>(moving.length).fill(0);
      for (const item of items) for (const term of loadings[item]) exposure[columnOf[term[0]]] -= term[1];
      return exposure;
    });
    for (const factor of moving) columnOf[factor] = -1;
    return { moving, exposures };
  }
}
