import { formatClock, formatDay, formatList } from '../../model/format.ts';
import { Zone } from '../../model/zone.ts';
import type { Instance, ShiftTimes } from './instance.ts';
import { TOLERANCE } from './timing/working-time.ts';

/** Turns the scheduler's positions and minutes back into the planner's names and times. */
export class Wording {
  private readonly instance: Instance;
  private readonly zone: Zone;
  private readonly oneDay: boolean;

  constructor(instance: Instance) {
    this.instance = instance;
    this.zone = new Zone(instance.project.settings.timeZone);
    this.oneDay = new Set(instance.project.shifts.map((shift) => this.zone.dayAt(shift.start))).size <= 1;
  }

  iso(time: number): string {
    // A hand-made plan may hold a trip that has no known time.
    return this.zone.iso(this.instance.origin + Math.min(time, 1e8));
  }

  time(time: number): string {
    const iso = this.iso(time);
    const onTheDay = this.oneDay && this.zone.dayAt(this.instance.origin + Math.min(time, 1e8)) === this.zone.dayAt(this.instance.origin);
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
    const { jobs, sites, settings } = this.instance.project;
    const { client, site } = jobs[job];
    return settings.newFaceCost || site === undefined || client !== sites[site].name ? client : undefined;
  }

  jobs(jobs: readonly number[]): string {
    return formatList(jobs.map((job) => this.job(job)));
  }

  job(job: number): string {
    return this.instance.project.jobs[job].name;
  }

  worker(shift: ShiftTimes): string {
    return this.instance.project.workers[shift.worker].name;
  }

  /** As in "Ana’s shift on Mon 1 Mar". */
  owned(shift: ShiftTimes, thing: string): string {
    return `${this.worker(shift)}’s ${thing}${this.oneDay ? '' : ` on ${formatDay(this.iso(shift.start))}`}`;
  }
}
