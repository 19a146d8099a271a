import type { Budget } from '../../core/budget.ts';
import { cannotBeat } from '../../core/lp/tree.ts';
import { sum } from '../../core/numbers.ts';
import { closeLook, type Effort, EXACT, glance } from '../pricing/backward-labelling.ts';
import type { Counted, RouteRelaxation } from '../pricing/route-relaxation.ts';
import { type Column, columnsOf, worthOf } from './columns.ts';
import { DualProgram } from './dual-program.ts';
import type { MasterProblem } from './problem.ts';

/** The first profits add up to this share of the best plan's cost. Higher ones pay for cycles, which are slow to price out. */
const FIRST_SHARE = 0.6;
/** Of a typical job's profit. A step below `FAIR_STEP` promises little, however far there is to go, so its promise is scaled up. */
const [FIRST_STEP, FAIR_STEP, NEARLY_TIGHT] = [0.05, 0.15, 0.1];
/** The step grows after a point that gave half of what the model promised, or at least something, and shrinks after any other. */
const GROWTH = { half: 1.5, something: 1.1, nothing: 0.97 };
const ROUTES_PER_ROUND = 50;
/** A heuristic is left once the model promises less than this share of what is at stake. */
const STALLED = 0.01;
/** Exact rounds end once the model promises to close less than this share of the gap. */
const SETTLED = 0.05;
/** Profits are cut by a little more than the routes in hand ask for, since others lie just behind. */
const OVERCUT = 1.2;
const LEAST_CUT = 1e-4;

interface Round {
  /** By kind of shift. */
  readonly gains: readonly number[];
  readonly columns: readonly Column[];
}

export interface BundleOptions {
  readonly counted: Counted;
  /** Without exact rounds it ends sooner, with a looser bound. */
  readonly exactRounds: boolean;
}

/**
 * A proximal bundle method (Kiwiel, 1990) for the Lagrangian bound over relaxed routes. The duals move only a little from the best
 * so far, so it takes tens of rounds where the simplex method's vertices take hundreds, and labels stay few.
 */
export class Bundle {
  /** On the master's objective. */
  bound = Infinity;
  /** The best duals so far, and about what bound they would give if pricing had missed nothing. */
  centre: Float64Array;
  merit = Infinity;
  /** What the best plan spends and what it earns by choice, in all and for a typical job. */
  readonly stake: number;
  readonly unit: number;
  readonly exactRounds: boolean;
  private readonly problem: MasterProblem;
  private readonly relaxations: readonly RouteRelaxation[];
  private readonly counted: Counted;
  private readonly dual: DualProgram;
  /** By kind: the shifts that the best plan uses, and at least one. */
  private readonly used: readonly number[];
  /** The one in hand, and those to come. */
  private readonly efforts: Effort[];
  private stalled = false;
  private step: number;
  private longestStep = 0;

  /** The best plan must have some job, and lack no ranked one. */
  constructor(problem: MasterProblem, relaxations: readonly RouteRelaxation[], { counted, exactRounds }: BundleOptions) {
    const { instance, incumbent, knapsacks, prizes } = problem;
    const planned = columnsOf(instance, incumbent.best.plan);
    const visits = planned.flatMap(({ jobs }) => jobs);
    const cost = sum(planned, (column) => column.cost);
    const dual = new DualProgram(problem, visits.length / planned.length);
    this.problem = problem;
    this.relaxations = relaxations;
    this.counted = counted;
    this.exactRounds = exactRounds;
    this.dual = dual;
    this.stake = Math.max(1, cost + sum(visits, (job) => (dual.mostProfit(job) < Infinity ? Math.abs(prizes[job]) : 0)));
    this.unit = this.stake / visits.length;
    this.step = FIRST_STEP * this.unit;
    this.used = instance.kinds.map((_, kind) => Math.max(1, planned.filter((column) => column.kind === kind).length));
    this.efforts = [glance(this.unit), closeLook(this.unit), ...(exactRounds ? [EXACT] : [])];
    for (const column of planned) dual.add(column);

    const trips = new Float64Array(instance.jobCount);
    for (const { jobs, travelCosts } of knapsacks) for (const [at, job] of jobs.entries()) trips[job] = travelCosts[at];
    const rest = (FIRST_SHARE * cost - sum(visits, (job) => trips[job])) / visits.length;
    this.centre = new Float64Array(dual.size);
    this.centre.set(trips.map((trip, job) => Math.min(dual.mostProfit(job), trip + rest)));
  }

