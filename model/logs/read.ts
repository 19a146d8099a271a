/** Reads the logs, and fills the jobs' empty cells from them. */
import { quoted } from '../cells/cell.ts';
import { isoDate } from '../cells/dates.ts';
import type { Fault } from '../faults.ts';
import { formatCount, formatList } from '../format.ts';
import { NameIndex } from '../names.ts';
import type { Sheet } from '../sheets.ts';
import { type Reader, readRows } from '../validate/rows.ts';
import { figuresReader } from './figures.ts';
import { flawsOf, lengthOf } from './quality.ts';
import { summarise } from './series.ts';
import { LOGS_TABLE } from './tables.ts';
import { type Figure, FIGURES, type Logs, type Series } from './types.ts';

/** The cells of a job's row that logs read or fill. */
type JobCells = { name?: string } & Partial<
  Record<Figure | 'size' | 'min_value' | 'mean_value' | 'value_spread' | 'max_duration' | 'max_load', number>
>;

type JobRows = readonly { readonly cells: JobCells }[];

/** Logged jobs times logged days. */
const MOST_CELLS = 2_000_000;
const MOST_FAULTS_SHOWN = 10;

function fillCells(cells: JobCells, series: Series): void {
  if (series.value) {
    const { mean, lowest, shortfall } = summarise(series.value);
    if (cells.value === undefined) {
      cells.value = Math.max(mean, cells.min_value ?? -Infinity);
      if (cells.mean_value === undefined && cells.value_spread === undefined)
        [cells.mean_value, cells.value_spread] = [cells.value, shortfall];
    }
    cells.min_value ??= Math.min(lowest, cells.value);
  }
  if (series.duration) {
    const { mean, high } = summarise(series.duration);
    cells.duration ??= Math.min(mean, cells.max_duration ?? Infinity);
    cells.max_duration ??= Math.max(high, cells.duration);
  }
  if (series.load) {
    const { mean, highest } = summarise(series.load);
    cells.load ??= Math.min(mean, cells.max_load ?? Infinity);
    cells.max_load ??= Math.max(highest, cells.load);
  }
}

/** A log comes from a machine and is long, so what cannot be read is passed over and stops no plan. */
function asWarnings(faults: readonly Fault[]): Fault[] {
  const more = faults.length - MOST_FAULTS_SHOWN;
  return faults.slice(0, MOST_FAULTS_SHOWN).map((fault, at) => {
    const others = more > 0 && at === MOST_FAULTS_SHOWN - 1 ? ` The same goes for ${formatCount(more, 'more cell')}.` : '';
    return { ...fault, problem: `${fault.problem} So ${fault.row === undefined ? 'the log' : 'this'} is not used.${others}` };
  });
}

function warningsOfFlaws(logs: Logs): Fault[] {
  const { gaps, stuck } = flawsOf(logs);
  const names = (stretches: typeof gaps): string => formatList([...new Set(stretches.map(({ name }) => quoted(name)))], 'and', 4);
  const warnings: Fault[] = [];
  if (gaps.length > 0) {
    const missing = gaps.reduce((total, gap) => total + lengthOf(gap), 0);
    const problem = `The log lacks ${formatCount(missing, 'reading')}, of ${names(gaps)}. A job counts as usual on such a day.`;
    warnings.push({ table: 'logs', problem, remedy: 'Add them if you have them.' });
  }
  if (stuck.length > 0) {
    const [longest] = stuck;
    const run = `${quoted(longest.name)} reads the same from ${isoDate(logs.days[longest.from])} to ${isoDate(logs.days[longest.to])}`;
    const problem = `The readings of ${names(stuck)} may have been stuck: ${run}. They are used as they stand.`;
    warnings.push({ table: 'logs', problem, remedy: 'Check the sensor, and delete the rows that are wrong.' });
  }
  return warnings;
}

function readSeries(sheet: Sheet, jobs: JobRows, reader: Reader, fillValue: number | undefined): Logs {
  const names = new NameIndex(jobs.map(({ cells }) => cells.name ?? ''));
  const rows = readRows('logs', LOGS_TABLE, sheet, reader);
  const figuresOf = figuresReader(sheet, rows, fillValue);
  const known = new Map<string | undefined, number | undefined>();
  const entries = rows.flatMap((row) => {
    const { job: name, date: day } = row.cells;
    if (!known.has(name)) known.set(name, row.refer('job', name, names, 'job'));
    const job = known.get(name);
    if (job === undefined || day === undefined) return [];
    const figures = figuresOf(row, jobs[job].cells.size);
    return FIGURES.some((figure) => figures[figure] !== undefined) ? [{ job, day, figures, row }] : [];
  });
  const logged = [...new Set(entries.map(({ job }) => job))].sort((a, b) => a - b);
  const allDays = [...new Set(entries.map(({ day }) => day))].sort((a, b) => a - b);
  const days = allDays.slice(-Math.floor(MOST_CELLS / Math.max(1, logged.length)));
  if (days.length < allDays.length) {
    const problem = `With so many jobs, only the last ${formatCount(days.length, 'logged day')} are used.`;
    reader.warnings.push({ table: 'logs', problem, remedy: 'Delete the older rows.' });
  }
  const positions = new Map(days.map((day, at) => [day, at]));
  const series = new Map(
    logged.map((job): [number, { name: string } & Partial<Record<Figure, Float64Array>>] => [job, { name: jobs[job].cells.name ?? '' }]),
  );
  const priced = new Set(entries.filter(({ row }) => row.cells.value !== undefined).map(({ job }) => job));
  for (const { job, day, figures, row } of entries) {
    const [own, at] = [series.get(job), positions.get(day)];
    if (!own || at === undefined) continue;
    for (const figure of FIGURES) {
      const amount = figure === 'value' && priced.has(job) ? row.cells.value : figures[figure];
      if (amount === undefined) continue;
      const amounts = (own[figure] ??= new Float64Array(days.length).fill(NaN));
      if (Number.isNaN(amounts[at])) amounts[at] = amount;
      else if (amounts[at] !== amount)
        row.fault('date', `An earlier row gives ${quoted(own.name)} another ${figure} on this day.`, 'Keep one of the two rows.');
    }
  }
  const filled = [...series].filter(([, own]) => FIGURES.some((figure) => own[figure]));
  return { days, series: filled.map(([job, own]) => ({ ...own, priced: priced.has(job) })) };
}

/** The rows of `jobs` must not have been read into jobs yet, for this fills their empty cells. */
export function readLogs(sheet: Sheet | undefined, jobs: JobRows, reader: Reader, fillValue?: number): Logs | undefined {
  if (!sheet) return undefined;
  const faults: Fault[] = [];
  const logs = readSeries(sheet, jobs, { ...reader, faults }, fillValue);
  reader.warnings.push(...asWarnings(faults));
  if (logs.series.length === 0) return undefined;
  reader.warnings.push(...warningsOfFlaws(logs));
  const byName = new Map(logs.series.map((series) => [series.name, series]));
  for (const { cells } of jobs) {
    const series = byName.get(cells.name ?? '');
    if (series) fillCells(cells, series);
  }
  return logs;
}
