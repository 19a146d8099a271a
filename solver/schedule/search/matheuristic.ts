import type { Budget } from '../../core/budget.ts';
import { withProgram } from '../../core/lp/highs.ts';
import { cannotBeat } from '../../core/lp/tree.ts';
import { range } from '../../core/numbers.ts';
import type { Random } from '../../core/random.ts';
import type { Incumbent } from '../incumbent.ts';
import { branchAndPrice } from '../master/branching.ts';
import { dive, diveNearBest } from '../master/diving.ts';
import { Master } from '../master/master.ts';
import { ROOT } from '../master/node.ts';
import { MasterProblem, type PricingCache } from '../master/problem.ts';
import { recombine } from '../master/recombine.ts';
import { RootRelaxation } from '../master/root-bound.ts';
import { allExact } from '../pricing/knapsack-relaxation.ts';
import { searchWithRestarts, stepsToSettle } from './restarts.ts';
import type { Search } from './search.ts';
import { searchersOf } from './task.ts';
import { type FallingValues, scoreOf } from '../../methods/oracles/oracle.ts';
import { scheduleOf } from '../candidate.ts';

const FIRST_NODES = 200;
const DIVES_PER_FRESH_DIVE = 8;
const PROVABLE_GAP = 0.01;
/** Of a round. The rest is for proving a bound from the duals, and then for search. */
const RELAXING_SHARE = 0.7;
/** With less work left than this, a second turn at labelling would only take it from the search. */
const STEPS_FOR_SECOND_TURN = 90_000;
/** Of a round. It is less where diving or branching has better use for the time. */
const RECOMBINING = { diving: 0.1, branching: 0.25, usual: 0.4, last: 0.9 };
const WARM = 0.35;
/** With time for this many restarts, the other cores' searches are enough. */
const AMPLE_RESTARTS = 25;
/** With more jobs, a few seconds of branching hardly move the bound. */
const SMALL_TREE = 75;
/** Of the time left. The rest is for the last recombining. */
const PROVING_SHARE = 0.87;

export interface MatheuristicOptions {
  readonly bound: number;
  /** Where the incumbent is scored by its guarantee under these values, the search follows `prizes` in their place. */
  readonly robust?: { readonly falling: FallingValues; readonly prizes: Float64Array };
}

/** Search on every core, joined up by the master: for a bound, for better plans and, where it can, for a proof. */
export class Matheuristic {
  bound: number;
  private readonly incumbent: Incumbent;
  private readonly search: Search;
  private readonly cache: PricingCache;
  private readonly random: Random;
  private readonly robust: MatheuristicOptions['robust'];
  /** Pricing is a knapsack, and diving then finds better plans than the search. Labelling is too slow for that. */
  private readonly cheap: boolean;
  /** A search from a first plan of its own came to the best plan's score, so more search is unlikely to help. */
  private confirmed = false;
  private harvested = false;

  constructor(incumbent: Incumbent, search: Search, cache: PricingCache, random: Random, { bound, robust }: MatheuristicOptions) {
    this.incumbent = incumbent;
    this.search = search;
    this.cache = cache;
    this.random = random;
    this.bound = bound;
    this.robust = robust;
    this.cheap = allExact(cache.knapsacks);
  }

  private get proven(): boolean {
    return cannotBeat(this.bound, this.incumbent.toBeat);
  }

