import type { PlannedJob, PlannedShift, Span } from '../../model/answer.ts';
import { formatClock, formatDay, formatMinutes, formatMoney } from '../../model/format.ts';

/** A clock time, with its date where that is not the date of `since`. */
export function clockSince(time: string, since: string): string {
  return time.slice(0, 10) === since.slice(0, 10) ? formatClock(time) : `${formatDay(time)} ${formatClock(time)}`;
}

export function between({ start, end }: Span, since: string = start): string {
  return `${clockSince(start, since)}–${clockSince(end, start)}`;
}

export function describeJob(job: PlannedJob, shift: PlannedShift, currency: string): string {
  const { spread } = job;
  return [
    `${job.name}${job.site && job.site !== job.name ? ` at ${job.site}` : ''}: ${shift.worker}, ${between(job, shift.start)}.`,
    job.worstEnd !== job.end && `May run until ${clockSince(job.worstEnd, job.end)}.`,
    spread && `On the costliest day ${between(spread, shift.start)}${spread.minutes > 0 ? `, ${formatMinutes(spread.minutes)} over` : ''}.`,
    job.travelMinutes > 0 && `Travel to it takes ${formatMinutes(job.travelMinutes)}.`,
    job.value !== 0 && `Worth ${formatMoney(job.value, currency)}.`,
    job.required && 'Required.',
    job.pinned && 'Pinned.',
  ]
    .filter(Boolean)
    .join(' ');
}
