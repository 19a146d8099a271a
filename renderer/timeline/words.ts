import type { Answer } from '../../model/answer.ts';
import type { PlannedJob, PlannedShift } from '../../model/plan.ts';
import { formatList, formatMinutes, formatMoney, formatNumber, formatSpan, formatTimeFrom } from '../../model/format.ts';
import { plainName } from './labels.ts';

export function describeJob(job: PlannedJob, shift: PlannedShift, { currency, timeZone }: Pick<Answer, 'currency' | 'timeZone'>): string {
  const { spread, partners = [], resources = [], due, lateMinutes } = job;
  const name = plainName(job.name);
  return [
    `${name}${job.site && !`${name} `.startsWith(`${job.site} `) ? ` at ${job.site}` : ''}: ${shift.worker}${partners.length > 0 ? ` with ${formatList(partners)}` : ''}, ${formatSpan(shift.start, job, timeZone)}.`,
    job.worstEnd !== job.end && `May run until ${formatTimeFrom(job.end, job.worstEnd, timeZone)}.`,
    due !== undefined &&
      `Should start by ${formatTimeFrom(job.start, due, timeZone)}${lateMinutes ? `, and may be ${formatMinutes(lateMinutes)} late` : ''}.`,
    job.unpreferred && `${shift.worker} is not among those preferred.`,
    resources.length > 0 && `Uses ${formatList(resources)}.`,
    spread &&
      `On the costliest day ${formatSpan(shift.start, spread, timeZone)}${spread.minutes > 0 ? `, ${formatMinutes(spread.minutes)} over` : ''}.`,
    job.travelMinutes > 0 && `Travel to it takes ${formatMinutes(job.travelMinutes)}.`,
    job.load && `Load ${formatNumber(job.load)}.`,
    job.priority !== undefined && `Priority ${job.priority}.`,
    job.value !== 0 && `Worth ${formatMoney(job.value, currency)}.`,
    job.required && 'Required.',
    job.pinned && 'Pinned.',
  ]
    .filter(Boolean)
    .join(' ');
}
