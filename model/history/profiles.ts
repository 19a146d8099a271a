/** Each kind's history as a planner sees it, on screen and on the command line. */
import type { Fault } from '../faults.ts';
import { rounded } from '../format.ts';
import { nameKey } from '../names.ts';
import type { OutputTable } from '../output.ts';
import type { Project } from '../project.ts';
import { cellOf, type Sheet, type Sheets } from '../sheets.ts';
import { readHistory } from '../validate/jobs.ts';
import { readSettings } from '../validate/settings.ts';
import { kindsOf } from './kinds.ts';

export interface Profile {
  readonly kind: string;
  readonly cases: number;
  /** In the jobs table. */
  readonly jobs: number;
  readonly least: number;
  readonly usual: number;
  readonly mean: number;
  readonly longest: number;
  readonly most: number;
  readonly borrowed: number;
  /** Its cases, counted in bins of `binMinutes` from 0. */
  readonly bins: readonly number[];
  readonly binMinutes: number;
}

const BINS = 24;
const BIN_WIDTHS = [1, 2, 5, 10, 15, 20, 30, 45, 60];

const kindsNamedIn = (sheet: Sheet | undefined): string[] => sheet?.rows.map((row) => cellOf(sheet, row, 'kind').trim()) ?? [];

/** Rows that cannot be read are passed over, so a fault elsewhere hides nothing. */
function historyIn(sheets: Sheets): Project['history'] {
  const findings = { faults: [], warnings: [] };
  const { dateOrder, decimalMark } = readSettings(sheets.settings, findings);
  return readHistory(sheets.history, { ...findings, dateOrder, decimalMark });
}

/** In order of name. A long `history` is slow to read, so give it if it has been read. */
export function profilesOf(sheets: Sheets, history = historyIn(sheets)): Profile[] {
  const names = Map.groupBy(new Set(kindsNamedIn(sheets.history)), nameKey);
  const jobs = Map.groupBy(kindsNamedIn(sheets.jobs), nameKey);
  return [...kindsOf(history)]
    .map(([key, { cases, usual, longest, borrowed }]): Profile => {
      const most = cases[cases.length - 1];
      const reach = Math.max(most, longest);
      const binMinutes = BIN_WIDTHS.find((width) => width * BINS > reach) ?? 60 * (1 + Math.floor(reach / BINS / 60));
      const bins = Array.from({ length: BINS }, () => 0);
      for (const minutes of cases) bins[Math.floor(minutes / binMinutes)]++;
      const mean = cases.reduce((a, b) => a + b, 0) / cases.length;
      const kind = names.get(key)?.[0] ?? key;
      return {
        kind,
        cases: cases.length,
        jobs: jobs.get(key)?.length ?? 0,
        least: cases[0],
        usual,
        mean,
        longest,
        most,
        borrowed,
        bins,
        binMinutes,
      };
    })
    .sort((a, b) => a.kind.localeCompare(b.kind, 'en'));
}

/** Whether a warning is about history, or about a job's kind or durations. */
export function concernsHistory({ table, column = '' }: Fault): boolean {
  return table === 'history' || (table === 'jobs' && ['kind', 'duration', 'max_duration'].includes(column));
}

export function profileTable(profiles: readonly Profile[]): OutputTable {
  return {
    title: 'Each kind',
    rows: [
      ['kind', 'cases', 'jobs', 'shortest', 'duration', 'mean', 'max_duration', 'longest_seen', 'share_borrowed'],
      ...profiles.map(({ kind, cases, jobs, least, usual, mean, longest, most, borrowed }) => [
        kind,
        ...[cases, jobs, least, usual, mean, longest, most, borrowed].map(rounded),
      ]),
    ],
  };
}
