import { formatClock, formatDay } from '../../../model/format.ts';
import { Zone } from '../../../model/zone.ts';
import type { Instance, ShiftTimes } from '../../schedule/instance.ts';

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
    return this.oneDay ? formatClock(iso) : `${formatDay(iso)} ${formatClock(iso)}`;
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
