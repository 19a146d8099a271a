import type { Budget } from '../../core/budget.ts';
import { withProgram } from '../../core/lp/highs.ts';
import type { Incumbent } from '../incumbent.ts';
import { columnsOf } from './columns.ts';
import { Master } from './master.ts';
import { ROOT } from './node.ts';
import { MasterProblem, type PricingCache } from './problem.ts';
import type { FallingValues } from '../../methods/oracles/oracle.ts';

/** The master's relaxation with no branching: a bound on the score of plans that lack no more than the incumbent. */
export function rootBound(incumbent: Incumbent, cache: PricingCache, budget: Budget, falling?: FallingValues): number {
  const problem = new MasterProblem(incumbent, cache, falling);
  return withProgram((program) => {
    const master = new Master(problem, program);
    for (const column of cache.pool.addAll(columnsOf(incumbent.instance, incumbent.best.plan))) master.add(column);
    return problem.scoreBound(master.relax(ROOT, budget).bound);
  });
}
