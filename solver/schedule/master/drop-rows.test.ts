import fc from 'fast-check';
import { expect, test } from 'vitest';
import { projectOf } from '../../../model/testing/tables.ts';
import { Budget } from '../../core/budget.ts';
import { loadLinearSolver, withProgram } from '../../core/lp/highs.ts';
import { dropsOf } from '../../questions/project-drops.ts';
import { smallTables } from '../../testing/projects.ts';
import { bestOf } from '../../testing/reference.ts';
import { mixedTables } from '../../testing/rule-projects.ts';
import { scheduleOf } from '../candidate.ts';
import { guaranteeIncumbent } from '../incumbent.ts';
import { Instance } from '../instance.ts';
import { branchAndPrice } from './branching.ts';
import { Master } from './master.ts';
import { ROOT } from './node.ts';
import { MasterProblem, pricingCacheFor } from './problem.ts';

test('with the drops as rows, branch and price alone finds and proves the best guarantee, under the rules of one shift too', async () => {
  await loadLinearSolver();
  const oneShift = mixedTables(['never', 'prefer', 'windows', 'late', 'loads', 'turnover', 'walking', 'traffic', 'break']);
  fc.assert(
    fc.property(fc.oneof(smallTables(), oneShift), (tables) => {
      const project = projectOf(tables);
      const [instance, set] = [new Instance(project), dropsOf(project)];
      const empty = project.shifts.map(() => []);
      const incumbent = guaranteeIncumbent(instance, set, [scheduleOf(instance, empty)]);
      const problem = new MasterProblem(incumbent, pricingCacheFor(instance), set);
      const bound = withProgram((program) => branchAndPrice(problem, new Master(problem, program), ROOT, Budget.ofSeconds(100)));
      const best = bestOf(project);
      expect(problem.scoreBound(bound)).toBeGreaterThanOrEqual(best.value - 1e-6);
      if (instance.coupled) return;
      expect(incumbent.best.missing).toBe(best.missing);
      expect(incumbent.score).toBeCloseTo(best.value, 4);
      expect(problem.scoreBound(bound)).toBeCloseTo(best.value, 2);
    }),
    { seed: 9, numRuns: 120 },
  );
});
