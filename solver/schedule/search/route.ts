import { ShiftClock, TOLERANCE, working } from '../timing/clock.ts';
import type { Instance, ShiftTimes } from '../instance.ts';
import { ELIGIBILITY_RULES, type RuleId } from '../rules/index.ts';
import { NOWHERE } from '../timing/travel.ts';
import type { Vacancies } from './vacancies.ts';

/** The cheapest place found so far for one job. */
export interface Insertion {
  route: Route | undefined;
  position: number;
  cost: number;
  /** Where set, it gets every gap that costs less than `cost`, and the rest stays as it is. */
  all?: Gap[];
}

export interface Gap {
  readonly route: Route;
  readonly position: number;
  /** At least this, until it is probed. It includes the next two. */
  cost: number;
  /** What only steers the search, and what the rules across shifts add. */
  steering: number;
  marginal: number;
  probed: boolean;
}

/** Where travel is free, this price on a minute of it still sends a job to its nearest gap. */
export const TRAVEL_NUDGE = 1e-7;

// What is kept for each gap between jobs. The last three have an entry per number of overruns.
const OPEN = 0,
  LAST_START = 1,
  CLOSE = 2,
  LEG = 3,
  AHEAD = 4,
  FLOOR = 5,
  HEAD = 6;

/** From this many jobs on, it pays not to walk the whole route. */
const LONG = 8;
/** A route's own tables are exact for these. With any other rule they are a filter, and a timetable has the last word. */
export const ROUTE_RULES: readonly RuleId[] = [...ELIGIBILITY_RULES, 'preference', 'loads', 'priorities', 'turnover', 'travelModes'];
/** The others here look only across shifts, so a shift's own times and costs still simply add up. */
const PATCHED_RULES: readonly RuleId[] = [...ROUTE_RULES, 'rest', 'weeklyHours', 'continuity', 'people', 'links', 'resources'];

/** For coming home at this working time. */
function overtimeCostAt({ pauseStart, pauseLength, end, overtimeRate }: ShiftTimes, back: number): number {
  return Math.max(0, back + (back > pauseStart + TOLERANCE ? pauseLength : 0) - end) * overtimeRate;
}

function copyAll(from: readonly Float64Array[], to: readonly Float64Array[]): void {
  for (let kind = 0; kind < from.length; kind++)
    for (let level = 0; level < from[kind].length; level++) to[kind][level] = from[kind][level];
}

/**
 * One shift's jobs, with forward and backward times per overrun count, so that trying a job in a gap takes
 * time in step with the overruns and not with the jobs. A trial is exact in the usual case and an estimate
 * in odd ones (a pin in the break, jobs with and without sites), so `refresh` has the last word. It knows nothing of
 * lateness, waits, floating breaks or slow trips to come, and then errs on the hopeful side.
 */
export class Route {
  readonly shift: ShiftTimes;
  jobs: number[] = [];
  cost = 0;
  workload = 0;
  travelMinutes = 0;
  private readonly instance: Instance;
  private readonly clock: ShiftClock;
  private readonly vacancies: Vacancies;
  private readonly levels: number;
  private readonly stride: number;
  private gaps = new Float64Array(0);
  /** For each gap: where the worker is, and the next place she goes. */
  private places = new Int32Array(0);
  private overtimeCost = 0;
  /** Every gap is as good as any other. */
  private orderless = true;
  /** What the shift carries of each route resource. */
  private readonly amounts: readonly Float64Array[];
  private readonly travelRate: number;
  /** Times along it simply add up, so it can be patched. */
  private readonly plain: boolean;
  /** As it was at `remember`. */
  readonly before = {
    gaps: this.gaps,
    places: this.places,
    jobs: this.jobs,
    cost: 0,
    workload: 0,
    travelMinutes: 0,
    amounts: [] as Float64Array[],
    overtimeCost: 0,
    orderless: true,
  };

  constructor(instance: Instance, shift: ShiftTimes, clock: ShiftClock, vacancies: Vacancies) {
    this.vacancies = vacancies;
    this.instance = instance;
    this.shift = shift;
    this.clock = clock;
    this.levels = clock.free.length;
    this.stride = HEAD + 3 * this.levels;
    this.amounts = clock.amounts.map((amounts) => amounts.slice());
    this.before.amounts = clock.amounts.map((amounts) => amounts.slice());
    this.plain = instance.plainJobs && instance.usesOnly(PATCHED_RULES);
    this.travelRate = instance.travelRate || TRAVEL_NUDGE;
    this.refresh();
  }

