import type { Assignment, Project, Sensor } from '../../../model/project.ts';
import type { ChosenSensor, Playbook, SensedJob } from '../../../model/sensing.ts';
import { backingOf, type Placement, seenBy, type SensorMarket } from '../../methods/discovery/problem.ts';

function sensedJob({ jobs }: Project, job: number): SensedJob {
  const { name, value, minValue, size } = jobs[job];
  return { name, value, minValue, size };
}

export function describeSensor(project: Project, { name, cost, bought, jobs }: Sensor, adds: number | undefined): ChosenSensor {
  return { name, cost: bought ? 0 : cost, jobs: [...new Set(jobs)].map((job) => sensedJob(project, job)), adds: adds ?? null };
}

/** The placement's rules, in money and by the position of each plan in `backingOf`. */
export function playbookOf(project: Project, market: SensorMarket, placement: Placement<Assignment>): Playbook {
  const jobs = seenBy(market, placement.chosen).map((job) => sensedJob(project, job));
  const plans = backingOf(placement);
  const lines = placement.rules.map(({ plan, level, slopes }) => ({
    plan: plans.indexOf(plan),
    base: level,
    weights: slopes.map((slope, at) => slope / (jobs[at].value - jobs[at].minValue)),
  }));
  return { jobs, lines: lines.sort((a, b) => a.plan - b.plan) };
}
