/** Where a day stands, and the fact that each click on the Today screen records. */
import type { Plan, PlannedJob, PlannedShift } from '../plan.ts';
import { formatClock, formatTimeFrom } from '../format.ts';
import { visitsOf } from '../overviews.ts';
import { PlanInProject } from '../plan-identity.ts';
import type { Job, Project } from '../project.ts';
import { splitRepeatName } from '../repeats.ts';
import { cellOf, isBlank, type Sheets } from '../sheets.ts';
import { instantOf, MINUTES_PER_DAY, Zone } from '../zone.ts';
import type { Fact } from './recording.ts';

/** A planned job, with what the tables now say of it. */
export interface Stop {
  readonly planned: PlannedJob;
  readonly job: Job;
  readonly workers: readonly string[];
}

export interface Recorded {
  readonly table: 'away' | 'actuals';
  readonly rows: readonly number[];
  readonly subject: string;
  readonly text: string;
}

export class Day {
  readonly now: number;
  /** Those that start on this day, and any still going from the night before. */
  readonly shifts: readonly PlannedShift[];
  private readonly zone: Zone;
  private readonly project: Project;
  private readonly stops = new Map<string, Stop>();

  constructor(plan: Plan, project: Project, now: number) {
    const [zone, found] = [new Zone(project.settings.timeZone), new PlanInProject(plan, project)];
    [this.now, this.zone, this.project] = [now, zone, project];
    this.shifts = plan.shifts.filter(
      ({ start, limit }) => zone.dayAt(instantOf(start)) === zone.dayAt(now) || (instantOf(start) <= now && now <= instantOf(limit)),
    );
    for (const { job: planned, shifts } of visitsOf(plan)) {
      const job = project.jobs.at(found.jobOf(planned) ?? Infinity);
      const workers = shifts.map((shift) => this.nameOf(found.shiftOf(shift)) ?? shift.worker);
      if (job) this.stops.set(planned.name, { planned, job, workers });
    }
  }

  stop(name: string | undefined): Stop | undefined {
    return name === undefined ? undefined : this.stops.get(name);
  }

  stopsOf(worker: string): Stop[] {
    return this.shifts.flatMap((shift) => (shift.worker === worker ? shift.jobs.flatMap(({ name }) => this.stop(name) ?? []) : []));
  }

  isMissed({ planned, job }: Stop): boolean {
    return instantOf(planned.start) < (job.missedUntil ?? -Infinity);
  }

  standing(stop: Stop): string {
    const { actual, suspended } = stop.job;
    const clock = (instant: number): string => formatTimeFrom(this.zone.iso(this.now), this.zone.iso(instant), this.zone.id);
    if (actual?.end !== undefined) return `Done at ${clock(actual.end)}`;
    if (actual?.freeAt !== undefined) return `Running late, until ${clock(actual.freeAt)}`;
    if (actual) return `Started at ${clock(actual.start)}`;
    if (suspended || this.isMissed(stop)) return suspended ? 'Suspended' : 'Missed';
    return instantOf(stop.planned.start) < this.now ? 'Taken to have gone as planned' : 'To come';
  }

  /** The last job that she has begun, by the record or the plan. */
  current(worker: string): Stop | undefined {
    return this.stopsOf(worker).findLast(
      (stop) => stop.job.actual ?? (instantOf(stop.planned.start) < this.now && !this.isMissed(stop) && !stop.job.suspended),
    );
  }

  started(stop: Stop): Fact {
    return { ...this.begun(stop), start: this.now, end: undefined };
  }

  done(stop: Stop): Fact {
    return { ...this.begun(stop), end: this.now };
  }

  /** The visit is the one in the plan, even where that lies ahead. */
  missed({ planned, job, workers }: Stop): Fact {
    return { kind: 'missed', job: job.name, workers, at: Math.max(this.now, Math.floor(instantOf(planned.start)) + 1) };
  }

