/** Work that has started. It comes first in rank, and a valid plan that holds it is known, so every answer must hold it. */
import type { Assignment, Project } from '../../model/project.ts';
import { mended } from './evaluate.ts';
import type { Instance } from './instance.ts';

export function startedPlan({ shifts }: Project): Assignment {
  return shifts.map(({ started = [] }) => started);
}

export function keepsStarted({ shifts }: Project, jobs: readonly number[]): boolean {
  let held: Set<number> | undefined;
  return shifts.every(({ started }) => started?.every((job) => (held ??= new Set(jobs)).has(job)) ?? true);
}

/** A valid plan that holds the work that has started, and as much of `plan` as is on other shifts. */
export function withStarted(instance: Instance, plan: Assignment | undefined): Assignment | undefined {
  const { project, underWay } = instance;
  if (!underWay.includes(1) || keepsStarted(project, plan?.flat() ?? [])) return plan;
  const started = startedPlan(project);
  const beside = started.map((own, shift) => (own.length > 0 ? own : (plan?.[shift].filter((job) => !underWay[job]) ?? [])));
  for (const routes of [beside, started]) {
    const valid = mended(instance, routes);
    if (keepsStarted(project, valid.flat())) return valid;
  }
  return plan;
}
