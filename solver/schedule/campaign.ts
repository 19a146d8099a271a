import type { Budget } from '../budget.ts';
import { withProgram } from '../lp/highs.ts';
import { cannotBeat } from '../lp/tree.ts';
import { range } from '../numbers.ts';
import type { Random } from '../random.ts';
import type { Leader } from './leader.ts';
import { branchAndPrice } from './master/branching.ts';
import { columnsOf } from './master/columns.ts';
import { dive, diveNearBest } from './master/diving.ts';
import { Master } from './master/master.ts';
import { ROOT } from './master/node.ts';
import { MasterProblem, type Workshop } from './master/problem.ts';
import { recombine } from './master/recombine.ts';
import type { Search } from './search.ts';

const FIRST_NODES = 200;
const DIVES_PER_FRESH_DIVE = 8;
const PROVABLE_GAP = 0.01;
const WARM = 0.35;

/** Search on every core, joined up by the master: for a bound, for better plans and, where it can, for a proof. */
export class Campaign {
  bound: number;
  private readonly leader: Leader;
  private readonly search: Search;
  private readonly workshop: Workshop;
  private readonly random: Random;

  constructor(leader: Leader, search: Search, workshop: Workshop, random: Random, bound: number) {
    this.leader = leader;
    this.search = search;
    this.workshop = workshop;
    this.random = random;
    this.bound = bound;
  }

  private get proven(): boolean {
    return cannotBeat(this.bound, this.leader.toBeat);
  }

  run(budget: Budget): void {
    const problem = new MasterProblem(this.leader, this.workshop);
    // Where pricing is a knapsack, diving finds better plans than the search. Labelling is too slow for that.
    const cheap = this.workshop.loads.every((load) => load.exact);
    withProgram((program) => {
      const master = new Master(problem, program);
      const tighten = (bound: number): number => (this.bound = Math.min(this.bound, problem.scoreBound(bound)));
      const branch = (allowed: Budget, mostNodes?: number): unknown =>
        this.proven || tighten(branchAndPrice(problem, master, ROOT, allowed, mostNodes));
      const provable = (): boolean =>
        this.workshop.priceable === true && (cheap || this.bound - problem.leader.toBeat <= PROVABLE_GAP * Math.abs(this.bound));
      for (const column of this.workshop.pool.addAll(columnsOf(problem.instance, this.leader.best.plan))) master.add(column);

      this.round(problem, budget.share(cheap ? 0.55 : 0.25), 1, (slice) => {
        if (this.workshop.priceable === false) return;
        const root = master.relax(ROOT, slice.share(cheap ? 1 : 0.7));
        tighten(root.bound);
        if (!root.converged && !cheap) this.workshop.priceable ??= false;
        else this.workshop.priceable = true;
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
    const few = this.leader.best.plan.filter((jobs) => jobs.length > 0).length <= 10;
    for (let turn = 0; !few && !this.proven && !budget.over(); turn++) {
      if (turn % DIVES_PER_FRESH_DIVE === 0) dive(problem, master, ROOT, this.random, budget);
      else diveNearBest(problem, this.random, budget);
    }
  }

  /** The crew searches while this thread does `work`, and then searches too. Last, the shifts that all found are recombined. */
  private round(problem: MasterProblem, budget: Budget, heat: number, work?: (slice: Budget) => void): void {
    if (this.proven || budget.over()) return;
    const {
      leader,
      workshop: { pool },
    } = this;
    const { instance, prizes } = leader;
    const { crew } = budget;
    const slice = budget.share(0.85);
    crew.send(
      range(crew.size).map(() => ({
        settings: instance.project.settings,
        prizes,
        start: leader.best.plan,
        heat,
        limits: slice.portable(),
        harvest: true,
      })),
    );
    work?.(slice);
    if (!this.proven && !slice.over())
      leader.offer(
        this.search.run(prizes, {
          budget: slice.share(1),
          start: leader.best.plan,
          heat,
          pool,
          bound: this.bound,
          onImprove: leader.offer,
        }),
      );
    if (this.proven) return crew.recall();
    for (const report of crew.gather()) {
      if (report) leader.offer(report.plan);
      pool.addAll(report?.columns ?? []);
    }
    recombine(problem, budget);
  }
}
