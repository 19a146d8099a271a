import type { Answer } from '../../model/answer.ts';
import type { Plan } from '../../model/plan.ts';
import { formatDateTime, formatMinutes } from '../../model/format.ts';
import { instantOf } from '../../model/zone.ts';
import { fallsShort, meetsBound, SolverFault } from '../core/bounds.ts';
import type { Instance } from '../schedule/instance.ts';
import { startedPlan } from '../schedule/started.ts';
import { SECOND } from '../schedule/timing/working-time.ts';

const MOST_WARNINGS = 3;

/** What a linear program's tolerances may add to a figure, as a share of it. */
const SLACK = 1e-5;

export function insist(holds: boolean, fault: string): void {
  if (!holds) throw new SolverFault(`The solver's answer failed its final check: ${fault}.`);
}

/** Whether an amount lies from 0 to its limit. */
export function isWithin(amount: number, limit: number): boolean {
  return amount >= -SLACK && amount <= limit + SLACK * Math.max(1, limit);
}

/**
 * For a decision that is no plan, and so has not been through the evaluator: the cost that a method claims, held against the same in
 * plain arithmetic. They must agree, to within the error of prices up to `dearest`. Returns the higher.
 */
export function confirmedCost(claimed: number, rescored: number, dearest = 0): number {
  insist(
    Math.abs(claimed - rescored) <= SLACK * Math.max(1, claimed, dearest),
    `a cost of ${claimed} comes to ${rescored} when scored again`,
  );
  return Math.max(claimed, rescored);
}

/** Each worker's used shifts, as positions in the plan, in pairs that follow each other. */
function successions({ shifts }: Plan): [number, number][] {
  const used = [...shifts.keys()]
    .filter((at) => shifts[at].jobs.length > 0)
    .sort((a, b) => instantOf(shifts[a].start) - instantOf(shifts[b].start));
  return [...Map.groupBy(used, (at) => shifts[at].worker).values()].flatMap((own) =>
    own.slice(1).map((next, at): [number, number] => [own[at], next]),
  );
}

/** The evaluator judged the plan when it was described. This reads the words that came of it. */
function checkPlan(plan: Plan): void {
  insist(plan.broken.length === 0, plan.broken.at(0)?.message ?? '');
  const visits = Map.groupBy(
    plan.shifts.flatMap((shift) => shift.jobs),
    (job) => job.name,
  );
  for (const [name, own] of visits) insist(own.length === 1 + (own[0].partners?.length ?? 0), `${name} is planned ${own.length} times`);
  for (const { name } of plan.left) insist(!visits.has(name), `${name} is both planned and left out`);
  for (const [first, next] of successions(plan)) {
    const { worker, worstBack } = plan.shifts[first];
    insist(instantOf(worstBack) <= instantOf(plan.shifts[next].start) + 2 * SECOND, `${worker} is in two places at once`);
  }
}

function checkFacts({ project }: Instance, { shifts }: Plan): void {
  const held = new Set(shifts.flatMap(({ jobs }) => jobs.map(({ name }) => name)));
  for (const { name } of startedPlan(project).flatMap((jobs) => jobs.map((job) => project.jobs[job])))
    insist(held.has(name), `${name} has started, and is left out`);
}

/** A shift may start at another site than the last one ended at. That is the planner's to settle, so it is only pointed out. */
function journeyWarnings({ shifts, project }: Instance, plan: Plan): string[] {
  if (plan.shifts.length !== shifts.length) return [];
  return successions(plan).flatMap(([first, next]) => {
    const minutes = shifts[next].travel.between(shifts[first].to, shifts[next].from);
    const { worker, start } = plan.shifts[next];
    if (!(minutes < Infinity) || instantOf(plan.shifts[first].worstBack) + minutes <= instantOf(start) + SECOND) return [];
    const [from, to] = [shifts[first].to, shifts[next].from].map((place) => project.sites[place - 1].name);
    return `${worker} may not get from ${from} to ${to}, ${formatMinutes(minutes)} away, in time for the shift at ${formatDateTime(start)}.`;
  });
}

/** The last check, of every answer before anyone sees it. Plans `byHand` are the planner's, and may break rules. */
export function throughGate(instance: Instance, answer: Answer, byHand: boolean): Answer {
  const { status, value, bound, plans } = answer;
  insist(value === null || Number.isFinite(value), `its value is ${value}`);
  insist(value === null || bound === null || !fallsShort(value, bound), `its value of ${value} is above its bound of ${bound}`);
  insist(status !== 'optimal' || (value !== null && bound !== null && meetsBound(value, bound)), 'it is called optimal with no proof');
  insist((value === null) === (status === 'infeasible' || status === 'unknown'), `it is ${status}, with a value of ${value}`);
  const valid = plans.filter((plan) => !byHand || plan.broken.length === 0);
  for (const plan of valid) checkPlan(plan);
  for (const plan of byHand ? [] : plans) checkFacts(instance, plan);
  const journeys = [...new Set(valid.flatMap((plan) => journeyWarnings(instance, plan)))].slice(0, MOST_WARNINGS);
  return journeys.length > 0 ? { ...answer, warnings: [...answer.warnings, ...journeys] } : answer;
}
