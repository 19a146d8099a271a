import type { Budget } from '../../budget.ts';
import { withProgram } from '../../lp/highs.ts';
import { columnsOf } from './columns.ts';
import { branchAndPrice } from './branching.ts';
import { Master } from './master.ts';
import { ROOT } from './node.ts';
import { MasterProblem } from './problem.ts';

/** The restricted master: the best plan that can be put together from the shifts that the searches came across. */
export function recombine({ leader, loads, pool }: MasterProblem, budget: Budget): void {
  // With pricers that know of no further shift, branch and price is plain branch and bound over the pool.
  const pricers = loads.map(() => (_: Float64Array, hurdle: number) => ({ found: [], bound: hurdle }));
  const problem = new MasterProblem(leader, { loads, pricers, pool });
  withProgram((program) => {
    const master = new Master(problem, program);
    for (const column of pool.addAll(columnsOf(leader.instance, leader.best.plan))) master.add(column);
    branchAndPrice(problem, master, ROOT, budget);
  });
}
