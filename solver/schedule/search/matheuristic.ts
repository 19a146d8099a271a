import type { Budget } from '../../core/budget.ts';
import { withProgram } from '../../core/lp/highs.ts';
import { cannotBeat } from '../../core/lp/tree.ts';
import { range } from '../../core/numbers.ts';
import type { Random } from '../../core/random.ts';
import type { Incumbent } from '../incumbent.ts';
import { branchAndPrice } from '../master/branching.ts';
import { columnsOf } from '../master/columns.ts';
import { dive, diveNearBest } from '../master/diving.ts';
import { Master } from '../master/master.ts';
import { ROOT } from '../master/node.ts';
import { MasterProblem, type PricingCache } from '../master/problem.ts';
import { recombine } from '../master/recombine.ts';
import type { Search } from './search.ts';
import { searchersOf } from './task.ts';

const FIRST_NODES = 200;
const DIVES_PER_FRESH_DIVE = 8;
const PROVABLE_GAP = 0.01;
const WARM = 0.35;

/** Search on every core, joined up by the master: for a bound, for better plans and, where it can, for a proof. */
export class Matheuristic {
  bound: number;
  private readonly incumbent: Incumbent;
  private readonly search: Search;
  private readonly cache: PricingCache;
  private readonly random: Random;

  constructor(incumbent: Incumbent, search: Search, cache: PricingCache, random: Random, bound: number) {
    this.incumbent = incumbent;
    this.search = search;
    this.cache = cache;
    this.random = random;
    this.bound = bound;
  }

  private get proven(): boolean {
    return cannotBeat(this.bound, this.incumbent.toBeat);
  }

  run(budget: Budget): void {
    const problem = new MasterProblem(this.incumbent, this.cache);
    // Where pricing is a knapsack, diving finds better plans than the search. Labelling is too slow for that.
    const cheap = this.cache.loads.every((load) => load.exact);
    withProgram((program) => {
      const master = new Master(problem, program);
      const tighten = (bound: number): number => (this.bound = Math.min(this.bound, problem.scoreBound(bound)));
      const branch = (allowed: Budget, mostNodes?: number): unknown =>
        this.proven || tighten(branchAndPrice(problem, master, ROOT, allowed, mostNodes));
      const provable = (): boolean =>
        this.cache.priceable === true && (cheap || this.bound - problem.incumbent.toBeat <= PROVABLE_GAP * Math.abs(this.bound));
      for (const column of this.cache.pool.addAll(columnsOf(problem.instance, this.incumbent.best.plan))) master.add(column);

      this.round(problem, budget.share(cheap ? 0.55 : 0.25), 1, (slice) => {
        if (this.cache.priceable === false) return;
        const root = master.relax(ROOT, slice.share(cheap ? 1 : 0.7));
        tighten(root.bound);
        if (!root.converged && !cheap) this.cache.priceable ??= false;
        else this.cache.priceable = true;
        if (cheap && !this.proven) dive(problem, master, ROOT, this.random, slice);
        if (provable()) branch(slice.share(cheap ? 0.25 : 1), FIRST_NODES);
        if (cheap) this.improve(problem, master, slice);
      });
      if (provable()) {
        this.round(problem, budget.share(cheap ? 1 : 0.6), cheap ? WARM : 1, (slice) => {
          if (cheap) this.improve(problem, master, slice.share(0.75));
          branch(slice);
        });
      }
      for (const [share, heat] of [
        [0.3, 1],
        [0.45, 1],
        [1, WARM],
      ])
        this.round(problem, budget.share(share), heat);
    });
  }

  private improve(problem: MasterProblem, master: Master, budget: Budget): void {
    const few = this.incumbent.best.plan.filter((jobs) => jobs.length > 0).length <= 10;
    for (let turn = 0; !few && !this.proven && !budget.over(); turn++) {
      if (turn % DIVES_PER_FRESH_DIVE === 0) dive(problem, master, ROOT, this.random, budget);
      else diveNearBest(problem, this.random, budget);
    }
  }

  /** The other cores search while this thread does `work`, and then searches too. Last, the shifts that all found are recombined. */
  private round(problem: MasterProblem, budget: Budget, heat: number, work?: (slice: Budget) => void): void {
    if (this.proven || budget.over()) return;
    const {
      incumbent,
      cache: { pool },
    } = this;
    const { instance, prizes } = incumbent;
    const workers = searchersOf(budget);
    const slice = budget.share(0.85);
    workers.send(
      range(workers.size).map(() => ({
        settings: instance.project.settings,
        prizes,
        start: incumbent.best.plan,
        afresh: heat === 1,
        heat,
        limits: slice.portable(),
        harvest: true,
      })),
    );
    work?.(slice);
    if (!this.proven && !slice.over())
      incumbent.offer(
        this.search.run(prizes, {
          budget: slice.share(1),
          start: incumbent.best.plan,
          heat,
          pool,
          bound: this.bound,
          onImprove: incumbent.offer,
        }),
      );
    if (this.proven) return workers.recall();
    for (const report of workers.gather()) {
      if (report) incumbent.offer(report.plan);
      pool.addAll(report?.columns ?? []);
    }
    recombine(problem, budget);
  }
}
