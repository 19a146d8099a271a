/** Reads the actuals table. It comes before the jobs, whose empty durations its finished jobs help to fill. */
import { quoted } from '../cells/cell.ts';
import type { WrittenTime } from '../cells/times.ts';
import { nameKey } from '../names.ts';
import type { Job, Project, Shift } from '../project.ts';
import { repeatName, splitRepeatName } from '../repeats.ts';
import type { Sheet } from '../sheets.ts';
import { dayOfTime, instantOfCell } from '../validate/instants.ts';
import type { Jobs } from '../validate/jobs.ts';
import { type Reader, readRows, type Row } from '../validate/rows.ts';
import type { Staff } from '../validate/staff.ts';
import type { JobRow } from '../validate/windows.ts';
import { MINUTES_PER_DAY, type Zone } from '../zone.ts';
import { setAside, windowsOutside } from './away.ts';
import { ACTUALS_TABLE } from './tables.ts';

type ActualRow = Row<typeof ACTUALS_TABLE>;

export interface Entry {
  readonly row: ActualRow;
  /** Of a repeating job, with its day. */
  readonly job: string;
  readonly kind?: string;
  readonly worker?: number;
  readonly start?: number;
  readonly end?: number;
  readonly freeAt?: number;
  readonly missed: boolean;
  /** It is from before the project's first shift. */
  readonly old: boolean;
}

interface Surroundings {
  readonly reader: Reader;
  readonly staff: Staff;
  readonly zone: Zone;
  /** The project's day, where it has just one. */
  readonly onlyDay?: number;
}

const NOT_DONE =
  /\b(missed|no[ -]?(show|access|answer|reply)|not (done|completed?|attended|delivered)|did not attend|dna|cancell?ed|aborted|failed|refused)\b/i;
const FARTHEST_FROM_SHIFT = MINUTES_PER_DAY / 2;

// At the very end of one shift and the start of the next, the next is meant.
const minutesOutside = ({ start, end }: Shift, instant: number): number => Math.max(0, start - instant, instant - end + 1e-3);

/** By worker: the positions of her shifts. */
type Rota = ReadonlyMap<number, readonly number[]>;
const rotaOf = (shifts: readonly Shift[]): Rota => Map.groupBy(shifts.keys(), (at) => shifts[at].worker);

function readEntry(
  row: ActualRow,
  jobRows: ReadonlyMap<string, JobRow>,
  rota: Rota,
  opens: number,
  { staff, zone, onlyDay }: Surroundings,
): Entry[] {
  const { job: name, date, start: from, end: to, free_at: free, status = '', missed = NOT_DONE.test(status) } = row.cells;
  if (name === undefined) return [];
  const repeat = splitRepeatName(name);
  const own = (jobRows.get(nameKey(name)) ?? jobRows.get(nameKey(repeat.name)))?.cells;
  const worker = row.refer('worker', row.cells.worker, staff.names, 'worker');
  const first = from ?? to ?? free;
  if (!first && !missed && !row.hasFault('start', 'end', 'missed'))
    row.warn('start', 'This row has no start, end or missed, so it says nothing.', 'Fill one in, or delete the row.');
  if (!first && !missed) return [];

  const dayOfJob = repeat.date ? Date.parse(repeat.date) / 60_000 / MINUTES_PER_DAY : own?.days === undefined ? own?.date : undefined;
  const guess = dayOfJob ?? onlyDay;
  const hers = worker === undefined ? staff.shifts : (rota.get(worker) ?? []).map((at) => staff.shifts[at]);
  const isAtWork = (on: number): boolean =>
    hers.some((shift) => minutesOutside(shift, zone.instantAt(on * MINUTES_PER_DAY + (first?.minutes ?? 0))) === 0);
  const isNextMorning = guess !== undefined && guess === onlyDay && first && !isAtWork(guess) && isAtWork(guess + 1);
  const day = first?.day ?? date ?? (isNextMorning ? guess + 1 : guess);
  const repeats = own?.days !== undefined && repeat.date === undefined;
  if (day === undefined && (first || repeats)) {
    row.fault(from ? 'start' : to ? 'end' : 'date', 'This does not say which day.', 'Add the date, as in 2027-03-01 08:30.');
    return [];
  }
  const instant = (column: 'start' | 'end' | 'free_at', time: WrittenTime | undefined): number | undefined =>
    time && instantOfCell(row, column, time, dayOfTime(time, day ?? 0, first?.minutes), zone);
  const [start, end, freeAt] = [instant('start', from), instant('end', to), instant('free_at', free)];
  if (start !== undefined && end !== undefined && end < start) row.fault('end', 'The job ends before it starts.', 'Correct start or end.');
  else if (from && to && to.day === undefined && to.minutes < from.minutes && from.minutes - to.minutes < FARTHEST_FROM_SHIFT / 2)
    row.fault('end', 'This is before the start.', 'Correct it or, if the job lasted into the next day, add that date.');
  if (row.hasFault('start', 'end')) return [];
  const old = opens === Infinity || (end ?? start ?? freeAt ?? Infinity) < opens - FARTHEST_FROM_SHIFT / 2;
  return [{ row, old, job: repeats ? repeatName(name, day ?? 0) : name, kind: own?.kind, worker, start, end, freeAt, missed }];
}

