/** Which durations the week has shown to be wrong, and the edits that put them right. */
import { editsBetween } from '../editing/rows.ts';
import { LONGEST_SHARE, quantile } from '../history/kinds.ts';
import { nameKey } from '../names.ts';
import type { Job, Project } from '../project.ts';
import { splitRepeatName } from '../repeats.ts';
import { cellOf, completeSheet, rowWith, type Sheets } from '../sheets.ts';
import type { Edit } from '../editing/edits.ts';

interface Range {
  readonly usual: number;
  readonly longest: number;
}

export interface Estimate {
  /** A repeating job, or a kind of single jobs. */
  readonly subject: string;
  readonly of: 'job' | 'kind';
  readonly cases: number;
  /** For a kind, those of its middle job. Its other jobs change in proportion. */
  readonly was: Range;
  readonly now: Range;
}

const FEWEST_CASES = 3;
const LEAST_CHANGE = { minutes: 5, share: 0.1 };

const rising = (amounts: readonly number[]): number[] => amounts.toSorted((a, b) => a - b);
const differs = (a: number, b: number): boolean => Math.abs(a - b) >= Math.max(LEAST_CHANGE.minutes, LEAST_CHANGE.share * a);

function subjectOf({ name, kind }: Job): Pick<Estimate, 'subject' | 'of'> | undefined {
  const row = splitRepeatName(name);
  return row.date === undefined ? (kind === undefined ? undefined : { subject: kind, of: 'kind' }) : { subject: row.name, of: 'job' };
}

const keyOf = (subject?: Pick<Estimate, 'subject' | 'of'>): string => `${subject?.of} ${nameKey(subject?.subject ?? '')}`;

/** The usual duration follows the median. The longest is raised to cover nine cases in ten, and one week never lowers it. */
export function estimatesToChange({ jobs }: Project): Estimate[] {
  const timed = jobs.filter(({ actual, duration }) => actual?.end !== undefined && !actual.guessed && duration > 0);
  return [...Map.groupBy(timed, (job) => keyOf(subjectOf(job))).values()]
    .flatMap((own): Estimate[] => {
      const subject = subjectOf(own[0]);
      if (!subject || own.length < FEWEST_CASES) return [];
      const ratios = (of: (job: Job) => number): number[] =>
        rising(own.map((job) => ((job.actual?.end ?? 0) - (job.actual?.start ?? 0)) / of(job)));
      const middle = own.toSorted((a, b) => a.duration - b.duration)[own.length >> 1];
      const was = { usual: middle.duration, longest: middle.maxDuration };
      const usual = Math.round(
        was.usual *
          quantile(
            ratios((job) => job.duration),
            0.5,
          ),
      );
      const longest = Math.round(
        was.longest *
          Math.max(
            1,
            quantile(
              ratios((job) => job.maxDuration),
              LONGEST_SHARE,
            ),
          ),
      );
      const now = { usual, longest: Math.max(usual, longest) };
      return differs(was.usual, now.usual) || differs(was.longest, now.longest) ? [{ ...subject, cases: own.length, was, now }] : [];
    })
    .sort((a, b) => b.cases * Math.abs(b.now.usual - b.was.usual) - a.cases * Math.abs(a.now.usual - a.was.usual));
}

export function estimateEdits(sheets: Sheets, { jobs }: Project, estimates: readonly Estimate[]): Edit[] {
  const byKey = new Map(estimates.map((estimate) => [keyOf(estimate), estimate]));
  const byRow = new Map(jobs.filter(({ suspended }) => !suspended).map((job) => [nameKey(splitRepeatName(job.name).name), job]));
  const sheet = completeSheet('jobs', sheets.jobs);
  const rows = sheet.rows.map((row) => {
    const job = byRow.get(nameKey(cellOf(sheet, row, 'name')));
    const estimate = job && byKey.get(keyOf(subjectOf(job)));
    if (!estimate) return row;
    const { was, now } = estimate;
    const usual = Math.round((job.duration * now.usual) / was.usual);
    const longest = Math.max(usual, Math.round((job.maxDuration * now.longest) / was.longest));
    return rowWith(sheet, row, { duration: String(usual), max_duration: String(longest) });
  });
  return editsBetween('jobs', sheet, rows);
}
