import { advance, ShiftClock, TOLERANCE } from '../../schedule/timing/clock.ts';
import type { Instance, ShiftTimes, Slot } from '../../schedule/instance.ts';

/** A shift's jobs with what does not change from day to day: each one's trip and window. */
export interface Itinerary {
  readonly shift: ShiftTimes;
  readonly stops: readonly { readonly leg: number; readonly slot: Slot }[];
  readonly homeLeg: number;
  /** The callout and the travel. */
  readonly fixedCost: number;
}

export function itineraryOf(
  instance: Instance,
  shift: ShiftTimes,
  jobs: readonly number[],
  clock: ShiftClock = new ShiftClock(instance),
): Itinerary {
  clock.begin(shift);
  const stops = jobs.map((job) => {
    clock.visit(job);
    return { leg: clock.leg, slot: clock.slot };
  });
  clock.goHome();
  return { shift, stops, homeLeg: clock.leg, fixedCost: shift.callout + (clock.travelMinutes + clock.leg) * instance.travelRate };
}

/** Counts of days, but for the last. */
export interface Tally {
  /** Back after the shift's end. */
  overtime: number;
  /** Back after its limit. */
  pastLimit: number;
  /** Some job misses its window or its pinned start. */
  missed: number;
  /** Either of the last two. */
  broken: number;
  overtimeMinutes: number;
}

/** Works one shift on many days at once, by the clock's rules. Every job is done, however late. */
export class Days {
  /** After `work`: when the worker is back on each day. */
  readonly back: Float64Array;
  private readonly missed: Uint8Array;

  constructor(count: number) {
    this.back = new Float64Array(count);
    this.missed = new Uint8Array(count);
  }

  /** `minutes` holds each stop's duration on each day. `misses` gains, by stop, the days on which it misses its window. */
  work({ shift, stops, homeLeg }: Itinerary, minutes: readonly Float64Array[], misses?: Float64Array): Tally {
    const { back, missed } = this;
    back.fill(shift.start);
    missed.fill(0);
    for (let position = 0; position < stops.length; position++) {
      const { leg, slot } = stops[position];
      const plain = shift.pauseLength === 0 && slot.open <= shift.start && slot.lastStart === Infinity && slot.close === Infinity;
      if (plain) this.add(leg, minutes[position]);
      const late = plain ? 0 : this.visit(shift, leg, slot, minutes[position]);
      if (misses) misses[position] += late;
    }
    if (homeLeg > 0) for (let day = 0; day < back.length; day++) back[day] = advance(shift, back[day], homeLeg);
    return this.tally(shift);
  }

  /** With no break and no window, times simply add up. */
  private add(leg: number, taken: Float64Array): void {
    const { back } = this;
    for (let day = 0; day < back.length; day++) back[day] += leg + taken[day];
  }

  /** Returns the days on which the job misses its window. */
  private visit(shift: ShiftTimes, leg: number, slot: Slot, taken: Float64Array): number {
    const { back, missed } = this;
    const { open } = slot;
    const lastStart = slot.lastStart + TOLERANCE,
      close = slot.close + TOLERANCE;
    let late = 0;
    for (let day = 0; day < back.length; day++) {
      const arrival = advance(shift, back[day], leg);
      const start = arrival > open ? arrival : open;
      const end = advance(shift, start, taken[day]);
      back[day] = end;
      if (start > lastStart || end > close) {
        missed[day] = 1;
        late++;
      }
    }
    return late;
  }

  private tally({ end, limit }: ShiftTimes): Tally {
    const { back, missed } = this;
    const overAfter = end + TOLERANCE,
      pastAfter = limit + TOLERANCE;
    let overtime = 0,
      pastLimit = 0,
      missedDays = 0,
      broken = 0,
      overtimeMinutes = 0;
    // No branches: half of the days go each way, and the processor cannot guess which.
    for (let day = 0; day < back.length; day++) {
      const time = back[day];
      const over = +(time > overAfter),
        past = +(time > pastAfter);
      overtime += over;
      overtimeMinutes += over * (time - end);
      pastLimit += past;
      missedDays += missed[day];
      broken += past | missed[day];
    }
    return { overtime, pastLimit, missed: missedDays, broken, overtimeMinutes };
  }
}