  /** For the rest of the day, from now on. */
  suspended({ job, planned }: Stop, about: 'job' | 'client'): Fact {
    const subject = about === 'client' ? (job.client ?? job.name) : job.name;
    const from = Math.floor(job.actual ? this.now : Math.min(this.now, instantOf(planned.start)));
    const until = this.zone.midnight(this.zone.dayAt(Math.max(this.now, instantOf(planned.end))) + 1);
    return { kind: 'away', about, subject, from: about === 'client' ? this.now : from, until, reason: 'Suspended' };
  }

  /** From `from` to the end of the day, and of any shift that outlasts it. Without `from`, all day. */
  off(worker: string, from?: number): Fact {
    const own = this.shifts.filter((shift) => shift.worker === worker);
    const day = this.zone.dayAt(this.now);
    const start = from ?? Math.min(this.zone.midnight(day), ...own.map((shift) => instantOf(shift.start)));
    const until = Math.max(this.zone.midnight(day + 1), start + 1, ...own.map(({ limit }) => instantOf(limit)));
    return {
      kind: 'away',
      about: 'worker',
      subject: worker,
      from: start,
      until,
      reason: from === undefined ? 'Off all day' : 'Leaves early',
    };
  }

  /** She will be this much later than planned at her next job. */
  late(worker: string, minutes: number): Fact | undefined {
    const [stops, current] = [this.stopsOf(worker), this.current(worker)];
    const next = stops.slice(current ? stops.indexOf(current) + 1 : 0).find((stop) => !this.isMissed(stop) && !stop.job.suspended);
    const settingOff = next ? instantOf(next.planned.start) - next.planned.travelMinutes : -Infinity;
    const shift = this.shifts.find((own) => own.worker === worker && (!next || own.jobs.some(({ name }) => name === next.planned.name)));
    if (current && (!next || shift?.jobs.some(({ name }) => name === current.planned.name))) {
      const end = current.job.actual?.end ?? instantOf(current.planned.end);
      return { ...this.begun(current), freeAt: Math.ceil(Math.max(this.now, end > this.now ? end : settingOff, end) + minutes) };
    }
    if (!shift) return undefined;
    const from = instantOf(shift.start);
    return {
      kind: 'away',
      about: 'worker',
      subject: worker,
      from,
      until: Math.ceil(Math.max(from, settingOff) + minutes),
      reason: 'Running late',
    };
  }

  /** The newest first. Rows that are written in another way than the screen writes them are told as they stand. */
  recorded(sheets: Sheets): Recorded[] {
    const today = this.zone.iso(this.now).slice(0, 10);
    const short = (text: string): string => text.trim().replace(`${today} `, '');
    const rowsOf = (table: Recorded['table']): { at: number; cell: (column: string) => string }[] => {
      const sheet = sheets[table];
      return sheet
        ? sheet.rows.flatMap((row, at) => (isBlank(row) ? [] : { at, cell: (column: string) => cellOf(sheet, row, column).trim() }))
        : [];
    };
    const isPast = (text: string): boolean =>
      /^\d{4}-\d\d-\d\d/.test(text) && text.replace(' 00:00', '') < today + (text.endsWith(' 00:00') ? '~' : '');
    const away = rowsOf('away')
      .filter(({ cell }) => !isPast(cell('until') || cell('from')))
      .map(({ at, cell }): Recorded => {
        const isToMidnight = cell('until') === `${this.zone.iso(this.zone.midnight(this.zone.dayAt(this.now) + 1)).slice(0, 10)} 00:00`;
        const from = short(cell('from'));
        const times = [from !== '00:00' && `from ${from}`, cell('until') && !isToMidnight && `until ${short(cell('until'))}`];
        return {
          table: 'away',
          rows: [at],
          subject: cell('subject'),
          text: [cell('reason') || 'Away', ...times].filter(Boolean).join(' '),
        };
      });
    const actuals = rowsOf('actuals').filter(({ cell }) => !isPast(cell('end') || cell('start') || cell('date')));
    const byJob = [...Map.groupBy(actuals, ({ cell }) => `${cell('job')} ${cell('missed')}`).values()].map((own): Recorded => {
      const [{ cell }] = own;
      const said = [
        cell('start') && `started ${short(cell('start'))}`,
        cell('end') && `done ${short(cell('end'))}`,
        cell('free_at') && `late until ${short(cell('free_at'))}`,
      ];
      const text = /^(|no?|false|0)$/i.test(cell('missed')) ? said.filter(Boolean).join(', ') : 'missed';
      return { table: 'actuals', rows: own.map(({ at }) => at), subject: splitRepeatName(cell('job')).name, text };
    });
    return [...away.reverse(), ...byJob.reverse()];
  }

