import type { Assignment } from './project.ts';
import type { WrittenPlan } from './validate/plan-file.ts';

/** The written starts are the waits of the tied jobs. Where a job's people have different ones, the later counts. */
export function asWritten(plan: WrittenPlan): Assignment {
  const waits = new Map<number, number>();
  for (const { job, start } of plan.flat()) waits.set(job, Math.max(start, waits.get(job) ?? -Infinity));
  return Object.assign(
    plan.map((stops) => stops.map(({ job }) => job)),
    { waits },
  );
}
