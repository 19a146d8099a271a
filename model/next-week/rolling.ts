/** Turns this week's tables and plan into next week's. */
import { isoDate } from '../cells/dates.ts';
import type { WrittenTime } from '../cells/times.ts';
import { consequencesOf } from '../editing/references.ts';
import { type Cells, editsBetween } from '../editing/rows.ts';
import { formatCount, formatDay, formatExactDateTime } from '../format.ts';
import { nameKey } from '../names.ts';
import type { Job, Project } from '../project.ts';
import { splitRepeatName } from '../repeats.ts';
import { cellOf, completeSheet, isNote, rowWith, type Sheet, sheetOf, type Sheets } from '../sheets.ts';
import type { Edit } from '../editing/edits.ts';
import { type TableName, TABLES } from '../tables.ts';
import type { TableDeclaration } from '../table-declaration.ts';
import { readPeriod } from '../today/away.ts';
import { appended, inSequence } from '../today/recording.ts';
import type { WrittenPlan } from '../validate/plan-file.ts';
import { validProject } from '../validate/project.ts';
import { type Reader, readRows, type Row } from '../validate/rows.ts';
import { MINUTES_PER_DAY, Zone } from '../zone.ts';

export interface Rolled {
  readonly edits: readonly Edit[];
  readonly sheets: Sheets;
  /** This week's repeating jobs on next week's dates, as a plan file. */
  readonly plan: Sheet;
  /** As 2027-03-08. */
  readonly firstDay: string;
  readonly counts: { readonly repeating: number; readonly carried: number; readonly done: number; readonly history: number };
}

type AnyRow = Row<TableDeclaration>;

const WEEK = 7;
const ISO_DATE = /\d{4}-\d\d-\d\d/g;
/** Their dates belong to the week, and so does a job's name with a date. */
const DATED_TABLES = ['shifts', 'scenarios', 'resources', 'links', 'sensors', 'measures'] as const;

const laterText = (text: string, days: number): string =>
  text.replace(ISO_DATE, (date) => isoDate(Date.parse(date) / 60_000 / MINUTES_PER_DAY + days));

function laterTime({ day = 0, minutes }: WrittenTime, days: number): string {
  return formatExactDateTime(new Zone('UTC').iso((day + days) * MINUTES_PER_DAY + minutes), 'UTC');
}

/** The row with every date in its declared columns moved on. */
function later(table: TableName, sheet: Sheet, row: AnyRow, days: number): string[] {
  const { columns }: TableDeclaration = TABLES[table];
  const cells = Object.entries(columns).flatMap(([column, { kind, names }]): [string, string][] => {
    const [value, text] = [row.cells[column], cellOf(sheet, sheet.rows[row.index], column)];
    if (value === undefined || isNote(table, sheet, column)) return [];
    if (kind === 'date') return [[column, isoDate((value as number) + days)]];
    if (kind === 'time') return (value as WrittenTime).day === undefined ? [] : [[column, laterTime(value as WrittenTime, days)]];
    if (column === 'windows' || (table === 'scenarios' && column === 'to')) return [[column, laterText(text, days)]];
    return names?.includes('job') && column !== 'name'
      ? [[column, text.replace(/ @ \d{4}-\d\d-\d\d/g, (day) => laterText(day, days))]]
      : [];
  });
  return rowWith(sheet, sheet.rows[row.index], Object.fromEntries(cells));
}

/** By the actuals or, where they are silent, by the plan, unless its worker was away. */
function jobsDone({ jobs, shifts }: Project, plan: WrittenPlan): Set<string> {
  const stops = plan.flatMap((own, shift) => own.map((stop) => ({ ...stop, worker: shifts[shift].worker })));
  const tookPlace = ({ job, start, worker }: (typeof stops)[number]): boolean =>
    !jobs[job].suspended &&
    start >= (jobs[job].missedUntil ?? -Infinity) &&
    shifts.some(
      (shift) =>
        shift.worker === worker &&
        !shift.closed &&
        shift.start <= start + 1 &&
        start + jobs[job].duration <= shift.end + shift.overtimeLimit + 1,
    );
  const planned = [...Map.groupBy(stops, ({ job }) => job)].filter(([, own]) => own.every(tookPlace)).map(([job]) => jobs[job]);
  return new Set([...jobs.filter((job) => job.actual ?? job.doneEarlier), ...planned].map(({ name }) => nameKey(name)));
}

function historyOf({ jobs }: Project): Record<string, string>[] {
  return jobs.flatMap(({ kind, actual }) =>
    kind === undefined || actual?.end === undefined || actual.guessed
      ? []
      : { kind, duration: String(Math.round(actual.end - actual.start)) },
  );
}

