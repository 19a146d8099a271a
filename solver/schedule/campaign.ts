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
    return cannotBeat(this.bound, this.leader.score);
  }

  run(budget: Budget): void {
    const problem = new MasterProblem(this.leader, this.workshop);
    withProgram((program) => {
      const master = new Master(problem, program);
      for (const column of this.workshop.pool.addAll(columnsOf(problem.instance, this.leader.best.plan))) master.add(column);
      const tighten = (bound: number): number => (this.bound = Math.min(this.bound, problem.scoreBound(bound)));
      let priceable = false;
      this.round(problem, budget.share(0.3), 1, (slice) => {
        const root = master.relax(ROOT, slice.share(0.8));
        tighten(root.bound);
        priceable = root.converged;
        if (priceable && !this.proven) dive(problem, master, ROOT, this.random, slice);
        if (priceable && !this.proven) tighten(branchAndPrice(problem, master, ROOT, slice.share(0.4), FIRST_NODES));
        if (priceable) this.improve(problem, slice);
      });
      if (priceable) {
        this.round(problem, budget.share(1), WARM, (slice) => {
          this.improve(problem, slice.share(0.5));
          if (!this.proven) tighten(branchAndPrice(problem, master, ROOT, slice));
        });
      }
      for (const [share, heat] of [[0.35, 1], [0.5, 1], [1, WARM]]) this.round(problem, budget.share(share), heat);
    });
  }

  private improve(problem: MasterProblem, budget: Budget): void {
    const few = this.leader.best.plan.filter((jobs) => jobs.length > 0).length <= 10;
    while (!few && !this.proven && !budget.over()) diveNearBest(problem, this.random, budget);
  }

  /** The crew searches while this thread does `work`, and then searches too. Last, the shifts that all found are recombined. */
  private round(problem: MasterProblem, budget: Budget, heat: number, work?: (slice: Budget) => void): void {
    if (this.proven || budget.over()) return;
    const { leader, workshop: { pool } } = this;
    const { instance, prizes } = leader;
    const { crew } = budget;
    const slice = budget.share(0.9);
    crew.send(range(crew.size).map(() => ({ settings: instance.project.settings, prizes, start: leader.best.plan, heat, limits: slice.portable(), harvest: true })));
    work?.(slice);
    if (!this.proven && !slice.over()) leader.offer(this.search.run(prizes, { budget: slice.share(1), start: leader.best.plan, heat, pool, bound: this.bound, onImprove: leader.offer }));
    if (this.proven) return crew.recall();
    for (const report of crew.gather()) {
      if (report) leader.offer(report.plan);
      pool.addAll(report?.columns ?? []);
    }
    recombine(problem, budget);
  }
}