export function readActuals(sheet: Sheet | undefined, jobRows: readonly JobRow[], surroundings: Surroundings): Entry[] {
  const rows = readRows('actuals', ACTUALS_TABLE, sheet, surroundings.reader);
  const byName = new Map(rows.length > 0 ? jobRows.map((row) => [nameKey(row.cells.name ?? ''), row]) : []);
  const { shifts } = surroundings.staff;
  const [rota, opens] = [rotaOf(shifts), shifts.reduce((first, { start }) => Math.min(first, start), Infinity)];
  return rows.flatMap((row) => readEntry(row, byName, rota, opens, surroundings));
}

/** The first start and the last end among a job's rows. */
function timesOf(entries: readonly Entry[]): Pick<Entry, 'start' | 'end' | 'freeAt'> {
  const [starts, ends, frees] = (['start', 'end', 'freeAt'] as const).map((time) => entries.flatMap((entry) => entry[time] ?? []));
  const last = (times: number[]): number | undefined => (times.length > 0 ? Math.max(...times) : undefined);
  return { start: starts.length > 0 ? Math.min(...starts) : undefined, end: last(ends), freeAt: last(frees) };
}

/** A finished job counts once, however many people did it. */
export function withFinished(history: Project['history'], entries: readonly Entry[]): Project['history'] {
  const finished = Map.groupBy(
    entries.filter(({ missed, kind }) => !missed && kind !== undefined),
    ({ job }) => nameKey(job),
  );
  const added = new Map<string, number[]>();
  for (const own of finished.values()) {
    const [{ start, end }, key] = [timesOf(own), nameKey(own[0].kind ?? '')];
    if (start === undefined || end === undefined || end < start) continue;
    if (!added.has(key)) added.set(key, [...(history.get(key) ?? [])]);
    added.get(key)?.push(end - start);
  }
  for (const durations of added.values()) durations.sort((a, b) => a - b);
  return added.size === 0 ? history : new Map([...history, ...added]);
}

/** An old row may name a job that is gone. Where the tables have no dates, its job is a new one each day, and the row is only history. */
export function entriesByJob(entries: readonly Entry[], { names }: Jobs, dated: boolean): Map<number, Entry[]> {
  const placed = entries
    .filter(({ old, missed, job }) => !old || (dated && !missed && names.has(job)))
    .flatMap((entry) => (names.refer(entry.row, 'job', entry.job)?.jobs ?? []).map((job) => ({ job, entry })));
  return new Map([...Map.groupBy(placed, ({ job }) => job)].map(([job, own]) => [job, own.map(({ entry }) => entry)]));
}

function missedJob(job: Job, entries: readonly Entry[]): Job {
  const missedUntil = Math.max(...entries.map(({ end }) => end ?? Infinity));
  const gone = Math.max(...entries.map(({ start, end }) => end ?? start ?? -Infinity));
  const windows = job.windows.map((window) => ({ ...window, earliest: Math.max(window.earliest, gone) }));
  const open = windowsOutside({ ...job, windows }, [{ start: -Infinity, end: gone }]);
  return { ...job, missedUntil, windows: open.length > 0 ? open : windows };
}

function startedJob(job: Job, entries: readonly Entry[], rota: Rota, { shifts, workers }: Pick<Project, 'shifts' | 'workers'>): Job {
  const { end, freeAt, start = (end ?? freeAt ?? 0) - job.duration } = timesOf(entries);
  if (end !== undefined && end < start) entries[0].row.fault('end', 'The job ends before it starts.', 'Correct its rows.');
  const held: number[] = [];
  for (const [worker, [{ row }]] of Map.groupBy(entries, (entry) => entry.worker)) {
    if (worker === undefined) continue;
    const nearest = (rota.get(worker) ?? [])
      .filter((at) => minutesOutside(shifts[at], start) <= FARTHEST_FROM_SHIFT)
      .sort((a, b) => minutesOutside(shifts[a], start) - minutesOutside(shifts[b], start))
      .at(0);
    if (nearest !== undefined) held.push(nearest);
    else row.fault('worker', `${quoted(workers[worker].name)} has no shift at or near this time.`, 'Correct the row, or add the shift.');
  }
  if (held.length > (job.people ?? 1))
    entries[0].row.warn(
      'worker',
      'More workers are on record than this job needs, and it is kept on each of their shifts.',
      'Delete any row that is a slip.',
    );
  return { ...job, actual: { shifts: held, start, end, freeAt, guessed: timesOf(entries).start === undefined } };
}

export function withActuals(work: Pick<Project, 'jobs' | 'shifts' | 'workers'>, byJob: ReadonlyMap<number, readonly Entry[]>): Job[] {
  const rota = rotaOf(work.shifts);
  return work.jobs.map((job, at) => {
    const entries = byJob.get(at);
    const done = entries?.filter(({ missed }) => !missed) ?? [];
    if (done.some(({ old }) => old)) return { ...setAside(job), doneEarlier: true };
    return !entries ? job : done.length > 0 ? startedJob(job, done, rota, work) : missedJob(job, entries);
  });
}
