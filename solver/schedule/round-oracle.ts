import type { Assignment } from '../../model/project.ts';
import type { Budget } from '../core/budget.ts';
import { range, sum } from '../core/numbers.ts';
import type { Random } from '../core/random.ts';
import { scheduleOf } from './candidate.ts';
import { TOLERANCE } from './timing/clock.ts';
import type { Instance, ShiftTimes } from './instance.ts';
import { NOWHERE } from './timing/travel.ts';
import type { AbleOracle } from '../methods/oracles/abilities.ts';
import type { Candidate, OracleResult } from '../methods/oracles/oracle.ts';
import type { Proof } from '../methods/oracles/tour/branch-and-cut.ts';
import { TourSolver } from '../methods/oracles/tour/solver.ts';
import { MOST_TABULATED_SITES, TourTable } from '../methods/oracles/tour/table.ts';
import type { Order, Tour } from '../methods/oracles/tour/tour.ts';
import { ELIGIBILITY_RULES } from './rules/index.ts';

/** Past this a proof takes so long that the team's local search serves better. */
const MOST_SITES = 50;
const ROUNDS_BEFORE_PROOF = 150;

/** A shift as a tour over `jobs`. Undefined where the order of the jobs matters for more than travel. */
function tourOf(instance: Instance, shift: ShiftTimes, jobs: readonly number[]): Tour | undefined {
  const breakInside = shift.pauseLength === 0 || (shift.pauseStart > shift.start && shift.pauseStart + shift.pauseLength <= shift.end);
  if (!breakInside || !jobs.every((job) => instance.place[job] !== NOWHERE && instance.isUntimed(shift, job))) return undefined;
  const places = [...jobs.map((job) => instance.place[job]), shift.from, shift.to];
  const between = (from: number, to: number): number => shift.travel.between(places[from], places[to]);
  const size = jobs.length;
  // Nobody travels to the start or from the end, so those legs mirror the ones that count.
  const leg = (from: number, to: number): number =>
    from !== size && (to === size || from === size + 1) ? between(to, from) : between(from, to);
  const minutes = Float64Array.from(range(size + 2).flatMap((from) => range(size + 2).map((to) => leg(from, to))));
  return minutes.every(Number.isFinite)
    ? {
        size,
        minutes,
        work: Float64Array.from(jobs, (job) => instance.duration[job]),
        extra: Float64Array.from(jobs, (job) => instance.extra[job]),
        overruns: instance.overruns,
        required: Uint8Array.from(jobs, (job) => instance.required[job]),
        // A trace under the clock's tolerance, which adds the same minutes in another order.
        capacity: shift.limit - shift.start - shift.pauseLength + 0.999 * TOLERANCE,
        regular: shift.end - shift.start - shift.pauseLength,
        callout: shift.callout,
        travelRate: instance.travelRate,
        overtimeRate: shift.limit > shift.end ? shift.overtimeRate : 0,
      }
    : undefined;
}

function isSymmetric({ size, minutes }: Tour): boolean {
  return minutes.every((time, at) => time === minutes[(at % (size + 2)) * (size + 2) + Math.floor(at / (size + 2))]);
}

/**
 * An exact oracle for one shift whose jobs all have sites and no clock times. Undefined for any other project, and
 * where no trip is found that holds every required job.
 */
export function roundOracle(instance: Instance, random: Random, budget: Budget): AbleOracle<Assignment> | undefined {
  if (instance.shifts.length !== 1 || !instance.usesOnly([...ELIGIBILITY_RULES, 'travelModes']) || budget.secondsLeft() === 0)
    return undefined;
  const jobs = range(instance.jobCount).filter((job) => instance.shiftsFor(job).length > 0);
  const possible = jobs.length > 0 && jobs.length <= MOST_SITES && sum(jobs, (job) => instance.required[job]) === instance.requiredCount;
  const tour = possible ? tourOf(instance, instance.shifts[0], jobs) : undefined;
  if (!tour) return undefined;
  const atSites = (prizes: Float64Array): Float64Array => Float64Array.from(jobs, (job) => prizes[job]);
  const candidateOf = (order: Order): Candidate<Assignment> => scheduleOf(instance, [order.map((site) => jobs[site])]);
  const resultOf = ({ order, bound }: Proof): OracleResult<Assignment> => ({ best: candidateOf(order), bound: bound - instance.fixedCost });

  if (tour.size <= MOST_TABULATED_SITES) {
    const table = new TourTable(tour);
    const solve = (prizes: Float64Array): OracleResult<Assignment> => {
      const { order, score } = table.best(atSites(prizes));
      return resultOf({ order, bound: score });
    };
    return table.sets.length > 0
      ? { exact: true, solve, list: (lowest) => table.undominated(atSites(lowest)).map(candidateOf) }
      : undefined;
  }

  if (!isSymmetric(tour)) return undefined;
  const solver = new TourSolver(tour, random);
  if (!solver.least) return undefined;
  const least = solver.least;
  const siteOf = new Map(jobs.map((job, site) => [job, site]));
  const orderOf = (start?: Candidate<Assignment>): Order =>
    start?.missing === 0 && start.cost < Infinity ? start.plan[0].map((job) => siteOf.get(job) as number) : least;
  return {
    exact: true,
    provesCheaply: () => solver.listed,
    guess: (prizes, start) => candidateOf(solver.guess(atSites(prizes), orderOf(start), Math.ceil(tour.size ** 2 / 40))),
    beat: (prizes, floor, start, allowed) =>
      resultOf(
        solver.prove(atSites(prizes), { start: orderOf(start), floor: floor + instance.fixedCost, anyWillDo: true, budget: allowed }),
      ),
    solve(prizes, request) {
      const start = solver.guess(atSites(prizes), orderOf(request.start), request.budget.secondsLeft() === 0 ? 0 : ROUNDS_BEFORE_PROOF);
      request.onImprove?.(candidateOf(start));
      return resultOf(
        solver.prove(atSites(prizes), { start, floor: (request.floor ?? -Infinity) + instance.fixedCost, budget: request.budget }),
      );
    },
  };
}
