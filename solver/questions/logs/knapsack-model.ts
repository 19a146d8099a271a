/**
 * A day's plan as a knapsack, which takes microseconds where a route takes milliseconds. It only proposes sensors: what they bring
 * is always measured on real plans.
 */
import type { Budget } from '../../core/budget.ts';
import { highest, range, sum } from '../../core/numbers.ts';
import { mainFigure } from '../../../model/logs/quality.ts';
import { type SensorMarket, spareAfter } from '../../methods/discovery/problem.ts';
import type { Schedule } from '../../schedule/candidate.ts';
import type { Instance } from '../../schedule/instance.ts';
import { Neighbours } from '../../schedule/search/neighbours.ts';
import type { DayFigures, Expectations } from './expectations.ts';
import { HALF_LIFE_DAYS, heldOutUsual, type Update } from './forecast.ts';
import { spreadOut } from './sampling.ts';

/** Days times jobs, in one trial of one sensor. */
const MOST_CELLS = 30_000;
const LEAST_DAYS = 20;
/** Gains mostly shrink as sensors are added, so only the sensors that last looked best are tried again (Minoux 1978). */
const RETRIED = 12;
const NEAREST = 3;

export class KnapsackModel {
  private readonly instance: Instance;
  /** The optional jobs that some shift may do. */
  private readonly open: readonly number[];
  private readonly fixed: readonly number[];
  /** By job: its own minutes, and those of the way to it. */
  private readonly minutes: Float64Array;
  private readonly trips: Float64Array;
  private readonly minutesInAll: number;
  private readonly capacity: number;

  constructor(instance: Instance, usual: Schedule) {
    const { jobCount, travel, place, duration, people, shifts, ranking, project } = instance;
    const neighbours = new Neighbours(instance);
    this.instance = instance;
    this.fixed = usual.items.filter((job) => ranking.weights[job] > 0);
    this.open = range(jobCount).filter((job) => ranking.weights[job] === 0 && instance.shiftsFor(job).length > 0);
    this.trips = Float64Array.from(range(jobCount), (job) => {
      const near = [...neighbours.of(job).subarray(0, NEAREST)].map((other) => travel.between(place[job], place[other]));
      return sum(near.filter(Number.isFinite)) / Math.max(1, near.length);
    });
    this.minutes = this.trips.map((trip, job) => Math.max(1e-6, (trip + duration[job]) * people[job]));
    const spare = sum(shifts, ({ start, end, pauseLength }) => end - start - pauseLength) - (usual.travel ?? 0);
    const idle = Math.max(0, spare - sum(usual.plan.flat(), (job) => duration[job]));
    this.minutesInAll = Math.max(1e-6, sum(usual.items, (job) => this.minutes[job]) + idle / 2);
    this.capacity = Math.max(
      1e-6,
      sum(project.shifts, ({ capacity = Infinity }) => capacity),
    );
  }

  /** The sensors in the order in which each adds most for its cost, while they add anything and the allowance lasts. */
  order(market: SensorMarket, fitted: readonly number[], expectations: Expectations, seen: readonly number[], budget: Budget): number[] {
    const { forecaster, seriesOf, project } = expectations;
    const sample = spreadOut(range(seen.length)).slice(0, Math.max(LEAST_DAYS, MOST_CELLS / this.instance.jobCount));
    const [days, weights] = [sample.map((at) => seen[at]), sample.map((at) => 0.5 ** ((seen.length - at) / HALF_LIFE_DAYS))];
    const truths = days.map((day) => expectations.truthOn(day));
    // A forecast overfits the days that it was fitted on, and would make a job whose habits change seem to need no sensor.
    const usual = heldOutUsual(project.logs, seen, forecaster.predictors);
    let state = { updates: [] as Update[], forecasts: days.map((day) => usual.get(day) ?? forecaster.means), worth: 0 };
    const adding = (jobs: readonly number[]): typeof state => {
      const [updates, forecasts] = [[...state.updates], state.forecasts.map((forecast) => forecast.slice())];
      for (const series of jobs.flatMap((job) => seriesOf[job] ?? [])) {
        if (updates.some((update) => update.series === series)) continue;
        const [update, amounts] = [forecaster.updateFor(series, updates), mainFigure(project.logs.series[series])];
        updates.push(update);
        for (const [at, day] of days.entries()) forecaster.apply(forecasts[at], update, amounts[day]);
      }
      return { updates, forecasts, worth: sum(days.keys(), (at) => weights[at] * this.worthOf(expectations, forecasts[at], truths[at])) };
    };
    state = adding(fitted);

    const order: number[] = [];
    const promise = new Map(market.sensors.map((_, sensor) => [sensor, Infinity]));
    while (!budget.over()) {
      const fitting = [...promise.keys()].filter((sensor) => market.sensors[sensor].cost <= spareAfter(market, order));
      const ranked = fitting.sort((a, b) => (promise.get(b) ?? 0) - (promise.get(a) ?? 0) || 0);
      const tried = new Map<number, typeof state>();
      const best = (): number | undefined => highest(tried.keys(), (sensor) => promise.get(sensor) ?? 0);
      const pays = (sensor: number | undefined): sensor is number => (promise.get(sensor ?? -1) ?? 0) > 0;
      for (const sensor of ranked) {
        if (budget.over() || (tried.size >= RETRIED && promise.get(sensor) !== Infinity && pays(best()))) break;
        const { items, cost } = market.sensors[sensor];
        const next = adding(items);
        const gain = next.worth - state.worth > 1e-9 * Math.abs(state.worth) ? next.worth - state.worth : 0;
        // A gain rests on the job's usual level, which drifts. Its variability lasts longer, so the two have an equal say.
        promise.set(sensor, Math.sqrt(gain * expectations.variabilityOf(items)) / Math.max(cost, 1e-9));
        tried.set(sensor, next);
        // Only the best one's forecasts are needed again.
        if (best() !== sensor) next.forecasts = [];
      }
      const sensor = best();
      if (!pays(sensor)) break;
      state = tried.get(sensor) ?? state;
      promise.delete(sensor);
      order.push(sensor);
    }
    return order;
  }

  /** Takes jobs by expected value for the time and room that they use, the last one in part, and returns what they truly bring. */
  private worthOf(expectations: Expectations, forecast: Float64Array, truth: DayFigures): number {
    const { minutes, trips, minutesInAll, capacity, instance } = this;
    const [loads, ratios] = [new Float64Array(instance.jobCount), new Float64Array(instance.jobCount)];
    const paying: number[] = [];
    for (const job of this.open) {
      if (capacity < Infinity) loads[job] = expectations.figureOf(job, 'load', forecast);
      const prize = expectations.figureOf(job, 'value', forecast) - trips[job] * instance.travelRate;
      ratios[job] = prize / (minutes[job] / minutesInAll + loads[job] / capacity);
      if (prize > 0) paying.push(job);
    }
    let [time, room, carried, worth] = [minutesInAll, capacity, 0, 0];
    for (const job of this.fixed) {
      time -= minutes[job];
      room -= expectations.figureOf(job, 'load', forecast);
      carried += truth.load[job];
    }
    for (const job of paying.sort((a, b) => ratios[b] - ratios[a])) {
      const share = Math.min(1, time / minutes[job], loads[job] > 0 ? room / loads[job] : 1);
      if (share <= 0) break;
      time -= share * minutes[job];
      room -= share * loads[job];
      carried += share * truth.load[job];
      worth += share * (truth.value[job] - trips[job] * instance.travelRate);
    }
    return carried > capacity ? (worth * capacity) / carried : worth;
  }
}
