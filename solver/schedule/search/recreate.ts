import type { Budget } from '../../core/budget.ts';
import { cached } from '../../core/numbers.ts';
import type { Random } from '../../core/random.ts';
import type { Instance, ShiftTimes } from '../instance.ts';
import type { Neighbours } from './neighbours.ts';
import { type Solution, UNPLACED } from './solution.ts';
import { GapQueue, TimedInsertion } from './timed-insertion.ts';
import { closureOf } from '../ties.ts';
import type { Timetable } from '../timing/timetable.ts';
import type { Gap, Insertion, Route } from './route.ts';
import type { PlanCost } from './plan-cost.ts';

const FEW_SHIFTS = 32;
const SHORT_LIST = 48;
const MOST_LIKE_EMPTIES = 64;
const FIRST_OPTIMISM = 3;
const FIRST_OPENING_SHARE = 0.2;
const HOPEFUL_STEPS = 0.3;
const NEAR_JOBS = 16;
/** How many of its neighbours' shifts with room are enough once a job has a place, and how many others are tried. */
const BREADTH = { dear: { enough: NEAR_JOBS, others: 1 }, cheap: { enough: 2, others: 2 } };
const BLINK_RATE = 0.06;
// Too small to matter but between equal costs, where it sends a job to the worker with less to do.
const EVENNESS = 1e-13;
// A job that loses less than this is put in, since more jobs are better, and so that the nudges decide nothing else.
const NEGLIGIBLE = 1e-4;

/** A step is given up on the guess that the jobs still to go in will cost this share of the travel that they saved. */
const LEAST_TRAVEL_REGAINED = 0.4;

/** When a step is no longer worth finishing: once a ranked job does not fit, or the plan cannot reach a subsidised score. */
export interface Cutoff {
  readonly least: number;
  /** In money, by taking the jobs out. */
  readonly travelSaved: number;
}

/** The shifts that may do a job, as a list and as a mark on each. */
interface Able {
  readonly shifts: Int32Array;
  readonly marks: Uint8Array;
}

/** Puts jobs into a plan one by one, each in its cheapest place. */
export class Recreate {
  /** Time is short, so prices across shifts, such as for new faces, do not steer. */
  thrifty = false;
  /** Then more shifts are tried, and some steps take prizes for more than they are, since a far cluster may pay only as a whole. */
  travelIsDear = false;
  /** Added to every prize. */
  subsidy = 0;
  private readonly instance: Instance;
  private readonly solution: Solution;
  private readonly neighbours: Neighbours;
  private readonly random: Random;
  private readonly planCost: PlanCost | undefined;
  private steering: ((shift: number) => number) | undefined;
  private readonly keys: Float64Array;
  private readonly best: Insertion = { route: undefined, position: 0, cost: 0, all: undefined };
  private readonly timed: TimedInsertion | undefined;
  /** Marks the shifts, and kinds of empty shift, already tried for the job in hand. */
  private readonly tried: Float64Array;
  private readonly triedEmpty: Float64Array;
  private readonly kindOf: Int32Array;
  /** By job. Like jobs share theirs. */
  private readonly able: (Able | undefined)[];
  private readonly ableByList = new Map<readonly ShiftTimes[], Able>();
  private turn = 0;
  /** The most that the job in hand may cost, if the step is still to be accepted. */
  private allowance = Infinity;
  /** How many empty shifts of one kind are worth trying: one for each visit that goes in together. */
  private likeEmpties = 1;
  private blinkIn = Infinity;
  private waiveCallouts = false;
  /** Prizes are taken for this many times what they are, and the trips of an empty shift for this share. */
  private optimism = 1;
  private openingShare = 1;
  /** A price per minute that a job may overrun. Routes know nothing of a team-wide spread, so some steps guess at its cost. */
  private wariness = 0;

  constructor(instance: Instance, solution: Solution, neighbours: Neighbours, random: Random, planCost?: PlanCost) {
    this.planCost = planCost;
    this.instance = instance;
    this.solution = solution;
    this.neighbours = neighbours;
    this.random = random;
    this.timed = solution.timetable && new TimedInsertion(instance, solution, solution.timetable);
    this.keys = new Float64Array(instance.jobCount);
    this.able = instance.slots.map(() => undefined);
    this.tried = new Float64Array(instance.shifts.length);
    this.kindOf = Int32Array.from(instance.shifts, (shift) => shift.kind);
    this.triedEmpty = new Float64Array(instance.kinds.length);
  }