  /** Call after changing `jobs`. Returns the position of the first job that breaks a rule, or −1 if all is well. */
  refresh(): number {
    const { jobs, clock, shift, stride, levels, instance } = this;
    if (this.places.length < 2 * (jobs.length + 1)) {
      this.gaps = new Float64Array((2 * jobs.length + 4) * stride);
      this.places = new Int32Array(2 * (2 * jobs.length + 4));
    }
    const { gaps, places } = this;
    let workload = 0;
    let orderless = instance.stationary && !shift.floatingBreak;
    clock.begin(shift);
    for (let position = 0, at = 0; ; position++, at += stride) {
      places[2 * position] = clock.place;
      for (let level = 0; level < levels; level++) gaps[at + HEAD + level] = working(shift, clock.free[level]);
      if (position === jobs.length) break;
      if (clock.visit(jobs[position]) !== 'ok') return position;
      const { open, lastStart, close, due } = clock.slot;
      gaps[at + OPEN] = working(shift, open);
      gaps[at + LAST_START] = working(shift, lastStart);
      gaps[at + CLOSE] = working(shift, close);
      gaps[at + LEG] = clock.leg;
      workload += instance.duration[jobs[position]];
      if (open > shift.start || Math.min(lastStart, close, due) < shift.limit || instance.ties.tied[jobs[position]]) orderless = false;
    }
    const used = jobs.length > 0;
    if (used && !clock.goHome()) return jobs.length - 1;
    this.cost = used ? clock.cost : 0;
    this.overtimeCost = used ? clock.overtimeMinutes * shift.overtimeRate : 0;
    this.workload = workload;
    this.travelMinutes = used ? clock.travelMinutes + clock.leg : 0;
    copyAll(clock.amounts, this.amounts);
    this.orderless = orderless;
    this.lookBack(used ? clock.leg : 0);
    return -1;
  }

  /** Remembers the route as it is. Copying its tables back is much quicker than working them out again. */
  remember(): void {
    const { before, jobs, gaps, places } = this;
    if (before.gaps.length !== gaps.length) [before.gaps, before.places] = [new Float64Array(gaps.length), new Int32Array(places.length)];
    before.gaps.set(gaps);
    before.places.set(places);
    before.jobs = jobs.slice();
    before.cost = this.cost;
    before.workload = this.workload;
    before.travelMinutes = this.travelMinutes;
    copyAll(this.amounts, before.amounts);
    this.vacancies.remember(this.shift.index);
    before.overtimeCost = this.overtimeCost;
    before.orderless = this.orderless;
  }

  /** Once, after `remember`. */
  restore(): void {
    const { before, gaps, places } = this;
    this.gaps = before.gaps;
    this.places = before.places;
    before.gaps = gaps;
    before.places = places;
    this.jobs = before.jobs;
    this.cost = before.cost;
    this.workload = before.workload;
    this.travelMinutes = before.travelMinutes;
    copyAll(before.amounts, this.amounts);
    this.vacancies.restore(this.shift.index);
    this.overtimeCost = before.overtimeCost;
    this.orderless = before.orderless;
  }

  /** Improves `best` if the job fits here for less. `skipped` is a gap to pass over, which varies the search. */
  tryJob(job: number, best: Insertion, offset = 0, skipped = -1): void {
    const { instance, shift, gaps, places, stride, levels } = this;
    const duration = instance.duration[job];
    const { charged, placements } = instance;
    const { travelRate } = this;
    const { travel, turnover } = shift;
    const extra = instance.extra[job];
    const place = instance.place[job];
    const count = this.jobs.length;
    const base = offset + (count === 0 ? shift.callout : 0) - this.overtimeCost + (placements.priced ? placements.cost(shift, job) : 0);
    const slots = instance.slotsOn(shift, job);
    for (let which = 0; which < slots.length; which++) {
      const open = working(shift, slots[which].open);
      const close = working(shift, slots[which].close) + TOLERANCE;
      const lastStart = Math.min(working(shift, slots[which].lastStart) + TOLERANCE, close - duration);
      const first = this.orderless && instance.isUntimed(shift, job) ? count : count < LONG ? 0 : this.firstGapUntil(open + duration);
      for (let position = first, at = first * stride; position <= count; position++, at += stride) {
        const free = at + HEAD,
          latest = free + levels,
          tail = latest + levels;
        if (gaps[free + levels - 1] > lastStart) break;
        const until = gaps[latest + levels - 1] + gaps[at + AHEAD] - duration;
        if (open > until || gaps[free] > until || position === skipped) continue;
        const here = places[2 * position];
        let leg = travel.towards(here, place);
        if (gaps[free] + leg > until) continue;
        let onward = travel.between(place === NOWHERE ? here : place, places[2 * position + 1]) - gaps[at + AHEAD];
        let cost = base + (leg + onward) * travelRate;
        if (cost >= best.cost) continue;
        if (position > 0) leg += turnover;
        else if (count > 0) onward += turnover;

        let back = gaps[at + FLOOR];
        let overrunHere = -Infinity;
        let level = 0;
        for (; level < levels; level++) {
          const start = Math.max(gaps[free + level] + leg, open);
          const end = Math.max(start + duration, overrunHere);
          if (start > lastStart || end > close || end + onward > gaps[latest + levels - 1 - level]) break;
          if (level <= charged) back = Math.max(back, end + onward + gaps[tail + charged - level]);
          overrunHere = start + duration + extra;
        }
        if (level < levels) continue;
        cost += overtimeCostAt(shift, back);
        if (cost >= best.cost) continue;
        if (!this.admits(job)) return;
        if (best.all) {
          const late = Math.max(0, gaps[free + levels - 1] + leg - slots[which].due) * instance.lateRate[job];
          best.all.push({ route: this, position, cost: cost + late, steering: 0, marginal: 0, probed: false });
        } else {
          best.route = this;
          best.position = position;
          best.cost = cost;
        }
      }
    }
  }

