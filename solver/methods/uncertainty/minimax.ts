/** The adversary of every method that picks the best of a few solutions once the scenario is known. */
import { roundingAt } from '../../core/bounds.ts';
import type { Budget } from '../../core/budget.ts';
import { solveExactly } from '../../core/lp/exact.ts';
import { Tableau } from '../../core/lp/tableau.ts';
import { range, sum } from '../../core/numbers.ts';
import type { ShareLimit } from './drop-set.ts';

/** Factors, each within its range, under rows. All zeros is a point of it: the usual scenario. */
export interface Factors {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly rows: readonly ShareLimit[];
}

/** What a solution is worth: `level`, less each factor times its slope. */
export interface Affine {
  readonly level: number;
  readonly slopes: ArrayLike<number>;
}

export interface WorstCase {
  /** A point of the set on which the best solution is worth least. */
  readonly point: Float64Array;
  /** The solutions that have weight guarantee this. It is worked out afresh, so it holds whatever rounding did to the search. */
  readonly value: number;
  /** For each solution, its part in holding the value up. They add up to 1. */
  readonly weights: ArrayLike<number>;
}

export interface PricedCase extends WorstCase {
  /** Of the rows. With the weights, they prove the value. */
  readonly prices: readonly number[];
}

const MOST_RESTARTS = 20;
/** From this many factors on, one pivot may carry many of them to their other end. */
const MANY_FACTORS = 100;
const DUST = 1e-10;
/** Within this relative gap the primal value is reported, as it has less rounding error than the dual one. */
const ROUNDING = 1e-9;
/** A value that its own point exceeds by more than this share is solved again without rounding, if the program is small enough. */
const LOOSE = 2e-7;
const MOST_EXACT_ENTRIES = 10_000;

export function valueAt({ level, slopes }: Affine, point: ArrayLike<number>): number {
  let value = level;
  for (let at = 0; at < slopes.length; at++) value -= slopes[at] * point[at];
  return value;
}

function largest(amounts: ArrayLike<number>): number {
  let most = 0;
  for (let at = 0; at < amounts.length; at++) most = Math.max(most, Math.abs(amounts[at]));
  return most;
}

/** A linear program over a growing list of solutions: lower the first one's worth, plus the most by which another leads it. */
export class Minimax {
  private readonly factors: Factors;
  private readonly solutions: Affine[];
  private readonly unit: number;
  private readonly rowUnits: readonly number[];
  private readonly tableau: Tableau;

  /** The program counts money in `unit`, the size of a large slope. A `nudge` breaks ties towards high factors. */
  constructor(factors: Factors, first: Affine, unit: number, nudge = 0) {
    const { lower, upper, rows } = factors;
    const lead = lower.length;
    [this.factors, this.solutions, this.unit] = [factors, [first], unit];
    this.rowUnits = rows.map(({ weights }) => largest(weights) || 1);
    const columns = range(lead).map((id) => ({
      id,
      lower: lower[id],
      upper: upper[id],
      gain: first.slopes[id] / unit + nudge * (1 + id / lead),
    }));
    this.tableau = Tableau.of([...columns, { id: lead, lower: 0, upper: 1e15, gain: -1 }]);
    for (const [at, { weights, limit }] of rows.entries())
      this.tableau.addRow(-Infinity, limit / this.rowUnits[at], (id) => (id === lead ? 0 : weights[id] / this.rowUnits[at]), at);
  }

  add(solution: Affine): void {
    const { factors, solutions, unit } = this;
    const [first, lead] = [solutions[0], factors.lower.length];
    const weightOf = (id: number): number => (id === lead ? -1 : (first.slopes[id] - solution.slopes[id]) / unit);
    this.tableau.addRow(-Infinity, (first.level - solution.level) / unit, weightOf, factors.rows.length + solutions.length);
    solutions.push(solution);
  }