  /** The order for a first plan: required jobs with the least choice, then the best paid minutes. */
  private firstOrder(jobs: number[]): number[] {
    const {
      instance,
      keys,
      solution: { prizes },
    } = this;
    for (const job of jobs) {
      const slot = instance.slots[job].at(0);
      const pinned = slot !== undefined && slot.lastStart <= slot.open;
      keys[job] =
        instance.ranking.weights[job] > 0
          ? (pinned ? 0 : -instance.shiftsFor(job).length) + 1e-6 * instance.duration[job]
          : this.density(job, prizes[job]);
    }
    return this.sorted(jobs);
  }

  /**
   * Tries every shift for each job, and takes those that pay. Done `generously`, it errs on the full side, with shifts and jobs that may
   * not pay, because steps close a shift far more easily than they open one.
   */
  placeAll(jobs: number[], budget: Budget, { generously = false } = {}): void {
    this.blinkIn = this.allowance = Infinity;
    this.waiveCallouts = false;
    this.wariness = 0;
    [this.optimism, this.openingShare] = generously ? [FIRST_OPTIMISM, FIRST_OPENING_SHARE] : [1, 1];
    for (const job of this.firstOrder(jobs)) if (!budget.over()) this.place(job, true, false);
    this.optimism = this.openingShare = 1;
  }

  /** False where it gave up. */
  apply(jobs: number[], cutoff?: Cutoff): boolean {
    const { random } = this;
    // A shift's callout, or a far cluster, may pay only for several jobs together.
    const bold = random.fraction() < 0.15 ? 1 + random.below(3) : 0;
    this.waiveCallouts = bold > 0 && random.fraction() < 0.5;
    this.blinkIn = random.below(2 / BLINK_RATE);
    this.wariness =
      this.instance.spreadMinutes === undefined || random.fraction() < 0.5
        ? 0
        : random.fraction() * 2 * random.pick(this.instance.shifts).overtimeRate;
    this.optimism = this.travelIsDear && bold === 0 && random.fraction() < HOPEFUL_STEPS ? 1 + random.fraction() : 1;
    this.shuffle(jobs);
    return this.placeInTurn(jobs, bold, cutoff);
  }

  /** The first `bold` jobs go in even at a loss. */
  private placeInTurn(jobs: readonly number[], bold: number, cutoff: Cutoff | undefined): boolean {
    const { solution, subsidy, instance } = this;
    let hope = NEGLIGIBLE;
    if (cutoff) for (const job of jobs) hope += this.gainOf(job);
    this.allowance = Infinity;
    for (let rank = 0; rank < jobs.length; rank++) {
      const job = jobs[rank];
      if (cutoff) {
        const reserved = (LEAST_TRAVEL_REGAINED * cutoff.travelSaved * (jobs.length - rank - 1)) / jobs.length;
        this.allowance = solution.score(subsidy) + hope - reserved - cutoff.least;
        if (this.allowance < 0) return false;
      }
      this.place(job, false, rank < bold);
      if (cutoff && solution.shiftOf[job] === UNPLACED && instance.ranking.weights[job] > 0) return false;
      hope -= this.gainOf(job);
    }
    return true;
  }

  /** The most that a loose job can add to the subsidised score. */
  private gainOf(job: number): number {
    return Math.max(0, this.solution.prizes[job] + this.subsidy);
  }

  private density(job: number, prize: number): number {
    return prize / (this.instance.duration[job] + (this.instance.stationary ? 1e-3 : 10));
  }

  private shuffle(jobs: number[]): void {
    const {
      instance,
      random,
      keys,
      solution: { prizes },
    } = this;
    const rule = random.below(10);
    const base = instance.shifts[0].from;
    for (const job of jobs) {
      const noise = random.fraction();
      if (this.thrifty && rule < 3) keys[job] = (1 + this.solution.absences[job]) * (1 + noise);
      else if (rule < 4) keys[job] = noise;
      else if (rule < 6) keys[job] = this.density(job, prizes[job]) * (1 + 0.5 * noise) + 1e-9 * noise;
      else if (rule < 8) keys[job] = (instance.required[job] ? instance.duration[job] : prizes[job]) * (1 + 0.3 * noise) + 1e-9 * noise;
      else keys[job] = (rule === 8 ? 1 : -1) * instance.travel.between(base, instance.place[job]) + 1e-3 * noise;
    }
    this.sorted(jobs);
  }

