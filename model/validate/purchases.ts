import { splitList } from '../cells/lists.ts';
import type { NameIndex } from '../names.ts';
import type { Measure, Sensor } from '../project.ts';
import { repeatName } from '../repeats.ts';
import type { Sheet } from '../sheets.ts';
import { TABLES } from '../tables.ts';
import type { JobNames } from './job-names.ts';
import { indexNames, type Reader, readRows } from './rows.ts';

export function readSensors(sheet: Sheet | undefined, jobs: JobNames, reader: Reader): Sensor[] {
  const rows = readRows('sensors', TABLES.sensors, sheet, reader);
  indexNames(rows);
  return rows.map((row) => {
    const { name = '', reads = 'value', cost = 1, accuracy = 1, bought, price, running_cost: runningCost } = row.cells;
    const listed = splitList(row.cells.jobs ?? '', (job) => jobs.has(job));
    const covered = new Set(listed.flatMap((job) => jobs.refer(row, 'jobs', job)?.jobs ?? []));
    if (reads === 'value' && accuracy < 1)
      row.warn('accuracy', 'A value sensor is taken to be exact, so this is not used.', 'Clear it, or write duration under reads.');
    return { name, jobs: [...covered], reads: reads as Sensor['reads'], cost, accuracy, bought, price, runningCost };
  });
}

export function readMeasures(sheet: Sheet | undefined, workers: NameIndex, jobs: JobNames, reader: Reader): Measure[] {
  const rows = readRows('measures', TABLES.measures, sheet, reader);
  indexNames(rows);
  return rows.flatMap((row): Measure[] => {
    const { name = '', subject, cost = 0, max_duration: maxDuration, bought } = row.cells;
    if (subject === undefined) return [];
    const worker = workers.find(subject);
    if (worker !== undefined && (maxDuration === undefined || !jobs.has(subject))) {
      if (maxDuration !== undefined)
        row.warn(
          'max_duration',
          'A precaution on a worker secures attendance, so this is not used.',
          'Clear it, or name a job under subject.',
        );
      return [{ name, cost, bought, worker }];
    }
    const named = jobs.refer(row, 'subject', subject, 'worker or job');
    if (!named) return [];
    // On a repeating job it is bought day by day.
    if (maxDuration !== undefined)
      return named.jobs.map((job, at) => ({ name: named.days ? repeatName(name, named.days[at]) : name, cost, bought, job, maxDuration }));
    row.fault('max_duration', 'A precaution on a job needs the longest duration that it secures.', 'Write minutes such as 90.');
    return [];
  });
}
