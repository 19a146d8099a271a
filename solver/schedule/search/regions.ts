import type { Assignment } from '../../../model/project.ts';
import type { Budget } from '../../core/budget.ts';
import { range } from '../../core/numbers.ts';
import type { Random } from '../../core/random.ts';
import { searchersOf, type Task } from './task.ts';
import type { Instance, ShiftTimes } from '../instance.ts';
import type { Incumbent } from '../incumbent.ts';
import type { Scope } from './solution.ts';
import type { Search } from './search.ts';

// Rounds long enough to be worth the messages, and short enough that jobs can cross the borders often.
const STEPS_PER_JOB_AND_ROUND = 6;
const STEPS_PER_SECOND = 30_000;

/** Cuts a plan into parts that share no shift and no job: across the map, along the calendar, or by lot. */
function cut(instance: Instance, plan: Assignment, parts: number, random: Random): Scope[] {
  const { shifts, place, travel } = instance;
  const [here, there] = [random.pick(place), random.pick(place)];
  const side = (at: number): number => travel.between(at, here) - travel.between(at, there);
  const byTime = random.fraction() < 0.25;
  const days = new Map(shifts.map((shift) => [shift.start, random.fraction()]));
  const keyOf = (shift: ShiftTimes): number => {
    const jobs = plan[shift.index];
    const key = byTime ? (days.get(shift.start) ?? 0) : side(jobs.length > 0 ? place[random.pick(jobs)] : shift.from);
    return (Number.isFinite(key) ? key : 0) + 1e-6 * random.fraction();
  };
  const keys = shifts.map(keyOf);
  const order = range(shifts.length).sort((a, b) => keys[a] - keys[b]);
  const scopes = range(parts).map(() => ({ shifts: [] as number[], jobs: [] as number[] }));
  const partOf = new Int32Array(shifts.length);
  for (const [rank, shift] of order.entries()) {
    partOf[shift] = Math.floor((rank * parts) / order.length);
    scopes[partOf[shift]].shifts.push(shift);
    for (const job of plan[shift]) scopes[partOf[shift]].jobs.push(job);
  }
  const placed = new Set(plan.flat());
  for (const job of range(instance.jobCount)) {
    const able = placed.has(job) ? [] : instance.shiftsFor(job);
    if (able.length === 0) continue;
    const nearer = [random.pick(able), random.pick(able), random.pick(able)].sort(
      (a, b) => travel.between(a.from, place[job]) - travel.between(b.from, place[job]),
    )[0];
    scopes[partOf[nearer.index]].jobs.push(job);
  }
  return scopes;
}

/** One long annealing run for a large project. In each round every core takes a region of the plan, and the regions are joined again. */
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
  const steps = budget.repeatable ? budget.stepsLeft() : budget.secondsLeft() * STEPS_PER_SECOND;
  const rounds = Math.max(3, Math.round(steps / (STEPS_PER_JOB_AND_ROUND * instance.jobCount)));
  let { plan } = incumbent.best;
  if (afresh) plan = search.run(prizes, { start: plan, afresh, span: [0, 0], budget: budget.steps(0) });
  for (let round = 0; round < rounds && !budget.over(); round++) {
    const slice = budget.share(1 / (rounds - round));
    const [own, ...others] = cut(instance, plan, parts, random);
    const request = { ...how, start: plan, usualLoss: search.usualLoss, span: [round / rounds, (round + 1) / rounds] as const };
    workers.send(others.map((scope) => ({ ...request, scope, prizes, settings: instance.project.settings, limits: slice.portable() })));
    const joined = [...search.run(prizes, { ...request, scope: own, budget: slice })];
    for (const [rank, report] of workers.gather().entries())
      if (report) for (const shift of others[rank].shifts) joined[shift] = report.plan[shift];
    incumbent.offer((plan = joined));
  }
}
