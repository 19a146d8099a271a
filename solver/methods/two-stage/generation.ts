import { checkedBound } from '../../core/bounds.ts';
import type { Budget } from '../../core/budget.ts';
import { withProgram } from '../../core/lp/highs.ts';
import { cannotBeat } from '../../core/lp/tree.ts';
import { type BestCommitment, commit } from './commitment.ts';
import { type Description, FREE, type TwoStage } from './problem.ts';

/**
 * Column-and-constraint generation (Kämmerling and Kurtz, section 2.2, after Zeng and Zhao): a master with a copy of the
 * second stage for each scenario so far picks a first stage, whose worst scenario is the next. Returns a bound.
 */
export function generateScenarios<Plan>(
  problem: TwoStage<Plan>,
  description: Description,
  incumbent: BestCommitment<Plan>,
  budget: Budget,
): number {
  return withProgram((program) => {
    const first = Array.from(problem.fixings, (side) => {
      const column = program.addInteger(0);
      if (side !== FREE) program.boundColumn(column, side, side);
      return column;
    });
    const value = program.addColumn(1, -Infinity);
    const tried = new Set<string>();
    let bound = Infinity;
    for (let shares: Float64Array | undefined = new Float64Array(problem.set.size); shares && !budget.over();) {
      program.addRow(0, Infinity, [[value, -1], ...description.addScenario(program, first, shares)]);
      const { best, bound: most } = program.solveInteger({ budget });
      bound = Math.min(bound, most);
      const picked = best && Int8Array.from(first, (column) => Math.round(best.values[column]));
      if (!picked || cannotBeat(bound, incumbent.value) || tried.has(picked.join(''))) break;
      tried.add(picked.join(''));
      shares = commit(problem, picked, incumbent, { budget }).worst?.shares;
      if (cannotBeat(bound, incumbent.value)) break;
    }
    return description.complete ? checkedBound(incumbent.value, bound, problem.set.unit) : Infinity;
  });
}
