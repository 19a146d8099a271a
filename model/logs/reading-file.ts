/** A sensor system's own file, with its own headings and perhaps several readings of a job, as a table of readings. */
import { quoted } from '../cells/cell.ts';
import { formatList } from '../format.ts';
import { nameKey } from '../names.ts';
import type { Project } from '../project.ts';
import { splitRepeatName } from '../repeats.ts';
import { cellOf, type Sheet } from '../sheets.ts';
import type { CellKind } from '../table-declaration.ts';
import { readRows, type Row } from '../validate/rows.ts';
import { FIGURE_COLUMNS } from './tables.ts';

/** Tried only where no column bears a figure's own name. */
const HEADINGS = {
  fill: /\b(fill|full|fullness|level)\b|%/i,
  load: /\b(load|weight|kg|litres|liters|volume)\b/i,
  duration: /\b(duration|mins|minutes)\b/i,
  value: /\b(value|reading|worth)\b/i,
};
const NOT_A_READING = /batter|signal|temp|usual|lowest|threshold/i;
const WHEN = /\b(date|time|timestamp|day|when|read at|updated)\b/i;

const NO_SIGNAL = /^\s*(#?n\/?a|nan|null|none|offline|no data|no signal|[-–—]+)\s*$/i;

const isFigure = (column: string): boolean => Object.hasOwn(FIGURE_COLUMNS, column);

/** By its own name, by that of a sensor that reads it alone or, for the first day of a repeating job, by its row's. */
export function jobFinder({ jobs, sensors }: Project): (name: string) => number | undefined {
  const found = new Map<string, number>([
    ...sensors.flatMap(({ name, jobs: read }) => (read.length === 1 ? [[nameKey(name), read[0]] as const] : [])),
    ...jobs.map(({ name }, at) => [nameKey(splitRepeatName(name).name), at] as const).reverse(),
    ...jobs.map(({ name }, at) => [nameKey(name), at] as const),
  ]);
  return (name) => found.get(nameKey(name));
}

function withKnownHeadings(sheet: Sheet, project: Project, tell: (notice: string) => void): Sheet {
  const columns = [...sheet.columns];
  const take = (at: number, column: string): void => {
    if (at < 0) return;
    tell(`In the readings, ${quoted(columns[at])} is read as ${column}.`);
    columns[at] = column;
  };
  if (!columns.includes('job')) {
    const jobCalled = jobFinder(project);
    const matches = columns.map((_, at) => sheet.rows.filter((row) => jobCalled(row[at] ?? '') !== undefined).length);
    take(matches.indexOf(Math.max(1, ...matches)), 'job');
  }
  if (!columns.some((column) => isFigure(column))) {
    for (const [figure, heading] of Object.entries(HEADINGS)) {
      const fits = (column: string): boolean => heading.test(column.replace(/_|(?<=[a-z])(?=[A-Z])/g, ' ')) && !NOT_A_READING.test(column);
      take(
        columns.findIndex((column) => !isFigure(column) && fits(column)),
        figure,
      );
    }
  }
  return { ...sheet, columns };
}

/** One sensor that is down must not hold up the morning. */
function withSilencesBlank(sheet: Sheet, tell: (notice: string) => void): Sheet {
  const isSilent = (cell: string, at: number): boolean => isFigure(sheet.columns[at]) && NO_SIGNAL.test(cell);
  const silent = sheet.rows.filter((row) => row.some(isSilent)).map((row) => quoted(cellOf(sheet, row, 'job')));
  if (silent.length === 0) return sheet;
  tell(`In the readings, ${formatList(silent)} ${silent.length === 1 ? 'lacks' : 'lack'} a figure, which counts as not read.`);
  return { ...sheet, rows: sheet.rows.map((row) => row.map((cell, at) => (isSilent(cell, at) ? '' : cell))) };
}

/** Beside `value`, the other figures' headings may stand for anything, so one that does not read as such stays a note. */
function withNotesAside(sheet: Sheet, { settings: { decimalMark } }: Project, tell: (notice: string) => void): Sheet {
  if (!sheet.columns.includes('value')) return sheet;
  const { duration, load, fill } = FIGURE_COLUMNS;
  const reader = { faults: [], warnings: [], decimalMark };
  const rows = readRows('figures', { label: '', help: '', columns: { duration, load, fill } }, sheet, reader);
  const notes = (['duration', 'load', 'fill'] as const).filter((column) => {
    const faulty = rows.filter((row) => row.hasFault(column));
    return faulty.length > 0 && faulty.every(({ index }) => cellOf(sheet, sheet.rows[index], 'value').trim() !== '');
  });
  for (const column of notes) tell(`The readings’ column ${quoted(column)} does not read as figures, so it is not used.`);
  return notes.length > 0 ? { ...sheet, notes } : sheet;
}

interface Timed<Kind extends CellKind> {
  label: string;
  help: string;
  columns: Record<string, { kind: Kind; label: string; help: string }>;
}

/** Where rows say when they were read, only each job's latest counts. */
function withLatestOnly(sheet: Sheet, { settings: { dateOrder } }: Project): Sheet {
  const heading = sheet.columns.find((column) => WHEN.test(column.replace(/_/g, ' ')));
  if (heading === undefined) return sheet;
  const read = <Kind extends 'date' | 'time'>(kind: Kind): Row<Timed<Kind>>[] =>
    readRows(kind, { label: '', help: '', columns: { [heading]: { kind, label: '', help: '' } } }, sheet, {
      faults: [],
      warnings: [],
      dateOrder,
    });
  const when = new Map<number, number>();
  for (const { index, cells } of read('date')) if (cells[heading] !== undefined) when.set(index, 1440 * cells[heading]);
  for (const { index, cells } of read('time')) {
    const time = cells[heading];
    if (time) when.set(index, 1440 * (time.day ?? 0) + time.minutes);
  }
  const jobAt = (index: number): string => nameKey(cellOf(sheet, sheet.rows[index], 'job'));
  const latest = new Map<string, number>();
  for (const [index, instant] of when) latest.set(jobAt(index), Math.max(instant, latest.get(jobAt(index)) ?? -Infinity));
  const isOld = (index: number): boolean => (when.get(index) ?? Infinity) < (latest.get(jobAt(index)) ?? -Infinity);
  return { ...sheet, rows: sheet.rows.map((row, index) => (isOld(index) ? [] : row)) };
}

/** Its rows keep their positions. */
export function tidiedReadings(sheet: Sheet, project: Project, tell: (notice: string) => void): Sheet {
  return withLatestOnly(withNotesAside(withSilencesBlank(withKnownHeadings(sheet, project, tell), tell), project, tell), project);
}

/** It has a column that names jobs, and one of figures. */
export function holdsReadings(sheet: Sheet, project: Project): boolean {
  const { columns } = withKnownHeadings(sheet, project, () => undefined);
  return columns.includes('job') && columns.some((column) => isFigure(column));
}
