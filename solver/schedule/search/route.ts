import { ShiftClock, TOLERANCE, working } from '../timing/clock.ts';
import type { Instance, ShiftTimes } from '../instance.ts';
import { ELIGIBILITY_RULES, type RuleId } from '../rules/index.ts';
import { NOWHERE } from '../timing/travel.ts';
import { AHEAD, FLOOR, GapTable, HEAD } from './gap-table.ts';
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
  private table: GapTable;
  /** The last `refresh` stopped at a broken rule, so the table is unfinished. */
  private broken = false;
  private overtimeCost = 0;
  /** Every gap is as good as any other. */
  private orderless = true;
  /** What the shift carries of each route resource. */
  private readonly amounts: readonly Float64Array[];
  private readonly travelRate: number;
  /** Times along it simply add up, so it can be patched. */
  private readonly plain: boolean;
  /** No trip is longer than a way round, so a job that is far from one gap is far from the next. */
  private readonly metric: boolean;
  /** As it was at `remember`. */
  readonly before = { jobs: this.jobs, cost: 0, workload: 0, travelMinutes: 0, overtimeCost: 0, orderless: true };
  private tableBefore: GapTable;
  private readonly amountsBefore: readonly Float64Array[];

  constructor(instance: Instance, shift: ShiftTimes, clock: ShiftClock, vacancies: Vacancies) {
    this.vacancies = vacancies;
    this.instance = instance;
    this.shift = shift;
    this.clock = clock;
    [this.table, this.tableBefore] = [0, 1].map(() => new GapTable(instance, shift, clock.free.length));
    this.amounts = clock.amounts.map((amounts) => amounts.slice());
    this.amountsBefore = clock.amounts.map((amounts) => amounts.slice());
    this.plain = instance.plainJobs && instance.usesOnly(PATCHED_RULES);
    this.metric = instance.plainJobs && !shift.travel.listed;
    this.travelRate = instance.travelRate || TRAVEL_NUDGE;
    this.refresh();
  }

  /** The share of its time or of its load that is taken, whichever is larger. */
  get fullness(): number {
    const { shift, amounts, instance } = this;
    const load = amounts.at(0)?.at(-1) ?? 0;
    const loaded = load > 0 ? load / (load + instance.resources[0].spare(amounts[0], shift)) : 0;
    return Math.min(1, Math.max(loaded, (this.workload + this.travelMinutes) / (working(shift, shift.limit) - shift.start) || 0));
  }

  /** Call after changing `jobs`. Returns the position of the first job that breaks a rule, or −1 if all is well. */
  refresh(): number {
    const { jobs, clock, shift, table, instance } = this;
    if (!table.holds(jobs.length)) table.allocate(2 * jobs.length + 4);
    const { cells: gaps, places, stride, levels } = table;
    let workload = 0;
    let orderless = instance.stationary && !shift.floatingBreak;
    this.broken = true;
    clock.begin(shift);
    for (let position = 0, at = 0; ; position++, at += stride) {
      places[2 * position] = clock.place;
      for (let level = 0; level < levels; level++) gaps[at + HEAD + level] = working(shift, clock.free[level]);
      if (position === jobs.length) break;
      if (clock.visit(jobs[position]) !== 'ok') return position;
      const { open, lastStart, close, due } = clock.slot;
      table.setJob(position, clock.slot, clock.leg);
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
    this.broken = false;
    table.lookBack(jobs, used ? clock.leg : 0);
    this.advertise();
    return -1;
  }

  /** Remembers the route as it is. Copying its tables back is much quicker than working them out again. */
  remember(): void {
    const { before, jobs } = this;
    this.tableBefore.copy(this.table);
    before.jobs = jobs.slice();
    before.cost = this.cost;
    before.workload = this.workload;
    before.travelMinutes = this.travelMinutes;
    copyAll(this.amounts, this.amountsBefore);
    this.vacancies.remember(this.shift.index);
    before.overtimeCost = this.overtimeCost;
    before.orderless = this.orderless;
  }

  /** Once, after `remember`. */
  restore(): void {
    const { before, table } = this;
    this.table = this.tableBefore;
    this.tableBefore = table;
    this.broken = false;
    this.jobs = before.jobs;
    this.cost = before.cost;
    this.workload = before.workload;
    this.travelMinutes = before.travelMinutes;
    copyAll(this.amountsBefore, this.amounts);
    this.vacancies.restore(this.shift.index);
    this.overtimeCost = before.overtimeCost;
    this.orderless = before.orderless;
  }

  /** Improves `best` if the job fits here for less. `skipped` is a gap to pass over, which varies the search. */
  tryJob(job: number, best: Insertion, offset = 0, skipped = -1): void {
    const { instance, shift, table, metric } = this;
    const { cells: gaps, places, stride, levels } = table;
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
      const first =
        this.orderless && instance.isUntimed(shift, job) ? count : count < LONG ? 0 : table.firstGapUntil(open + duration, count);
      // By the triangle inequality a detour is at least 2 × `away`, where `away` ≤ the trip to the job − the trip ahead.
      let reach = metric ? (best.cost - base) / (2 * travelRate) : Infinity;
      for (let position = first, at = first * stride, away = 0; position <= count; position++, at += stride) {
        for (; position < count && away - gaps[at + AHEAD] >= reach; position++, at += stride) away -= gaps[at + AHEAD];
        const free = at + HEAD,
          latest = free + levels,
          tail = latest + levels;
        if (gaps[free + levels - 1] > lastStart) break;
        const ahead = gaps[at + AHEAD];
        const until = gaps[latest + levels - 1] + ahead - duration;
        away -= ahead;
        if (open > until || gaps[free] > until || position === skipped) continue;
        const here = places[2 * position];
        let leg = travel.towards(here, place);
        if (metric) away = leg - ahead;
        if (gaps[free] + leg > until || (position < count && away >= reach)) continue;
        let onward = travel.between(place === NOWHERE ? here : place, places[2 * position + 1]) - ahead;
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
          if (metric) reach = (cost - base) / (2 * travelRate);
        }
      }
    }
  }

  /** Puts a job in, unless the shift would then be invalid and nobody has `vouched` for it. */
  insert(job: number, position: number, vouched = false): boolean {
    const { jobs } = this;
    for (let at = jobs.length; at > position; at--) jobs[at] = jobs[at - 1];
    jobs[position] = job;
    if (this.plain && jobs.length > 1 && this.patchInsertion(position)) return true;
    if (this.refresh() < 0 || vouched) return true;
    jobs.splice(position, 1);
    this.refresh();
    return false;
  }

  /** Takes jobs out. Returns as `refresh` does. */
  remove(position: number, count: number): number {
    const { jobs, table, instance, shift, amounts } = this;
    const taken = jobs.splice(position, count);
    if (!this.plain || this.broken || jobs.length === 0 || taken.length === 0) return this.refresh();
    for (const job of taken) this.account(job, -1);
    for (let kind = 0; kind < amounts.length; kind++) {
      amounts[kind].fill(0);
      for (let at = 0; at < jobs.length; at++) instance.resources[kind].extend(amounts[kind], shift, jobs[at]);
    }
    return this.patch(position, table.remove(position, taken.length, jobs.length)) ? -1 : this.refresh();
  }

  /** Whether, on time alone, this route's first jobs could be followed by another's last. */
  couldJoin(upTo: number, other: Route, from: number): boolean {
    const [{ cells, places, stride, levels }, theirs] = [this.table, other.table];
    const leg = this.shift.travel.between(places[2 * upTo], theirs.places[2 * from + 1]);
    return cells[upTo * stride + HEAD] + leg <= theirs.cells[from * stride + HEAD + 2 * levels - 1] + theirs.cells[from * stride + AHEAD];
  }

  private admits(job: number): boolean {
    const { amounts, instance, shift } = this;
    for (let kind = 0; kind < amounts.length; kind++) if (!instance.resources[kind].admits(amounts[kind], shift, job)) return false;
    return true;
  }

  private account(job: number, sign: number): void {
    this.cost += sign * this.instance.placements.cost(this.shift, job);
    this.workload += sign * this.instance.duration[job];
  }

  private patchInsertion(position: number): boolean {
    const { jobs, table, instance, shift, amounts } = this;
    const job = jobs[position];
    if (!table.holds(jobs.length)) return false;
    for (let kind = 0; kind < amounts.length; kind++) if (!instance.resources[kind].extend(amounts[kind], shift, job)) return false;
    this.account(job, 1);
    return this.patch(position, table.insert(job, position, jobs.length));
  }

  /** Brings times and costs up to date after a change at one position, without the clock. False where only the clock can tell. */
  private patch(position: number, detour: number): boolean {
    const { jobs, table, instance, shift } = this;
    if (!table.lookAhead(jobs, position)) return false;
    const last = jobs.length * table.stride;
    const homeLeg = table.cells[last + AHEAD];
    if (table.cells[last + HEAD + table.levels - 1] + homeLeg > working(shift, shift.limit) + TOLERANCE / 2) return false;
    const overtimeCost = overtimeCostAt(shift, table.cells[last + HEAD + instance.charged] + homeLeg);
    this.cost += detour * instance.travelRate + overtimeCost - this.overtimeCost;
    this.overtimeCost = overtimeCost;
    this.travelMinutes += detour;
    table.lookBack(jobs, homeLeg, jobs.length < LONG ? undefined : position);
    this.advertise();
    return true;
  }

  private advertise(): void {
    const { amounts, instance, shift, table } = this;
    const spare = amounts.length > 0 ? instance.resources[0].spare(amounts[0], shift) : 0;
    this.vacancies.set(shift.index, table.room, table.roomWithOverrun, spare, this.jobs.length === 0);
  }
}
