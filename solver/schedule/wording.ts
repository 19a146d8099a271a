import { formatClock, formatDay, formatList } from '../../model/format.ts';
import type { Project } from '../../model/project.ts';
import { Zone } from '../../model/zone.ts';
import type { ShiftTimes } from './timing/shift-times.ts';
import { TOLERANCE } from './timing/working-time.ts';

/** Turns the scheduler's positions and minutes back into the planner's names and times. */
export class Wording {
  private readonly project: Project;
  private readonly origin: number;
  private readonly zone: Zone;
  private readonly oneDay: boolean;

  constructor({ project, origin }: { readonly project: Project; readonly origin: number }) {
    this.project = project;
    this.origin = origin;
    this.zone = new Zone(project.settings.timeZone);
    this.oneDay = new Set(project.shifts.map((shift) => this.zone.dayAt(shift.start))).size <= 1;
  }

  iso(time: number): string {
    // A hand-made plan may hold a trip that has no known time.
    return this.zone.iso(this.origin + Math.min(time, 1e8));
  }

  time(time: number): string {
    const iso = this.iso(time);
    const onTheDay = this.oneDay && this.zone.dayAt(this.origin + Math.min(time, 1e8)) === this.zone.dayAt(this.origin);
    return onTheDay ? formatClock(iso) : `${formatDay(iso)} ${formatClock(iso)}`;
  }

  day(time: number): string {
    return formatDay(this.iso(time));
  }

  /** Which days break a limit, given what a usual one comes to. */
  when(usual: number, limit: number): string {
    return usual > limit + TOLERANCE ? 'Even on a usual day' : 'On a bad day';
  }

  /** Where the client is only the site by default, and nothing turns on it, it is not worth saying. */
  client(job: number): string | undefined {
    const { jobs, sites, settings } = this.project;
    const { client, site } = jobs[job];
    return settings.newFaceCost || site === undefined || client !== sites[site].name ? client : undefined;
  }

  jobs(jobs: readonly number[]): string {
    return formatList(jobs.map((job) => this.job(job)));
  }

  job(job: number): string {
    return this.project.jobs[job].name;
  }

  worker(shift: ShiftTimes): string {
    return this.project.workers[shift.worker].name;
  }

  /** As in "Ana’s shift on Mon 1 Mar". */
  owned(shift: ShiftTimes, thing: string): string {
    return `${this.worker(shift)}’s ${thing}${this.oneDay ? '' : ` on ${formatDay(this.iso(shift.start))}`}`;
  }
}
