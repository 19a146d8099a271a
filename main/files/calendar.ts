import { createHash } from 'node:crypto';
import ical from 'ical-generator';
import type { PlannedShift } from '../../model/answer.ts';
import { formatClock } from '../../model/format.ts';

/** An event per job, in UTC. A job keeps its identity, so importing a newer plan moves it and does not double it. */
export function writeCalendar(name: string, shifts: readonly PlannedShift[]): Uint8Array {
  const calendar = ical({ name, prodId: { company: 'Headroom', product: 'Headroom' } });
  for (const { worker, jobs } of shifts) {
    for (const job of jobs) {
      calendar.createEvent({
        id: createHash('sha256').update(JSON.stringify([name, job.name])).digest('hex').slice(0, 32),
        start: new Date(job.start),
        end: new Date(job.end),
        summary: `${job.name} (${worker})`,
        location: job.site,
        description: job.worstEnd === job.end ? undefined : `May run until ${formatClock(job.worstEnd)}.`,
      });
    }
  }
  return Buffer.from(`${calendar.toString()}\r\n`);
}
