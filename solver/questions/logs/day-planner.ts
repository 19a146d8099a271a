/** A plan for each logged day from what its sensors showed, and what that plan would really have brought. */
import type { Outcome } from '../../../model/logs/learning.ts';
import { withFigures } from '../../../model/logs/readings.ts';
import { summarise } from '../../../model/logs/series.ts';
import type { Assignment, Job } from '../../../model/project.ts';
import type { Budget } from '../../core/budget.ts';
import { cached, highest, sum } from '../../core/numbers.ts';
import type { Random } from '../../core/random.ts';
import { outranks, scoreOf, type Standing, standingOf } from '../../methods/oracles/oracle.ts';
import { type Schedule, scheduleOf } from '../../schedule/candidate.ts';
import { Instance } from '../../schedule/instance.ts';
import { Neighbours } from '../../schedule/search/neighbours.ts';
import { Search } from '../../schedule/search/search.ts';
import { TOLERANCE } from '../../schedule/timing/working-time.ts';
import { type DayFigures, type Expectations, withExpected } from './expectations.ts';
import type { Update } from './forecast.ts';

/** Some sensors, as the jobs that they read and what each reading says of the rest. */
export interface Watch {
  readonly expectations: Expectations;
  readonly read: ReadonlySet<number>;
  readonly updates: readonly Update[];
}

const WARM = 0.3;
const MOST_STEPS = 1000;
const LEAST_DAYS = 20;
const MOST_POOLED = 400;
/** A job is full at this share of its size or, with no size, of the most that was logged. */
const FULL = 0.8;

export function watchOf(expectations: Expectations, jobs: Iterable<number>): Watch {
  const read = new Set(jobs);
  return { expectations, read, updates: expectations.forecaster.updatesFor([...read].flatMap((job) => expectations.seriesOf[job] ?? [])) };
}

/** Each day's search starts from the best of the plans that any earlier day had. */
export class DayPlanner {
  readonly usual: Schedule;
  private readonly instance: Instance;
  private readonly random: Random;
  private readonly neighbours: Neighbours;
  private readonly search: Search;
  private readonly pool: Schedule[];
  private readonly planned = new Map<string, { readonly schedule: Schedule; uses: number }>();
  private readonly fullFrom = new Map<number, number>();
  private turn = 0;

  constructor(instance: Instance, random: Random, usual: Assignment) {
    this.instance = instance;
    this.random = random;
    this.neighbours = new Neighbours(instance);
    this.search = new Search(instance, random, { neighbours: this.neighbours });
    this.usual = scheduleOf(instance, usual);
    this.pool = [this.usual];
  }

  /** For each of some ways of watching, its outcomes on as many of these days as there is time for. */
  outcomes(days: readonly { readonly day: number; readonly watches: readonly Watch[] }[], budget: Budget): Outcome[][] {
    const outcomes = (days.at(0)?.watches ?? []).map((): Outcome[] => []);
    for (const [done, { day, watches }] of days.entries()) {
      if (budget.over()) break;
      // Searches are shortened, all alike, where there would be too few days otherwise.
      const today = budget.share(1 / Math.max(1, Math.min(days.length, LEAST_DAYS) - done));
      const each = today.secondsLeft() / watches.length;
      const found = watches.map((watch) =>
        this.outcomeOn(day, watch, budget.repeatable ? today : budget.reserving(budget.secondsLeft() - each)),
      );
      // A day on which the time ran out would favour those that came first.
      if (budget.secondsLeft() <= 0 && done >= LEAST_DAYS) break;
      for (const [at, outcome] of found.entries()) outcomes[at].push(outcome);
    }
    return outcomes;
  }

  private outcomeOn(day: number, watch: Watch, budget: Budget): Outcome {
    const { expectations } = watch;
    const schedule = this.planOn(day, watch, budget);
    return this.replay(schedule, expectations.truthOn(day), (job) => {
      const amount = expectations.logged(job, this.instance.project.jobs[job].size === undefined ? 'value' : 'load', day);
      return amount >= this.fullAt(job, expectations) - TOLERANCE;
    });
  }

