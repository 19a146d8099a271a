/** Plans against scenarios and disruptions by brute force, straight from the model. */
import type { Assignment, Project } from '../../../../model/project.ts';
import { allPlans, guarantee, missingFrom, subsets } from '../../../testing/reference.ts';

export interface PlainScenario {
  project: Project;
  absent: number[];
}

export function scenariosOf(usual: Project, against: 'scenarios' | 'disruptions'): PlainScenario[] {
  const project = { ...usual, settings: { ...usual.settings, drops: 0 } };
  const { jobs, shifts, workers, scenarios, settings } = project;
  if (against === 'disruptions') {
    return subsets([...workers.keys()], settings.absences).flatMap((away) =>
      subsets([...jobs.keys()], settings.overrunJobs ?? 0).map((long) => ({
        project: { ...project, jobs: jobs.map((job, at) => (long.includes(at) ? { ...job, duration: job.maxDuration } : job)) },
        absent: [...shifts.keys()].filter((at) => away.includes(shifts[at].worker)),
      })),
    );
  }
  return [[], ...scenarios.map(({ changes }) => changes)].map((changes) => {
    const scenario = { project: { ...project, jobs: [...jobs], shifts: [...shifts] }, absent: [] as number[] };
    for (const one of changes) {
      if (one.change === 'absent') scenario.absent.push(one.shift);
      else if (one.change === 'leaves')
        scenario.project.shifts[one.shift] = { ...shifts[one.shift], end: Math.min(one.at, shifts[one.shift].end), overtimeLimit: 0 };
      else {
        const job = scenario.project.jobs[one.job];
        scenario.project.jobs[one.job] =
          one.change === 'value'
            ? { ...job, value: one.to }
            : { ...job, duration: one.to, maxDuration: job.maxDuration + one.to - job.duration };
      }
    }
    return scenario;
  });
}

const worth = ({ project, absent }: PlainScenario, plan: Assignment, tolerance?: number) =>
  absent.some((at) => plan[at].length > 0) || missingFrom(project, plan) > 0 ? -Infinity : guarantee(project, plan, tolerance);

export const togetherOn = (scenarios: PlainScenario[], plans: Assignment[], tolerance?: number) =>
  Math.min(...scenarios.map((scenario) => Math.max(...plans.map((plan) => worth(scenario, plan, tolerance)))));

const tables = new WeakMap<PlainScenario[], number[][]>();

/** The best guarantee of at most `most` plans, in any order of their jobs. */
export function bestOnScenarios(scenarios: PlainScenario[], most: number): number {
  if (!tables.has(scenarios)) {
    const plans = new Map(
      scenarios.flatMap(({ project }) => allPlans(project, false)).map((plan) => [JSON.stringify([plan, [...(plan.waits ?? [])]]), plan]),
    );
    const rows = [...plans.values()].map((plan) => scenarios.map((scenario) => worth(scenario, plan)));
    const distinct = [...new Map(rows.map((row) => [row.join(), row])).values()];
    tables.set(
      scenarios,
      distinct.filter((row) => !distinct.some((other) => other !== row && other.every((amount, at) => amount >= row[at]))),
    );
  }
  const rows = tables.get(scenarios)!;
  const better = (tops: number[], row: number[]) => tops.map((top, at) => Math.max(top, row[at]));
  const extend = (tops: number[], from: number, left: number): number =>
    Math.max(
      Math.min(...tops),
      ...(left === 0 ? [] : rows.slice(from).map((row, at) => extend(better(tops, row), from + at + 1, left - 1))),
    );
  const none = scenarios.map(() => -Infinity);
  return most === Infinity ? Math.min(...rows.reduce(better, none)) : extend(none, 0, most);
}
