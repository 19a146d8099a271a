/**
 * What to expect of each job on a day, given its recent days, the weekday and what other jobs' sensors show. This is kriging with the
 * covariance shrunk towards its diagonal (Ledoit and Wolf 2004), and each part is used only where it predicts held-out days better.
 */
import { weekdayOf } from '../../../model/cells/weekdays.ts';
import { mainFigure } from '../../../model/logs/quality.ts';
import type { Logs } from '../../../model/logs/types.ts';
import { cached, highest, range, sum } from '../../core/numbers.ts';
import { foldsOf, pairedGain } from './sampling.ts';

export interface Predictors {
  /** Habits change, so a day counts for half as much as one that is this many logged days newer. */
  readonly halfLife: number;
  /** A job's own weekday pattern is blended with that of all jobs, as if that had been seen on this many more days. Absent: none. */
  readonly weekdayPrior?: number;
  /** From 0 to 1: the factor that shrinks the covariances between jobs. */
  readonly trust: number;
}

export const MEANS_ALONE: Predictors = { halfLife: Infinity, trust: 0 };
export const HALF_LIFE_DAYS = 60;

const HALF_LIVES = [HALF_LIFE_DAYS, HALF_LIFE_DAYS / 4];
const WEEKDAY_PRIORS = [6, 24];
const LEAST_DAYS_FOR_PREDICTORS = 12;
const BLOCKS = 4;
const TRUSTS = [0.25, 0.5, 0.8];

/** One reading's effect: each job's forecast moves by its gain times the surprise in the reading. */
export interface Update {
  readonly series: number;
  readonly gains: Float64Array;
  /** Of that surprise. */
  readonly variance: number;
}

/** Fitted on some of the logged days, to the main figure of each series. */
export class Forecaster {
  readonly predictors: Predictors;
  readonly means: Float64Array;
  readonly spreads: Float64Array;
  private readonly amounts: readonly Float64Array[];
  private readonly lowest: Float64Array;
  private readonly highest: Float64Array;
  private readonly byWeekday: Float64Array[];
  /** By series, then by position among the fitted days. */
  private readonly residuals: readonly Float64Array[];
  private readonly covariances = new Map<number, Float64Array>();
  private readonly trust: number;

  constructor({ days, series }: Logs, fitted: readonly number[], predictors: Predictors) {
    const { halfLife, weekdayPrior, trust } = predictors;
    this.predictors = predictors;
    this.trust = trust;
    const weights = new Float64Array(days.length).fill(1);
    for (const [at, day] of fitted.entries()) weights[day] = Math.max(1e-9, 0.5 ** ((fitted.length - 1 - at) / halfLife));
    this.amounts = series.map(mainFigure);
    const known = this.amounts.map((amounts) => {
      const own = fitted.filter((day) => !Number.isNaN(amounts[day]));
      // A job that was logged only on other days has no more than its overall level to go by.
      return own.length > 0 ? own : range(days.length).filter((day) => !Number.isNaN(amounts[day]));
    });
    const over = (of: (own: readonly number[], amounts: Float64Array, at: number) => number): Float64Array =>
      Float64Array.from(known, (own, at) => of(own, this.amounts[at], at));
    const mean = (own: readonly number[], of: (day: number) => number): number =>
      sum(own, (day) => weights[day] * of(day)) / sum(own, (day) => weights[day]);
    this.means = over((own, amounts) => mean(own, (day) => amounts[day]));
    this.spreads = over((own, amounts, at) => Math.sqrt(mean(own, (day) => (amounts[day] - this.means[at]) ** 2)));
    this.lowest = over((own, amounts) => own.reduce((least, day) => Math.min(least, amounts[day]), Infinity));
    this.highest = over((own, amounts) => own.reduce((most, day) => Math.max(most, amounts[day]), -Infinity));
    const on = (weekday: number): number[] => fitted.filter((day) => weekdayOf(days[day]) === weekday);
    this.byWeekday = range(7).map((weekday) =>
      weekdayPrior === undefined ? this.means : this.meansOn(on(weekday), weights, weekdayPrior),
    );
    this.residuals = this.amounts.map((amounts, at) => Float64Array.from(fitted, (day) => amounts[day] - this.usualOn(days[day])[at] || 0));
  }

  /** Before any reading. `date` is a day as zone.ts counts them. */
  usualOn(date: number | undefined): Float64Array {
    return date === undefined ? this.means : this.byWeekday[weekdayOf(date)];
  }

  /** The update for one more series, after those that are read already. */
  updateFor(series: number, earlier: readonly Update[]): Update {
    const gains = this.covarianceWith(series).slice();
    for (const { gains: other, variance } of this.trust > 0 ? earlier : []) {
      const weight = other[series] * variance;
      for (let at = 0; at < gains.length; at++) gains[at] -= weight * other[at];
    }
    const variance = gains[series];
    for (let at = 0; at < gains.length; at++) gains[at] = variance > 1e-12 ? gains[at] / variance : 0;
    gains[series] = 1;
    return { series, gains, variance };
  }

