import type { Project } from '../../model/project.ts';
import { withProgram } from '../lp/highs.ts';
import { allPlans, missingFrom, shiftCost, subsets, total } from './reference.ts';

/** What seeing these jobs guarantees, straight from the definition: one program with a copy of the unseen falls for every plan. */
export function guaranteeSeeing(project: Project, seen: number[]): number {
  const { jobs, settings } = project;
  const fall = (job: number) => jobs[job].value - jobs[job].minValue;
  return withProgram((program) => {
    const worth = program.addColumn(-1, -Infinity);
    const shared = new Map(seen.map((job) => [job, program.addColumn(0, 0, 1)]));
    for (const plan of allPlans(project).filter((candidate) => missingFrom(project, candidate) === 0)) {
      const shares = jobs.map((_, job) => shared.get(job) ?? program.addColumn(0, 0, 1));
      const usual = total(plan.flat().map((job) => jobs[job].value)) - total(project.shifts.map((shift, at) => shiftCost(project, shift, plan[at])));
      program.addRow(usual, Infinity, [[worth, 1], ...plan.flat().map((job) => [shares[job], fall(job)] as const)]);
      program.addRow(-Infinity, settings.drops, shares.map((share) => [share, 1]));
      program.addRow(-Infinity, settings.dropTotal, shares.map((share, job) => [share, fall(job)]));
    }
    const solution = program.solve();
    return typeof solution === 'string' ? NaN : -solution.objective;
  });
}

export function bestPlacement(project: Project): number {
  const affordable = subsets(project.sensors).filter((chosen) => total(chosen.map((sensor) => sensor.cost)) <= project.settings.sensorBudget);
  return Math.max(...affordable.map((chosen) => guaranteeSeeing(project, [...new Set(chosen.flatMap((sensor) => sensor.jobs))])));
}
