import { quoted } from '../cells/cell.ts';
import { InputError } from '../faults.ts';
import { formatList, formatMinutes } from '../format.ts';
import { NameIndex } from '../names.ts';
import type { Project } from '../project.ts';
import type { Sheet } from '../sheets.ts';
import type { TableDeclaration } from '../table-declaration.ts';
import { type Reader, readRows, type Row } from '../validate/rows.ts';
import type { SurveyResult } from './types.ts';

/** A result this many times outside its job's range is more likely a slip of the unit. */
const UNLIKELY_RATIO = 4;

export const RESULTS_TABLE = {
  label: 'Survey results',
  help: 'What the surveys say that the jobs will take.',
  columns: {
    survey: { kind: 'text', label: 'Survey', help: 'The duration sensor. Empty: the only one that reads the job, or the only one bought.' },
    job: { kind: 'text', label: 'Job', required: true, help: 'The job that was surveyed.' },
    result: {
      kind: 'duration',
      label: 'Result',
      required: true,
      mayBeEmpty: true,
      help: 'How long the survey says it will take. Empty: no result yet.',
    },
  },
} as const satisfies TableDeclaration;

function surveyOf(row: Row<typeof RESULTS_TABLE>, job: number, { sensors, jobs }: Project, names: NameIndex): number | undefined {
  const able = [...sensors.keys()].filter((at) => sensors[at].reads === 'duration' && sensors[at].jobs.includes(job));
  const name = quoted(jobs[job].name);
  if (row.cells.survey !== undefined) {
    const named = row.refer('survey', row.cells.survey, names, 'sensor');
    if (named === undefined || able.includes(named)) return named;
    return row.fault(
      'survey',
      `${quoted(sensors[named].name)} does not read the duration of ${name}.`,
      'Correct this row, or that sensor’s jobs and reads.',
    );
  }
  if (able.length === 0)
    return row.fault('job', `No sensor reads the duration of ${name}.`, 'Add one under sensors, or change the job’s own duration.');
  const meant = able.length === 1 ? able : able.filter((at) => sensors[at].bought);
  return meant.length === 1 ? meant[0] : row.fault('survey', `Several surveys read ${name}.`, 'Name the one that gave this result.');
}

/** Throws an InputError with every fault. */
export function validResults(sheet: Sheet, project: Project): SurveyResult[] {
  const reader: Reader = { faults: [], warnings: [], decimalMark: project.settings.decimalMark };
  const [jobs, sensors] = [project.jobs, project.sensors].map((named) => new NameIndex(named.map(({ name }) => name)));
  const results = new Map<string, SurveyResult>();
  for (const row of readRows('readings', RESULTS_TABLE, sheet, reader)) {
    const job = row.refer('job', row.cells.job, jobs, 'job');
    const minutes = row.cells.result;
    if (job === undefined || minutes === undefined) continue;
    const sensor = surveyOf(row, job, project, sensors);
    if (sensor === undefined) continue;
    const key = `${sensor} ${job}`;
    if ((results.get(key)?.minutes ?? minutes) !== minutes)
      row.fault('result', `${quoted(project.jobs[job].name)} has two different results from this survey.`, 'Keep one of them.');
    results.set(key, { sensor, job, minutes });
  }
  if (reader.faults.length > 0) throw new InputError(reader.faults);
  return [...results.values()];
}

/** A warning of the results that are far from their job's range, if any are. */
export function unlikelyResults(results: readonly SurveyResult[], { jobs }: Project): string | undefined {
  const far = results
    .filter(
      ({ job, minutes }) => UNLIKELY_RATIO * minutes < jobs[job].duration || minutes > UNLIKELY_RATIO * Math.max(1, jobs[job].maxDuration),
    )
    .map(({ job, minutes }) => `${jobs[job].name} (${formatMinutes(minutes)}, usually ${formatMinutes(jobs[job].duration)})`);
  if (far.length === 0) return undefined;
  return `The survey result is far from the usual duration for ${formatList(far)}. It is used as given. A plain number is minutes, so write hours as “4 h”.`;
}
