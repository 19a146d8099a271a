import type { Instance } from '../instance.ts';
import type { ShiftTimes } from './shift-times.ts';
import { FREE, type ShiftClock } from './clock.ts';
import type { TimedShift } from './timed-plan.ts';

// After each position's label come the times of the job there, and the worst lateness before it.
const START = 0,
  WORST_START = 1,
  LATENESS = 2,
  EXTRAS = 3;

/** One shift as the clock timed it. It keeps the label before each job, so a change is timed from where it begins. */
export class Track implements TimedShift {
  jobs: readonly number[] = [];
  breakAt = 0;
  valid = true;
  cost = 0;
  travelMinutes = 0;
  workedMinutes = 0;
  worstBack = 0;
  worstLateness = 0;
  private records = new Float64Array(0);
  private readonly instance: Instance;
  private readonly clock: ShiftClock;
  private readonly stride: number;

  constructor(instance: Instance, clock: ShiftClock) {
    this.instance = instance;
    this.clock = clock;
    this.stride = clock.labelSize + EXTRAS;
  }

  start(position: number): number {
    return this.records[(position + 1) * this.stride - EXTRAS + START];
  }

  worstStart(position: number): number {
    return this.records[(position + 1) * this.stride - EXTRAS + WORST_START];
  }

  end(position: number): number {
    return this.records[(position + 1) * this.stride + FREE];
  }

  worstEnd(position: number): number {
    return this.records[(position + 1) * this.stride + FREE + this.clock.free.length - 1];
  }

  /** Times `jobs`, of which the first `same` went as on `former`. Unless `thorough`, it stops at the first broken rule. */
  time(shift: ShiftTimes, jobs: readonly number[], breakAt: number, former: Track, same: number, thorough: boolean): boolean {
    const { clock, stride, instance } = this;
    if (this.records.length < (jobs.length + 1) * stride) this.records = new Float64Array((2 * jobs.length + 2) * stride);
    const { records } = this;
    let at = same * stride;
    let lateness = 0;
    clock.begin(shift);
    if (same > 0) {
      const from = former.records;
      for (let cell = 0; cell < at; cell++) records[cell] = from[cell];
      clock.restore(from, at);
      lateness = from[at + stride - EXTRAS + LATENESS];
    }
    this.jobs = jobs;
    this.breakAt = breakAt;
    this.valid = true;
    for (let position = same; ; position++, at += stride) {
      const extras = at + stride - EXTRAS;
      clock.save(records, at);
      records[extras + LATENESS] = lateness;
      if (position === jobs.length) break;
      if (clock.visit(jobs[position], position === breakAt) !== 'ok') this.valid = false;
      if (!this.valid && !thorough) return false;
      records[extras + START] = clock.usualStart;
      records[extras + WORST_START] = clock.worstStart;
      if (clock.worstStart - clock.slot.due > lateness) lateness = clock.worstStart - clock.slot.due;
    }
    const used = jobs.length > 0;
    if (used && !clock.goHome()) this.valid = false;
    this.cost = used ? clock.cost : 0;
    this.travelMinutes = used ? clock.travelMinutes + clock.leg : 0;
    this.worstBack = used ? clock.worstBack : shift.start;
    this.worstLateness = lateness;
    let worked = used ? this.travelMinutes + shift.turnover * (jobs.length - 1) : 0;
    for (let position = 0; position < jobs.length; position++) worked += instance.duration[jobs[position]];
    this.workedMinutes = worked + (used ? (instance.project.shifts[shift.index].unfitted ?? 0) : 0);
    return this.valid;
  }

  /** What one more job adds to this shift's own cost, or as much as reaches `enough`. It changes nothing, and knows no floating break. */
  probe(shift: ShiftTimes, job: number, position: number, enough: number): number {
    const { clock, stride, records, jobs } = this;
    clock.shift = shift;
    clock.restore(records, position * stride);
    if (clock.visit(job) !== 'ok') return Infinity;
    for (let next = position, at = (position + 1) * stride; next < jobs.length; next++, at += stride) {
      if (clock.visit(jobs[next]) !== 'ok') return Infinity;
      const added = clock.spent - clock.spentAt(records, at);
      if (added >= enough || clock.isAt(records, at)) return added;
    }
    return clock.goHome() ? clock.cost - this.cost : Infinity;
  }
}
