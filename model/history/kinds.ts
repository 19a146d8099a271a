/** What history suggests for each kind of job. */
import type { Project } from '../project.ts';

/** A distribution, as the amount below which a share (from 0 to 1) of its cases fall. */
export type Distribution = (share: number) => number;

export interface Kind {
  /** In rising order. */
  readonly cases: readonly number[];
  /** The median of its own cases. */
  readonly usual: number;
  /** Nine in ten take no longer. */
  readonly longest: number;
  /** The share of its distribution that is borrowed from the spread of all kinds. */
  readonly borrowed: number;
  readonly distribution: Distribution;
}

/** A kind with fewer cases is topped up to this many with borrowed ones. */
export const ENOUGH_CASES = 40;
export const LONGEST_SHARE = 0.9;
/** The pooled spread counts as this many of a kind's own cases. */
const PRIOR_CASES = 6;
/** With this many cases that all took the same time, a kind borrows no spread. */
const STEADY_CASES = 5;
const BORROWED_POINTS = 200;
const WIDEST_SPREAD = 1;

/** Of the logarithms of a kind's durations above 0. */
interface Logs {
  readonly mean: number;
  readonly gaps: readonly number[];
  readonly squares: number;
}

interface Pool {
  readonly variance: number;
  /** Evenly spaced quantiles of how far a case falls from its kind's mean, in standard deviations. */
  readonly shape: readonly number[];
}

const total = (amounts: readonly number[]): number => amounts.reduce((a, b) => a + b, 0);

export function quantile(sorted: readonly number[], share: number): number {
  const at = share * (sorted.length - 1);
  const below = sorted[Math.floor(at)];
  return below + (at - Math.floor(at)) * (sorted[Math.ceil(at)] - below);
}

/** Each case is as likely as any other. */
export function distributionOfCases(sorted: readonly number[]): Distribution {
  return (share) => sorted[Math.min(sorted.length - 1, Math.floor(share * sorted.length))];
}

function logsOf(cases: readonly number[]): Logs {
  const logs = cases.filter((minutes) => minutes > 0).map(Math.log);
  const steady = logs[0] === logs.at(-1);
  const mean = steady ? logs[0] : total(logs) / logs.length;
  const gaps = logs.map((log) => log - mean);
  return { mean, gaps, squares: total(gaps.map((gap) => gap * gap)) };
}

/** Tukey's lambda distribution at 0.14, which is close to the normal one. */
const bell: Distribution = (share) => 4.91 * (share ** 0.14 - (1 - share) ** 0.14);

function poolOf(all: readonly Logs[]): Pool {
  const varied = all.filter(({ squares }) => squares > 0);
  const variance = total(varied.map(({ squares }) => squares)) / Math.max(1, total(varied.map(({ gaps }) => gaps.length - 1)));
  const scores = varied
    .filter(({ gaps }) => gaps.length >= 10)
    .flatMap(({ gaps, squares }) => gaps.map((gap) => gap / Math.sqrt(squares / gaps.length)));
  const shape = scores.length >= BORROWED_POINTS ? distributionOfCases(scores.sort((a, b) => a - b)) : bell;
  return { variance, shape: Array.from({ length: BORROWED_POINTS }, (_, at) => shape((at + 0.5) / BORROWED_POINTS)) };
}

function distributionOfPoints(points: readonly { minutes: number; weight: number }[]): Distribution {
  const sorted = points.toSorted((a, b) => a.minutes - b.minutes);
  let reached = 0;
  const [minutes, shares] = [
    Float64Array.from(sorted, (point) => point.minutes),
    Float64Array.from(sorted, (point) => (reached += point.weight)),
  ];
  return (share) => {
    let low = 0;
    for (let high = shares.length - 1; low < high;) {
      const middle = (low + high) >> 1;
      if (shares[middle] > share) high = middle;
      else low = middle + 1;
    }
    return minutes[low];
  };
}

/** A kind keeps its own level. What it borrows is how widely, and how lopsidedly, durations spread around that. */
function kindOf(cases: readonly number[], { mean, gaps: { length: count }, squares }: Logs, pool: Pool): Kind {
  const usual = quantile(cases, 0.5);
  if (cases.length >= ENOUGH_CASES || count === 0 || pool.variance === 0 || (squares === 0 && count >= STEADY_CASES)) {
    return { cases, usual, longest: quantile(cases, LONGEST_SHARE), borrowed: 0, distribution: distributionOfCases(cases) };
  }
  const borrowed = 1 - cases.length / ENOUGH_CASES;
  // The last factor allows for the kind's mean being known only from its few cases.
  const variance = ((squares + PRIOR_CASES * pool.variance) / (count - 1 + PRIOR_CASES)) * (1 + 1 / count);
  const spread = Math.min(WIDEST_SPREAD, Math.sqrt(variance));
  const distribution = distributionOfPoints([
    ...cases.map((minutes) => ({ minutes, weight: (minutes > 0 ? 1 - borrowed : 1) / cases.length })),
    ...pool.shape.map((score) => ({
      minutes: Math.exp(mean + spread * score),
      weight: (borrowed * count) / cases.length / BORROWED_POINTS,
    })),
  ]);
  return { cases, usual, longest: Math.max(usual, Math.round(distribution(LONGEST_SHARE))), borrowed, distribution };
}

const known = new WeakMap<Project['history'], ReadonlyMap<string, Kind>>();

/** By the kind's `nameKey`. */
export function kindsOf(history: Project['history']): ReadonlyMap<string, Kind> {
  let kinds = known.get(history);
  if (kinds) return kinds;
  const logs = [...history.values()].map(logsOf);
  const pool = poolOf(logs);
  known.set(history, (kinds = new Map([...history].map(([key, cases], at) => [key, kindOf(cases, logs[at], pool)]))));
  return kinds;
}