  private sorted(jobs: number[]): number[] {
    const {
      keys,
      instance: {
        ranking: { rankOf },
      },
    } = this;
    if (jobs.length > SHORT_LIST) return jobs.sort((a, b) => rankOf[a] - rankOf[b] || keys[b] - keys[a]);
    // Every step sorts a few jobs, and the built-in sort's calls took a twentieth of its time.
    for (let next = 1; next < jobs.length; next++) {
      const job = jobs[next];
      let at = next;
      for (; at > 0 && (rankOf[jobs[at - 1]] - rankOf[job] || keys[job] - keys[jobs[at - 1]]) > 0; at--) jobs[at] = jobs[at - 1];
      jobs[at] = job;
    }
    return jobs;
  }

  /** The most that placing a job may cost. */
  private worth(job: number, atALoss: boolean): number {
    const prize = this.solution.prizes[job] - this.wariness * this.instance.extra[job];
    return this.instance.ranking.weights[job] > 0 || (atALoss && prize >= 0)
      ? Infinity
      : Math.max(prize, prize * this.optimism) + this.subsidy + NEGLIGIBLE;
  }

  private place(job: number, everywhere: boolean, atALoss: boolean): void {
    const { solution, best, timed } = this;
    if (solution.shiftOf[job] !== UNPLACED) return;
    if (timed) return this.placeWithTies(timed, job, everywhere, atALoss);
    this.tryShifts(job, Math.min(this.worth(job, atALoss), this.allowance), everywhere);
    if (best.route) solution.insert(job, best.route, best.position);
  }

  /** A job goes in with those that it needs and, where it can, with its partners. */
  private placeWithTies(timed: TimedInsertion, job: number, everywhere: boolean, atALoss: boolean): void {
    const { needs, partners, tied } = this.instance.ties;
    if (!tied[job]) return void this.placeGroup(timed, [job], everywhere, atALoss);
    const isLeft = (other: number): boolean => !(this.solution.timetable as Timetable).isStaffed(other);
    const groupOf = (jobs: number[]): number[] =>
      jobs.every((one) => needs[one].length === 0) ? jobs : [...closureOf(jobs, needs)].filter(isLeft);
    const partner = partners[job].find((other) => isLeft(other) && this.worth(other, false) === Infinity);
    const least = groupOf([job]);
    const more = partner === undefined ? least : groupOf([job, partner]);
    if (more.length === least.length || !this.placeGroup(timed, more, everywhere, atALoss))
      this.placeGroup(timed, least, everywhere, atALoss);
  }

  private placeGroup(timed: TimedInsertion, group: readonly number[], everywhere: boolean, atALoss: boolean): boolean {
    const { instance, best, random } = this;
    const timetable = this.solution.timetable as Timetable;
    if (group.some((job) => this.solution.shiftOf[job] !== UNPLACED)) return false;
    const visits: GapQueue[] = [];
    let worth = 0;
    for (const job of group) worth += this.worth(job, atALoss);
    worth = Math.min(worth, this.allowance);
    for (const job of group) {
      const gaps: Gap[] = (best.all = []);
      this.likeEmpties = group.length - 1 + instance.people[job];
      this.tryShifts(job, worth, everywhere);
      if (gaps.length === 0) return false;
      const queue = new GapQueue(job, gaps, timetable, group.length === 1 && instance.people[job] === 1);
      for (let visit = 0; visit < instance.people[job]; visit++) visits.push(queue);
    }
    // At a resource the newcomer mostly waits, and at times goes first.
    const yields = instance.ties.related[group[0]].length > 1 && random.fraction() < 0.6;
    if (yields) timetable.precedence[group[0]] = Infinity;
    const placed = timed.place(visits, worth, this.thrifty);
    if (yields) timetable.precedence[group[0]] = NaN;
    return placed;
  }

