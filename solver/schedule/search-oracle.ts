import type { Assignment } from '../../model/project.ts';
import type { Budget } from '../budget.ts';
import { cannotBeat } from '../lp/tree.ts';
import type { Oracle, OracleRequest, OracleResult } from '../oracles/oracle.ts';
import { closeByTrial } from '../overtime/exhaustive.ts';
import { closeByScenarios } from '../overtime/scenario-generation.ts';
import type { Random } from '../random.ts';
import { Campaign } from './campaign.ts';
import { scheduleOf } from './candidate.ts';
import type { Instance } from './instance.ts';
import { Leader } from './leader.ts';
import type { ColumnPool } from './master/columns.ts';
import { type Workshop, workshopFor } from './master/problem.ts';
import { minuteBound } from './minute-bound.ts';
import { race } from './race.ts';
import { searchByRegions } from './regions.ts';
import { Search } from './search.ts';

/** Past this the master is too slow to pay, and the cores do better to share out one search. */
const MOST_JOBS_FOR_MASTER = 400;
// In less time than this, labelling only takes time from the search.
const LEAST_SECONDS_FOR_LABELLING = 1.5;
const FEW_JOBS = 30;
const WARM = 0.3;

/** The scheduler for a project of any size. A call that is not quick needs the linear solver loaded. */
export function searchOracle(instance: Instance, random: Random): Oracle<Assignment> {
  const { jobCount, shifts } = instance;
  const search = new Search(instance, random);
  const quickSteps = Math.min(3000, 200 + 10 * jobCount);
  const empty = scheduleOf(
    instance,
    shifts.map(() => []),
  );
  let byMinutes: ReturnType<typeof minuteBound> | undefined;
  const roughBound = (prizes: Float64Array, short: boolean): number => (byMinutes ??= minuteBound(instance))(prizes, short);
  let workshop: Workshop | undefined;

  /** With a team-wide spread the shifts' costs do not add up, so the master does not apply. Returns a bound. */
  function againstSpread(leader: Leader, budget: Budget, rough: number): number {
    if (workshop && closeByTrial(leader, workshop.loads, budget.share(0.2))) return leader.toBeat;
    let bound = rough;
    race(leader, search, budget.share(0.15).atMost(500 * jobCount), { bound });
    race(leader, search, budget.share(1), { bound }, () => {
      if (workshop?.loads.every((load) => load.exact)) bound = Math.min(bound, closeByScenarios(leader, workshop.loads, budget.share(0.7)));
      return leader.best.missing === 0 && cannotBeat(bound, leader.toBeat);
    });
    return bound;
  }

  function solve(prizes: Float64Array, { budget, quick, start, floor, onImprove }: OracleRequest<Assignment>): OracleResult<Assignment> {
    const leader = new Leader(instance, prizes, start ?? empty, { onImprove, floor });
    const refine = (allowed: Budget, heat: number, pool?: ColumnPool): void =>
      leader.offer(search.run(prizes, { budget: allowed, start: leader.best.plan, heat, pool, onImprove: onImprove && leader.offer }));
    if (quick) {
      refine(budget.steps(quickSteps), start ? WARM : 1);
      return { best: leader.best, bound: Infinity };
    }

    const large = jobCount > MOST_JOBS_FOR_MASTER;
    if (!large) workshop ??= workshopFor(instance);
    refine(budget.share(0.05).atMost(large ? 0 : 50 * jobCount), 1, workshop?.pool);
    const roughly = (): number => roughBound(prizes, leader.best.missing > 0);
    let bound = roughly();
    const proven = (): boolean => cannotBeat(bound, leader.toBeat);

    if (leader.best.missing > 0 || !proven()) {
      if (instance.spreadMinutes !== undefined) {
        bound = againstSpread(leader, budget, bound);
      } else if (
        workshop &&
        (jobCount <= FEW_JOBS || budget.secondsLeft() >= LEAST_SECONDS_FOR_LABELLING || workshop.loads.every((load) => load.exact))
      ) {
        const campaign = new Campaign(leader, search, workshop, random, leader.best.missing > 0 ? Infinity : bound);
        campaign.run(budget);
        bound = Math.min(roughly(), campaign.bound);
      } else if (large && shifts.length > 8 && budget.crew.size > 0) {
        searchByRegions(leader, search, random, budget, {});
      } else {
        race(leader, search, budget, { bound });
      }
    }
    // The value is settled; what is left is to add jobs that cost nothing, and to even out the work.
    refine(budget.atMost(cannotBeat(bound, leader.score) ? 500 + 100 * jobCount : 0), 0);
    return { best: leader.best, bound: Math.max(bound, leader.toBeat) };
  }
  return { exact: false, solve, roughBound };
}
