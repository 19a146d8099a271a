import type { Sensing } from '../../model/sensing.ts';
import { type Fault, InputError } from '../../model/faults.ts';
import type { Project } from '../../model/project.ts';
import type { Sheet } from '../../model/sheets.ts';
import { validReadings } from '../../model/validate/readings.ts';

/** What she has typed, by job name. */
export type Typed = ReadonlyMap<string, string>;

export function typedIn(sheet: Sheet | undefined): Typed {
  return new Map(sheet?.rows.map((row) => [row[sheet.columns.indexOf('job')], row[sheet.columns.indexOf('value')] ?? '']));
}

/** A row for each job that a chosen sensor reads. */
export function readingsSheet({ chosen }: Sensing, typed: Typed): Sheet {
  const jobs = new Set(chosen.flatMap((sensor) => sensor.jobs.map((job) => job.name)));
  return { columns: ['job', 'value'], rows: [...jobs].map((job) => [job, typed.get(job) ?? '']) };
}

/** By job name. */
export function readingFaults(sheet: Sheet, project: Project | undefined): ReadonlyMap<string, Fault> {
  try {
    if (project) validReadings(sheet, project);
    return new Map();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return new Map(error.faults.map((fault) => [sheet.rows[fault.index ?? 0][0], fault]));
  }
}
