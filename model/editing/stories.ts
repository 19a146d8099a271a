/** The scenarios table as a planner tells it: a story is all the rows that share a scenario's name. */
import { formatList } from '../format.ts';
import { nameKey } from '../names.ts';
import type { Job, Project } from '../project.ts';
import { cellOf, isBlank, rowWith, type Sheet } from '../sheets.ts';
import type { TABLES } from '../tables.ts';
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

/** A row for each subject. Where its usual figure is not known, the new one is left for her to fill in. */
export function rowsFor(
  sheet: Sheet,
  story: Pick<Story, 'name' | 'probability'>,
  { change, subjects, time, percent, date }: Happening,
  jobs: readonly Job[],
  rota?: Rota,
): Cells[] {
  const byName = new Map(jobs.map((job) => [nameKey(job.name), job]));

  function figureFor(subject: string): number | undefined {
    if (change === 'price') {
      const price = rota && usualPrice(rota, subject, date);
      return price && Math.round(price * (100 + percent)) / 100;
    }
    const job = byName.get(nameKey(subject));
    return job && (change === 'duration' ? Math.round(job.duration * (1 + percent / 100)) : Math.round(job.value * (100 - percent)) / 100);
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
