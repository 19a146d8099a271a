/** The sheets that sum one plan up, for the planner to read. */
import type { Answer } from '../../model/answer.ts';
import type { Plan } from '../../model/plan.ts';
import { concernsOf } from '../../model/coverage.ts';
import { breakdownLines, headlineText, promiseOf, secondFigure, tally } from '../../model/explain.ts';
import { formatDateTime, formatList, rounded, WEEKDAYS } from '../../model/format.ts';
import { expectedWords } from '../../model/logs/words.ts';
import { headingFor } from '../../model/nouns.ts';
import { type OutputTable, tableOf } from '../../model/output.ts';
import { clientsOf, weeksOf, workedMinutes, type WorkerWeek, workersOf } from '../../model/overviews.ts';
import { shortName } from '../../model/remarks.ts';

const hours = (minutes: number | undefined): number | undefined => (minutes === undefined ? undefined : Math.round(minutes / 0.6) / 100);

function summaryTable(answer: Answer, plan: Plan, credits: readonly string[]): OutputTable {
  const figure = secondFigure(answer);
  const sentences = [
    ...concernsOf(plan, answer.nouns).map(({ text }) => text),
    ...(figure ? [`${figure.label} ${figure.amount}`] : []),
    ...(answer.value === null ? [] : [promiseOf(answer)]),
    ...expectedWords(answer),
    tally(plan, answer.nouns),
    ...credits,
  ];
  const amounts = breakdownLines(plan, answer.nouns).map(({ label, amount }) => [label, Math.round(amount * 100) / 100]);
  return { title: 'Summary', rows: [[headlineText(answer), ''], ...sentences.map((sentence) => [sentence]), [], ...amounts] };
}

function clientTable({ timeZone, nouns }: Answer, plan: Plan): OutputTable {
  const time = (iso: string): string => formatDateTime(iso, timeZone);
  const rows = clientsOf(plan).flatMap(({ client, visits, left, workers }) => [
    ...visits.map((visit) => [
      client,
      time(visit.job.start),
      time(visit.job.end),
      shortName(visit.job),
      formatList(workersOf(visit), 'and', Infinity),
      workers.length,
    ]),
    ...left.map(({ name }) => [client, '', '', name, 'Not covered', workers.length]),
  ]);
  const headings = ['Client', 'Start', 'End', headingFor(nouns, 'job'), 'Who comes', `${headingFor(nouns, 'worker', 2)} seen in all`];
  return { title: 'By client', rows: [headings, ...rows], kinds: ['text', 'time', 'time'] };
}

function weekTable({ nouns }: Answer, plan: Plan): OutputTable {
  return tableOf('Hours by week', weeksOf(plan), [
    { heading: headingFor(nouns, 'worker'), cell: ({ worker }) => worker },
    { heading: 'Week of', kind: 'date', cell: ({ monday }) => monday },
    ...WEEKDAYS.map((heading, day) => ({ heading, cell: ({ days }: WorkerWeek) => hours(days[day]?.minutes) })),
    { heading: 'Hours', cell: ({ minutes }) => hours(minutes) },
    { heading: 'Limit', optional: true, cell: ({ maxMinutes }) => hours(maxMinutes) },
    {
      heading: 'To spare',
      optional: true,
      cell: ({ minutes, maxMinutes }) => hours(maxMinutes === undefined ? undefined : maxMinutes - minutes),
    },
    { heading: 'Of which travel', cell: ({ travelMinutes }) => hours(travelMinutes) },
    { heading: 'Overtime on a bad day', cell: ({ overtimeMinutes }) => hours(overtimeMinutes) },
    { heading: headingFor(nouns, 'job', 2), cell: ({ jobs }) => jobs },
  ]);
}

function shiftTable({ timeZone, nouns }: Answer, { shifts }: Plan): OutputTable {
  const time = (iso: string | undefined): string | undefined => iso && formatDateTime(iso, timeZone);
  const used = shifts.filter(({ jobs }) => jobs.length > 0);
  return tableOf('Shifts used', used, [
    { heading: headingFor(nouns, 'worker'), cell: ({ worker }) => worker },
    { heading: 'Start', kind: 'time', cell: ({ start }) => time(start) },
    { heading: 'End', kind: 'time', cell: ({ end }) => time(end) },
    { heading: 'Break from', kind: 'time', optional: true, cell: (shift) => time(shift.break?.start) },
    { heading: 'Break until', kind: 'time', optional: true, cell: (shift) => time(shift.break?.end) },
    { heading: 'Done at', kind: 'time', cell: ({ back }) => time(back) },
    { heading: 'Done on a bad day', kind: 'time', cell: ({ worstBack }) => time(worstBack) },
    { heading: headingFor(nouns, 'job', 2), cell: ({ jobs }) => jobs.length },
    { heading: 'Hours', cell: (shift) => hours(workedMinutes(shift)) },
    { heading: 'Load', optional: true, cell: ({ load }) => load && rounded(load.usual) },
    { heading: 'Load on a bad day', optional: true, cell: ({ load }) => load && rounded(load.worst) },
    { heading: 'Capacity', optional: true, cell: ({ load }) => load?.capacity },
  ]);
}

/** None for an answer of several plans. */
export function overviewTables(answer: Answer, credits: readonly string[]): OutputTable[] {
  if (answer.plans.length !== 1) return [];
  return [summaryTable, clientTable, weekTable, shiftTable]
    .map((table) => table(answer, answer.plans[0], credits))
    .filter(({ rows }) => rows.length > 1);
}