  /** Puts a job in, unless the shift would then be invalid and nobody has `vouched` for it. */
  insert(job: number, position: number, vouched = false): boolean {
    const { jobs } = this;
    for (let at = jobs.length; at > position; at--) jobs[at] = jobs[at - 1];
    jobs[position] = job;
    if (this.plain && jobs.length > 1 && this.patch(position)) return true;
    if (this.refresh() < 0 || vouched) return true;
    jobs.splice(position, 1);
    this.refresh();
    return false;
  }

  /** Whether, on time alone, this route's first jobs could be followed by another's last. */
  couldJoin(upTo: number, other: Route, from: number): boolean {
    const { gaps, stride, levels } = this;
    const leg = this.shift.travel.between(this.places[2 * upTo], other.places[2 * from + 1]);
    return gaps[upTo * stride + HEAD] + leg <= other.gaps[from * stride + HEAD + 2 * levels - 1] + other.gaps[from * stride + AHEAD];
  }

  private admits(job: number): boolean {
    const { amounts, instance, shift } = this;
    for (let kind = 0; kind < amounts.length; kind++) if (!instance.resources[kind].admits(amounts[kind], shift, job)) return false;
    return true;
  }

  /** The first gap from which the worker need not have moved on before this time. */
  private firstGapUntil(time: number): number {
    const { gaps, stride, levels } = this;
    let [low, high] = [0, this.jobs.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (gaps[middle * stride + HEAD + 2 * levels - 1] + gaps[middle * stride + AHEAD] < time) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** After one insertion: moves the tables along, and works times out only as far as they change. False where it cannot. */
  private patch(position: number): boolean {
    const { jobs, gaps, places, stride, levels, instance, shift } = this;
    const [job, count] = [jobs[position], jobs.length];
    const slots = instance.slots[job];
    if (places.length < 2 * (count + 1)) return false;
    const at = position * stride;
    gaps.copyWithin(at + stride, at, count * stride);
    places.copyWithin(2 * position + 2, 2 * position, 2 * count);
    const [place, next] = [instance.place[job], places[2 * position + 1]];
    const [leg, onward] = [shift.travel.towards(places[2 * position], place), shift.travel.between(place, next)];
    const detour = leg + onward - gaps[at + AHEAD];
    places[2 * position + 2] = place;
    gaps[at + OPEN] = working(shift, slots[0].open);
    gaps[at + LAST_START] = working(shift, slots[0].lastStart);
    gaps[at + CLOSE] = working(shift, slots[0].close);
    gaps[at + LEG] = leg;
    gaps[at + stride + LEG] = onward;
    let settled = position;
    for (let from = at, changed = true; changed && settled < count; settled++, from += stride) {
      const duration = instance.duration[jobs[settled]];
      const trip = gaps[from + LEG] + (settled > 0 ? shift.turnover : 0);
      let overrunHere = -Infinity;
      changed = settled === position;
      for (let level = 0; level < levels; level++) {
        const start = Math.max(gaps[from + HEAD + level] + trip, gaps[from + OPEN]);
        const end = Math.max(start + duration, overrunHere);
        if (start > gaps[from + LAST_START] + TOLERANCE / 2 || end > gaps[from + CLOSE] + TOLERANCE / 2) return false;
        // Working time cannot tell the two ends of a break apart.
        if (Math.abs(start - shift.pauseStart) <= 2 * TOLERANCE) return false;
        changed ||= end !== gaps[from + stride + HEAD + level];
        gaps[from + stride + HEAD + level] = end;
        overrunHere = start + duration + instance.extra[jobs[settled]];
      }
    }
    const last = count * stride;
    const homeLeg = position === count - 1 ? onward : gaps[last + AHEAD];
    if (gaps[last + HEAD + levels - 1] + homeLeg > working(shift, shift.limit) + TOLERANCE / 2) return false;
    for (let kind = 0; kind < this.amounts.length; kind++)
      if (!instance.resources[kind].extend(this.amounts[kind], shift, job)) return false;
    const overtimeCost = overtimeCostAt(shift, gaps[last + HEAD + instance.charged] + homeLeg);
    this.cost += detour * instance.travelRate + instance.placements.cost(shift, job) + overtimeCost - this.overtimeCost;
    this.overtimeCost = overtimeCost;
    this.travelMinutes += detour;
    this.workload += instance.duration[job];
    this.lookBack(homeLeg, count < LONG ? undefined : position);
    return true;
  }

  /**
   * For each gap and number of overruns to come: the latest time to move on, and the time from then to home. With a job just
   * `inserted`, it works back from there, and only as far as anything changes.
   */
  private lookBack(homeLeg: number, inserted?: number): void {
    const { jobs, gaps, places, stride, levels, instance, shift } = this;
    let at = jobs.length * stride;
    gaps[at + AHEAD] = homeLeg;
    gaps[at + FLOOR] = -Infinity;
    places[2 * jobs.length + 1] = shift.to;
    for (let level = 0; level < levels; level++) {
      gaps[at + HEAD + levels + level] = working(shift, shift.limit) + TOLERANCE - homeLeg;
      gaps[at + HEAD + 2 * levels + level] = homeLeg;
    }
    let room = gaps[at + HEAD + levels] + homeLeg - gaps[at + HEAD + levels - 1];
    const beforeOverrun = HEAD + Math.max(0, levels - 2);
    let roomWithOverrun = gaps[at + HEAD + levels] + homeLeg - gaps[at + beforeOverrun];
    const first = Math.min(jobs.length - 1, (inserted ?? Infinity) + 1);
    const always = inserted === undefined || shift.overtimeRate > 0 ? 0 : inserted;
    at = (first + 1) * stride;
    for (let position = first, changed = true; position >= 0 && changed; position--) {
      const next = at;
      changed = position >= always;
      at -= stride;
      const job = jobs[position];
      const duration = instance.duration[job],
        extra = instance.extra[job];
      const leg = gaps[at + LEG] + (position > 0 ? shift.turnover : 0),
        close = gaps[at + CLOSE] + TOLERANCE;
      const moves = instance.place[job] !== NOWHERE;
      places[2 * position + 1] = moves ? instance.place[job] : places[2 * position + 3];
      gaps[at + AHEAD] = moves ? gaps[at + LEG] : gaps[next + AHEAD];
      let endIfOverrun = Infinity,
        tailIfOverrun = -Infinity,
        slack = Infinity;
      for (let level = 0; level < levels; level++) {
        const end = Math.min(close, gaps[next + HEAD + levels + level]);
        const after = gaps[next + HEAD + 2 * levels + level];
        const latest = Math.min(gaps[at + LAST_START] + TOLERANCE, Math.min(end, endIfOverrun) - duration) - leg;
        const tail = duration + Math.max(after, tailIfOverrun);
        changed ||= latest !== gaps[at + HEAD + levels + level];
        gaps[at + HEAD + levels + level] = latest;
        gaps[at + HEAD + 2 * levels + level] = leg + tail;
        slack = Math.min(slack, latest - gaps[at + HEAD + levels - 1 - level]);
        endIfOverrun = end - extra;
        tailIfOverrun = after + extra;
      }
      gaps[at + FLOOR] = Math.max(gaps[next + FLOOR], gaps[at + OPEN] + gaps[at + HEAD + 2 * levels + instance.charged] - leg);
      room = Math.max(room, slack + gaps[at + AHEAD]);
      roomWithOverrun = Math.max(roomWithOverrun, gaps[at + HEAD + levels] + gaps[at + AHEAD] - gaps[at + beforeOverrun]);
    }
    const whole = inserted === undefined;
    const spare = this.amounts.length > 0 ? instance.resources[0].spare(this.amounts[0], shift) : 0;
    this.vacancies.set(shift.index, whole ? room : Infinity, whole && levels > 1 ? roomWithOverrun : Infinity, spare);
  }
}