  /** The required jobs that this plan leaves out, and that could still be done today. */
  unplaced({ left }: Plan): string[] {
    const end = this.zone.midnight(this.zone.dayAt(this.now) + 1);
    const isDue = ({ day, windows, duration }: Job): boolean =>
      (!day || day.end > this.now) &&
      windows.some(
        ({ earliest, latest, pinnedStart = Infinity, lastStart = Infinity }) =>
          earliest < end && Math.min(latest - duration, pinnedStart, lastStart) >= this.now,
      );
    const due = new Set(this.project.jobs.filter(isDue).map(({ name }) => name));
    return left.filter(({ required, name }) => required && due.has(name)).map(({ name }) => name);
  }

  clock(): string {
    return formatClock(this.zone.iso(this.now));
  }

  private nameOf(shift: number | undefined): string | undefined {
    return shift === undefined ? undefined : this.project.workers[this.project.shifts[shift].worker].name;
  }

  private begun({ job, workers }: Stop): Extract<Fact, { kind: 'begun' }> {
    const { actual } = job;
    const named = actual?.shifts.flatMap((shift) => this.nameOf(shift) ?? []) ?? [];
    const start = actual && !actual.guessed ? Math.min(actual.start, this.now) : undefined;
    return { kind: 'begun', job: job.name, workers: named.length > 0 ? named : workers, start, end: actual?.end };
  }
}

/** Tables with no dates are for today, so a plan that was made on an earlier day comes along with its clock times. */
export function onDaysOf(plan: Plan, project: Project): Plan {
  const zone = new Zone(project.settings.timeZone);
  const [first] = plan.shifts;
  const held = project.shifts.at(new PlanInProject(plan, project).shiftOf(first) ?? Infinity);
  const days = held ? Math.round((held.start - instantOf(first.start)) / MINUTES_PER_DAY) : 0;
  if (days === 0) return plan;
  const later = (iso: string): string => zone.iso(zone.instantAt(zone.wallAt(instantOf(iso)) + days * MINUTES_PER_DAY));
  return JSON.parse(JSON.stringify({ ...plan, asOf: undefined }).replace(/\d{4}-\d\d-\d\dT[\d:]{8}[+-]\d\d:\d\d/g, later)) as Plan;
}

/** The plan in use, with the started jobs where and when a mend has them. One that was never planned, such as a standby job, is among them. */
export function withStartedOf(mended: Plan | undefined, plan: Plan): Plan {
  const started = new Set(mended?.shifts.flatMap(({ jobs }) => jobs.flatMap(({ name, begun }) => (begun ? name : []))));
  if (!mended || started.size === 0) return plan;
  const shifts = plan.shifts.map((shift) => {
    const own = mended.shifts.filter(
      ({ worker, start, end }) =>
        worker === shift.worker && instantOf(start) < instantOf(shift.end) && instantOf(end) > instantOf(shift.start),
    );
    const jobs = [...own.flatMap((part) => part.jobs.filter(({ begun }) => begun)), ...shift.jobs.filter(({ name }) => !started.has(name))];
    return { ...shift, jobs: jobs.sort((a, b) => instantOf(a.start) - instantOf(b.start)) };
  });
  return { ...plan, shifts };
}
