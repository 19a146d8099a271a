import type { Answer } from '../../model/answer.ts';
import type { ExportFormat } from '../../model/export-formats.ts';
import { instantOf, Zone } from '../../model/zone.ts';
import { writeCsv } from './csv.ts';
import type { OutputCell, OutputTable } from './grid.ts';

const rounded = (amount: number): number => Math.round(amount * 1e6) / 1e6;

/** A time as spreadsheets read it. Only in the hour that repeats when the clocks go back does it need its offset. */
function sheetTime(iso: string, zone: Zone): string {
  const local = `${iso.slice(0, 10)} ${iso.slice(11, 19).replace(/:00$/, '')}`;
  return zone.instantsAt(zone.wallAt(instantOf(iso))).length > 1 ? local + iso.slice(19) : local;
}

/** Rows for each plan. Where there are several, a first column numbers them. */
function perPlan(title: string, headings: readonly string[], rowsByPlan: readonly OutputCell[][][]): OutputTable {
  if (rowsByPlan.length <= 1) return { title, rows: [headings, ...rowsByPlan.flat()] };
  return { title, rows: [['plan', ...headings], ...rowsByPlan.flatMap((rows, at) => rows.map((row) => [at + 1, ...row]))] };
}

function planTable({ plans, timeZone }: Answer): OutputTable {
  const zone = new Zone(timeZone);
  return perPlan('Plan', ['worker', 'job', 'start', 'end', 'worst_end', 'site', 'travel_minutes', 'value', 'shift_start'], plans.map(({ shifts }) => (
    shifts.flatMap((shift) => shift.jobs.map((job) => [
      shift.worker, job.name, ...[job.start, job.end, job.worstEnd].map((time) => sheetTime(time, zone)),
      job.site ?? '', Math.round(job.travelMinutes * 10) / 10, rounded(job.value), sheetTime(shift.start, zone),
    ]))
  )));
}

function leftTable({ plans }: Answer): OutputTable {
  return perPlan('Left out', ['job', 'required', 'value', 'why'], plans.map(({ left }) => left.map((job) => [job.name, job.required ? 'yes' : 'no', rounded(job.value), job.message])));
}

function readingsTable({ sensing }: Answer): OutputTable {
  const rows = (sensing?.chosen ?? []).flatMap((sensor) => sensor.jobs.map((job) => [sensor.name, job.name, '', job.value, job.minValue]));
  return { title: 'Sensors', rows: [['sensor', 'job', 'value', 'usual_value', 'lowest_value'], ...rows] };
}

export async function answerFile(answer: Answer, format: ExportFormat, name: string): Promise<Uint8Array> {
  switch (format) {
    case 'csv': return writeCsv(planTable(answer));
    case 'readings': return writeCsv(readingsTable(answer));
    case 'xlsx': return (await import('./workbook.ts')).writeWorkbook([planTable(answer), leftTable(answer), ...(answer.sensing ? [readingsTable(answer)] : [])]);
    case 'ics': return (await import('./calendar.ts')).writeCalendar(name, answer.plans.at(0)?.shifts ?? []);
  }
}
