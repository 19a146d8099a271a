/** A line of the benchmarks page: a target, and how a suite's rows are set against it. */
import type { Rows } from './rows.ts';

export interface Line {
  readonly suite: string;
  /** What is measured, and what it should come to. */
  readonly target: string;
  /** The rows that it is about. By default, all. */
  readonly of?: (rows: Rows) => Rows;
  /** How many cases there are, where a run may take only some. */
  readonly cases?: number;
  readonly measured: (rows: Rows) => string;
  readonly baseline?: (rows: Rows) => string;
  /** By default, the rows' own verdicts decide. */
  readonly holds?: (rows: Rows) => boolean;
  /** Where the target is to be ahead: whether the lead is too small to tell. */
  readonly withinNoise?: (rows: Rows) => boolean;
}

export interface Section {
  readonly title: string;
  readonly lines: readonly Line[];
  /** What a reader must know to judge the figures. */
  readonly note?: string;
}

/** Two runs of a search on a large project differ by up to this share. */
export const NOISE = 0.005;

export const tooClose = (ours: number, theirs: number): boolean => Math.abs(ours / theirs - 1) < NOISE;

export const anyTooClose = (rows: Rows, ours: string, theirs: string): boolean =>
  rows.amounts(ours).some((amount, at) => tooClose(amount, rows.amounts(theirs)[at]));

export const proven = (rows: Rows): string => `${rows.tally('status', /optimal/)} proven`;

export const named =
  (column: string, pattern: RegExp) =>
  (rows: Rows): Rows =>
    rows.where(column, pattern);
