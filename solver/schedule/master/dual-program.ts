import type { Budget } from '../../core/budget.ts';
import { ProximalProgram } from '../../core/lp/proximal.ts';
import { range, sum } from '../../core/numbers.ts';
import type { Column } from './columns.ts';
import { allowedFalls } from './drop-rows.ts';
import type { MasterProblem } from './problem.ts';

/**
 * The dual of the master for plans that lack no ranked job. A point holds each job's profit, then each kind of shift's rent, then
 * what each job loses on a bad day. Each shift is a row: its jobs' profits may pass its cost only by its kind's rent.
 */
export class DualProgram {
  readonly size: number;
  private readonly problem: MasterProblem;
  private readonly program: ProximalProgram;
  private readonly firstFall: number;
  /** A rent weighs against many profits, so it is held in larger units, and moves further in a step. */
  private readonly rentUnit: number;

  constructor(problem: MasterProblem, jobsPerShift: number) {
    const { instance, prizes, falling } = problem;
    const { jobCount, people, kinds } = instance;
    const drops = falling?.drops ?? [];
    this.problem = problem;
    this.rentUnit = Math.sqrt(jobsPerShift);
    this.firstFall = jobCount + kinds.length;
    this.size = this.firstFall + drops.length;
    this.program = new ProximalProgram([
      ...range(jobCount).map((job) => ({ gain: people[job], least: -Infinity, most: this.mostProfit(job) })),
      ...kinds.map(({ length }) => ({ gain: -length * this.rentUnit, least: 0, most: Infinity })),
      ...Array.from(drops, (most) => ({ gain: 1, least: 0, most })),
    ]);
    const falls = range(drops.length).filter((job) => drops[job] > 0);
    for (const job of falls.filter((optional) => this.mostProfit(optional) < Infinity)) {
      const terms = [[job, people[job]] as const, [this.firstFall + job, 1] as const];
      this.program.addRow(terms, people[job] * prizes[job], { lasting: true });
    }
    for (const { weights, limit } of falling?.rows ?? []) {
      const terms = falls.map((job) => [this.firstFall + job, weights[job] / drops[job]] as const);
      this.program.addRow(terms, limit, { lasting: true });
    }
  }

  /** A job that may be left out is never worth more to a shift than its prize. */
  mostProfit(job: number): number {
    return this.problem.instance.ranking.weights[job] > 0 ? Infinity : this.problem.prizes[job];
  }

  add({ kind, jobs, cost }: Column): void {
    this.program.addRow([...jobs.map((job) => [job, 1] as const), [this.problem.instance.jobCount + kind, -this.rentUnit]], cost);
  }

  solve(centre: Float64Array, step: number, near: number, budget: Budget): Float64Array {
    return this.program.solve(centre, step, near, budget);
  }

  rents(point: Float64Array): Float64Array {
    return point.slice(this.problem.instance.jobCount, this.firstFall).map((rent) => rent * this.rentUnit);
  }

  /** The Lagrangian bound at any point, if no shift of a kind gains more than its entry in `gains`, and none is below 0. */
  bound(point: Float64Array, gains: ArrayLike<number>): number {
    const { instance, prizes, falling, offset } = this.problem;
    const shares = falling?.drops.map((drop, job) => (drop > 0 ? point[this.firstFall + job] / drop : 0));
    const falls = falling && shares && allowedFalls(falling, shares);
    const left = sum(prizes.keys(), (job) => {
      const net = instance.people[job] * (prizes[job] - point[job]) - (falls?.[job] ?? 0);
      return this.mostProfit(job) < Infinity ? Math.max(0, net) : net;
    });
    return offset + left + sum(instance.kinds.keys(), (kind) => instance.kinds[kind].length * gains[kind]);
  }
}
