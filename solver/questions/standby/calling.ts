import { sum } from '../../core/numbers.ts';
import type { Instance, ShiftTimes, Slot } from '../../schedule/instance.ts';
import { advance, TOLERANCE } from '../../schedule/timing/clock.ts';
import type { Sample, Tally } from '../stress/days.ts';
import { type Caller, owesBreak, slotAt, stakeOf, type Standby } from './call-by.ts';
import { NOWHERE } from '../../schedule/timing/travel.ts';
import type { Ending } from './endings.ts';

/** What one day's standby list adds to the firm lists. */
export interface Calls {
  readonly callers: readonly Caller[];
  /** By caller: what its tally gains. */
  readonly tallies: readonly Tally[];
  /** By standby job: the share of days on which it is called. */
  readonly chances: readonly number[];
  /** On average, after paying for those that are not called. */
  readonly value: number;
}

const HOME = -1;

/** One caller, followed through one sampled day after another. */
class Worker {
  readonly tally: Tally = { overtime: 0, pastLimit: 0, missed: 0, broken: 0, overtimeMinutes: 0 };
  /** On travel, fees and lateness, over all the days. */
  spent = 0;
  readonly ending: Ending;
  readonly lastCall: number;
  private readonly instance: Instance;
  private readonly sample: Sample;
  private readonly shift: ShiftTimes;
  private readonly callBy: Float64Array;
  private readonly options: readonly { job: number; fee: number; slots: readonly Slot[] }[];
  private readonly restMinutes: number;
  private readonly restOpens: number;
  private place = NOWHERE;
  private called = false;
  private missed = false;

  constructor(instance: Instance, sample: Sample, { ending, callBy, fees }: Caller, list: readonly Standby[]) {
    const { shift } = ending.itinerary;
    const rest = owesBreak(ending) ? shift.floatingBreak : undefined;
    [this.instance, this.sample, this.ending, this.shift] = [instance, sample, ending, shift];
    this.callBy = Float64Array.from(callBy, (time) => time + TOLERANCE);
    this.lastCall = Math.max(...this.callBy);
    this.options = list.map(({ job }, at) => ({ job, fee: fees[at], slots: instance.slotsOn(shift, job) }));
    [this.restOpens, this.restMinutes] = [rest?.start ?? -Infinity, rest?.minutes ?? 0];
  }

  /** The first job that is not among those `taken` and whose time has not passed, or −1. */
  choice(free: number, taken: number): number {
    const { callBy } = this;
    for (let at = 0; at < callBy.length; at++) if (!(taken & (1 << at)) && free <= callBy[at]) return at;
    return -1;
  }

  /** Returns when she is free again. */
  call(day: number, free: number, at: number, minutes: number): number {
    const { instance, shift, ending } = this;
    const { job, fee, slots } = this.options[at];
    let ready = free;
    if (!this.called) {
      this.called = true;
      this.place = ending.place;
      this.missed = ending.missed[day] === 1;
      ready = Math.max(free, this.restOpens) + this.restMinutes;
    }
    const arrival = advance(shift, ready, this.trip(day, instance.place[job], HOME - 1 - job) + shift.turnover);
    const slot = slotAt(slots, shift, arrival, instance.duration[job]);
    const start = arrival > slot.open ? arrival : slot.open;
    const end = advance(shift, start, minutes);
    if (start > slot.lastStart + TOLERANCE || end > slot.close + TOLERANCE) this.missed = true;
    this.spent += fee;
    // It is charged as if no other job were later that day, which errs on the safe side.
    if (start > slot.due) this.spent += (start - slot.due) * (instance.lateRate[job] + (instance.project.settings.worstLateCost ?? 0) / 60);
    return end;
  }

  /** Swaps the day that she would have had for the one that she did. */
  finish(day: number, free: number): void {
    if (!this.called) return;
    const { itinerary, back, missed } = this.ending;
    const way = this.trip(day, this.shift.to, HOME);
    this.called = false;
    this.spent -= itinerary.home.leg * this.instance.travelRate;
    this.count(way > 0 ? advance(this.shift, free, way) : free, +this.missed, 1);
    this.count(back[day], missed[day], -1);
  }

  /** Returns its minutes. `number` tells it from the trips of the firm list. */
  private trip(day: number, to: number, number: number): number {
    if (to === NOWHERE) return 0;
    const { travel, index } = this.shift;
    const leg = travel.between(this.place, to);
    const slow = leg > 0 ? travel.delay(this.place, to, leg) : 0;
    this.place = to;
    this.spent += leg * this.instance.travelRate;
    return slow > 0 ? leg + slow * this.sample.slowness(index, number)[day] : leg;
  }

  private count(back: number, missed: number, sign: number): void {
    const { tally, shift } = this;
    const over = +(back > shift.end + TOLERANCE),
      past = +(back > this.ending.itinerary.limit + TOLERANCE);
    tally.overtime += sign * over;
    tally.overtimeMinutes += sign * over * (back - shift.end);
    tally.pastLimit += sign * past;
    tally.missed += sign * missed;
    tally.broken += sign * (past | missed);
  }
}

/** Plays the end of one day on each sampled day: whoever is free first calls first. */
export function playCalls(instance: Instance, sample: Sample, days: number, callers: readonly Caller[], list: readonly Standby[]): Calls {
  const workers = callers.map((caller) => new Worker(instance, sample, caller, list));
  const minutes = list.map(({ job }) => sample.minutes(job));
  const counts = list.map(() => 0);
  const all = (1 << list.length) - 1;
  // When each is free; and the same, but Infinity once she can call no more.
  const [free, turn] = [new Float64Array(workers.length), new Float64Array(workers.length)];
  for (let day = 0; day < days && workers.length > 0; day++) {
    for (let at = 0; at < free.length; at++) {
      free[at] = workers[at].ending.done[day];
      turn[at] = free[at] <= workers[at].lastCall ? free[at] : Infinity;
    }
    for (let taken = 0; taken !== all;) {
      let first = 0;
      for (let at = 1; at < turn.length; at++) if (turn[at] < turn[first]) first = at;
      if (turn[first] === Infinity) break;
      const choice = workers[first].choice(free[first], taken);
      turn[first] = Infinity;
      if (choice < 0) continue;
      free[first] = workers[first].call(day, free[first], choice, minutes[choice][day]);
      if (free[first] <= workers[first].lastCall) turn[first] = free[first];
      taken |= 1 << choice;
      counts[choice]++;
    }
    for (let at = 0; at < free.length; at++) workers[at].finish(day, free[at]);
  }
  const chances = counts.map((count) => count / days);
  const earned = sum(list.entries(), ([at, { job }]) => instance.project.jobs[job].value - (1 - chances[at]) * stakeOf(instance, job));
  const spent = sum(workers, ({ spent: own, tally, ending }) => own + tally.overtimeMinutes * ending.itinerary.shift.overtimeRate);
  return { callers, chances, tallies: workers.map(({ tally }) => tally), value: earned - spent / days };
}
