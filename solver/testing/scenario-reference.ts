import type { Assignment, Project, Scenario } from '../../model/project.ts';
import { judge, judgements, withWaits } from './plan-reference.ts';
import { allPlans, jobsIn, shiftCost, shiftsInteract, subsets, total } from './reference.ts';

/** The project in a scenario, without callouts, which are paid on the plan and not on what is kept. */
function scenarioOf(project: Project, { changes }: Pick<Scenario, 'changes'>) {
  const altered = structuredClone(project) as { -readonly [Key in keyof Project]: Project[Key] };
  const absent = new Set<number>();
  for (const change of changes) {
    if (change.change === 'absent') absent.add(change.shift);
    else if (change.change === 'leaves')
      Object.assign(altered.shifts[change.shift], { end: Math.min(altered.shifts[change.shift].end, change.at), overtimeLimit: 0 });
    else if (change.change === 'value') Object.assign(altered.jobs[change.job], { value: change.to });
    else
      Object.assign(altered.jobs[change.job], {
        duration: change.to,
        maxDuration: altered.jobs[change.job].maxDuration + change.to - altered.jobs[change.job].duration,
      });
  }
  for (const shift of altered.shifts) Object.assign(shift, { callout: 0 });
  const valueOf = (jobs: readonly number[]) => total(jobs.map((job) => altered.jobs[job].value));
  const worth = (at: number, kept: readonly number[]) =>
    absent.has(at) && kept.length > 0 ? -Infinity : valueOf(kept) - shiftCost(altered, altered.shifts[at], kept);
  /** Each job that has a wait must start then. */
  const worthOfAll = (plan: Assignment, tolerance = 1e-6) => {
    const onTime = judgements(altered, plan, tolerance).filter(({ waits }) =>
      [...waits].every(([job, start]) => start <= (plan.waits?.get(job) ?? Infinity) + tolerance),
    );
    return plan.some((jobs, at) => absent.has(at) && jobs.length > 0)
      ? -Infinity
      : valueOf(jobsIn(plan)) - Math.min(...onTime.map(({ cost }) => cost));
  };
  return { altered, worth, worthOfAll };
}

const callouts = (project: Project, plan: Assignment) =>
  total(project.shifts.map((shift, at) => (shift.booked || plan[at].length > 0 ? shift.callout : 0)));
const missCost = (project: Project, jobs: readonly number[]) =>
  project.settings.missCost * jobs.filter((job) => project.jobs[job].required).length;

/** What a plan achieves for a goal, by trying every set of cancellations. */
export function scenarioScorer(project: Project, goal: string, tolerance?: number) {
  const scenarios = [{ changes: [] }, ...project.scenarios].map((scenario) => scenarioOf(project, scenario));
  const chances = project.scenarios.map((scenario) => scenario.probability ?? 0);
  const lacking = (jobs: readonly number[], kept: readonly number[]) =>
    missCost(
      project,
      jobs.filter((job) => !kept.includes(job)),
    );
  const all = [...project.jobs.keys()];
  const offsets = scenarios.map(({ altered, worthOfAll }) =>
    goal !== 'regret'
      ? 0
      : allPlans(altered).reduce(
          (best, plan) => Math.max(best, worthOfAll(plan) - callouts(project, plan) - lacking(all, plan.flat())),
          -Infinity,
        ),
  );
  return (_: Project, plan: Assignment) => {
    const planned = jobsIn(plan);
    const starts = shiftsInteract(project) ? judge(project, plan, tolerance).waits : undefined;
    const values = scenarios.map(({ worth, worthOfAll }) => {
      const byShift = () => total(plan.map((jobs, at) => Math.max(...subsets(jobs).map((kept) => worth(at, kept) - lacking(jobs, kept)))));
      const only = (kept: number[]) =>
        withWaits(
          plan.map((jobs) => jobs.filter((job) => kept.includes(job))),
          starts!,
        );
      const best = starts
        ? Math.max(...subsets(planned).map((kept) => worthOfAll(only(kept), tolerance) - lacking(planned, kept)))
        : byShift();
      // Regret compares with plans that pay for every required job that they lack.
      return best - callouts(project, plan) - (goal === 'regret' ? lacking(all, planned) : 0);
    });
    return goal === 'average'
      ? total([1 - total(chances), ...chances].map((chance, at) => chance * values[at]))
      : Math.min(...values.map((value, at) => value - offsets[at]));
  };
}
