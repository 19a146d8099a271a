import type { Assignment } from '../../model/project.ts';
import type { Budget } from '../budget.ts';
import type { Oracle } from '../oracles/oracle.ts';
import type { Random } from '../random.ts';
import type { Instance } from './instance.ts';
import { listedOracle } from './listed-oracle.ts';
import { loadOracle } from './load-oracle.ts';
import { searchOracle } from './search-oracle.ts';

/** The scheduler as an oracle over jobs: the quickest exact one that fits the project, or else search with the master. */
export function teamOracle(instance: Instance, random: Random, budget: Budget): Oracle<Assignment> {
  const exact = instance.spreadMinutes === undefined ? loadOracle(instance) ?? listedOracle(instance, budget.share(0.2)) : undefined;
  return exact ?? searchOracle(instance, random);
}
