import type { Terms } from '../../core/lp/highs.ts';
import { Tableau } from '../../core/lp/tableau.ts';
import { range } from '../../core/numbers.ts';
import type { DropSet, ShareLimit } from './drop-set.ts';
import { type Holding, type ValueSet, type Worst, worthOn } from './value-set.ts';

/** Factors, each within its range, under rows. All zeros is a point of it: the usual day. */
export interface Factors {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly rows: readonly ShareLimit[];
}

const MOST_RESTARTS = 20;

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
  private readonly rowScales: readonly number[];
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
    this.rowScales = rows.map(({ weights }) => weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0) || 1);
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
    let lead = worthOn(a, this.usual) - worthOn(b, this.usual);
    for (const [column, factor] of moving.entries())
      lead += Math.min((first[column] - second[column]) * lower[factor], (first[column] - second[column]) * upper[factor]);
    return lead;
  }

  /** A linear program: lower the first plan's worth, plus the most by which another leads it. */
  worst(plans: readonly Holding[]): Worst<Float64Array> {
    const {
      scale,
      rowScales,
      factors: { lower, upper, rows },
    } = this;
    const { moving, exposures } = this.exposuresOf(plans);
    const levels = plans.map((plan) => worthOn(plan, this.usual));
    const [lead, first] = [moving.length, exposures[0]];
    const columns = moving.map((factor, id) => ({ id, lower: lower[factor], upper: upper[factor], gain: -first[id] / scale }));
    const tableau = Tableau.of([...columns, { id: lead, lower: 0, upper: 1e15, gain: -1 }]);
    for (const [at, { weights, limit }] of rows.entries()) {
      tableau.addRow(-Infinity, limit / rowScales[at], (id) => (id === lead ? 0 : weights[moving[id]] / rowScales[at]), plans.length + at);
    }
    for (let at = 1; at < plans.length; at++) {
      const exposure = exposures[at];
      tableau.addRow(-Infinity, (levels[0] - levels[at]) / scale, (id) => (id === lead ? -1 : (exposure[id] - first[id]) / scale), at);
    }
    for (let restarts = 0; tableau.solve() === 'stalled' && restarts < MOST_RESTARTS;) restarts++;

    const point = new Float64Array(lower.length);
    tableau.values(lead).forEach((amount, id) => (point[moving[id]] = amount));
    const prices = tableau.prices(plans.length + rows.length).map((price) => Math.max(0, price));
    const weights = prices.slice(0, plans.length);
    const others = weights.reduce((total, weight) => total + weight, 0);
    weights[0] = Math.max(0, 1 - others);
    for (let at = 1; others > 1 && at < weights.length; at++) weights[at] /= others;
    const rowPrices = rows.map((_, at) => (prices[plans.length + at] * scale) / rowScales[at]);

    // The value is worked out afresh from the prices, so that it holds whatever rounding did to the table.
    let value = 0;
    for (let at = 0; at < plans.length; at++) value += weights[at] * levels[at];
    for (let at = 0; at < rows.length; at++) value -= rowPrices[at] * rows[at].limit;
    const usage = new Float64Array(lower.length);
    for (let at = 0; at < rows.length; at++)
      for (let factor = 0; factor < usage.length; factor++) usage[factor] += rowPrices[at] * rows[at].weights[factor];
    for (const [column, factor] of moving.entries()) {
      let slope = usage[factor];
      for (let at = 0; at < plans.length; at++) slope += weights[at] * exposures[at][column];
      value += slope * (slope > 0 ? lower[factor] : upper[factor]);
    }
    return { day: this.valuesAt(point), value, weights, usage: this.drops && usage };
  }

  private valuesAt(point: Float64Array): Float64Array {
    const values = this.usual.slice();
    for (let item = 0; item < values.length; item++) for (const term of this.loadings[item]) values[item] += term[1] * point[term[0]];
    return values;
  }

  /** The factors that matter to these plans, and how each plan's worth moves with them. */
  private exposuresOf(plans: readonly Holding[]): { moving: number[]; exposures: number[][] } {
    const { columnOf, loadings } = this;
    const moving = [...this.enabling];
    for (const [column, factor] of moving.entries()) columnOf[factor] = column;
    for (const { items } of plans)
      for (const item of items) for (const term of loadings[item]) if (columnOf[term[0]] < 0) columnOf[term[0]] = moving.push(term[0]) - 1;
    const exposures = plans.map(({ items }) => {
      const exposure = new Array<number>(moving.length).fill(0);
      for (const item of items) for (const term of loadings[item]) exposure[columnOf[term[0]]] += term[1];
      return exposure;
    });
    for (const factor of moving) columnOf[factor] = -1;
    return { moving, exposures };
  }
}
