/** The planning model by brute force. It shares no code with the solver: every bad day and every order is tried. */
import type { Assignment, Project } from '../../model/project.ts';
import { isTied, judge, judgements, withWaits } from './plan-reference.ts';
import { orders, subsets, total } from './sets.ts';
import { shiftCost } from './shift-reference.ts';

export { assignmentOf, isTied, judge, ROUNDING } from './plan-reference.ts';
export { subsets, total } from './sets.ts';
export { shiftCost, walk } from './shift-reference.ts';

/** Each once, however many people do it. */
export const jobsIn = (plan: Assignment): number[] => [...new Set(plan.flat())];

export function worstDrop({ jobs, settings }: Project, held: readonly number[]): number {
  const count = settings.wholeDrops ? Math.floor(settings.drops) : settings.drops;
  const falls = held.map((job) => jobs[job].value - jobs[job].minValue).sort((a, b) => b - a);
  return Math.min(settings.dropTotal, total(falls.map((fall, rank) => fall * Math.max(0, Math.min(1, count - rank)))));
}

/** -Infinity where the plan is not valid. */
export function guarantee(project: Project, plan: Assignment, tolerance?: number): number {
  const held = jobsIn(plan);
  return total(held.map((job) => project.jobs[job].value)) - worstDrop(project, held) - judge(project, plan, tolerance).cost;
}

/** Whether any rule or cost looks at more than one shift. */
export function shiftsInteract(project: Project): boolean {
  const { shifts, workers, jobs, settings } = project;
  return (
    new Set(shifts.map(({ worker }) => worker)).size < shifts.length ||
    workers.some(({ maxWeekMinutes }) => maxWeekMinutes !== undefined) ||
    jobs.some((_, job) => isTied(project, job)) ||
    Boolean(settings.worstLateCost) ||
    Boolean(settings.newFaceCost)
  );
}

/**
 * Every valid plan, with the earliest waits for each way of taking turns. With `cheapest`, only the cheapest
 * of those that give each shift the same jobs.
 */
export function allPlans(project: Project, cheapest = true): (number[][] & Pick<Assignment, 'waits'>)[] {
  const interact = shiftsInteract(project);
  const sets = subsets([...project.jobs.keys()]);
  const peopleOn = (plan: number[][], job: number): number => plan.filter((jobs) => jobs.includes(job)).length;
  const needs = (job: number): number => project.jobs[job].people ?? 1;
  const arrangements = project.shifts.reduce<number[][][]>(
    (plans, shift) => {
      // Waiting never mends a shift, so one that fails by itself fails in every plan.
      const options = sets.flatMap((set) =>
        orders(set)
          .map((jobs) => ({ jobs, cost: shiftCost(project, shift, jobs) }))
          .filter(({ cost }) => cost < Infinity)
          .sort((a, b) => a.cost - b.cost)
          .slice(0, cheapest && !interact ? 1 : undefined),
      );
      return plans.flatMap((plan) =>
        options.filter(({ jobs }) => jobs.every((job) => peopleOn(plan, job) < needs(job))).map(({ jobs }) => [...plan, jobs]),
      );
    },
    [[]],
  );
  if (!interact) return arrangements;
  const kept = new Map<string, { plan: number[][]; cost: number }>();
  for (const plan of arrangements) {
    if (jobsIn(plan).some((job) => peopleOn(plan, job) < needs(job))) continue;
    for (const { cost, waits } of judgements(project, plan)) {
      const key = JSON.stringify(cheapest ? plan.map((jobs) => jobs.toSorted((a, b) => a - b)) : [plan, [...waits]]);
      if (cost < (kept.get(key)?.cost ?? Infinity)) kept.set(key, { plan: withWaits(plan, waits), cost });
    }
  }
  return [...kept.values()].map(({ plan }) => plan);
}

export const missingFrom = (project: Project, plan: Assignment): number =>
  project.jobs.filter((job, at) => job.required && !plan.some((jobs) => jobs.includes(at))).length;

/** The jobs placed of each rank that comes before value: required ones by priority, then optional ones that have a priority. */
export function standing({ jobs }: Project, plan: Assignment): number[] {
  const ranks = [...new Set(jobs.map((job) => job.priority ?? Infinity))].sort((a, b) => (a > b ? 1 : -1));
  const placed = jobsIn(plan).map((job) => jobs[job]);
  return [true, false].flatMap((required) =>
    ranks
      .filter((rank) => required || rank < Infinity)
      .map((rank) => placed.filter((job) => job.required === required && (job.priority ?? Infinity) === rank).length),
  );
}

/** Those of the plans that no other outranks. */
export function topRanked<Plan extends Assignment>(project: Project, plans: readonly Plan[]): Plan[] {
  let ranked = plans.map((plan) => ({ plan, counts: standing(project, plan) }));
  for (const rank of standing(project, []).keys()) {
    const most = ranked.reduce((best, { counts }) => Math.max(best, counts[rank]), 0);
    ranked = ranked.filter(({ counts }) => counts[rank] === most);
  }
  return ranked.map(({ plan }) => plan);
}

export function bestOf(
  project: Project,
  plans: readonly Assignment[] = allPlans(project),
  score: (project: Project, plan: Assignment) => number = guarantee,
): { missing: number; value: number } {
  const top = topRanked(project, plans);
  return {
    missing: top.length > 0 ? missingFrom(project, top[0]) : Infinity,
    value: top.reduce((best, plan) => Math.max(best, score(project, plan)), -Infinity),
  };
}
