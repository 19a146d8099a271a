import type { Assignment, Project, Scenario } from '../../model/project.ts';
import { allPlans, shiftCost, subsets, total } from './reference.ts';

/** The project in a scenario, without callouts, which are paid on the plan and not on what is kept. */
function worldOf(project: Project, { changes }: Pick<Scenario, 'changes'>) {
  const world = structuredClone(project) as { -readonly [Key in keyof Project]: Project[Key] };
  const absent = new Set<number>();
  for (const change of changes) {
    if (change.change === 'absent') absent.add(change.shift);
    else if (change.change === 'leaves')
      Object.assign(world.shifts[change.shift], { end: Math.min(world.shifts[change.shift].end, change.at), overtimeLimit: 0 });
    else if (change.change === 'value') Object.assign(world.jobs[change.job], { value: change.to });
    else
      Object.assign(world.jobs[change.job], {
        duration: change.to,
        maxDuration: world.jobs[change.job].maxDuration + change.to - world.jobs[change.job].duration,
      });
  }
  const worth = (at: number, kept: readonly number[]) =>
    absent.has(at) && kept.length > 0
      ? -Infinity
      : total(kept.map((job) => world.jobs[job].value)) - shiftCost(world, { ...world.shifts[at], callout: 0 }, kept);
  return { world, worth };
}

const callouts = (project: Project, plan: Assignment) =>
  total(project.shifts.map((shift, at) => (shift.booked || plan[at].length > 0 ? shift.callout : 0)));
const missCost = (project: Project, jobs: readonly number[]) =>
  project.settings.missCost * jobs.filter((job) => project.jobs[job].required).length;

/** What a plan achieves for a goal, by trying every set of cancellations. */
export function scenarioScorer(project: Project, goal: string) {
  const worlds = [{ changes: [] }, ...project.scenarios].map((scenario) => worldOf(project, scenario));
  const chances = project.scenarios.map((scenario) => scenario.probability ?? 0);
  const offsets = worlds.map(({ world, worth }) =>
    goal !== 'regret'
      ? 0
      : Math.max(
          ...allPlans(world).map(
            (plan) =>
              total(plan.map((jobs, at) => worth(at, jobs))) -
              callouts(project, plan) -
              missCost(
                project,
                [...project.jobs.keys()].filter((job) => !plan.flat().includes(job)),
              ),
          ),
        ),
  );
  return (_: Project, plan: Assignment) => {
    const values = worlds.map(
      ({ worth }) =>
        total(
          plan.map((jobs, at) =>
            Math.max(
              ...subsets(jobs).map(
                (kept) =>
                  worth(at, kept) -
                  missCost(
                    project,
                    jobs.filter((job) => !kept.includes(job)),
                  ),
              ),
            ),
          ),
        ) - callouts(project, plan),
    );
    return goal === 'average'
      ? total([1 - total(chances), ...chances].map((chance, at) => chance * values[at]))
      : Math.min(...values.map((value, at) => value - offsets[at]));
  };
}
