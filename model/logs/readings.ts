/** What readings change about jobs' durations and loads. Their values are handled with the drops. */
import type { Job, Project, Observation } from '../project.ts';
import { lineBetween, mainFigureName } from './lines.ts';
import { seriesPositions } from './series.ts';
import type { Figures, Series } from './types.ts';

/** A figure that is read is certain, unless `above` says how much more it may be. */
export function withFigures(job: Job, { duration, load }: Figures, above: Figures = {}): Job {
  if (duration === undefined && load === undefined) return job;
  return {
    ...job,
    ...(duration !== undefined && { duration, maxDuration: duration + (above.duration ?? 0) }),
    ...(load !== undefined && { load, maxLoad: load + (above.load ?? 0) }),
  };
}

function asRead(job: Job, reading: Observation, series: Series | undefined): Job {
  const [figures, above]: Figures[] = [{ ...reading }, {}];
  const main = series && mainFigureName(series);
  const shown = main && reading[main];
  for (const figure of ['duration', 'load'] as const) {
    if (!series || !main || shown === undefined || figures[figure] !== undefined) continue;
    const line = lineBetween(series, main, figure, series[main]?.keys() ?? []);
    if (line?.slope) [figures[figure], above[figure]] = [Math.max(0, line.level + line.slope * shown), line.above];
  }
  return withFigures(job, figures, above);
}

/** A duration or load that a reading leaves out follows from what it shows, where the job's log says how. The same project if nothing changes. */
export function withReadings(project: Project, readings: readonly Observation[] = []): Project {
  if (readings.length === 0) return project;
  const [jobs, positions] = [[...project.jobs], seriesPositions(project)];
  for (const reading of readings)
    jobs[reading.job] = asRead(jobs[reading.job], reading, project.logs?.series[positions[reading.job] ?? -1]);
  return jobs.every((job, at) => job === project.jobs[at]) ? project : { ...project, jobs };
}
