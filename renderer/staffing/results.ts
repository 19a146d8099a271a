import { type Fault, InputError } from '../../model/faults.ts';
import type { Project } from '../../model/project.ts';
import type { Sheet } from '../../model/sheets.ts';
import { validResults } from '../../model/staffing/results.ts';
import type { SurveyedJob } from '../../model/staffing/types.ts';
import type { Typed } from '../sensors/readings.ts';

/** Less those that have left the tables since. */
export function stillSurveyed(surveyed: readonly SurveyedJob[], { sensors, jobs }: Project): SurveyedJob[] {
  const durations = new Map(
    sensors.flatMap(({ name, reads, jobs: read }) =>
      reads === 'duration' ? read.map((job) => [`${name}\n${jobs[job].name}`, jobs[job].duration] as const) : [],
    ),
  );
  return surveyed.flatMap(({ survey, job, usual: before, result }) => {
    const usual = durations.get(`${survey}\n${job}`);
    // Once a duration has changed, by Apply or by hand, its result must not be blended in again.
    return usual === undefined ? [] : [{ survey, job, usual, result: usual === before ? result : undefined }];
  });
}

export function typedIn(surveyed: readonly SurveyedJob[], { settings }: Project): Typed {
  const written = (minutes: number): string =>
    String(Number(minutes.toFixed(2))).replace('.', settings.decimalMark === 'comma' ? ',' : '.');
  return new Map(surveyed.flatMap(({ job, result }) => (result === undefined ? [] : [[job, written(result)]])));
}

export function resultsSheet(surveyed: readonly SurveyedJob[], typed: Typed): Sheet {
  return { columns: ['survey', 'job', 'result'], rows: surveyed.map(({ survey, job }) => [survey, job, typed.get(job) ?? '']) };
}

export function faultsIn(sheet: Sheet, project: Project): readonly Fault[] {
  try {
    validResults(sheet, project);
    return [];
  } catch (error) {
    if (error instanceof InputError) return error.faults;
    throw error;
  }
}
