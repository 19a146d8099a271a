import type { Assignment, Project } from '../../model/project.ts';
import { withProgram } from '../core/lp/highs.ts';
import { allPlans, missingFrom, shiftCost, subsets, total } from './reference.ts';

const usualValue = (project: Project, plan: Assignment) =>
  total(plan.flat().map((job) => project.jobs[job].value)) - total(project.shifts.map((shift, at) => shiftCost(project, shift, plan[at])));

/** The cheapest plan for each set of jobs that holds the required ones. */
export function completePlans(project: Project): Assignment[] {
  const plans = allPlans(project)
    .filter((plan) => missingFrom(project, plan) === 0)
    .sort((a, b) => usualValue(project, a) - usualValue(project, b));
  return [...new Map(plans.map((plan) => [plan.flat().sort().join(), plan])).values()];
}

function guaranteeOfWholeDrops(project: Project, seen: number[], plans: Assignment[]) {
  const { jobs, settings } = project;
  const days = subsets([...jobs.keys()], Math.floor(settings.drops));
  const worth = (plan: Assignment, fallen: number[]) =>
    usualValue(project, plan) -
    total(
      plan
        .flat()
        .filter((job) => fallen.includes(job))
        .map((job) => jobs[job].value - jobs[job].minValue),
    );
  const alike = Map.groupBy(days, (fallen) => fallen.filter((job) => seen.includes(job)).join());
  return Math.min(
    ...[...alike.values()].map((group) => Math.max(...plans.map((plan) => Math.min(...group.map((fallen) => worth(plan, fallen)))))),
  );
}

/** What seeing these jobs guarantees, straight from the definition: one program with a copy of the unseen falls for every plan. */
export function guaranteeSeeing(project: Project, seen: number[], plans: Assignment[] = completePlans(project)): number {
  const { jobs, settings } = project;
  if (settings.wholeDrops) return guaranteeOfWholeDrops(project, seen, plans);
  const fall = (job: number) => jobs[job].value - jobs[job].minValue;
  return withProgram((program) => {
    const worth = program.addColumn(-1, -Infinity);
    const shared = new Map(seen.map((job) => [job, program.addColumn(0, 0, 1)]));
    for (const plan of plans) {
      const shares = jobs.map((_, job) => shared.get(job) ?? program.addColumn(0, 0, 1));
      const usual = usualValue(project, plan);
      program.addRow(usual, Infinity, [[worth, 1], ...plan.flat().map((job) => [shares[job], fall(job)] as const)]);
      program.addRow(
        -Infinity,
        settings.drops,
        shares.map((share) => [share, 1]),
      );
      program.addRow(
        -Infinity,
        settings.dropTotal,
        shares.map((share, job) => [share, fall(job)]),
      );
    }
    const solution = program.solve();
    return typeof solution === 'string' ? NaN : -solution.objective;
  });
}

/** Tries every placement to which no sensor can be added, with every choice of `most` plans or with all. */
export function bestPlacement(project: Project, most = Infinity): number {
  const fits = (chosen: Project['sensors']) => total(chosen.map((sensor) => sensor.cost)) <= project.settings.sensorBudget;
  const full = subsets(project.sensors).filter(
    (chosen) => fits(chosen) && project.sensors.every((other) => chosen.includes(other) || !fits([...chosen, other])),
  );
  const plans = completePlans(project);
  const choices = most >= plans.length ? [plans] : subsets(plans, most).filter((choice) => choice.length === most);
  return Math.max(
    ...full.flatMap((chosen) =>
      choices.map((choice) => guaranteeSeeing(project, [...new Set(chosen.flatMap((sensor) => sensor.jobs))], choice)),
    ),
  );
}

/**
 * The lowest mean of a policy, from the definition. `regions` cuts the shares of the one seen job into ranges, each
 * with its plan. In a range the worth is linear and the deviations convex, so one point per range is enough.
 */
export function meanOfPolicy(project: Project, seen: number, regions: { from: number; to: number; plan: Assignment }[]): number {
  const { jobs, settings } = project;
  const fall = (job: number) => jobs[job].value - jobs[job].minValue;
  return withProgram((program) => {
    const whole = program.addRow(1, 1);
    const spreads = jobs.map((job) => program.addRow(0, job.valueSpread ?? Infinity));
    for (const { from, to, plan } of regions) {
      const chance = program.addColumn(-usualValue(project, plan), 0, 1, [[whole, 1]]);
      const shares = jobs.map((_, job) => program.addColumn(plan.flat().includes(job) ? fall(job) : 0));
      for (const [job, { value, meanValue = value }] of jobs.entries()) {
        const distance = program.addColumn(0, 0, Infinity, [[spreads[job], 1]]);
        for (const side of [1, -1])
          program.addRow(0, Infinity, [
            [distance, 1],
            [chance, side * (value - meanValue)],
            [shares[job], -side * fall(job)],
          ]);
        program.addRow(-Infinity, 0, [
          [shares[job], 1],
          [chance, job === seen ? -to : -1],
        ]);
      }
      program.addRow(0, Infinity, [
        [shares[seen], 1],
        [chance, -from],
      ]);
      program.addRow(-Infinity, 0, [...shares.map((share) => [share, 1] as const), [chance, -settings.drops]]);
    }
    const solution = program.solve();
    return typeof solution === 'string' ? NaN : -solution.objective;
  });
}
