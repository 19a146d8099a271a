import type { Breakdown, LeftJob, Plan, PlannedShift } from '../../../model/plan.ts';
import type { Assignment } from '../../../model/project.ts';
import { SolverFault } from '../../core/bounds.ts';
import { sum } from '../../core/numbers.ts';
import type { DropSet } from '../../methods/uncertainty/drop-set.ts';
import { jobsIn } from '../../schedule/candidate.ts';
import { evaluate } from '../../schedule/evaluate.ts';
import type { Instance } from '../../schedule/instance.ts';
import { spreadOf } from '../../schedule/overtime/spread.ts';
import type { CostTerm } from '../../schedule/rules/rule.ts';
import { limitedWeeks } from '../../schedule/rules/weekly-hours.ts';
import type { Timetable } from '../../schedule/timing/timetable.ts';
import { Wording } from '../../schedule/wording.ts';
import { describeShift } from './describe-shift.ts';

export { describeShift };

/** The lines that the project's rules add to the breakdown. */
function ruleCosts({ instance, tracks, trackers }: Timetable, shifts: readonly PlannedShift[]): Pick<Breakdown, CostTerm> {
  const costs: Partial<Record<CostTerm, number>> = {};
  const add = (term: CostTerm, cost: number): number => (costs[term] = (costs[term] ?? 0) + cost);
  const overVisits = (of: (shift: number, job: number, at: number) => number): number =>
    sum(tracks.keys(), (shift) => sum(tracks[shift].jobs.entries(), ([at, job]) => of(shift, job, at)));
  if (instance.rules.includes('lateness'))
    add(
      'lateness',
      overVisits((shift, job, at) => (shifts[shift].jobs[at].lateMinutes ?? 0) * instance.lateRate[job]),
    );
  for (const { rule, rows } of instance.placements.tables)
    if (rule.term)
      add(
        rule.term,
        overVisits((shift, job) => rows[job][shift]),
      );
  for (const [at, { term }] of instance.planRules.entries()) if (term) add(term, trackers[at].cost?.() ?? 0);
  return costs;
}

/** What a screen needs to draw the limits and ties of a plan. */
function ruleOutlines({ instance: { project }, tracks, shiftsOf }: Timetable): Pick<Plan, 'weeks' | 'links' | 'resources'> {
  const finite = (amount: number): number | undefined => (amount < Infinity ? amount : undefined);
  const weeks = limitedWeeks(project).map(({ worker, monday, shifts, maxMinutes }) => ({
    worker: project.workers[worker].name,
    monday,
    minutes: sum(shifts, (shift) => tracks[shift].workedMinutes),
    maxMinutes,
  }));
  const links = project.links
    ?.filter(({ first, then }) => shiftsOf[first].length > 0 && shiftsOf[then].length > 0)
    .map(({ first, then, from, minGap, maxGap, sameWorker }) => ({
      first: project.jobs[first].name,
      then: project.jobs[then].name,
      from,
      minGap,
      maxGap: finite(maxGap),
      sameWorker,
    }));
  const resources = project.resources?.map(({ name, atOnce }) => ({ name, atOnce: finite(atOnce) }));
  return { ...(weeks.length > 0 && { weeks }), ...(links && { links }), ...(resources && { resources }) };
}

/** Scores a plan afresh and gives it names and times. Every plan passes through here before anyone sees it. */
export function describePlan(instance: Instance, set: DropSet, assignment: Assignment, left: readonly LeftJob[]): Plan {
  const words = new Wording(instance);
  const items = [...new Set(jobsIn(instance, assignment))];
  const { timetable, breaches } = evaluate(instance, assignment);
  const spread = spreadOf(timetable);
  const shifts = instance.shifts.map((shift) =>
    describeShift(instance, set.values, shift, assignment[shift.index], words, { timetable, overruns: spread.minutes }),
  );
  return {
    shifts,
    left,
    broken: breaches.map(({ rule, shift, job, say }) => ({
      rule,
      worker: words.worker(shift),
      ...(job !== undefined && { job: words.job(job) }),
      message: say(words),
    })),
    breakdown: {
      jobs: sum(items, (job) => set.values[job]),
      drop: set.worst(items).drop,
      callouts: instance.fixedCost + sum(instance.shifts, (shift) => (assignment[shift.index].length > 0 ? shift.callout : 0)),
      travel: sum(shifts, (shift) => shift.travelMinutes) * instance.travelRate,
      overtime: sum(instance.shifts, (shift) => shifts[shift.index].overtimeMinutes * shift.overtimeRate) + spread.margin,
      ...ruleCosts(timetable, shifts),
    },
    ...ruleOutlines(timetable),
  };
}

/** As `describePlan`, for a plan that the solver made: a broken rule is then a fault of the program. */
export function describeOwnPlan(...parts: Parameters<typeof describePlan>): Plan {
  const plan = describePlan(...parts);
  if (plan.broken.length > 0) throw new SolverFault(`The solver made an invalid plan. ${plan.broken[0].message}`);
  return plan;
}

export function guaranteeIn({ breakdown }: Plan): number {
  const { jobs, drop, callouts, travel, overtime, lateness = 0, preferences = 0, newFaces = 0 } = breakdown;
  return jobs - drop - callouts - travel - overtime - lateness - preferences - newFaces;
}
