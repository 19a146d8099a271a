import { quoted } from '../cells/cell.ts';
import { splitList } from '../cells/lists.ts';
import { formatCount, formatNumber } from '../format.ts';
import { warnOfDisagreement } from '../history/disagreement.ts';
import { kindsOf } from '../history/kinds.ts';
import { type NameIndex, nameKey, nearestName } from '../names.ts';
import type { Job, Project } from '../project.ts';
import type { Sheet } from '../sheets.ts';
import { TABLES } from '../tables.ts';
import { type Reader, readRows } from './rows.ts';
import type { JobRow, WindowReader } from './windows.ts';

interface Surroundings {
  readonly sites: NameIndex;
  readonly workers: NameIndex;
  readonly windows: WindowReader;
  readonly history: Project['history'];
}

export function readHistory(sheet: Sheet | undefined, reader: Reader): Project['history'] {
  const history = new Map<string, number[]>();
  for (const row of readRows('history', TABLES.history, sheet, reader)) {
    const { kind, duration } = row.cells;
    reader.slips?.kind.see(row, 'kind', [kind]);
    if (kind === undefined || duration === undefined) continue;
    const durations = history.get(nameKey(kind)) ?? [];
    durations.push(duration);
    history.set(nameKey(kind), durations);
  }
  for (const durations of history.values()) durations.sort((a, b) => a - b);
  return history;
}

function lackOfHistory(kind: string | undefined, history: Project['history']): string {
  const meant = kind === undefined ? undefined : nearestName(kind, history.keys());
  return meant === undefined ? 'give it a kind that history lists' : `write the kind ${quoted(meant)} if you meant that`;
}

/** History fills an empty duration with the kind's median, and an empty max_duration with its 90th percentile. */
function readDurations(row: JobRow, history: Project['history']): Pick<Job, 'duration' | 'maxDuration'> {
  const { kind, max_duration: longest } = row.cells;
  const past = kind === undefined ? undefined : kindsOf(history).get(nameKey(kind));
  const duration = row.cells.duration ?? (past && Math.min(past.usual, longest ?? Infinity));
  if (duration === undefined) {
    row.fault('duration', 'This job has no duration.', `Write minutes such as 90, or ${lackOfHistory(kind, history)}.`);
    return { duration: 0, maxDuration: 0 };
  }
  if (longest !== undefined && longest < duration) {
    row.fault(
      'max_duration',
      `This is shorter than the usual ${formatNumber(duration)} min.`,
      'Write the whole duration of a bad day, or clear it.',
    );
  }
  return { duration, maxDuration: Math.max(duration, longest ?? past?.longest ?? 0) };
}

function warnOfMixedDefaults(rows: readonly JobRow[], jobs: readonly Job[]): void {
  const byDefault = rows.filter(
    (row) => row.cells.required === undefined && row.cells.value === undefined && !row.hasFault('value', 'required'),
  );
  if (byDefault.length === 0 || jobs.every((job) => job.required)) return;
  const problem = `${formatCount(byDefault.length, 'job has', 'jobs have')} no value and so ${byDefault.length === 1 ? 'counts' : 'count'} as required, unlike other jobs.`;
  byDefault[0].warn('required', problem, 'Give a value, or write yes or no under required.');
}

export function readJobs(rows: readonly JobRow[], { sites, workers, windows, history }: Surroundings): Job[] {
  const jobs = rows.map((row): Job => {
    const { cells } = row;
    const { value = 0, min_value: minValue = value } = cells;
    if (minValue > value && !row.hasFault('value'))
      row.fault('min_value', `This is above the job’s value of ${formatNumber(value)}.`, 'Lower it, or clear it.');
    const { duration, maxDuration } = readDurations(row, history);
    const times = windows.read(row);
    return {
      name: cells.name ?? '',
      duration,
      maxDuration,
      value,
      minValue,
      required: cells.required ?? cells.value === undefined,
      skills: splitList(cells.skills ?? ''),
      windows: times.windows,
      day: times.day,
      site: row.refer('site', cells.site, sites, 'site'),
      worker: row.refer('worker', cells.worker, workers, 'worker'),
      kind: cells.kind,
      meanValue: cells.mean_value,
      valueSpread: cells.value_spread,
    };
  });
  warnOfMixedDefaults(rows, jobs);
  const byKind = history.size > 0 ? Map.groupBy(rows, (row) => nameKey(row.cells.kind ?? '')) : undefined;
  for (const [key, kind] of kindsOf(history)) warnOfDisagreement(byKind?.get(key) ?? [], kind);
  return jobs;
}
