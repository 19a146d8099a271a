/** Calendars, in UTC. Importing a newer one moves each job that has moved, and cancels each that has gone. */
import { createHash } from 'node:crypto';
import { zipSync } from 'fflate';
import ical, { type ICalEventData, ICalEventStatus } from 'ical-generator';
import type { Plan } from '../../model/plan.ts';
import { refuse } from '../../model/faults.ts';
import { formatTimeFrom } from '../../model/format.ts';
import { nameKey } from '../../model/names.ts';
import { type Visit, visitsOf, workersOf } from '../../model/overviews.ts';
import { jobRemarks, shortName } from '../../model/remarks.ts';
import { NOTICEABLE_MINUTES } from '../../model/today/replanning.ts';
import type { Handout } from './briefing.ts';
import { distinctNames, safeFileName } from './disk.ts';
import { type IssuedEvent, OWNER_PROPERTY } from './issued.ts';

type CalendarEvent = ICalEventData & { readonly id: string };

const SEQUENCE_EPOCH = Date.UTC(2025, 0, 1);
const CANCELLED = 'Cancelled: ';

/** The same job next week is another event, and so is the same job in another worker's calendar. */
function identityOf(name: string, shiftStart: string, owner = ''): string {
  const digest = createHash('sha256').update(JSON.stringify([name, owner].map(nameKey)));
  return `${shiftStart.slice(0, 10)}-${digest.digest('hex').slice(0, 24)}@headroom`;
}

/** It is taken from the clock, so that it rises even where nothing is known of the last calendar. */
function nextSequence(issued: readonly IssuedEvent[]): number {
  return issued.reduce((next, { sequence }) => Math.max(next, sequence + 1), Math.max(1, Math.floor((Date.now() - SEQUENCE_EPOCH) / 1000)));
}

function jobEvent(visit: Visit, { answer: { timeZone }, briefing, warning }: Handout, owner?: string): CalendarEvent {
  const { job, shifts } = visit;
  const lines = [
    warning,
    // The team's calendar names everyone in the title.
    ...jobRemarks(owner === undefined ? { ...job, partners: undefined } : job).map((remark) => `${remark}.`),
    job.worstEnd !== job.end && `May run until ${formatTimeFrom(job.start, job.worstEnd, timeZone)}.`,
    ...briefing.jobLines(job),
    ...briefing.siteLines(job),
  ];
  return {
    id: identityOf(job.name, shifts[0].start, owner),
    start: new Date(job.start),
    end: new Date(job.end),
    summary: owner === undefined ? `${shortName(job)} (${workersOf(visit).join(', ')})` : shortName(job),
    location: [job.site, briefing.address(job)].filter(Boolean).join(', ') || undefined,
    description: lines.filter(Boolean).join('\n') || undefined,
  };
}

/** A fixed break is in her rota already, but where a floating one falls is the plan's to say. */
function breakEvents({ shifts }: Plan, owner: string): CalendarEvent[] {
  return shifts.flatMap(({ start, break: pause, jobs }) =>
    pause?.floating && jobs.length > 0
      ? [{ id: identityOf(`break of ${start}`, start, owner), start: new Date(pause.start), end: new Date(pause.end), summary: 'Break' }]
      : [],
  );
}

/** Next week's plan says nothing about this week. */
function onDaysOfPlan({ answer }: Handout, issued: readonly IssuedEvent[]): IssuedEvent[] {
  const days = answer.plans[0].shifts.map(({ start }) => start.slice(0, 10)).sort();
  return issued.filter(({ day }) => day >= days[0] && day <= days[days.length - 1]);
}

/** An event that has moved too little to be worth a phone call counts as unchanged. */
function isAsIssued({ id, start, end, summary }: CalendarEvent, earlier: readonly IssuedEvent[]): boolean {
  const isNear = (time: unknown, iso: string): boolean => Math.abs(Number(time) - Date.parse(iso)) < 60_000 * NOTICEABLE_MINUTES;
  return earlier.some((event) => event.uid === id && event.summary === summary && isNear(start, event.start) && isNear(end, event.end));
}

function eventsFor(handout: Handout, issued: readonly IssuedEvent[], owner?: string): (CalendarEvent & { sequence: number })[] {
  const { answer, onlyChanges = false } = handout;
  const plan = { ...answer.plans[0], shifts: answer.plans[0].shifts.filter(({ worker }) => owner === undefined || worker === owner) };
  const events = [
    ...visitsOf(plan).map((visit) => jobEvent(visit, handout, owner)),
    ...(owner === undefined ? [] : breakEvents(plan, owner)),
  ];
  const live = new Set(events.map(({ id }) => id));
  const earlier = issued.filter((event) => nameKey(event.owner ?? '') === nameKey(owner ?? ''));
  const cancelled = onDaysOfPlan(handout, earlier)
    .filter(({ uid, summary }) => !live.has(uid) && !(onlyChanges && summary.startsWith(CANCELLED)))
    .map(({ uid, start, end, summary }) => ({
      id: uid,
      start: new Date(start),
      end: new Date(end),
      status: ICalEventStatus.CANCELLED,
      // Some calendars show a cancelled event like any other.
      summary: summary.startsWith(CANCELLED) ? summary : CANCELLED + summary,
    }));
  const sequence = nextSequence(earlier);
  const begun = new Set(visitsOf(plan).flatMap(({ job, shifts }) => (job.begun ? identityOf(job.name, shifts[0].start, owner) : [])));
  const sent = onlyChanges ? events.filter((event) => !begun.has(event.id) && !isAsIssued(event, earlier)) : events;
  return [...sent.map((event) => ({ ...event, status: ICalEventStatus.CONFIRMED })), ...cancelled].map((event) => ({ ...event, sequence }));
}

/** The team's calendar, or one worker's. */
export function writeCalendar(handout: Handout, issued: readonly IssuedEvent[], owner?: string): Uint8Array {
  const { name, warning } = handout;
  const calendar = ical({
    name: (owner === undefined ? name : `${name}: ${owner}`).replace(/\s+/g, ' '),
    description: warning,
    prodId: { company: 'Headroom', product: 'Headroom' },
    x: owner === undefined ? [] : [[OWNER_PROPERTY, Buffer.from(owner).toString('base64url')]],
    events: eventsFor(handout, issued, owner),
  });
  return Buffer.from(`${calendar.toString()}\r\n`);
}

/** A zip file with a calendar for each worker who has work, or had some in the last issue. */
export function writeCalendars(handout: Handout, issued: readonly IssuedEvent[]): Uint8Array {
  const working = handout.answer.plans[0].shifts.filter(({ jobs }) => jobs.length > 0).map(({ worker }) => worker);
  const former = onDaysOfPlan(handout, issued).flatMap(({ owner }) => owner ?? []);
  const owners = [...Map.groupBy([...working, ...former], nameKey).values()]
    .map(([owner]) => owner)
    .filter((owner) => !handout.onlyChanges || eventsFor(handout, issued, owner).length > 0);
  if (owners.length === 0 && handout.onlyChanges)
    refuse('calendars', 'Nothing has changed since they were last issued.', 'There is nothing to send.');
  const names = distinctNames(owners.map(safeFileName));
  return zipSync(Object.fromEntries(owners.map((owner, at) => [`${names[at]}.ics`, writeCalendar(handout, issued, owner)])));
}
