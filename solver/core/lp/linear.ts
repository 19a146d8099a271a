import type { LinearProgram, Terms } from './highs.ts';
import { sum } from '../numbers.ts';

/** A constant plus a weighted sum of columns. */
export interface Linear {
  readonly constant: number;
  readonly terms: Terms;
}

/** With the least and the most that it can come to. Every big-M is made of these. */
export interface Ranged extends Linear {
  readonly low: number;
  readonly high: number;
}

export type Weighted = readonly [Linear, number];

export const fixed = (constant: number): Ranged => ({ constant, terms: [], low: constant, high: constant });
export const column = (index: number): Linear => ({ constant: 0, terms: [[index, 1]] });
export const ZERO = fixed(0);
export const ONE = fixed(1);

export function combine(parts: readonly Weighted[]): Linear {
  const weights = new Map<number, number>();
  for (const [{ terms }, factor] of parts)
    for (const [index, weight] of terms) weights.set(index, (weights.get(index) ?? 0) + factor * weight);
  return { constant: sum(parts, ([{ constant }, factor]) => constant * factor), terms: [...weights].filter(([, weight]) => weight !== 0) };
}

export const scaled = (linear: Linear, factor: number): Linear => combine([[linear, factor]]);
export const difference = (a: Linear, b: Linear): Linear =>
  combine([
    [a, 1],
    [b, -1],
  ]);

export const not = (flag: Linear): Linear => difference(ONE, flag);

/** Each term, with what `standIns` holds in place of its column. */
export function over(terms: Terms, standIns: readonly Linear[], factor = 1): Weighted[] {
  return terms.map(([index, weight]) => [standIns[index], factor * weight]);
}

export function termsAt(terms: Terms, values: ArrayLike<number>): number {
  let total = 0;
  for (const [index, weight] of terms) total += weight * values[index];
  return total;
}

export function valueAt({ constant, terms }: Linear, values: ArrayLike<number>): number {
  return constant + termsAt(terms, values);
}

/** Adds the row that keeps the sum of the parts at or above zero, and at or below `most`. */
export function requireNonNegative(program: LinearProgram, parts: readonly Weighted[], most = Infinity): number {
  const { constant, terms } = combine(parts);
  return program.addRow(-constant, most - constant, terms);
}

export function requireAtLeast(program: LinearProgram, larger: Linear, smaller: Linear): number {
  return requireNonNegative(program, [[difference(larger, smaller), 1]]);
}

/** The terms of the plain sum of these columns. */
export const ones = (columns: readonly number[]): Terms => columns.map((index) => [index, 1]);
