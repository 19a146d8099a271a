import type { FloatingBreak } from '../../../model/project.ts';
import { advance, TOLERANCE } from '../../schedule/timing/clock.ts';
import type { Itinerary, Stop, Trip } from './itinerary.ts';

/** What happens on each of some days. */
export interface Sample {
  minutes(job: number): Float64Array;
  /** From 0 to 1: how far a trip goes towards its longest time. Trips are numbered by the stop that they lead to. */
  slowness(shift: number, trip: number): Float64Array;
  /** From 0 to 1: how far a load goes towards its largest. */
  heaviness(job: number): Float64Array;
}

/** Counts of days, but for the last. */
export interface Tally {
  /** Back after the shift's end. */
  overtime: number;
  /** Back after its limit, or too late for her rest or her next shift. */
  pastLimit: number;
  /** Some job misses its window, its pinned start or a link; or the break is late, or the loads do not fit. */
  missed: number;
  /** Either of the last two. */
  broken: number;
  overtimeMinutes: number;
}

/** One worker's way through a shift on many days at once. Every job is done, however late. */
export class ShiftDays {
  /** When she is free on each day; after `finish`, when she is back. */
  readonly time: Float64Array;
  /** After `finish`: when her last job was over. */
  readonly done: Float64Array;
  readonly missed: Uint8Array;
  private itinerary!: Itinerary;
  private sample!: Sample;

  constructor(count: number) {
    this.time = new Float64Array(count);
    this.done = new Float64Array(count);
    this.missed = new Uint8Array(count);
  }

  begin(itinerary: Itinerary, sample: Sample): void {
    [this.itinerary, this.sample] = [itinerary, sample];
    this.time.fill(itinerary.shift.start);
    this.missed.fill(0);
  }

  /** Takes the break if it comes here, and travels to a stop. */
  travel(position: number, { leg, slow }: Trip): void {
    const { time } = this;
    const { shift, breakAt } = this.itinerary;
    if (breakAt === position) for (let day = 0; day < time.length; day++) time[day] = this.rested(day, time[day]);
    const isHome = position === this.itinerary.stops.length;
    if (slow > 0) {
      const shares = this.sample.slowness(shift.index, position);
      for (let day = 0; day < time.length; day++) time[day] = advance(shift, time[day], leg + slow * shares[day]);
    } else if (leg > 0 || (shift.pauseLength > 0 && !isHome)) {
      for (let day = 0; day < time.length; day++) time[day] = advance(shift, time[day], leg);
    }
  }

  /** Does the job, no sooner than its stop opens. Returns the days on which it misses its window. */
  work({ job, opens, slot }: Stop): number {
    const { time, missed } = this;
    const { shift } = this.itinerary;
    const taken = this.sample.minutes(job);
    const [lastStart, close] = [slot.lastStart + TOLERANCE, slot.close + TOLERANCE];
    if (shift.pauseLength === 0 && opens <= shift.start && lastStart === Infinity && close === Infinity) {
      for (let day = 0; day < time.length; day++) time[day] += taken[day];
      return 0;
    }
    let late = 0;
    for (let day = 0; day < time.length; day++) {
      const start = time[day] > opens ? time[day] : opens;
      const end = advance(shift, start, taken[day]);
      time[day] = end;
      if (start > lastStart || end > close) {
        missed[day] = 1;
        late++;
      }
    }
    return late;
  }

  finish(): void {
    const { time, done, missed, itinerary, sample } = this;
    const { shift, stops, home, breakAt, room } = itinerary;
    const lastRest =
      shift.floatingBreak && breakAt === undefined ? shift.floatingBreak.end - shift.floatingBreak.minutes + TOLERANCE : Infinity;
    done.set(time);
    this.travel(stops.length, home);
    // A break that the plan does without is taken after all, on a day that runs too late for that.
    for (let day = 0; lastRest < Infinity && day < time.length; day++)
      if (time[day] > lastRest) time[day] += this.rested(day, done[day]) - done[day];
    if (stops.reduce((all, { extraLoad }) => all + extraLoad, 0) <= room + TOLERANCE) return;
    const extra = new Float64Array(time.length);
    for (const { job, extraLoad } of stops) {
      const shares = sample.heaviness(job);
      for (let day = 0; day < extra.length; day++) extra[day] += extraLoad * shares[day];
    }
    for (let day = 0; day < extra.length; day++) if (extra[day] > room + TOLERANCE) missed[day] = 1;
  }

  tally(): Tally {
    const { time: back, missed } = this;
    const { end } = this.itinerary.shift;
    const overAfter = end + TOLERANCE,
      pastAfter = this.itinerary.limit + TOLERANCE;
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

  /** When a floating break is over that could begin at `free`. */
  private rested(day: number, free: number): number {
    const { start, end, minutes } = this.itinerary.shift.floatingBreak as FloatingBreak;
    const over = Math.max(free, start) + minutes;
    if (over > end + TOLERANCE) this.missed[day] = 1;
    return over;
  }
}

/** Makes each time at least `gap` after its floor. */
export function raise(times: Float64Array, floors: Float64Array, gap: number): void {
  for (let day = 0; day < times.length; day++) if (times[day] < floors[day] + gap) times[day] = floors[day] + gap;
}
