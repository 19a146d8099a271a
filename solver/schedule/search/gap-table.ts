import type { Instance, ShiftTimes, Slot } from '../instance.ts';
import { TOLERANCE, working } from '../timing/clock.ts';
import { NOWHERE } from '../timing/travel.ts';

// A gap's row. The first four are of the job that follows it: its window, and the trip to it.
export const OPEN = 0,
  LAST_START = 1,
  CLOSE = 2,
  LEG = 3;
/** The trip to the next place that she goes. */
export const AHEAD = 4;
/** However early she is here, she is home no sooner. */
export const FLOOR = 5;
/** From here come three entries per number of overruns: when she is free, when she must move on, and the time from then to home. */
export const HEAD = 6;

/**
 * Forward and backward times for each gap of one route, in working time (Savelsbergh, 1985). They tell whether a job fits
 * in a gap without walking the route.
 */
export class GapTable {
  cells = new Float64Array(0);
  /** For each gap: where the worker is, and the next place she goes. */
  places = new Int32Array(0);
  /** The longest job that any gap could take, without and with its overrun. Infinity where not worked out. */
  room = 0;
  roomWithOverrun = 0;
  readonly levels: number;
  readonly stride: number;
  private readonly instance: Instance;
  private readonly shift: ShiftTimes;

  constructor(instance: Instance, shift: ShiftTimes, levels: number) {
    this.instance = instance;
    this.shift = shift;
    this.levels = levels;
    this.stride = HEAD + 3 * levels;
  }

  holds(jobCount: number): boolean {
    return this.places.length >= 2 * (jobCount + 1);
  }

  /** Forgets all that it held. */
  allocate(rows: number): void {
    this.cells = new Float64Array(rows * this.stride);
    this.places = new Int32Array(2 * rows);
  }

  copy({ cells, places }: GapTable): void {
    if (this.places.length !== places.length) this.allocate(places.length / 2);
    this.cells.set(cells);
    this.places.set(places);
  }

  setJob(position: number, slot: Slot, leg: number): void {
    const { cells, shift } = this;
    const at = position * this.stride;
    cells[at + OPEN] = working(shift, slot.open);
    cells[at + LAST_START] = working(shift, slot.lastStart);
    cells[at + CLOSE] = working(shift, slot.close);
    cells[at + LEG] = leg;
  }

