/** A review in words and tables: the same on screen, on the command line and in files. */
import { formatCount, formatDateTime, formatDay, formatMinutes, formatNumber } from '../format.ts';
import { type OutputTable, tableOf } from '../output.ts';
import type { Estimate } from './estimates.ts';
import type { Assurance, Fate, Review, Tally } from './review.ts';

const FATES: readonly Fate[] = ['done', 'under way', 'missed', 'suspended', 'no record'];
const percent = (share: number): string => `${formatNumber(Math.round(1000 * share) / 10)}%`;

export function fateWords({ jobs }: Review): string {
  const counts = FATES.map((fate) => [fate, jobs.filter((job) => job.fate === fate).length] as const).filter(([, count]) => count > 0);
  const parts = counts.map(([fate, count]) => `${formatNumber(count)} ${fate === 'no record' ? 'with no record' : fate}`);
  return `${formatCount(jobs.length, 'job')}${parts.length > 0 ? `: ${parts.join(', ')}` : ''}.`;
}

export function assuranceWords({ shifts, overrunsPerShift, risk, broken }: Assurance): string {
  if (shifts === 0) return 'No job has been timed yet, so there is nothing to hold the plan to.';
  const among = `${formatCount(shifts, 'shift')} with times on record`;
  const count =
    shifts === 1
      ? `The one shift with times on record ${broken.length === 0 ? 'kept its limits' : 'broke a limit'}`
      : `${broken.length === 0 ? 'None' : formatNumber(broken.length)} of ${among} broke a limit`;
  if (risk !== undefined) return `${count}: ${percent(broken.length / shifts)}, where the plan expected ${percent(risk)}.`;
  if (broken.length === 0) return `The plan held. ${count}.`;
  const excused = broken.filter((shift) => shift.excused).length;
  const allowed = `the plan allowed for (${formatCount(overrunsPerShift, 'overrun')}, up to the longest duration)`;
  const why = [
    excused > 0 && `On ${formatNumber(excused)}, more went wrong than ${allowed}.`,
    excused < broken.length &&
      `On ${formatNumber(broken.length - excused)}, the durations do not explain it: look at the travel times and the starts.`,
  ];
  return [`${count}.`, ...why].filter(Boolean).join(' ');
}

export const breachWords = ({ worker, start, what }: Assurance['broken'][number]): string => `${worker}, ${formatDay(start)}: ${what}.`;

export function estimateWords({ cases, was, now }: Estimate): string {
  const changes = [
    was.usual !== now.usual && `usually ${formatMinutes(now.usual)}, not ${formatMinutes(was.usual)}`,
    was.longest !== now.longest && `up to ${formatMinutes(now.longest)}, not ${formatMinutes(was.longest)}`,
  ];
  return `In ${formatCount(cases, 'case')}: ${changes.filter(Boolean).join('; ')}.`;
}

const whole = (amount: number | undefined): number | undefined => (amount === undefined ? undefined : Math.round(amount) + 0);
const inHours = (minutes: number | undefined): number | undefined => (minutes === undefined ? undefined : Math.round(minutes / 0.6) / 100);

function tallyTable(heading: string, tallies: readonly Tally[]): OutputTable {
  return tableOf(`By ${heading}`, tallies, [
    { heading, cell: ({ name }) => name },
    { heading: 'planned', cell: ({ planned }) => planned },
    { heading: 'done', cell: ({ done }) => done },
    { heading: 'missed', cell: ({ missed }) => missed },
    { heading: 'planned_minutes', cell: ({ plannedMinutes }) => whole(plannedMinutes) },
    { heading: 'actual_minutes', cell: ({ actualMinutes }) => whole(actualMinutes) },
    { heading: 'minutes_late', cell: ({ lateBy }) => whole(lateBy) },
  ]);
}

/** The first has a row for each job. */
export function reviewTables({ jobs, byWorker, byClient, byKind, hours, assurance, estimates, timeZone }: Review): OutputTable[] {
  const time = (iso: string | undefined): string | undefined => iso && formatDateTime(iso, timeZone);
  return [
    tableOf('Jobs', jobs, [
      { heading: 'job', cell: ({ job }) => job },
      { heading: 'client', optional: true, cell: ({ client }) => client },
      { heading: 'kind', optional: true, cell: ({ kind }) => kind },
      { heading: 'outcome', cell: ({ fate }) => fate },
      { heading: 'planned_worker', cell: ({ planned }) => planned?.workers.join('; ') },
      { heading: 'planned_start', kind: 'time', cell: ({ planned }) => time(planned?.start) },
      { heading: 'planned_minutes', cell: ({ planned }) => whole(planned?.minutes) },
      { heading: 'actual_worker', cell: ({ actual }) => actual?.workers.join('; ') },
      { heading: 'actual_start', kind: 'time', cell: ({ actual }) => time(actual?.start) },
      { heading: 'actual_minutes', cell: ({ actual }) => whole(actual?.minutes) },
    ]),
    tallyTable('worker', byWorker),
    tallyTable('client', byClient),
    tallyTable('kind', byKind),
    tableOf('Hours', hours, [
      { heading: 'worker', cell: ({ worker }) => worker },
      { heading: 'planned_hours', cell: ({ planned }) => inHours(planned) },
      { heading: 'worked_hours', cell: ({ worked }) => inHours(worked) },
      { heading: 'max_hours', optional: true, cell: ({ maxMinutes }) => inHours(maxMinutes) },
    ]),
    { title: 'Limits', rows: [['finding'], [assuranceWords(assurance)], ...assurance.broken.map((breach) => [breachWords(breach)])] },
    tableOf('Estimates', estimates, [
      { heading: 'subject', cell: ({ subject }) => subject },
      { heading: 'cases', cell: ({ cases }) => cases },
      { heading: 'duration', cell: ({ was }) => was.usual },
      { heading: 'new_duration', cell: ({ now }) => now.usual },
      { heading: 'max_duration', cell: ({ was }) => was.longest },
      { heading: 'new_max_duration', cell: ({ now }) => now.longest },
    ]),
  ].filter(({ rows }, at) => at === 0 || rows.length > 1);
}
