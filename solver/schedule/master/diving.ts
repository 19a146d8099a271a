import type { Budget } from '../../core/budget.ts';
import { withProgram } from '../../core/lp/highs.ts';
import type { Random } from '../../core/random.ts';
import { offerRounded } from './branching.ts';
import { columnsOf } from './columns.ts';
import { Master } from './master.ts';
import { type Node, ROOT } from './node.ts';
import type { MasterProblem } from './problem.ts';
import { freeSome, likeliest } from './restricted.ts';

const FREED = [6, 20] as const;

/** Settles the shifts that the relaxation likes best, one after another, with fresh pricing after each. */
export function dive(problem: MasterProblem, master: Master, from: Node, random: Random, budget: Budget): void {
  for (let node = from; !budget.over();) {
    const shares = master.relax(node, budget).shares?.filter(({ column }) => column.jobs.length > 0);
    if (!shares) return;
    offerRounded(problem, node, shares);
    const fractional = shares.filter(({ share }) => share < 1 - 1e-6);
    const next = likeliest(fractional, 0.3, random);
    if (!next) return;
    node = { ...node, fixed: [...node.fixed, next] };
  }
}

/** Keeps most of the best plan, and dives on the rest in a small program of its own. */
export function diveNearBest(problem: MasterProblem, random: Random, budget: Budget): void {
  const { freed, kept } = freeSome(problem.pool.addAll(columnsOf(problem.instance, problem.incumbent.best.plan)), FREED, random);
  withProgram((program) => {
    const master = new Master(problem, program);
    for (const column of freed) master.add(column);
    dive(problem, master, { ...ROOT, fixed: kept }, random, budget);
  });
}
