/** The two-stage model of Subramanyam, Gounaris and Wiesemann (2020): linear in the decisions, and in the factors of the scenario. */
import type { Terms } from '../../../core/lp/highs.ts';
import { Tableau } from '../../../core/lp/tableau.ts';
import { range } from '../../../core/numbers.ts';
import type { Factors } from '../../uncertainty/polytope.ts';

/** An amount for each factor. */
export type Point = Float64Array;

/** A constant, plus each factor times its slope. */
export interface Affine {
  readonly constant: number;
  readonly slopes?: Terms;
}

export interface Variable {
  /** A whole variable starts at 0. */
  readonly lower: number;
  readonly upper: number;
  readonly whole?: boolean;
  /** It is chosen before the scenario, once for all the plans. */
  readonly first?: boolean;
  /** What a unit adds to the plan's worth. */
  readonly gain: Affine;
}

/** The offset, plus each variable times its coefficient. */
export interface Expression {
  readonly offset: Affine;
  readonly terms: readonly (readonly [variable: number, coefficient: Affine])[];
}

/** It holds where it is at most 0. */
export interface Row extends Expression {
  /** It must hold in every scenario, and not only on those that use the plan. */
  readonly always?: boolean;
}

export interface LinearModel {
  readonly variables: readonly Variable[];
  readonly rows: readonly Row[];
  readonly factors: Factors;
  /** A row that is broken by less than this holds. */
  readonly tolerance: number;
}

export const fixed = (constant: number): Affine => ({ constant });

export function valueAt({ constant, slopes = [] }: Affine, point: Point): number {
  return slopes.reduce((total, [factor, slope]) => total + slope * point[factor], constant);
}

export const worthIn = ({ variables }: LinearModel): Expression => ({
  offset: fixed(0),
  terms: variables.map(({ gain }, at) => [at, gain]),
});

export const isUncertain = ({ offset, terms }: Expression): boolean =>
  [offset, ...terms.map(([, of]) => of)].some(({ slopes }) => slopes?.length);

/** An expression once the decisions are made: a slope for each factor, and then the constant. */
export function inFactors({ offset, terms }: Expression, decisions: Float64Array, size: number): Float64Array {
  const line = new Float64Array(size + 1);
  for (const [amount, { constant, slopes = [] }] of [
    [1, offset] as const,
    ...terms.map(([variable, of]) => [decisions[variable], of] as const),
  ]) {
    line[size] += amount * constant;
    for (const [factor, slope] of slopes) line[factor] += amount * slope;
  }
  return line;
}

export const lineAt = (line: Float64Array, point: Point): number =>
  point.reduce((total, amount, factor) => total + amount * line[factor], line[point.length]);

/** The factors as the first columns of a program, with one more column whose gain is 1. */
export function tableauOver({ lower, upper, rows }: Factors, gains: ArrayLike<number>, reach = 0): Tableau {
  const size = lower.length;
  const columns = range(size).map((id) => ({ id, lower: lower[id], upper: upper[id], gain: gains[id] }));
  const tableau = Tableau.of([...columns, { id: size, lower: -reach, upper: reach, gain: 1 }]);
  for (const { weights, limit } of rows) tableau.addRow(-Infinity, limit, (id) => (id < size ? weights[id] : 0));
  return tableau;
}

/** The scenario in which a line is highest. */
export function peakOf(factors: Factors, line: ArrayLike<number>): Point {
  const tableau = tableauOver(factors, line);
  tableau.solve();
  return tableau.values(factors.lower.length);
}

export interface Rules {
  readonly model: LinearModel;
  /** For each of the old variables, the factors that it follows, each with the new variable that says by how much. */
  readonly slopes: readonly (readonly (readonly [factor: number, variable: number])[])[];
}

/**
 * Affine rules: a continuous decision becomes a constant plus a multiple of each factor that it `follows`, which is at most `steepest`.
 * Its coefficients must be certain. Its limits become rows, which hold `always` or only in the scenarios that use the plan.
 */
export function withRules(
  model: LinearModel,
  follows: (variable: number) => readonly number[],
  { steepest, always }: { steepest: number; always: boolean },
): Rules {
  const variables = [...model.variables];
  const times = ({ constant }: Affine, factor: number): Affine => ({ constant: 0, slopes: [[factor, constant]] });
  const slopes = model.variables.map(({ gain }, variable) =>
    follows(variable).map(
      (factor) => [factor, variables.push({ lower: -steepest, upper: steepest, gain: times(gain, factor) }) - 1] as const,
    ),
  );
  const limits = model.variables.flatMap(({ lower, upper }, variable): Row[] =>
    slopes[variable].length === 0
      ? []
      : [
          { offset: fixed(lower), terms: [[variable, fixed(-1)]], always },
          { offset: fixed(-upper), terms: [[variable, fixed(1)]], always },
        ],
  );
  for (const [variable, own] of slopes.entries()) {
    const swing = own.reduce(
      (total, [factor]) => total + steepest * Math.max(-model.factors.lower[factor], model.factors.upper[factor]),
      0,
    );
    variables[variable] = { ...variables[variable], lower: variables[variable].lower - swing, upper: variables[variable].upper + swing };
  }
  const rows = [...model.rows, ...limits].map((row): Row => ({
    ...row,
    terms: row.terms.flatMap((term) => [term, ...slopes[term[0]].map(([factor, variable]) => [variable, times(term[1], factor)] as const)]),
  }));
  return { model: { ...model, variables, rows }, slopes };
}