  solve(budget: Budget): PricedCase {
    const { tableau, solutions, unit, rowUnits } = this;
    const size = this.factors.lower.length;
    for (let restarts = 0; tableau.solve(-Infinity, size >= MANY_FACTORS) === 'stalled' && restarts < MOST_RESTARTS; restarts++)
      if (budget.secondsLeft() === 0) break;
    const duals = tableau.prices(rowUnits.length + solutions.length);
    const weights = duals.slice(rowUnits.length);
    weights[0] = 1 - sum(weights);
    const rough = this.certified(
      tableau.values(size),
      weights.map((weight) => (weight > DUST ? weight : 0)),
      rowUnits.map((rowUnit, at) => (Math.max(0, duals[at]) * unit) / rowUnit),
    );
    let reached = -Infinity;
    for (const solution of solutions) reached = Math.max(reached, valueAt(solution, rough.point));
    const [gap, magnitude] = [reached - rough.value, Math.max(1, Math.abs(reached))];
    if (gap <= ROUNDING * magnitude) return { ...rough, value: reached };
    const tight = gap <= LOOSE * magnitude + roundingAt(unit) / 100;
    return (tight || size * (size + solutions.length) > MOST_EXACT_ENTRIES ? undefined : this.exactly(budget)) ?? rough;
  }

  /** The columns are how far the best worth sinks, each factor's rise, and the fall of each that can go below 0. */
  private exactly(budget: Budget): PricedCase | undefined {
    const { solutions, factors } = this;
    const { lower, upper, rows } = factors;
    const moves = [1, -1].flatMap((sign) =>
      range(lower.length).flatMap((id) => (sign > 0 || lower[id] < 0 ? [{ id, sign, reach: sign > 0 ? upper[id] : -lower[id] }] : [])),
    );
    const top = Math.max(...solutions.map(({ level }) => level));
    const found = solveExactly(
      [1, ...moves.map(() => 0)],
      [
        ...rows.map(({ weights, limit }) => ({ weights: [0, ...moves.map(({ id, sign }) => sign * weights[id])], limit })),
        ...solutions.map(({ level, slopes }) => ({ weights: [1, ...moves.map(({ id, sign }) => -sign * slopes[id])], limit: top - level })),
        ...moves.map((move) => ({ weights: [0, ...moves.map((other) => Number(other === move))], limit: move.reach })),
      ],
      budget,
    );
    if (!found) return undefined;
    const point = new Float64Array(lower.length);
    for (const [at, { id, sign }] of moves.entries()) point[id] += sign * found.values[1 + at];
    const { duals } = found;
    return this.certified(point, Float64Array.from(duals.slice(rows.length, rows.length + solutions.length)), duals.slice(0, rows.length));
  }

  /** By weak duality any non-negative weights and prices prove a value, and any point can be scaled into the set. */
  private certified(near: Float64Array, parts: Float64Array, rowPrices: readonly number[]): PricedCase {
    const { solutions } = this;
    const { lower, upper, rows } = this.factors;
    const whole = sum(parts);
    const [weights, prices] = [parts.map((part) => part / whole), rowPrices.map((price) => price / whole)];
    const point = near.map((amount, id) => Math.max(lower[id], Math.min(upper[id], amount)));
    const net = new Float64Array(point.length);
    let [value, shrink] = [0, 1];
    for (let at = 0; at < solutions.length; at++) {
      if (weights[at] === 0) continue;
      const { level, slopes } = solutions[at];
      value += weights[at] * level;
      for (let id = 0; id < net.length; id++) net[id] -= weights[at] * slopes[id];
    }
    for (const [at, row] of rows.entries()) {
      let used = 0;
      value -= prices[at] * row.limit;
      for (let id = 0; id < net.length; id++) {
        net[id] += prices[at] * row.weights[id];
        used += row.weights[id] * point[id];
      }
      if (used > row.limit && (row.limit > 0 || row.weights.every((weight) => weight >= 0))) shrink = Math.min(shrink, row.limit / used);
    }
    for (let id = 0; id < net.length; id++) value += net[id] * (net[id] > 0 ? lower[id] : upper[id]);
    return { point: shrink < 1 ? point.map((amount) => shrink * amount) : point, value, weights, prices };
  }
}
