/** The scenarios table as a planner tells it: a story is all the rows that share a scenario's name. */
import { formatList } from '../format.ts';
import { nameKey } from '../names.ts';
import type { Project } from '../project.ts';
import { cellOf, isBlank, rowWith, type Sheet, type Sheets } from '../sheets.ts';
import { TABLES } from '../tables.ts';
import { readRows } from '../validate/rows.ts';
import { readSettings } from '../validate/settings.ts';
import { Zone } from '../zone.ts';
import type { Cells } from './rows.ts';

export type Change = (typeof TABLES.scenarios.columns.change.choices)[number];

export interface Story {
  readonly name: string;
  /** As typed. */
  readonly probability: string;
  /** Positions in the sheet. */
  readonly rows: readonly number[];
}

/** Something that happens to several workers or jobs at once. */
export interface Happening {
  readonly change: Change;
  readonly subjects: readonly string[];
  /** The time that workers leave. */
  readonly time: string;
  /** How much longer jobs take, how much less they are worth, or how much more workers cost on the day. */
  readonly percent: number;
  readonly date: string;
}

type Rota = Pick<Project, 'shifts' | 'workers' | 'settings'>;

const MILLISECONDS_PER_DAY = 86_400_000;
const TITLE_VERBS: Readonly<Record<Change, readonly [string, string]>> = {
  absent: ['is ill', 'are ill'],
  leaves: ['leaves early', 'leave early'],
  price: ['costs more', 'cost more'],
  duration: ['takes longer', 'take longer'],
  value: ['is worth less', 'are worth less'],
};

export const isAboutJobs = (change: string): boolean => change === 'duration' || change === 'value';

export function storiesIn(sheet: Sheet): Story[] {
  const cell = (at: number, column: string): string => cellOf(sheet, sheet.rows[at], column).trim();
  const filled = [...sheet.rows.keys()].filter((at) => !isBlank(sheet.rows[at]));
  return [...Map.groupBy(filled, (at) => nameKey(cell(at, 'scenario'))).values()].map((rows) => ({
    name: cell(rows[0], 'scenario'),
    probability: rows.map((at) => cell(at, 'probability')).find(Boolean) ?? '',
    rows,
  }));
}

/** The sheet's rows with these cells changed in some of them. */
export function retold(sheet: Sheet, positions: readonly number[], cells: Readonly<Record<string, string>>): Cells[] {
  return sheet.rows.map((row, at) => (positions.includes(at) ? rowWith(sheet, row, cells) : row));
}

/** A story's chance may be written on one row alone. Where that row has gone, the first that is left takes it. */
export function withChancesKept(before: Sheet, rows: readonly Cells[]): readonly Cells[] {
  const chances = new Map(storiesIn(before).map(({ name, probability }) => [nameKey(name), probability]));
  return storiesIn({ ...before, rows }).reduce((kept, { name, probability, rows: [first] }) => {
    const chance = chances.get(nameKey(name)) ?? '';
    return probability === '' && chance !== '' ? kept.with(first, rowWith(before, kept[first], { probability: chance })) : kept;
  }, rows);
}

/** A title such as "Ana and Ben are ill", numbered if a story has it already. */
export function titleFor({ change, subjects }: Happening, stories: readonly Story[]): string {
  const [one, several] = TITLE_VERBS[change];
  const title = `${subjects.length > 2 ? `${subjects.length} ${isAboutJobs(change) ? 'jobs' : 'workers'}` : formatList(subjects)} ${subjects.length === 1 ? one : several}`;
  const taken = new Set(stories.map((story) => nameKey(story.name)));
  let free = title;
  for (let copy = 2; taken.has(nameKey(free)); copy++) free = `${title} ${copy}`;
  return free;
}

/** The late callout of a worker's first on-call shift on that day, or on any day. */
export function usualPrice({ shifts, workers, settings }: Rota, worker: string, date: string): number | undefined {
  const zone = new Zone(settings.timeZone);
  const onCall = shifts.filter((shift) => shift.lateCallout !== undefined && nameKey(workers[shift.worker].name) === nameKey(worker));
  return (onCall.find((shift) => zone.dayAt(shift.start) === Date.parse(date) / MILLISECONDS_PER_DAY) ?? onCall.at(0))?.lateCallout;
}

/** What a subject usually takes, is worth or costs on the day. Without a valid project, its own cells say, whatever is wrong elsewhere. */
export function usualFigures(
  sheets: Sheets,
  project: Project | undefined,
  { change, date }: Happening,
): (subject: string) => number | undefined {
  const { dateOrder, decimalMark } = readSettings(sheets.settings, { faults: [], warnings: [] });
  const reader = { faults: [], warnings: [], dateOrder, decimalMark };
  if (change === 'price') {
    if (project) return (subject) => usualPrice(project, subject, date);
    const onCall = readRows('shifts', TABLES.shifts, sheets.shifts, reader).filter(({ cells }) => cells.late_callout !== undefined);
    return (subject) => {
      const own = onCall.map(({ cells }) => cells).filter(({ worker = '' }) => nameKey(worker) === nameKey(subject));
      return (own.find((shift) => shift.date === Date.parse(date) / MILLISECONDS_PER_DAY) ?? own.at(0))?.late_callout;
    };
  }
  const typed = readRows('jobs', TABLES.jobs, sheets.jobs, reader).map((row) => ({
    ...row.cells,
    value: row.hasFault('value') ? undefined : (row.cells.value ?? 0),
  }));
  const jobs = new Map([...typed, ...(project?.jobs ?? [])].map((job) => [nameKey(job.name ?? ''), job]));
  return (subject) => jobs.get(nameKey(subject))?.[change === 'duration' ? 'duration' : 'value'];
}

/** A row for each subject. Where its usual figure is not known, the new one is left for her to fill in. */
export function rowsFor(
  sheet: Sheet,
  story: Pick<Story, 'name' | 'probability'>,
  { change, subjects, time, percent, date }: Happening,
  usualOf: (subject: string) => number | undefined,
): Cells[] {
  function figureFor(subject: string): number | undefined {
    const usual = usualOf(subject);
    if (usual === undefined) return undefined;
    const hundredths = usual * (change === 'value' ? 100 - percent : 100 + percent);
    return change === 'duration' ? Math.round(hundredths / 100) : Math.round(hundredths) / 100;
  }

  return subjects.map((subject) => {
    const to = change === 'absent' ? '' : change === 'leaves' ? time : String(figureFor(subject) ?? '');
    return rowWith(sheet, [], {
      scenario: story.name,
      probability: story.probability,
      subject,
      change,
      to,
      date: isAboutJobs(change) ? '' : date,
    });
  });
}