  /** The first of the gaps up to `last` from which the worker need not have moved on before this time. */
  firstGapUntil(time: number, last: number): number {
    const { cells, stride, levels } = this;
    let low = 0;
    for (let high = last; low < high;) {
      const middle = (low + high) >> 1;
      if (cells[middle * stride + HEAD + 2 * levels - 1] + cells[middle * stride + AHEAD] < time) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Makes a row for a job that has a site and one window, in a route that then has `count` jobs. Returns the added travel. */
  insert(job: number, position: number, count: number): number {
    const { cells, places, stride, instance } = this;
    const at = position * stride;
    cells.copyWithin(at + stride, at, count * stride);
    places.copyWithin(2 * position + 2, 2 * position, 2 * count);
    const place = instance.place[job];
    const leg = this.shift.travel.towards(places[2 * position], place);
    const onward = this.shift.travel.between(place, places[2 * position + 1]);
    places[2 * position + 2] = place;
    this.setJob(position, instance.slots[job][0], leg);
    cells[at + stride + LEG] = cells[at + stride + AHEAD] = onward;
    return leg + onward - cells[at + AHEAD];
  }

  /** Drops the rows of some jobs with sites, from a route that then has `count` jobs. Returns the added travel. */
  remove(position: number, removed: number, count: number): number {
    const { cells, places, stride, levels } = this;
    const [at, next] = [position * stride, (position + removed) * stride];
    const leg = this.shift.travel.between(places[2 * position], places[2 * (position + removed) + 1]);
    let detour = leg;
    for (let gap = at; gap <= next; gap += stride) detour -= cells[gap + AHEAD];
    for (let level = 0; level < levels; level++) cells[next + HEAD + level] = cells[at + HEAD + level];
    cells[next + LEG] = cells[next + AHEAD] = leg;
    cells.copyWithin(at, next, (count + removed + 1) * stride);
    places.copyWithin(2 * position + 1, 2 * (position + removed) + 1, 2 * (count + removed + 1));
    return detour;
  }

  /** The clock's recursion from a job on, only as far as times change. False where a job is late, or too near a limit to tell. */
  lookAhead(jobs: readonly number[], position: number): boolean {
    const { cells, stride, levels, instance, shift } = this;
    for (let next = position, at = position * stride, changed = true; changed && next < jobs.length; next++, at += stride) {
      const duration = instance.duration[jobs[next]];
      const trip = cells[at + LEG] + (next > 0 ? shift.turnover : 0);
      let overrunHere = -Infinity;
      changed = next === position;
      for (let level = 0; level < levels; level++) {
        const start = Math.max(cells[at + HEAD + level] + trip, cells[at + OPEN]);
        const end = Math.max(start + duration, overrunHere);
        if (start > cells[at + LAST_START] + TOLERANCE / 2 || end > cells[at + CLOSE] + TOLERANCE / 2) return false;
        // Working time cannot tell the two ends of a break apart.
        if (Math.abs(start - shift.pauseStart) <= 2 * TOLERANCE) return false;
        changed ||= end !== cells[at + stride + HEAD + level];
        cells[at + stride + HEAD + level] = end;
        overrunHere = start + duration + instance.extra[jobs[next]];
      }
    }
    return true;
  }

  /** Fills in the backward times. After a change at one position, it works back from there, and only as far as anything changes. */
  lookBack(jobs: readonly number[], homeLeg: number, changedAt?: number): void {
    const { cells, places, stride, levels, instance, shift } = this;
    let at = jobs.length * stride;
    cells[at + AHEAD] = homeLeg;
    cells[at + FLOOR] = -Infinity;
    places[2 * jobs.length + 1] = shift.to;
    for (let level = 0; level < levels; level++) {
      cells[at + HEAD + levels + level] = working(shift, shift.limit) + TOLERANCE - homeLeg;
      cells[at + HEAD + 2 * levels + level] = homeLeg;
    }
    let room = cells[at + HEAD + levels] + homeLeg - cells[at + HEAD + levels - 1];
    const beforeOverrun = HEAD + Math.max(0, levels - 2);
    let roomWithOverrun = cells[at + HEAD + levels] + homeLeg - cells[at + beforeOverrun];
    const first = Math.min(jobs.length - 1, (changedAt ?? Infinity) + 1);
    const always = changedAt === undefined || shift.overtimeRate > 0 ? 0 : changedAt;
    at = (first + 1) * stride;
    for (let position = first, changed = true; position >= 0 && changed; position--) {
      const next = at;
      changed = position >= always;
      at -= stride;
      const job = jobs[position];
      const duration = instance.duration[job],
        extra = instance.extra[job];
      const leg = cells[at + LEG] + (position > 0 ? shift.turnover : 0),
        close = cells[at + CLOSE] + TOLERANCE;
      const moves = instance.place[job] !== NOWHERE;
      places[2 * position + 1] = moves ? instance.place[job] : places[2 * position + 3];
      cells[at + AHEAD] = moves ? cells[at + LEG] : cells[next + AHEAD];
      let endIfOverrun = Infinity,
        tailIfOverrun = -Infinity,
        slack = Infinity;
      for (let level = 0; level < levels; level++) {
        const end = Math.min(close, cells[next + HEAD + levels + level]);
        const after = cells[next + HEAD + 2 * levels + level];
        const latest = Math.min(cells[at + LAST_START] + TOLERANCE, Math.min(end, endIfOverrun) - duration) - leg;
        const tail = duration + Math.max(after, tailIfOverrun);
        changed ||= latest !== cells[at + HEAD + levels + level];
        cells[at + HEAD + levels + level] = latest;
        cells[at + HEAD + 2 * levels + level] = leg + tail;
        slack = Math.min(slack, latest - cells[at + HEAD + levels - 1 - level]);
        endIfOverrun = end - extra;
        tailIfOverrun = after + extra;
      }
      cells[at + FLOOR] = Math.max(cells[next + FLOOR], cells[at + OPEN] + cells[at + HEAD + 2 * levels + instance.charged] - leg);
      room = Math.max(room, slack + cells[at + AHEAD]);
      roomWithOverrun = Math.max(roomWithOverrun, cells[at + HEAD + levels] + cells[at + AHEAD] - cells[at + beforeOverrun]);
    }
    this.room = changedAt === undefined ? room : Infinity;
    this.roomWithOverrun = changedAt === undefined && levels > 1 ? roomWithOverrun : Infinity;
  }
}