  /** More rounds would hardly lower the bound, or pricing cannot finish. */
  get settled(): boolean {
    return this.stalled && this.efforts.length === 1;
  }

  /** The first rounds, with the quickest heuristic, which show roughly what bound there is to be had. */
  sketch(budget: Budget): void {
    while (!this.stalled && !budget.over()) this.descend(budget);
  }

  /** Works on the duals while that is `allowed`. Proving a bound from them may then take the rest of the `budget`. */
  tighten(allowed: Budget, budget: Budget): void {
    while (!this.settled && !allowed.over()) {
      if (this.stalled) {
        this.efforts.shift();
        [this.merit, this.stalled] = [Infinity, false];
      }
      this.descend(budget);
    }
    if (!this.settled || this.efforts[0] !== EXACT) this.certify(budget);
  }

  private descend(budget: Budget): void {
    const { dual, merit, stake, unit } = this;
    const { toBeat } = this.problem;
    const [effort] = this.efforts;
    const point = dual.solve(this.centre, this.step, NEARLY_TIGHT * unit, budget);
    const round = this.price(point, effort, budget);
    this.stalled = !round && !budget.over();
    if (!round) return;

    const rents = dual.rents(point);
    const promised = dual.bound(point, rents);
    // The bound counts a route's gain for every spare shift too, which would make nearly every point look worse than the centre.
    const excess = sum(rents.keys(), (kind) => this.used[kind] * Math.max(0, round.gains[kind] - rents[kind]));
    const withinRents = rents.map((rent, kind) => Math.min(rent, round.gains[kind]));
    const reached = dual.bound(point, withinRents) + excess;
    this.longestStep = Math.max(this.longestStep, this.step);
    const reach = Math.max(1, (FAIR_STEP * unit) / this.longestStep);
    this.stalled =
      effort === EXACT
        ? cannotBeat(this.bound, toBeat) ||
          reach * (Math.max(merit, this.bound) - promised) < SETTLED * Math.max(this.bound - toBeat, STALLED * stake)
        : reach * (merit - promised) < STALLED * stake;
    this.step *= reached >= merit ? GROWTH.nothing : merit - reached > (merit - promised) / 2 ? GROWTH.half : GROWTH.something;
    if (reached < merit) [this.centre, this.merit] = [point, reached];
  }

  /** Cuts the centre's profits until no route gains, since a small gain on each of many spare shifts spoils the bound. */
  private certify(budget: Budget): void {
    const { jobCount, kinds } = this.problem.instance;
    const rents = this.dual.rents(this.centre);
    for (let point = this.centre; ;) {
      const sizes = point.map(Math.abs);
      const cuts = (this.price(point, EXACT, budget)?.columns ?? [])
        .filter(({ kind }) => kinds[kind].length > this.used[kind])
        .map((column) => (worthOf(column, point) - rents[column.kind]) / sum(column.jobs, (job) => sizes[job]));
      const cut = Math.max(...cuts);
      if (cut < LEAST_CUT || budget.over()) return;
      point = point.map((value, at) => (at < jobCount ? value - OVERCUT * cut * sizes[at] : value));
    }
  }

  /** Adds the routes that pass their rent to the model and, where the effort is exact, lowers the bound. */
  private price(point: Float64Array, effort: Effort, budget: Budget): Round | undefined {
    const { dual, relaxations } = this;
    const rents = dual.rents(point);
    const [gains, columns]: [number[], Column[]] = [[], []];
    const most = Math.ceil(ROUTES_PER_ROUND / Math.sqrt(relaxations.length));
    for (const [kind, relaxation] of relaxations.entries()) {
      if (budget.over()) return undefined;
      const priced = relaxation.price(this.counted, point, rents[kind] + 1e-9 * this.unit, effort, budget);
      if (!priced) return undefined;
      gains.push(Math.max(0, priced.gain));
      columns.push(...priced.routes.slice(0, most).map((route) => ({ kind, ...route })));
    }
    for (const column of columns) dual.add(column);
    if (effort === EXACT) this.bound = Math.min(this.bound, dual.bound(point, gains));
    return { gains, columns };
  }
}
