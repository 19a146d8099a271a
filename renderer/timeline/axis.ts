import type { PlannedShift } from '../../model/answer.ts';
import { formatClock, formatDay } from '../../model/format.ts';
import { instantOf, MINUTES_PER_DAY, type Zone } from '../../model/zone.ts';

const STEPS = [5, 10, 15, 30, 60, 120, 180, 360, 720, MINUTES_PER_DAY];
const LEAST_TICK_PIXELS = 56;

/** A stretch of time laid along the width of the timeline. */
export class Axis {
  readonly from: number;
  readonly to: number;

  constructor(shifts: readonly PlannedShift[]) {
    const from = Math.min(...shifts.map((shift) => instantOf(shift.start)));
    const to = Math.max(...shifts.flatMap((shift) => [instantOf(shift.limit), instantOf(shift.worstBack)]));
    const margin = Math.max(1, 0.03 * (to - from));
    this.from = from - margin;
    this.to = to + margin;
  }

  percent(instant: number): number {
    return (100 * (instant - this.from)) / (this.to - this.from);
  }

  place(start: string, end: string): { left: string; width: string } {
    const left = this.percent(instantOf(start));
    return { left: `${left}%`, width: `${this.percent(instantOf(end)) - left}%` };
  }

  /** Round times on the project's clocks, as many as fit. */
  ticks(zone: Zone, pixels: number): { percent: number; label: string }[] {
    const least = ((this.to - this.from) * LEAST_TICK_PIXELS) / Math.max(pixels, 200);
    const step = STEPS.find((minutes) => minutes >= least) ?? Math.ceil((1.5 * least) / MINUTES_PER_DAY) * MINUTES_PER_DAY;
    const first = Math.ceil(zone.wallAt(this.from) / step) * step;
    const walls = Array.from({ length: Math.floor((zone.wallAt(this.to) - first) / step) + 1 }, (_, at) => first + at * step);
    return walls.flatMap((wall) => zone.instantsAt(wall).map((instant) => (
      { percent: this.percent(instant), label: (wall % MINUTES_PER_DAY === 0 ? formatDay : formatClock)(zone.iso(instant)) }
    )));
  }
}
