import type { PlannedShift } from '../../model/plan.ts';
import { formatClock, formatDay } from '../../model/format.ts';
import { instantOf, MINUTES_PER_DAY, type Zone } from '../../model/zone.ts';

const STEPS = [5, 10, 15, 30, 60, 120, 180, 240, 360, 720, MINUTES_PER_DAY];
const LEAST_TICK_PIXELS = 44;
const LEAST_DAY_PIXELS = 72;
/** Longer spells in which nobody works are cut out. */
const LONGEST_GAP_MINUTES = 180;
const OVERFLOW_STEP_MINUTES = 60;
const MOST_OVERFLOW_MINUTES = 720;

/** From one instant to another. */
export type Stretch = readonly [number, number];

export interface Mark {
  readonly percent: number;
  readonly label: string;
}

/** The room that shifts need past their limits for every job, and the costliest day, to be in sight. In whole hours, so that the axis seldom moves. */
export function overflowOf(shifts: readonly PlannedShift[]): number {
  const reach = ({ jobs, limit }: PlannedShift): number =>
    instantOf(jobs.at(-1)?.spread?.end ?? jobs.at(-1)?.start ?? limit) - instantOf(limit);
  const minutes = shifts.reduce((most, shift) => Math.max(most, reach(shift)), 0);
  return Math.min(MOST_OVERFLOW_MINUTES, Math.ceil(minutes / OVERFLOW_STEP_MINUTES) * OVERFLOW_STEP_MINUTES);
}

/** The hours in which somebody may work, in order. */
export function workingStretches(shifts: readonly PlannedShift[], overflow = 0): Stretch[] {
  const stretches: [number, number][] = [];
  for (const shift of shifts.toSorted((a, b) => instantOf(a.start) - instantOf(b.start))) {
    const [from, to] = [instantOf(shift.start), instantOf(shift.limit) + overflow];
    const last = stretches.at(-1);
    if (last && from - last[1] <= LONGEST_GAP_MINUTES) last[1] = Math.max(last[1], to);
    else stretches.push([from, to]);
  }
  return stretches;
}

/** Stretches of real time laid end to end along the timeline, so a night with a clock change has its true length. */
export class Axis {
  private readonly parts: { from: number; to: number; offset: number }[] = [];
  private readonly margin: number;
  private readonly length: number;

  constructor(stretches: readonly Stretch[]) {
    const total = stretches.reduce((minutes, [from, to]) => minutes + to - from, 0);
    const margin = Math.min(LONGEST_GAP_MINUTES / 2, Math.max(1, (0.035 * total) / stretches.length));
    let offset = 0;
    for (const [from, to] of stretches) {
      this.parts.push({ from: from - margin, to: to + margin, offset });
      offset += to - from + 2 * margin;
    }
    this.margin = margin;
    this.length = offset;
  }

  /** Where time has been cut out. */
  get folds(): number[] {
    return this.parts.slice(1).map(({ from }) => this.percent(from));
  }

  percent(instant: number): number {
    const { from, to, offset } = this.parts.findLast((part) => part.from <= instant) ?? this.parts[0];
    return (100 * (offset + Math.max(0, Math.min(instant, to) - from))) / this.length;
  }

  instantAt(percent: number): number {
    const along = (percent * this.length) / 100;
    const { from, offset } = this.parts.findLast((part) => part.offset <= along) ?? this.parts[0];
    return from + along - offset;
  }

  place(start: string | number, end: string | number): { left: string; width: string } {
    const [left, right] = [start, end].map((time) => this.percent(typeof time === 'string' ? instantOf(time) : time));
    return { left: `${left}%`, width: `${right - left}%` };
  }

  /** Round times on the project's clocks, as many as fit. An hour that is skipped has none, and one that repeats has two. */
  ticks(zone: Zone, pixels: number): Mark[] {
    const least = (this.length * LEAST_TICK_PIXELS) / pixels;
    const step = STEPS.find((minutes) => minutes >= least) ?? Math.ceil(least / MINUTES_PER_DAY) * MINUTES_PER_DAY;
    const marks = this.parts
      .flatMap((part) => roundTimes(zone, part, step))
      .map((instant) => ({ percent: this.percent(instant), label: formatClock(zone.iso(instant)) }));
    return spaced(marks, (80 * LEAST_TICK_PIXELS) / pixels);
  }

  /** The date at the start of each stretch and, where there is room, at each midnight. */
  days(zone: Zone, pixels: number): Mark[] {
    const room = (100 * LEAST_DAY_PIXELS) / pixels;
    const marks = this.parts.flatMap((part) => [
      { percent: this.percent(part.from), label: formatDay(zone.iso(part.from + this.margin)) },
      ...roundTimes(zone, part, MINUTES_PER_DAY)
        .map((instant) => ({ percent: this.percent(instant), label: formatDay(zone.iso(instant)) }))
        .filter(({ percent }) => percent + room <= this.percent(part.to)),
    ]);
    return spaced(marks, room);
  }

  /** A word about a clock change in these hours, if there is one. */
  clockChange(zone: Zone): string | undefined {
    const gain = ({ from, to }: { from: number; to: number }): number => Math.round(zone.wallAt(to) - to - (zone.wallAt(from) - from));
    const minutes = this.parts.map(gain).find((gained) => gained !== 0);
    return minutes === undefined ? undefined : `Clocks go ${minutes > 0 ? 'forward' : 'back'} ${Math.abs(minutes)} min`;
  }
}

function roundTimes(zone: Zone, { from, to }: { from: number; to: number }, step: number): number[] {
  const first = Math.floor((zone.wallAt(from) - 60) / step);
  const walls = Array.from({ length: Math.ceil((to - from + 180) / step) + 1 }, (_, at) => (first + at) * step);
  return walls
    .flatMap((wall) => zone.instantsAt(wall))
    .filter((instant) => instant >= from && instant <= to)
    .sort((a, b) => a - b);
}

/** Leaves out each mark that would run into the one before. */
function spaced(marks: readonly Mark[], leastPercent: number): Mark[] {
  let last = -Infinity;
  return marks.filter(({ percent }) => {
    if (percent - last < leastPercent) return false;
    last = percent;
    return true;
  });
}
