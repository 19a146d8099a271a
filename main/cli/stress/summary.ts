import type { Answer } from '../../../model/answer.ts';
import { formatChance } from '../../../model/risk/chances.ts';
import type { Nearby, Replay, ShiftChances } from '../../../model/stress/types.ts';
import {
  formatEstimate,
  formatMeanMinutes,
  nearbySentences,
  replaySentences,
  shiftNamer,
  sourceSentence,
  worstDaySentences,
} from '../../../model/stress/words.ts';
import { inColumns } from '../columns.ts';

const MOST_ROWS = 10;
const indented = (line: string): string => `  ${line}`;

function tableLines(title: string, headings: readonly string[], rows: readonly (readonly string[])[]): string[] {
  if (rows.length === 0) return [];
  const more = rows.length > MOST_ROWS ? [`  and ${rows.length - MOST_ROWS} more; --json or --out with .xlsx lists them all.`] : [];
  return ['', title, ...inColumns([headings, ...rows.slice(0, MOST_ROWS)]), ...more];
}

export function chanceLines(shifts: readonly ShiftChances[]): string[] {
  const nameOf = shiftNamer(shifts);
  return tableLines(
    'Chances by shift',
    ['Shift', 'Past its limit', 'Missed window', 'Any overtime', 'Mean overtime'],
    shifts.map((shift) => [
      nameOf(shift),
      ...[shift.pastLimit, shift.missedWindow, shift.overtime].map(formatChance),
      formatMeanMinutes(shift.overtimeMinutes),
    ]),
  );
}

function replayLines(replay: Replay, currency: string): string[] {
  const nameOf = shiftNamer(replay.shifts);
  const jobs = replay.jobs.map((job) => [
    `${job.job} (${nameOf(job)})`,
    formatChance(job.breaks),
    formatMeanMinutes(job.overtimeMinutes),
    formatChance(job.missedWindow),
  ]);
  return [
    '',
    'Replay',
    ...[sourceSentence(replay, currency), ...replaySentences(replay, currency)].map(indented),
    ...chanceLines(replay.shifts),
    ...tableLines('Jobs that cause most trouble', ['Job', 'Adds to risk', 'Adds overtime', 'Misses its window'], jobs),
  ];
}

function nearbyLines(nearby: Nearby, currency: string): string[] {
  const rows = nearby.changes.map(({ job, change, from, to }) => [
    job,
    formatEstimate(change, from, currency),
    formatEstimate(change, to, currency),
  ]);
  const table = tableLines('The estimates that hurt most', ['Job', 'Yours', 'Instead'], rows);
  return ['', 'If the estimates are off', ...nearbySentences(nearby, currency).map(indented), ...table];
}

export function stressLines({ stress, plans, currency }: Answer): string[] {
  if (!stress) return [];
  const broken = plans.flatMap((plan) => plan.broken.map(({ message }) => indented(message)));
  const more = broken.length > MOST_ROWS ? [`  and ${broken.length - MOST_ROWS} more; check lists them all.`] : [];
  return [
    ...broken.slice(0, MOST_ROWS),
    ...more,
    '',
    'The worst day within your limits',
    ...worstDaySentences(stress.worstDay, currency).map(indented),
    ...(stress.replay ? replayLines(stress.replay, currency) : []),
    ...(stress.nearby ? nearbyLines(stress.nearby, currency) : []),
  ];
}
