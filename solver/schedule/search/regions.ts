import type { Assignment } from '../../../model/project.ts';
import type { Budget } from '../../core/budget.ts';
import { range, sum } from '../../core/numbers.ts';
import type { Random } from '../../core/random.ts';
import { searchersOf, type Task } from './task.ts';
import type { Instance } from '../instance.ts';
import type { Incumbent } from '../incumbent.ts';
import type { Neighbours } from './neighbours.ts';
import type { Scope } from './solution.ts';
import type { Search } from './search.ts';

// Rounds long enough to be worth the messages, and short enough that jobs can cross the borders often.
const STEPS_PER_JOB_AND_ROUND = 6;
/** Routes of this many jobs keep their early shape. They are cooled twice as fast, and the time saved goes on corners of the map. */
const LONG_ROUTE = 30;
const JOBS_PER_CORNER = 150;
const STEPS_PER_CORNER = 15_000;
const MELTING_HEAT = 2;

/** Cuts a plan into parts that share no shift and no job, and have about as many jobs each: across the map, or along the calendar. */
function cut(instance: Instance, plan: Assignment, parts: number, neighbours: Neighbours, random: Random): Scope[] {
  const { shifts, place, travel } = instance;
  const [here, there] = [random.pick(place), random.pick(place)];
  const side = (job: number): number => travel.between(place[job], here) - travel.between(place[job], there);
  const days = new Map(shifts.map((shift) => [shift.start, random.fraction()]));
  const byTime = days.size > 1 && random.fraction() < 0.25;
  const keys = shifts.map(({ index, start }) => {
    const key = byTime ? (days.get(start) ?? 0) : sum(plan[index], side) / plan[index].length;
    return (Number.isFinite(key) ? key : 0) + 1e-6 * random.fraction();
  });
  const scopes = range(parts).map(() => ({ shifts: [] as number[], jobs: [] as number[] }));
  const partOf = new Int32Array(instance.jobCount).fill(-1);
  const placed = sum(plan, (jobs) => jobs.length);
  let [before, empties] = [0, 0];
  for (const shift of range(shifts.length).sort((a, b) => keys[a] - keys[b])) {
    const jobs = plan[shift];
    const part = jobs.length === 0 ? empties++ % parts : Math.floor(((before + jobs.length / 2) * parts) / placed);
    scopes[part].shifts.push(shift);
    for (const job of jobs) partOf[job] = part;
    before += jobs.length;
  }
  for (const job of partOf.keys()) {
    // A job that is left out goes where one of its neighbours is.
    const beside = (): number => partOf[neighbours.of(job).find((other) => partOf[other] >= 0 && random.fraction() < 0.5) ?? job];
    const part = partOf[job] >= 0 ? partOf[job] : beside();
    scopes[part >= 0 ? part : random.below(parts)].jobs.push(job);
  }
  return scopes;
}

/**
 * One long annealing run for a large project. In each round every core takes a region of the plan, and the regions are joined again.
 * Then long routes are planned anew a few at a time, and the better plan is kept (the POPMUSIC of Taillard and Voss, 2002).
 */
export function searchByRegions(
  incumbent: Incumbent,
  search: Search,
  random: Random,
  budget: Budget,
  { afresh, ...how }: Pick<Task, 'afresh' | 'heat' | 'aim'>,
): void {
  const { instance, prizes } = incumbent;
  const workers = searchersOf(budget);
  const parts = Math.min(workers.size + 1, Math.ceil(instance.shifts.length / 8));

  function searchEach(
    [own, ...others]: readonly Scope[],
    settings: Pick<Task, 'start' | 'span' | 'afresh' | 'heat'>,
    slice: Budget,
  ): Assignment {
    const request = { ...how, ...settings, usualLoss: search.annealing.usualLoss };
    workers.send(others.map((scope) => ({ ...request, scope, prizes, settings: instance.project.settings, limits: slice.portable() })));
    const joined = [...search.run(prizes, { ...request, scope: own, budget: slice })];
    for (const [rank, report] of workers.gather().entries())
      if (report) for (const shift of others[rank].shifts) joined[shift] = report.plan[shift];
    incumbent.offer(joined);
    return joined;
  }

  let { plan } = incumbent.best;
  if (afresh) plan = search.run(prizes, { start: plan, afresh, span: [0, 0], budget: budget.steps(0) });
  const rounds = Math.max(3, Math.round(budget.workLeft() / (STEPS_PER_JOB_AND_ROUND * instance.jobCount)));
  const mayReplan = afresh && budget.workLeft() > 2 * STEPS_PER_CORNER * (instance.jobCount / JOBS_PER_CORNER);
  let left = rounds;
  for (let stage = 0; stage < rounds && !budget.over();) {
    const next = Math.min(rounds, stage + (mayReplan && hasLongRoutes(plan) ? 2 : 1));
    const request = { start: plan, span: [stage / rounds, next / rounds] as const };
    plan = searchEach(cut(instance, plan, parts, search.neighbours, random), request, budget.share(1 / left--));
    stage = next;
  }
  for (let turn = 0; left > 0 && !budget.over(); turn++) {
    const start = incumbent.best.plan;
    const stripes = cut(instance, start, Math.max(parts, Math.round(instance.jobCount / JOBS_PER_CORNER)), search.neighbours, random);
    // The stripes at either end are the most compact.
    const corners = range(parts).map((part) => stripes[part % 2 === 0 ? part / 2 : stripes.length - (part + 1) / 2]);
    const slice = budget.share(1 / Math.max(1, Math.round(budget.workLeft() / STEPS_PER_CORNER)));
    searchEach(corners, turn % 2 === 0 ? { start, afresh: true } : { start, heat: MELTING_HEAT }, slice);
  }
}

function hasLongRoutes(plan: Assignment): boolean {
  return sum(plan, (jobs) => jobs.length) >= LONG_ROUTE * Math.max(1, plan.filter((jobs) => jobs.length > 0).length);
}
