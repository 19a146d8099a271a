import type { Assignment } from '../../model/project.ts';
import type { Budget } from '../core/budget.ts';
import type { Random } from '../core/random.ts';
import type { Oracle } from '../methods/oracles/oracle.ts';
import type { Instance } from './instance.ts';
import { knapsackOracle } from './knapsack-oracle.ts';
import { listing } from './listed-oracle.ts';
import { roundOracle } from './round-oracle.ts';
import { searchOracle } from './search-oracle.ts';

/** The scheduler as an oracle over jobs: the quickest exact one that fits the project, or else search with the master. `effort` scales how long a listing may be. */
export function teamOracle(instance: Instance, random: Random, budget: Budget, effort = 1): Oracle<Assignment> {
  const special =
    instance.spreadMinutes === undefined && instance.ranking.exact
      ? (knapsackOracle(instance) ?? roundOracle(instance, random, budget) ?? listing(instance, budget, effort))
      : undefined;
  return special?.exact ? special : searchOracle(instance, random, special);
}
