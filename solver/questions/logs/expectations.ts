/** The jobs of a project as they are expected on a day, or as they turned out. */
import { type Line, lineBetween, mainFigureName } from '../../../model/logs/lines.ts';
import { mainFigure } from '../../../model/logs/quality.ts';
import { seriesPositions } from '../../../model/logs/series.ts';
import { type Figure, FIGURES, type Logs } from '../../../model/logs/types.ts';
import type { Job, Project } from '../../../model/project.ts';
import { sum } from '../../core/numbers.ts';
import { Forecaster, type Predictors, type Update } from './forecast.ts';

export type LoggedProject = Project & { readonly logs: Logs };

/** An amount for each job. */
export type DayFigures = Readonly<Record<Figure, Float64Array>>;

/** What some of the logged days lead one to expect. */
export class Expectations {
  readonly project: LoggedProject;
  readonly forecaster: Forecaster;
  /** By job. */
  readonly seriesOf: readonly (number | undefined)[];
  private readonly lines: readonly Partial<Record<Figure, Line>>[];

  constructor(project: LoggedProject, fitted: readonly number[], predictors: Predictors) {
    this.project = project;
    this.forecaster = new Forecaster(project.logs, fitted, predictors);
    this.seriesOf = seriesPositions(project);
    this.lines = project.logs.series.map((series) =>
      Object.fromEntries(FIGURES.map((figure) => [figure, lineBetween(series, mainFigureName(series), figure, fitted)])),
    );
  }

  /** A figure of a job, where the main figure of its log is as forecast. */
  figureOf(job: number, figure: Figure, forecast: Float64Array): number {
    const series = this.seriesOf[job];
    const line = series === undefined ? undefined : this.lines[series][figure];
    if (series === undefined || !line) return this.project.jobs[job][figure] ?? 0;
    const amount = line.level + line.slope * forecast[series];
    return figure === 'value' ? amount : Math.max(0, amount);
  }

  figuresOf(forecast: Float64Array): DayFigures {
    const of = (figure: Figure): Float64Array => Float64Array.from(this.seriesOf, (_, job) => this.figureOf(job, figure, forecast));
    return { value: of('value'), duration: of('duration'), load: of('load') };
  }

  forecastOn(day: number, updates: readonly Update[]): Float64Array {
    const { days, series } = this.project.logs;
    return this.forecaster.forecast(days[day], updates, (at) => mainFigure(series[at])[day]);
  }

  /** The sum of the standard deviations of these jobs' logs. */
  variabilityOf(jobs: readonly number[]): number {
    return sum(jobs, (job) => this.forecaster.spreads[this.seriesOf[job] ?? -1] ?? 0);
  }

  /** NaN where the log does not say. */
  logged(job: number, figure: Figure, day: number): number {
    const series = this.seriesOf[job];
    return (series === undefined ? undefined : this.project.logs.series[series][figure]?.[day]) ?? NaN;
  }

  /** What was logged on a day. A gap counts as usual. */
  truthOn(day: number): DayFigures {
    const figures = this.figuresOf(this.forecaster.usualOn(this.project.logs.days[day]));
    for (const figure of FIGURES) {
      for (const job of this.seriesOf.keys()) {
        const amount = this.logged(job, figure, day);
        if (!Number.isNaN(amount)) figures[figure][job] = amount;
      }
    }
    return figures;
  }
}

/** A job that nobody has read. Its time and load are never less than its table says, so that `check` accepts the plan. */
export function withExpected(job: Job, at: number, expected: DayFigures): Job {
  const [duration, load] = [Math.max(job.duration, expected.duration[at]), Math.max(job.load ?? 0, expected.load[at])];
  if (duration <= job.duration + 1e-9 && load <= (job.load ?? 0) + 1e-9) return job;
  return { ...job, duration, maxDuration: Math.max(job.maxDuration, duration), load, maxLoad: Math.max(job.maxLoad ?? 0, load) };
}