  run(budget: Budget): void {
    const problem = new MasterProblem(this.incumbent, this.cache, this.robust?.falling);
    const { cheap } = this;
    withProgram((program) => {
      const master = new Master(problem, program);
      const tighten = (bound: number): number => (this.bound = Math.min(this.bound, problem.scoreBound(bound)));
      const branch = (allowed: Budget, mostNodes?: number): unknown =>
        this.proven || tighten(branchAndPrice(problem, master, ROOT, allowed, { mostNodes, bestFirst: !cheap }));
      const provable = (): boolean =>
        this.cache.priceable === true && (cheap || this.bound - problem.incumbent.toBeat <= PROVABLE_GAP * Math.abs(this.bound));
      master.addBestPlan();
      const root = new RootRelaxation(problem, master, this.cache);

      const relax = (slice: Budget, share: number): void => {
        tighten(root.relax(slice.share(share), slice));
        if (cheap && !this.proven) dive(problem, master, ROOT, this.random, slice);
        if (provable()) branch(slice.share(cheap ? 0.25 : 1), FIRST_NODES);
        if (cheap) this.improve(problem, master, slice);
      };
      const prove = (slice: Budget): void => {
        if (root.bundling) tighten(root.relax(slice.share(RELAXING_SHARE), slice));
        if (!root.bundling) branch(slice);
      };
      this.round(problem, budget.share(cheap ? 0.55 : 0.25), 1, 0, (slice) => relax(slice, cheap ? 1 : RELAXING_SHARE));
      for (const [turn, share] of (cheap ? [] : [0.4, 0.6]).entries()) {
        if (provable() || this.paysToBranch(budget, turn > 0)) {
          this.round(problem, budget.share(PROVING_SHARE), 1, RECOMBINING.branching, prove);
          break;
        }
        const again = root.promising && budget.workLeft() >= STEPS_FOR_SECOND_TURN;
        this.round(
          problem,
          budget.share(share),
          1,
          RECOMBINING.usual,
          again ? (slice) => relax(slice, root.bundling ? RELAXING_SHARE : 1) : undefined,
        );
      }
      this.round(problem, budget.share(1), WARM, RECOMBINING.last, (slice) => {
        if (!cheap) return;
        this.improve(problem, master, slice.share(0.75));
        branch(slice);
      });
    });
  }

  /** Whether this thread should leave the search to the others for good, though the gap is wide. */
  private paysToBranch(budget: Budget, late: boolean): boolean {
    const { jobCount } = this.incumbent.instance;
    const { priceable } = this.cache;
    const ample = budget.workers.size > 0 && budget.workLeft() >= AMPLE_RESTARTS * stepsToSettle(jobCount);
    if (ample) return this.confirmed || priceable !== false;
    return jobCount <= SMALL_TREE && (this.confirmed || (late && priceable === true));
  }

  /** The best plan's score as a search sees it. */
  private searchScore(prizes: Float64Array): number {
    return scoreOf(scheduleOf(this.incumbent.instance, this.incumbent.best.plan), prizes);
  }

  private improve(problem: MasterProblem, master: Master, budget: Budget): void {
    const few = this.incumbent.best.plan.filter((jobs) => jobs.length > 0).length <= 10;
    for (let turn = 0; !few && !this.proven && !budget.over(); turn++) {
      if (turn % DIVES_PER_FRESH_DIVE === 0) dive(problem, master, ROOT, this.random, budget);
      else diveNearBest(problem, this.random, budget);
    }
  }

  /** The other cores search. Meanwhile this thread recombines the shifts of the last round, does `work`, and then searches too. */
  private round(problem: MasterProblem, slice: Budget, heat: number, recombining: number, work?: (slice: Budget) => void): void {
    if (this.proven || slice.over()) return;
    const {
      incumbent,
      cache: { pool },
    } = this;
    const { instance } = incumbent;
    const prizes = this.robust?.prizes ?? incumbent.prizes;
    const workers = searchersOf(slice);
    const afresh = heat === 1;
    workers.send(
      range(workers.size).map(() => ({
        settings: instance.project.settings,
        prizes,
        start: incumbent.best.plan,
        afresh,
        heat,
        limits: slice.portable(),
        harvest: true,
      })),
    );
    if (this.harvested) recombine(problem, slice.share(this.cheap ? RECOMBINING.diving : recombining));
    work?.(slice);
    if (!this.proven && !slice.over()) {
      const bound = this.robust ? Infinity : this.bound;
      const request = { budget: slice.share(1), start: incumbent.best.plan, heat, pool, bound, onImprove: incumbent.offer };
      // Where there is time for only one run, the others have the fresh start, and this thread goes on from the best plan.
      const restarts = afresh && (workers.size === 0 || slice.workLeft() >= 1.5 * stepsToSettle(instance.jobCount));
      incumbent.offer(searchWithRestarts(this.search, prizes, { ...request, afresh: restarts }).plan);
    }
    if (this.proven) return workers.recall();
    const reports = workers.gather().filter((report) => report !== undefined);
    const before = incumbent.score;
    for (const { plan, columns } of reports) {
      incumbent.offer(plan);
      pool.addAll(columns);
    }
    this.harvested = true;
    const reached = Math.max(...reports.map((report) => report.reached));
    this.confirmed = afresh && cannotBeat(incumbent.score, before) && cannotBeat(this.searchScore(prizes), reached);
  }
}
