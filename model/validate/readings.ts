import { quoted } from '../cells/cell.ts';
import { InputError } from '../faults.ts';
import { NameIndex } from '../names.ts';
import type { Project, Reading } from '../project.ts';
import type { Sheet } from '../sheets.ts';
import { READINGS_TABLE } from '../tables.ts';
import { type Reader, readRows } from './rows.ts';

/** Throws an InputError with every fault. A row without a value is a job that was not read. */
export function validReadings(sheet: Sheet, project: Project): Reading[] {
  const reader: Reader = { faults: [], warnings: [], decimalMark: project.settings.decimalMark };
  const jobs = new NameIndex(project.jobs.map((job) => job.name));
  const readings = new Map<number, Reading>();
  for (const row of readRows('readings', READINGS_TABLE, sheet, reader)) {
    const job = row.refer('job', row.cells.job, jobs, 'job');
    const { value } = row.cells;
    if (job === undefined || value === undefined) continue;
    if ((readings.get(job)?.value ?? value) !== value)
      row.fault('value', `${quoted(project.jobs[job].name)} has two different readings.`, 'Keep one of them.');
    readings.set(job, { job, value });
  }
  if (reader.faults.length > 0) throw new InputError(reader.faults);
  return [...readings.values()];
}
