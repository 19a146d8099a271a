import type { Answer } from '../../model/answer.ts';
import type { Plan, PlannedJob, PlannedShift } from '../../model/plan.ts';
import { breakdownLines, tally } from '../../model/explain.ts';
import { formatClock, formatDay, formatMinutes, formatMoney, formatSpan, formatTimeFrom } from '../../model/format.ts';
import { jobRemarks, loadWords, shortName, withBreak } from '../../model/remarks.ts';

const MOST_LEFT_SHOWN = 25;

const section = (title: string, lines: readonly string[]): string[] =>
  lines.length > 0 ? ['', title, ...lines.map((line) => `  ${line}`)] : [];

function jobLine(job: PlannedJob, shift: PlannedShift, timeZone: string): string {
  const where = job.site && !`${job.name} `.replaceAll(',', ' ').startsWith(`${job.site} `) ? ` at ${job.site}` : '';
  const worst = job.worstEnd === job.end ? '' : ` (by ${formatTimeFrom(job.start, job.worstEnd, timeZone)} at worst)`;
  return [`${formatSpan(shift.start, job, timeZone)}  ${shortName(job)}${where}${worst}`, ...jobRemarks(job)].join('. ');
}

function shiftLines(shift: PlannedShift, timeZone: string): string[] {
  const title = [
    shift.worker,
    `${formatDay(shift.start)} ${formatClock(shift.start, timeZone)}–${formatTimeFrom(shift.start, shift.end, timeZone)}`,
    ...(shift.overtimeMinutes > 0 ? [`up to ${formatMinutes(shift.overtimeMinutes)} overtime`] : []),
    ...(shift.load ? [`load ${loadWords(shift)}`] : []),
  ];
  const jobs = shift.jobs.map((job) => jobLine(job, shift, timeZone));
  return section(
    title.join(', '),
    withBreak(shift, jobs, (pause) => `${formatSpan(shift.start, pause, timeZone)}  Break`),
  );
}

export function planLines(plan: Plan, { currency, timeZone, nouns }: Answer): string[] {
  const left = plan.left.slice(0, MOST_LEFT_SHOWN).map((job) => `${job.name}${job.required ? ' (required)' : ''}: ${job.message}`);
  if (plan.left.length > MOST_LEFT_SHOWN)
    left.push(`and ${plan.left.length - MOST_LEFT_SHOWN} more; --json or --out plan.xlsx lists them all.`);
  const hours = (plan.weeks ?? []).map(
    ({ worker, monday, minutes, maxMinutes }) =>
      `${worker}, week of ${formatDay(monday)}: ${formatMinutes(minutes)} of ${formatMinutes(maxMinutes)}`,
  );
  return [
    tally(plan, nouns),
    ...breakdownLines(plan, nouns).map(({ label, amount }) => `  ${label.padEnd(24)}${formatMoney(amount, currency).padStart(14)}`),
    ...plan.shifts.filter((shift) => shift.jobs.length > 0).flatMap((shift) => shiftLines(shift, timeZone)),
    ...section('Hours against limits', hours),
    ...section(
      'Broken rules',
      plan.broken.map(({ message }) => message),
    ),
    ...section('Left out', left),
  ];
}
