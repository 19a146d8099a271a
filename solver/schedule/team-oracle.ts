import type { Assignment } from '../../model/project.ts';
import type { Budget } from '../budget.ts';
import { range, sum } from '../numbers.ts';
import type { Oracle, OracleRequest, OracleResult } from '../oracles/oracle.ts';
import type { Random } from '../random.ts';
import { scheduleOf } from './candidate.ts';
import type { Instance } from './instance.ts';
import { listedOracle } from './listed-oracle.ts';
import { Search } from './search.ts';

/** Local search, for a project of any size. */
export function searchOracle(instance: Instance, random: Random): Oracle<Assignment> {
  const search = new Search(instance, random);
  const possible = range(instance.jobCount).filter((job) => instance.shiftsFor(job).length > 0);

  function solve(prizes: Float64Array, { budget, quick, start, onImprove }: OracleRequest<Assignment>): OracleResult<Assignment> {
    const bound = sum(possible, (job) => Math.max(0, prizes[job])) - instance.fixedCost;
    const plan = search.run(prizes, {
      budget: quick ? budget.steps(Math.min(3000, 200 + 10 * instance.jobCount)) : budget,
      start: start?.plan,
      heat: quick && start ? 0.3 : 1,
      bound,
      onImprove: onImprove && ((better) => onImprove(scheduleOf(instance, better))),
    });
    return { best: scheduleOf(instance, plan), bound };
  }
  return { exact: false, solve };
}

/** The scheduler as an oracle over jobs: exact where the project is small enough. */
export function teamOracle(instance: Instance, random: Random, budget: Budget): Oracle<Assignment> {
  return listedOracle(instance, budget.share(0.3)) ?? searchOracle(instance, random);
}
