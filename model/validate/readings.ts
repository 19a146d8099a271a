import { quoted } from '../cells/cell.ts';
import { InputError, refuse } from '../faults.ts';
import { LIMITS, pastLimit } from '../limits.ts';
import { figuresReader } from '../logs/figures.ts';
import { lineBetween } from '../logs/lines.ts';
import { jobFinder, tidiedReadings } from '../logs/reading-file.ts';
import { seriesPositions } from '../logs/series.ts';
import { FIGURES } from '../logs/types.ts';
import { NameIndex } from '../names.ts';
import type { Observation, Project, Reading } from '../project.ts';
import type { Sheet } from '../sheets.ts';
import { READINGS_TABLE } from '../tables.ts';
import { type Reader, readRows } from './rows.ts';

/** Throws an InputError with every fault. A row without a figure is a job that was not read. */
export function validObservations(written: Sheet, project: Project, tell: (notice: string) => void = () => undefined): Observation[] {
  if (written.rows.length > LIMITS.readings)
    refuse('readings', pastLimit('This table', LIMITS.readings, 'rows'), 'Keep the latest readings, and import the others as logs.');
  const reader: Reader = { faults: [], warnings: [], decimalMark: project.settings.decimalMark };
  const [jobs, jobCalled] = [new NameIndex(project.jobs.map((job) => job.name)), jobFinder(project)];
  const sheet = tidiedReadings(written, project, tell);
  const rows = readRows('readings', READINGS_TABLE, sheet, reader);
  if (rows.length > 0 && ![...FIGURES, 'fill'].some((column) => sheet.columns.includes(column))) {
    const problem = `This column is missing; the headings are ${written.columns.map(quoted).join(', ')}.`;
    reader.faults.push({ table: 'readings', column: 'value', problem, remedy: 'Add a column headed value, duration, load or fill.' });
  }
  const figuresOf = figuresReader(sheet, rows, project.settings.fillValue);
  const positions = seriesPositions(project);
  const readings = new Map<number, Observation>();
  for (const row of rows) {
    const job = jobCalled(row.cells.job ?? '') ?? row.refer('job', row.cells.job, jobs, 'job');
    if (job === undefined) continue;
    const figures = figuresOf(row, project.jobs[job].size);
    const series = project.logs?.series[positions[job] ?? -1];
    if (series?.priced && row.cells.value === undefined && figures.load !== undefined) {
      const line = lineBetween(series, 'load', 'value', series.value?.keys() ?? []);
      figures.value = line?.slope ? line.level + line.slope * figures.load : undefined;
    }
    for (const figure of FIGURES) {
      const [amount, earlier] = [figures[figure], readings.get(job)];
      if (amount === undefined) continue;
      if ((earlier?.[figure] ?? amount) !== amount)
        row.fault(
          row.cells[figure] === undefined ? 'fill' : figure,
          `${quoted(project.jobs[job].name)} has two different readings.`,
          'Keep one of them.',
        );
      readings.set(job, { ...earlier, job, [figure]: amount });
    }
  }
  if (reader.faults.length > 0) throw new InputError(reader.faults);
  return [...readings.values()];
}

/** For a question that takes only values. */
export function validReadings(sheet: Sheet, project: Project): Reading[] {
  return validObservations(sheet, project).flatMap(({ job, value }) => (value === undefined ? [] : [{ job, value }]));
}
