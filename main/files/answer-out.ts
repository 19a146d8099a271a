import type { Answer, PlannedJob } from '../../model/answer.ts';
import type { ExportFormat } from '../../model/export-formats.ts';
import { refuse } from '../../model/faults.ts';
import { rounded } from '../../model/format.ts';
import { sensingTables } from '../../model/sensing-words.ts';
import type { Sheets } from '../../model/sheets.ts';
import { tellingOf } from '../../model/tellings.ts';
import { instantOf, Zone } from '../../model/zone.ts';
import { writeCsv } from './csv.ts';
import { writeDaySheets } from './day-sheet.ts';
import { JobNotes } from './job-notes.ts';
import type { OutputCell, OutputTable } from '../../model/output.ts';
import { cancelledIn, questionTables } from './question-tables.ts';

/** A time as spreadsheets read it. Only in the hour that repeats when the clocks go back does it need its offset. */
function sheetTime(iso: string, zone: Zone): string {
  const local = `${iso.slice(0, 10)} ${iso.slice(11, 19).replace(/:00$/, '')}`;
  return zone.instantsAt(zone.wallAt(instantOf(iso))).length > 1 ? local + iso.slice(19) : local;
}

const jobTimes = (job: PlannedJob, zone: Zone): string[] => [job.start, job.end, job.worstEnd].map((time) => sheetTime(time, zone));
const travelMinutes = (job: PlannedJob): number => Math.round(job.travelMinutes * 10) / 10;

/** Rows for each plan. Where there are several, a first column names them. */
function perPlan(
  answer: Answer,
  title: string,
  headings: readonly string[],
  rowsByPlan: readonly OutputCell[][][],
  kinds: OutputTable['kinds'] = [],
): OutputTable {
  if (rowsByPlan.length <= 1) return { title, rows: [headings, ...rowsByPlan.flat()], kinds };
  const labels = rowsByPlan.map((_, at) => tellingOf(answer)?.planLabel?.(answer, at) ?? at + 1);
  return {
    title,
    rows: [['plan', ...headings], ...rowsByPlan.flatMap((rows, at) => rows.map((row) => [labels[at], ...row]))],
    kinds: [undefined, ...kinds],
  };
}

function planTable(answer: Answer): OutputTable {
  const { plans, timeZone, outlook } = answer;
  const zone = new Zone(timeZone);
  const cancelled = cancelledIn(answer);
  return perPlan(
    answer,
    'Plan',
    ['worker', 'job', 'start', 'end', 'worst_end', 'site', 'travel_minutes', 'value', 'shift_start', ...(outlook ? ['cancel_if'] : [])],
    plans.map(({ shifts }) =>
      shifts.flatMap((shift) =>
        shift.jobs.map((job) => [
          shift.worker,
          job.name,
          ...jobTimes(job, zone),
          job.site ?? '',
          travelMinutes(job),
          rounded(job.value),
          sheetTime(shift.start, zone),
          ...(outlook ? [cancelled.get(job.name) ?? ''] : []),
        ]),
      ),
    ),
    ['text', 'text', 'time', 'time', 'time', 'text', 'number', 'money', 'time'],
  );
}

/** A table for each worker on shift, with her jobs in order of time and their notes. */
function workerTables(answer: Answer, notes: JobNotes): OutputTable[] {
  const { plans, timeZone } = answer;
  const zone = new Zone(timeZone);
  const workers = new Set(plans.flatMap(({ shifts }) => shifts.map((shift) => shift.worker)));
  return [...workers].map((worker) =>
    perPlan(
      answer,
      worker,
      ['Start', 'End', 'May run until', 'Job', 'Site', 'Travel (min)', ...notes.headings],
      plans.map(({ shifts }) =>
        shifts
          .filter((shift) => shift.worker === worker)
          .flatMap((shift) => shift.jobs)
          .sort((a, b) => instantOf(a.start) - instantOf(b.start))
          .map((job) => [...jobTimes(job, zone), job.name, job.site ?? '', travelMinutes(job), ...notes.cellsFor(job.name)]),
      ),
      ['time', 'time', 'time'],
    ),
  );
}

function leftTable(answer: Answer): OutputTable {
  return perPlan(
    answer,
    'Left out',
    ['job', 'required', 'value', 'why'],
    answer.plans.map(({ left }) => left.map((job) => [job.name, job.required ? 'yes' : 'no', rounded(job.value), job.message])),
  );
}

function readingsTable({ sensing }: Answer): OutputTable {
  const rows = (sensing?.chosen ?? []).flatMap((sensor) => sensor.jobs.map((job) => [sensor.name, job.name, '', job.value, job.minValue]));
  return { title: 'Sensors', rows: [['sensor', 'job', 'value', 'usual_value', 'lowest_value'], ...rows] };
}

function workbookTables(answer: Answer, own: readonly OutputTable[], notes: JobNotes): OutputTable[] {
  if (answer.plans.length === 0) return [...own];
  const plans = [planTable(answer), leftTable(answer)];
  const sensors = answer.sensing ? [...sensingTables(answer), readingsTable(answer)] : [];
  return [
    ...(tellingOf(answer)?.listFirst ? [...own, ...plans] : [...plans, ...own]),
    ...questionTables(answer),
    ...sensors,
    ...workerTables(answer, notes),
  ];
}

/** With the project's `sheets`, what goes to a worker carries the notes on her jobs. */
export async function answerFile(answer: Answer, format: ExportFormat, name: string, sheets: Sheets = {}): Promise<Uint8Array> {
  const notes = new JobNotes(sheets);
  if (answer.plans.length > 1 && ['ics', 'zip', 'html'].includes(format))
    refuse(
      `.${format}`,
      `This answer has ${answer.plans.length} plans, and a calendar or day sheet holds one.`,
      'Write it as .csv or .xlsx.',
    );
  if (answer.plans.length === 0 && ['ics', 'zip', 'html'].includes(format))
    refuse(`.${format}`, 'This answer is a list, and a calendar or day sheet holds a plan.', 'Write it as .csv or .xlsx.');
  const shifts = answer.plans.at(0)?.shifts ?? [];
  const own = tellingOf(answer)?.tables(answer) ?? [];
  switch (format) {
    case 'csv':
      return writeCsv(answer.fallbacks?.orders ? own[1] : planTable(answer));
    case 'list':
      return writeCsv(own.at(0) ?? refuse('.csv', 'This answer has no list.', 'Write its plan instead.'));
    case 'readings':
      return writeCsv(readingsTable(answer));
    case 'xlsx':
      return (await import('./workbook-out.ts')).writeWorkbook(workbookTables(answer, own, notes));
    case 'ics':
      return (await import('./calendar.ts')).writeCalendar(name, shifts, notes);
    case 'zip':
      return (await import('./calendar.ts')).writeCalendars(name, shifts, notes);
    case 'html':
      return writeDaySheets(answer, name, notes);
  }
}
