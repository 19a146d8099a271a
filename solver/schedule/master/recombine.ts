import type { Budget } from '../../core/budget.ts';
import { withProgram } from '../../core/lp/highs.ts';
import { branchAndPrice } from './branching.ts';
import { Master } from './master.ts';
import { ROOT } from './node.ts';
import { MasterProblem } from './problem.ts';

const CUT_ROUNDS = 8;

/** The restricted master: the best plan that can be put together from the shifts that the searches came across. */
export function recombine({ incumbent, knapsacks, pool, falling }: MasterProblem, budget: Budget): void {
  // With pricers that know of no further shift, branch and price is plain branch and cut over the pool.
  const pricers = knapsacks.map(() => (_: Float64Array, threshold: number) => ({ found: [], bound: threshold }));
  const problem = new MasterProblem(incumbent, { knapsacks, pricers, pool }, falling);
  withProgram((program) => {
    const master = new Master(problem, program);
    master.addBestPlan();
    const cutting = budget.share(0.6);
    for (let round = 0; round < CUT_ROUNDS && !cutting.over(); round++) {
      const { shares } = master.relax(ROOT, budget);
      if (!shares || !master.cutOff(shares)) break;
    }
    branchAndPrice(problem, master, ROOT, budget);
  });
}
