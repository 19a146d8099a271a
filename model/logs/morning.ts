/** A morning's readings are kept as that day's rows of the log. */
import { isoDate } from '../cells/dates.ts';
import { changingEdits } from '../editing/changing.ts';
import { editsBetween } from '../editing/rows.ts';
import { rounded } from '../format.ts';
import { nameKey } from '../names.ts';
import type { Job, Project, Observation, Sensor } from '../project.ts';
import { splitRepeatName } from '../repeats.ts';
import { cellOf, completeSheet, isBlank, rowWith, type Sheet, type Sheets } from '../sheets.ts';
import type { Edit } from '../editing/edits.ts';
import { readRows } from '../validate/rows.ts';
import { Zone } from '../zone.ts';
import { FIGURE_COLUMNS, LOGS_TABLE } from './tables.ts';

export type FigureColumn = keyof typeof FIGURE_COLUMNS;
export type Entry = Readonly<Partial<Record<FigureColumn, string>>>;
/** As they are written, by the name of the job's row. */
export type Entries = ReadonlyMap<string, Entry>;

const COLUMNS = Object.keys(FIGURE_COLUMNS) as FigureColumn[];

export const rowNameOf = ({ name }: Pick<Job, 'name'>): string => splitRepeatName(name).name;

/** The day on which the first shift starts. */
export function plannedDay({ shifts, settings }: Project): number {
  const first = shifts.reduce((earliest, { start }) => Math.min(earliest, start), Infinity);
  return new Zone(settings.timeZone).dayAt(first < Infinity ? first : Date.now() / 60_000);
}

export const isFitted = ({ bought, reads }: Sensor): boolean => bought === true && reads === 'value';

/** By the job's `nameKey`, the position of its row for a day. */
function rowsOn(sheet: Sheet, day: number, { settings: { dateOrder, decimalMark } }: Project): Map<string, number> {
  const rows = readRows('logs', LOGS_TABLE, sheet, { faults: [], warnings: [], dateOrder, decimalMark });
  const own = rows.filter(({ cells }) => cells.date === day);
  return new Map(own.reverse().map(({ cells, index }) => [nameKey(cells.job ?? ''), index]));
}

export function entriesOn({ logs }: Sheets, day: number, project: Project): Entries {
  if (!logs) return new Map();
  const rows = rowsOn(logs, day, project);
  return new Map(
    project.jobs.map(rowNameOf).flatMap((name) => {
      const at = rows.get(nameKey(name));
      return at === undefined ? [] : [[name, Object.fromEntries(COLUMNS.map((column) => [column, cellOf(logs, logs.rows[at], column)]))]];
    }),
  );
}

export function readingsIn(entries: Entries): Sheet {
  return { columns: ['job', ...COLUMNS], rows: [...entries].map(([job, entry]) => [job, ...COLUMNS.map((column) => entry[column] ?? '')]) };
}

/** A load is written as a fill where the job has a size, as that is what she sees and types. */
export function entriesOf(readings: readonly Observation[], { jobs, settings }: Project): Entries {
  const written = (amount: number | undefined): string =>
    amount === undefined ? '' : String(rounded(amount)).replace('.', settings.decimalMark === 'comma' ? ',' : '.');
  return new Map(
    readings.map(({ job, value, duration, load }) => {
      const { size } = jobs[job];
      const entry = { value: written(value), duration: written(duration), load: written(load), fill: '' };
      if (!size || load === undefined) return [rowNameOf(jobs[job]), entry];
      const follows = value === undefined || rounded(value) === rounded(load * (settings.fillValue ?? 1));
      return [rowNameOf(jobs[job]), { ...entry, ...(follows && { value: '' }), load: '', fill: `${written((100 * load) / size)}%` }];
    }),
  );
}

/** Writes the entries over that day's rows. A row that is left with no figure goes. */
export function loggingEdits(sheets: Sheets, day: number, project: Project, entries: Entries): Edit[] {
  const sheet = completeSheet('logs', sheets.logs);
  const [known, rows, emptied] = [rowsOn(sheet, day, project), [...sheet.rows], new Set<number>()];
  for (const [job, entry] of entries) {
    // A bare figure would be read by the rest of its column, which may be in fractions.
    const cells = { ...entry, ...(/\d\s*$/.test(entry.fill ?? '') && { fill: `${entry.fill?.trim()}%` }) };
    const at = known.get(nameKey(job)) ?? rows.push(rowWith(sheet, [], { job, date: isoDate(day) })) - 1;
    rows[at] = rowWith(sheet, rows[at], cells);
    if (isBlank(rowWith(sheet, rows[at], { job: '', date: '' }))) emptied.add(at);
  }
  return editsBetween(
    'logs',
    sheet,
    rows.filter((_, at) => !emptied.has(at)),
  );
}

/** Marks these sensors as fitted. Where none are listed, it lists one for each logged job. */
export function fittingEdits(sheets: Sheets, project: Project, names: readonly string[]): Edit[] {
  if (project.sensors.length > 0) {
    const chosen = [...project.sensors.keys()].filter((at) => names.includes(project.sensors[at].name));
    return changingEdits(
      sheets,
      'sensors',
      chosen.map((at) => [at, { bought: 'yes' }]),
    );
  }
  const sheet = completeSheet('sensors', sheets.sensors);
  const rows = project.logs?.series.map(({ name }) => rowWith(sheet, [], { name, jobs: name, bought: names.includes(name) ? 'yes' : '' }));
  return editsBetween('sensors', sheet, rows ?? []);
}
