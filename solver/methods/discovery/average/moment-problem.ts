import type { LinearProgram, Terms } from '../../../core/lp/highs.ts';
import { sum } from '../../../core/numbers.ts';
import { type Linear, type Weighted, combine } from '../../../core/lp/linear.ts';

/** The mean absolute value of `deviation` is at most `spread`. */
export interface Moment {
  readonly deviation: Linear;
  readonly spread: number;
}

export interface LinearPlan {
  readonly value: Linear;
  /** It may be used only where this is at most 0 at every point that agrees with the readings. */
  readonly excess?: Linear;
}

/**
 * A distributionally robust problem. A point is drawn from any distribution on a polytope that meets the
 * moments, some linear functions of it are observed, and then a plan is picked.
 */
export interface MomentProblem {
  /** Each coordinate lies between 0 and 1. */
  readonly dimension: number;
  /** Each is at most 0 on the polytope. */
  readonly limits: readonly Linear[];
  readonly moments: readonly Moment[];
  readonly observed: readonly Terms[];
  readonly plans: readonly LinearPlan[];
}

/** A copy of the point in a program. */
export interface Copy {
  /** The column of the first coordinate; the rest follow. */
  readonly first: number;
  /** For each moment, two columns that add up to the absolute deviation. */
  readonly deviations: readonly (readonly number[])[];
  /** A row for each limit, and then for each moment. */
  readonly rows: number[];
}

export function shifted(terms: Terms, { first }: Pick<Copy, 'first'>, factor = 1): Terms {
  return terms.map(([coordinate, weight]) => [first + coordinate, factor * weight]);
}

/** The least that a weighted sum of functions can be, with each coordinate between 0 and 1. */
export function leastOnBox(parts: readonly Weighted[]): number {
  const { constant, terms } = combine(parts);
  return constant + sum(terms, ([, slope]) => Math.min(0, slope));
}

/** Adds a point of the polytope. With the column `weight`, the point is scaled by it. */
export function addCopy(program: LinearProgram, { dimension, limits, moments }: MomentProblem, weight?: number): Copy {
  const coordinates = Array.from({ length: dimension }, () => program.addColumn(0, 0, 1));
  const copy = { first: coordinates[0], deviations: moments.map(() => [program.addColumn(0), program.addColumn(0)]), rows: [] as number[] };
  const addRow = ({ constant, terms }: Linear, equal: boolean, more: Terms = []): void => {
    const side = weight === undefined ? -constant : 0;
    const row = program.addRow(equal ? side : -Infinity, side, [
      ...shifted(terms, copy),
      ...more,
      ...(weight === undefined ? [] : [[weight, constant] as const]),
    ]);
    copy.rows.push(row);
  };
  if (weight !== undefined)
    for (const column of coordinates)
      program.addRow(-Infinity, 0, [
        [column, 1],
        [weight, -1],
      ]);
  for (const limit of limits) addRow(limit, false);
  for (const [at, [up, down]] of copy.deviations.entries())
    addRow(moments[at].deviation, true, [
      [up, -1],
      [down, 1],
    ]);
  return copy;
}