/** `plan` says what was done, and `regular` is the plan to keep to, without this week's cover. Several weeks move on by as many. */
export function rollOn(sheets: Sheets, project: Project, plan: WrittenPlan, regular = plan): Rolled {
  const { dateOrder, decimalMark, timeZone } = project.settings;
  const zone = new Zone(timeZone);
  const reader: Reader = { faults: [], warnings: [], dateOrder, decimalMark };
  const shiftDays = validProject({ ...sheets, away: undefined, actuals: undefined }).project.shifts.map(({ start }) => zone.dayAt(start));
  const [first, last] = [Math.min(...shiftDays), Math.max(...shiftDays)];
  const days = WEEK * Math.ceil((last - first + 1) / WEEK);
  const done = jobsDone(project, plan);
  const byName = new Map(project.jobs.map((job) => [nameKey(job.name), job]));
  const counts = { repeating: 0, carried: 0, done: 0, history: historyOf(project).length };

  function rewritten(
    now: Sheets,
    table: TableName,
    change: (row: AnyRow, sheet: Sheet) => Cells | undefined,
  ): { sheet: Sheet; rows: Cells[] } {
    const sheet = completeSheet(table, now[table]);
    const read = new Map(readRows<TableDeclaration>(table, TABLES[table], sheet, reader).map((row) => [row.index, row]));
    const rows = sheet.rows.flatMap((cells, at) => {
      const row = read.get(at);
      const next = row ? change(row, sheet) : cells;
      return next ? [next] : [];
    });
    return { sheet, rows };
  }
  const step =
    (table: TableName, change: Parameters<typeof rewritten>[2]) =>
    (now: Sheets): Edit[] => {
      const { sheet, rows } = rewritten(now, table, change);
      return editsBetween(table, sheet, rows);
    };

  const isPast = ({ day, windows }: Job): boolean =>
    Math.min(
      day?.end ?? Infinity,
      Math.max(...windows.map(({ latest, pinnedStart = Infinity, lastStart = Infinity }) => Math.min(latest, pinnedStart, lastStart))),
    ) <= zone.midnight(first + days);
  function nextJob(row: AnyRow, sheet: Sheet): Cells | undefined {
    const { name = '', days: repeats, date, until } = (row as unknown as Row<typeof TABLES.jobs>).cells;
    const cells = sheet.rows[row.index];
    if (repeats === undefined) {
      const job = byName.get(nameKey(name));
      if (done.has(nameKey(name))) return void counts.done++;
      counts.carried++;
      return job && isPast(job) ? later('jobs', sheet, row, days) : cells;
    }
    // Repeats that end with the last shift are taken to mark out the week, and any that end sooner to be over.
    if (until !== undefined && until !== last && until < first + days) return void counts.done++;
    counts.repeating++;
    const from = date !== undefined && date < first + days ? { date: isoDate(first + days) } : undefined;
    return rowWith(sheet, cells, { ...from, ...(until === last && { until: isoDate(last + days) }) });
  }
  function rollJobs(now: Sheets): Edit[] {
    const { sheet, rows } = rewritten(now, 'jobs', nextJob);
    return [...editsBetween('jobs', sheet, rows), ...(consequencesOf(now, 'jobs', rows, [])?.cleaned.edits ?? [])];
  }
  const stillAway = (row: AnyRow, sheet: Sheet): Cells | undefined =>
    (readPeriod(row, zone, first)?.end ?? 0) > zone.midnight(first + days) ? sheet.rows[row.index] : undefined;

  const rolled = inSequence(sheets, [
    (now) => appended(now, 'history', historyOf(project)),
    step('actuals', () => undefined),
    step('away', stillAway),
    ...DATED_TABLES.map((table) => step(table, (row, sheet) => later(table, sheet, row, days))),
    rollJobs,
  ]);
  const next = new Set(validProject(rolled.sheets).project.jobs.map(({ name }) => nameKey(name)));
  const stops = regular.flatMap((own, shift) =>
    own.flatMap(({ job, start }) => {
      const { name, date } = splitRepeatName(project.jobs[job].name);
      const again = `${name} @ ${laterText(date ?? '', days)}`;
      const when = formatExactDateTime(zone.iso(zone.instantAt(zone.wallAt(start) + days * MINUTES_PER_DAY)), timeZone);
      return next.has(nameKey(again)) ? { worker: project.workers[project.shifts[shift].worker].name, job: again, start: when } : [];
    }),
  );
  return { ...rolled, plan: sheetOf(stops), firstDay: isoDate(first + days), counts };
}

export function rollingWords({ firstDay, counts: { repeating, carried, done, history } }: Pick<Rolled, 'firstDay' | 'counts'>): string[] {
  return [
    `The shifts move on to the week from ${formatDay(firstDay)}.`,
    repeating > 0 &&
      `${formatCount(repeating, 'repeating job goes', 'repeating jobs go')} on, with the same workers and times where they fit.`,
    carried > 0 && `${formatCount(carried, 'job that was not done is', 'jobs that were not done are')} carried over.`,
    done > 0 && `${formatCount(done, 'job is', 'jobs are')} done or over, and ${done === 1 ? 'leaves' : 'leave'} the table.`,
    `The actuals and past absences are cleared${history > 0 ? `, and History gets ${formatCount(history, 'duration')}` : ''}.`,
  ].filter((line) => line !== false);
}