  updatesFor(read: readonly number[]): Update[] {
    const updates: Update[] = [];
    for (const series of new Set(read)) updates.push(this.updateFor(series, updates));
    return updates;
  }

  /** Moves a forecast by one reading. A gap moves nothing. */
  apply(forecast: Float64Array, { series, gains }: Update, reading: number): void {
    const surprise = reading - forecast[series];
    if (Number.isNaN(surprise)) return;
    if (this.trust === 0) forecast[series] = reading;
    else for (let at = 0; at < gains.length; at++) forecast[at] += gains[at] * surprise;
  }

  /** What is expected of every series, within the range that it has shown. One that is read is as it reads. */
  forecast(date: number | undefined, updates: readonly Update[], readingOf: (series: number) => number): Float64Array {
    const forecast = this.usualOn(date).slice();
    for (const update of updates) this.apply(forecast, update, readingOf(update.series));
    for (let at = 0; at < forecast.length; at++) forecast[at] = Math.min(this.highest[at], Math.max(this.lowest[at], forecast[at]));
    for (const { series } of updates) if (!Number.isNaN(readingOf(series))) forecast[series] = readingOf(series);
    return forecast;
  }

  private meansOn(days: readonly number[], weights: Float64Array, prior: number): Float64Array {
    const tallies = this.amounts.map((amounts, at) => {
      const scoreOn = (day: number): number => (amounts[day] - this.means[at]) / this.spreads[at];
      const own = days.filter((day) => Number.isFinite(scoreOn(day)));
      return { score: sum(own, (day) => weights[day] * scoreOn(day)), weight: sum(own, (day) => weights[day]) };
    });
    const common = sum(tallies, ({ score }) => score) / (sum(tallies, ({ weight }) => weight) + prior);
    return this.means.map((mean, at) => mean + (this.spreads[at] * (tallies[at].score + prior * common)) / (tallies[at].weight + prior));
  }

  private covarianceWith(series: number): Float64Array {
    const own = this.residuals[series];
    return cached(this.covariances, series, () =>
      Float64Array.from(this.residuals, (other, at) => {
        if (at !== series && this.trust === 0) return 0;
        let total = 0;
        for (let day = 0; day < own.length; day++) total += own[day] * other[day];
        return ((at === series ? 1 : this.trust) * total) / own.length;
      }),
    );
  }
}

/** For each of these days, what the other blocks of them lead one to expect before any reading. */
export function heldOutUsual(logs: Logs, days: readonly number[], predictors: Predictors): Map<number, Float64Array> {
  return new Map(
    foldsOf(days, BLOCKS).flatMap(({ seen, unseen }) => {
      const forecaster = new Forecaster(logs, seen, predictors);
      return unseen.map((day) => [day, forecaster.usualOn(logs.days[day])] as const);
    }),
  );
}

/** The predictors that best predict the unread series, each block of these days from the others. */
export function predictorsFor(logs: Logs, days: readonly number[], read: readonly number[]): Predictors {
  if (days.length < LEAST_DAYS_FOR_PREDICTORS) return MEANS_ALONE;
  const amounts = logs.series.map(mainFigure);
  function errorsOf(predictors: Predictors): number[] {
    return foldsOf(days, BLOCKS).flatMap(({ seen, unseen }) => {
      const forecaster = new Forecaster(logs, seen, predictors);
      const updates = forecaster.updatesFor(read);
      return unseen.map((day) => {
        const forecast = forecaster.forecast(logs.days[day], updates, (series) => amounts[series][day]);
        return sum(forecast.keys(), (at) => (forecast[at] - amounts[at][day]) ** 2 || 0);
      });
    });
  }
  let best = { predictors: MEANS_ALONE, errors: errorsOf(MEANS_ALONE) };
  function tryOut(rivals: readonly Predictors[]): void {
    const tried = rivals.map((predictors) => ({ predictors, errors: errorsOf(predictors) }));
    const rival = highest(tried, ({ errors }) => -sum(errors));
    const gain = rival && pairedGain(best.errors, rival.errors);
    if (rival && gain && gain.mean > gain.margin + 1e-9) best = rival;
  }
  tryOut(HALF_LIVES.filter((halfLife) => 2 * halfLife <= days.length).map((halfLife) => ({ halfLife, trust: 0 })));
  tryOut(WEEKDAY_PRIORS.map((weekdayPrior) => ({ ...best.predictors, weekdayPrior })));
  if (read.length > 0) tryOut(TRUSTS.map((trust) => ({ ...best.predictors, trust })));
  return best.predictors;
}
