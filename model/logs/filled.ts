import type { Project } from '../project.ts';
import { seriesPositions } from './series.ts';

/** For each job, the figures that its log would fill, by their columns. Where she has typed one, it is hers. */
export function loggedFigures(project: Project): Record<string, number | undefined>[] {
  return seriesPositions(project).map((at, job) => {
    const series = project.logs?.series[at ?? -1];
    const { value, minValue, meanValue, valueSpread, duration, maxDuration, load, maxLoad } = project.jobs[job];
    return {
      ...(series?.value && { value, min_value: minValue, mean_value: meanValue, value_spread: valueSpread }),
      ...(series?.duration && { duration, max_duration: maxDuration }),
      ...(series?.load && { load, max_load: maxLoad }),
    };
  });
}
