import { quoted } from '../../model/cells/cell.ts';
import { clipboardCells } from '../../model/editing/clipboard.ts';
import { type Fault, InputError, refuse } from '../../model/faults.ts';
import { sheetFromGrid } from '../../model/import/grid.ts';
import { holdsReadings } from '../../model/logs/reading-file.ts';
import { nameKey, nearestName } from '../../model/names.ts';
import type { Project, Observation } from '../../model/project.ts';
import type { Sensing } from '../../model/sensing.ts';
import type { Sheet } from '../../model/sheets.ts';
import { READINGS_TABLE } from '../../model/tables.ts';
import { validObservations, validReadings } from '../../model/validate/readings.ts';
import { uploadOf } from '../import/uploads.ts';
import { call } from '../state/bridge.ts';

/** What she has typed, by job name. */
export type Typed = ReadonlyMap<string, string>;

export function typedIn(sheet: Sheet | undefined): Typed {
  return new Map(sheet?.rows.map((row) => [row[sheet.columns.indexOf('job')], row[sheet.columns.indexOf('value')] ?? '']));
}

/** The jobs that the chosen sensors read, each once. */
export function jobsRead({ chosen }: Sensing): string[] {
  return [...new Set(chosen.flatMap((sensor) => sensor.jobs.map((job) => job.name)))];
}

export function readingsSheet(jobs: readonly string[], typed: Typed): Sheet {
  return { columns: ['job', 'value'], rows: jobs.map((job) => [job, typed.get(job) ?? '']) };
}

/** By job name. There are no values while there is a fault. */
export function checkedReadings(
  sheet: Sheet,
  project: Project | undefined,
): { values: ReadonlyMap<string, number>; faults: ReadonlyMap<string, Fault> } {
  try {
    return {
      values: new Map(project && validReadings(sheet, project).map(({ job, value }) => [project.jobs[job].name, value])),
      faults: new Map(),
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { values: new Map(), faults: new Map(error.faults.map((fault) => [sheet.rows[fault.index ?? 0][0], fault])) };
  }
}

/**
 * Cells copied from a spreadsheet. A row gives the cell after its job's name. Only a lone column, which names none, fills down from the
 * job `first`. Throws an InputError where a row with a figure names no job.
 */
export function pastedReadings(text: string, jobs: readonly string[], first: string): Typed {
  const rows = clipboardCells(text).map((cells) => cells.map((cell) => cell.trim()));
  if (rows[0].length === 1) {
    const below = jobs.slice(jobs.indexOf(first));
    if (rows.slice(below.length).some(([cell]) => cell !== ''))
      refuse('Readings', `You copied ${rows.length} rows, but there is room for ${below.length} from here.`, 'Copy the jobs’ names too.');
    return new Map(below.slice(0, rows.length).map((job, at) => [job, rows[at][0]]));
  }
  const byKey = new Map(jobs.map((job) => [nameKey(job), job]));
  return new Map(
    rows.flatMap((cells) => {
      // A sensor may bear its job's name, and comes before it in the exported list.
      const at = cells.slice(0, -1).findLastIndex((cell, column) => column < 2 && byKey.has(nameKey(cell)));
      if (at >= 0) return [[byKey.get(nameKey(cells[at])) as string, cells[at + 1]] as const];
      // Headings and empty rows hold no figure.
      if (!cells.slice(1).some((cell) => /\d/.test(cell))) return [];
      const meant = cells
        .slice(0, 2)
        .map((cell) => nearestName(cell, jobs))
        .find(Boolean);
      const remedy = meant === undefined ? 'Correct the name, or leave its row out.' : `Write ${quoted(meant)} if you meant that.`;
      return refuse('Readings', `The row of ${quoted(cells[0])} names none of these jobs, so nothing was pasted.`, remedy);
    }),
  );
}

/** The readings in a CSV file or a workbook, under the sensor system's own headings. Throws an InputError that says what is wrong with it. */
export async function readingsInFile(file: File, project: Project): Promise<Observation[]> {
  const [{ grids, faults }] = await call('readUploads', { files: [await uploadOf(file)] });
  if (faults.length > 0) throw new InputError(faults);
  const tables = grids
    .map((grid) => ({ title: grid.title, sheet: sheetFromGrid(grid, READINGS_TABLE).sheet }))
    .filter(({ sheet }) => holdsReadings(sheet, project));
  // In an exported workbook the plans have the same two columns.
  const { sheet } =
    tables.find(({ title }) => /sensor|reading/i.test(title)) ??
    tables.at(0) ??
    refuse(file.name, 'It has no columns called job and value.', 'Give it a column of your jobs’ names, and one of values or fills.');
  const readings = validObservations(sheet, project);
  return readings.length > 0
    ? readings
    : refuse(file.name, 'It has no reading for any job that these sensors read.', 'Fill in its value column.');
}

/** The values of these jobs in such a file; one that it leaves blank or out is not read. */
export async function importedReadings(file: File, jobs: readonly string[], project: Project): Promise<Typed> {
  const written = (value: number): string => String(value).replace('.', project.settings.decimalMark === 'comma' ? ',' : '.');
  const found = (await readingsInFile(file, project))
    .flatMap(({ job, value }) => (value === undefined ? [] : [[project.jobs[job].name, written(value)] as const]))
    .filter(([job]) => jobs.includes(job));
  return found.length > 0
    ? new Map([...jobs.map((job) => [job, ''] as const), ...found])
    : refuse(file.name, 'It has no reading for any job that these sensors read.', 'Fill in its value column.');
}
