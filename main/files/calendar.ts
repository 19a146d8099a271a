import { createHash } from 'node:crypto';
import { zipSync } from 'fflate';
import ical from 'ical-generator';
import type { PlannedShift } from '../../model/answer.ts';
import { formatClock } from '../../model/format.ts';
import { distinctNames, safeFileName } from './disk.ts';
import type { JobNotes } from './job-notes.ts';

/** An event per job, in UTC. A job keeps its identity, so importing a newer plan moves it and does not double it. */
export function writeCalendar(project: string, shifts: readonly PlannedShift[], notes: JobNotes, owner?: string): Uint8Array {
  const calendar = ical({
    name: (owner === undefined ? project : `${project}: ${owner}`).replace(/\s+/g, ' '),
    prodId: { company: 'Headroom', product: 'Headroom' },
  });
  for (const { worker, jobs } of shifts) {
    for (const job of jobs) {
      const overrun = job.worstEnd === job.end ? [] : [`May run until ${formatClock(job.worstEnd)}.`];
      calendar.createEvent({
        id: createHash('sha256')
          .update(JSON.stringify([project, job.name]))
          .digest('hex')
          .slice(0, 32),
        start: new Date(job.start),
        end: new Date(job.end),
        summary: owner === undefined ? `${job.name} (${worker})` : job.name,
        location: job.site,
        description: [...overrun, ...notes.linesFor(job.name)].join('\n') || undefined,
      });
    }
  }
  return Buffer.from(`${calendar.toString()}\r\n`);
}

/** A zip file with a calendar for each worker who has work. */
export function writeCalendars(project: string, shifts: readonly PlannedShift[], notes: JobNotes): Uint8Array {
  const byWorker = [
    ...Map.groupBy(
      shifts.filter(({ jobs }) => jobs.length > 0),
      (shift) => shift.worker,
    ),
  ];
  const names = distinctNames(byWorker.map(([worker]) => safeFileName(worker)));
  return zipSync(Object.fromEntries(byWorker.map(([worker, own], at) => [`${names[at]}.ics`, writeCalendar(project, own, notes, worker)])));
}
