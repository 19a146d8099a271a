import type { Project } from '../model/project.ts';
import { ask } from '../solver/ask.ts';
import { Budget } from '../solver/core/budget.ts';
import { loadLinearSolver, withProgram } from '../solver/core/lp/highs.ts';
import { AssignmentModel } from '../solver/schedule/overtime/assignment-model.ts';
import { Instance } from '../solver/schedule/instance.ts';
import { knapsacksOf } from '../solver/schedule/pricing/knapsack-relaxation.ts';
import { timed } from './suite.ts';

/** The plan that the search starts from: each job in turn goes to its cheapest place. */
export async function greedy(project: Project): Promise<number | null> {
  return (await ask(project, { kind: 'plan' }, { budget: Budget.ofSeconds(0) })).value;
}

/** The textbook integer program in the same HiGHS, for a project without travel, windows or drops. Its time leaves out building it. */
export async function textbookMip(project: Project, limit: number): Promise<{ value?: number; bound: number; seconds: number }> {
  await loadLinearSolver();
  const instance = new Instance(project);
  const knapsacks = knapsacksOf(instance);
  return withProgram((program) => {
    const model = new AssignmentModel(
      instance,
      knapsacks,
      Float64Array.from(project.jobs, (job) => job.value),
      program,
    );
    for (const { index, kind, overtimeRate } of instance.shifts.filter((shift) => shift.overtimeRate > 0)) {
      program.addRow(-Infinity, knapsacks[kind].regular, [...model.worstLoads[index], [program.addColumn(-overtimeRate), -1]]);
    }
    const {
      result: { best, bound },
      seconds,
    } = timed(() => program.solveInteger({ budget: Budget.ofSeconds(limit) }));
    return { value: best?.objective, bound, seconds };
  });
}