  private planOn(day: number, { expectations, read, updates }: Watch, budget: Budget): Schedule {
    const { project, travel, jobCount } = this.instance;
    const expected = expectations.figuresOf(expectations.forecastOn(day, updates));
    const jobs = project.jobs.map((job, at): Job => {
      if (!read.has(at)) return withExpected(job, at, expected);
      const [value, duration, load] = (['value', 'duration', 'load'] as const).map((figure) => {
        const amount = expectations.logged(at, figure, day);
        return Number.isNaN(amount) ? undefined : amount;
      });
      expected.value[at] = value ?? expected.value[at];
      return withFigures(withExpected(job, at, expected), { duration, load });
    });
    const asUsual = jobs.every((job, at) => job === project.jobs[at]);
    const key = `${expected.value.join()} ${asUsual ? '' : jobs.map(({ duration, load }) => `${duration},${load}`).join()}`;
    const known = this.planned.get(key);
    // The pool gets better as the days go by. A plan that serves many days, as a blind one does, must not fall behind it.
    if (known && !Number.isInteger(Math.log2(++known.uses))) return known.schedule;
    const instance = asUsual ? this.instance : new Instance({ ...project, jobs }, { travel });
    const search = asUsual ? this.search : new Search(instance, this.random, { neighbours: this.neighbours });
    const steps = Math.min(16 * jobCount, 64 + 3 * jobCount, MOST_STEPS);
    const start = this.startFor(expected.value, jobs);
    const plan = search.run(expected.value, { budget: budget.steps(steps), start, heat: WARM, usualLoss: this.search.annealing.usualLoss });
    this.search.annealing.usualLoss = search.annealing.usualLoss;
    const found = scheduleOf(instance, plan);
    const standing = (own: Schedule): Standing => standingOf(own, scoreOf(own, expected.value));
    if (known && !outranks(standing(found), standing(known.schedule))) return known.schedule;
    this.planned.set(key, { schedule: found, uses: known?.uses ?? 1 });
    this.pool[this.pool.length < MOST_POOLED ? this.pool.length : 1 + (this.turn++ % (MOST_POOLED - 1))] = found;
    return found;
  }

  /** The search drops what no longer fits, so a plan is judged only by as much as the vehicles can hold today. */
  private startFor(prizes: Float64Array, jobs: readonly Job[]): Assignment {
    const { shifts } = this.instance.project;
    const worth = (schedule: Schedule): number =>
      scoreOf(schedule, prizes) -
      sum(shifts.entries(), ([at, { capacity }]) => {
        if (capacity === undefined) return 0;
        const load = sum(schedule.plan[at], (job) => jobs[job].load ?? 0);
        return load <= capacity ? 0 : (1 - capacity / load) * sum(schedule.plan[at], (job) => prizes[job]);
      });
    const fullest = this.pool.filter(({ missing }) => missing <= this.usual.missing);
    return (highest(fullest, worth) ?? this.usual).plan;
  }

  private fullAt(job: number, { project, seriesOf }: Expectations): number {
    return cached(this.fullFrom, job, () => {
      const values = project.logs.series[seriesOf[job] ?? -1]?.value;
      const range = values && summarise(values);
      const most = project.jobs[job].size ?? (range && range.highest > range.lowest ? range.highest : Infinity);
      return most > 0 ? FULL * most : Infinity;
    });
  }

  /** A stop whose true load no longer fits is driven to, and brings nothing. */
  private replay({ plan, cost, travel = 0 }: Schedule, truth: DayFigures, isFull: (job: number) => boolean): Outcome {
    const { shifts, jobs, settings } = this.instance.project;
    const [done, unfitted] = [new Set(plan.flat()), new Set<number>()];
    let overloaded = 0;
    for (const [at, { capacity = Infinity }] of shifts.entries()) {
      let room = capacity + TOLERANCE;
      const before = unfitted.size;
      for (const job of plan[at]) {
        if (truth.load[job] <= room) room -= truth.load[job];
        else unfitted.add(job);
      }
      if (unfitted.size > before) overloaded++;
    }
    for (const job of unfitted) done.delete(job);
    const required = (some: Iterable<number>): number => sum(some, (job) => Number(jobs[job].required));
    const missed = Math.max(0, required(this.usual.items) - required(done));
    const full = [...jobs.keys()].filter(isFull);
    const foundFull = full.filter((job) => done.has(job)).length;
    return {
      value: sum(done, (job) => truth.value[job]) - cost - missed * settings.missCost,
      minutes: travel + sum(plan.flat(), (job) => (done.has(job) ? truth.duration[job] : 0)),
      visits: done.size,
      foundFull,
      leftFull: full.length - foundFull,
      overloaded: overloaded / Math.max(1, plan.filter((route) => route.length > 0).length),
    };
  }
}