  /** Leaves in `best` the job's cheapest gap, or all of them, below a cost. */
  private tryShifts(job: number, below: number, everywhere: boolean): void {
    const { instance, solution, best, random } = this;
    const { shifts, marks } = (this.able[job] ??= this.ableFor(job));
    best.route = undefined;
    best.cost = below;
    this.turn++;
    this.steering = this.planCost?.steer?.(job, solution.touched);
    if (everywhere || shifts.length <= FEW_SHIFTS) {
      for (let at = 0; at < shifts.length; at++) this.tryShift(job, shifts[at]);
      return;
    }
    const { touched, shiftOf } = solution;
    const breadth = this.travelIsDear ? BREADTH.dear : BREADTH.cheap;
    for (let at = 0; at < touched.length; at++) if (marks[touched[at].shift.index]) this.tryShift(job, touched[at].shift.index);
    const near = instance.stationary ? undefined : this.neighbours.of(job);
    for (let rank = 0, routes = 0; near && rank < NEAR_JOBS && rank < near.length; rank++) {
      const shift = shiftOf[near[rank]];
      if (shift >= 0 && marks[shift] && this.tryShift(job, shift) && ++routes >= breadth.enough && best.route) break;
    }
    const found = best.route !== undefined || Boolean(best.all?.length);
    const urgent = instance.ranking.weights[job] > 0 && !found && this.allowance === Infinity;
    const others = urgent ? Math.min(shifts.length, 8 * FEW_SHIFTS) : near ? breadth.others : FEW_SHIFTS;
    for (let left = others, at = random.below(shifts.length); left > 0; left--, at = at + 1 < shifts.length ? at + 1 : 0)
      this.tryShift(job, shifts[at]);
  }

  private ableFor(job: number): Able {
    const list = this.instance.shiftsFor(job);
    return cached(this.ableByList, list, () => {
      const marks = new Uint8Array(this.instance.shifts.length);
      for (const shift of list) marks[shift.index] = 1;
      return { shifts: Int32Array.from(list, (shift) => shift.index), marks };
    });
  }

  /** False where it was tried already, or plainly has no room. */
  private tryShift(job: number, shift: number): boolean {
    if (this.tried[shift] === this.turn) return false;
    this.tried[shift] = this.turn;
    const { vacancies } = this.solution;
    if (!vacancies.mayHold(shift, job)) return false;
    if (vacancies.isEmpty(shift) && !this.steering) {
      const kind = this.kindOf[shift];
      const tried = Math.max(this.triedEmpty[kind], this.turn * MOST_LIKE_EMPTIES);
      if (tried - this.turn * MOST_LIKE_EMPTIES >= Math.min(this.likeEmpties, MOST_LIKE_EMPTIES - 1)) return true;
      this.triedEmpty[kind] = tried + 1;
    }
    this.tryRoute(job, this.solution.routes[shift]);
    return true;
  }

  private tryRoute(job: number, route: Route): void {
    const { shift } = route;
    const steering = this.steering ? this.steering(shift.index) : 0;
    if (steering === Infinity) return;
    let skipped = -1;
    if (this.blinkIn-- === 0) {
      skipped = this.random.below(route.jobs.length + 1);
      this.blinkIn = this.random.below(2 / BLINK_RATE);
    }
    const { best, solution } = this;
    const offset = steering + EVENNESS * solution.workloadOf(route) - (route.jobs.length === 0 ? this.waived(job, shift) : 0);
    if (best.all) this.collect(job, route, best.all, offset, skipped);
    else if (this.planCost?.tryJob) this.planCost.tryJob(route, job, best, offset, skipped);
    else route.tryJob(job, best, offset, skipped);
  }

  /** What is overlooked of the cost of opening a shift for a job. */
  private waived(job: number, { from, to, travel, callout }: ShiftTimes): number {
    if (this.openingShare === 1) return this.waiveCallouts ? callout : 0;
    const { place, travelRate } = this.instance;
    const trips = travel.between(from, place[job]) + travel.between(place[job], to);
    return trips < Infinity ? (1 - this.openingShare) * trips * travelRate : 0;
  }

  private collect(job: number, route: Route, gaps: Gap[], steering: number, skipped: number): void {
    const price = (this.solution.timetable as Timetable).marginal(route.shift, job);
    if (price === Infinity) return;
    const marginal = this.thrifty ? 0 : price;
    const first = gaps.length;
    if (this.planCost?.tryJob) {
      // Its own idea of the best gap, at a price that includes the shift's own costs once more.
      const own: Insertion = { route: undefined, position: 0, cost: this.best.cost };
      this.planCost.tryJob(route, job, own, steering, skipped);
      if (own.route) gaps.push({ route, position: own.position, cost: own.cost + marginal, steering: own.cost, marginal, probed: false });
      return;
    }
    route.tryJob(job, this.best, steering + marginal, skipped);
    for (let at = first; at < gaps.length; at++) {
      gaps[at].steering = steering;
      gaps[at].marginal = marginal;
    }
  }
}
