import type { Budget } from '../../core/budget.ts';
import { withProgram } from '../../core/lp/highs.ts';
import { highest } from '../../core/numbers.ts';
import type { Random } from '../../core/random.ts';
import { offerRounded } from './branching.ts';
import { columnsOf } from './columns.ts';
import { Master } from './master.ts';
import { type Node, ROOT } from './node.ts';
import type { MasterProblem } from './problem.ts';

const FEWEST_FREED = 6;
const MOST_FREED = 20;

/** Settles the shifts that the relaxation likes best, one after another, with fresh pricing after each. */
export function dive(problem: MasterProblem, master: Master, from: Node, random: Random, budget: Budget): void {
  for (let node = from; !budget.over();) {
    const shares = master.relax(node, budget).shares?.filter(({ column }) => column.jobs.length > 0);
    if (!shares) return;
    offerRounded(problem, node, shares);
    const next = highest(
      shares.filter(({ share }) => share < 1 - 1e-6),
      ({ share }) => share + 0.3 * random.fraction(),
    );
    if (!next) return;
    node = { ...node, fixed: [...node.fixed, next.column] };
  }
}

/** Keeps most of the best plan, and dives on the rest in a small program of its own. */
export function diveNearBest(problem: MasterProblem, random: Random, budget: Budget): void {
  const used = problem.pool
    .addAll(columnsOf(problem.instance, problem.incumbent.best.plan))
    .map((column) => ({ column, key: random.fraction() }))
    .sort((a, b) => a.key - b.key)
    .map(({ column }) => column);
  const freed = FEWEST_FREED + random.below(MOST_FREED - FEWEST_FREED + 1);
  withProgram((program) => {
    const master = new Master(problem, program);
    for (const column of used.slice(0, freed)) master.add(column);
    dive(problem, master, { ...ROOT, fixed: used.slice(freed) }, random, budget);
  });
}
