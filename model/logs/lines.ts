/** How one figure of a job follows another, as a stop's time follows its bin's fill. */
import type { Figure, Series } from './types.ts';

/** The amount is `level` plus `slope` times the other figure. */
export interface Line {
  readonly level: number;
  readonly slope: number;
  /** The most by which a logged day lay above it. */
  readonly above: number;
}

/** A slope counts if it is this many standard errors from none. */
const LEAST_T = 3;

/** The figure that a sensor would show. */
export function mainFigureName(series: Series): Figure {
  return series.value ? 'value' : series.load ? 'load' : 'duration';
}

/** By least squares, over some of the logged days. Undefined where none of them has the figure `to`. */
export function lineBetween(series: Series, from: Figure, to: Figure, days: Iterable<number>): Line | undefined {
  const [xs, ys] = [series[from], series[to]];
  if (!ys) return undefined;
  if (from === to) return { level: 0, slope: 1, above: 0 };
  const known = [...days].filter((day) => !Number.isNaN(ys[day]));
  if (known.length === 0) return undefined;
  const mean = (some: readonly number[], of: (day: number) => number): number =>
    some.reduce((total, day) => total + of(day), 0) / some.length;
  const line = (some: readonly number[], level: number, slope: number): Line => ({
    level,
    slope,
    above: some.reduce((most, day) => Math.max(most, ys[day] - level - (xs && slope ? slope * xs[day] : 0)), 0),
  });
  const both = xs ? known.filter((day) => !Number.isNaN(xs[day])) : [];
  if (xs && both.length >= 4) {
    const [x, y] = [mean(both, (day) => xs[day]), mean(both, (day) => ys[day])];
    const [xx, yy] = [mean(both, (day) => (xs[day] - x) ** 2), mean(both, (day) => (ys[day] - y) ** 2)];
    const xy = mean(both, (day) => (xs[day] - x) * (ys[day] - y));
    const explained = xx > 1e-12 && yy > 1e-12 ? (xy * xy) / (xx * yy) : 0;
    if (explained * (both.length - 2) > LEAST_T ** 2 * (1 - explained)) return line(both, y - (xy / xx) * x, xy / xx);
  }
  return line(
    known,
    mean(known, (day) => ys[day]),
    0,
  );
}
