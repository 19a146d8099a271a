import type { Assignment } from '../../../model/project.ts';
import type { Budget } from '../../core/budget.ts';
import type { Random } from '../../core/random.ts';
import type { AbleOracle } from '../../methods/oracles/abilities.ts';
import { type Oracle, scoreOf } from '../../methods/oracles/oracle.ts';
import { scheduleOf } from '../../schedule/candidate.ts';
import type { Instance } from '../../schedule/instance.ts';
import { withPruning } from '../../schedule/pruning.ts';
import { Search } from '../../schedule/search/search.ts';

const STEPS = 96;
/** Past this, setting a search up takes too long for the many guesses that are needed. */
const MOST_JOBS = 400;

/**
 * On a full round a low reading pays by letting another job in, which cancelling alone never finds. So a guess goes on with a few
 * steps that accept no loss, and stays close enough to its start that a small gain still shows.
 */
export function withDescent(instance: Instance, team: Oracle<Assignment>, random: Random, budget: Budget): AbleOracle<Assignment> {
  const oracle = withPruning(instance, team);
  const { guess } = oracle;
  if (team.exact || !guess || instance.jobCount > MOST_JOBS) return oracle;
  const search = new Search(instance, random);
  return {
    ...oracle,
    guess(prizes, start) {
      const pruned = guess(prizes, start);
      if (pruned.items.length === instance.jobCount || budget.over()) return pruned;
      const found = scheduleOf(instance, search.run(prizes, { budget: budget.steps(STEPS), start: pruned.plan, heat: 0 }));
      return found.missing <= pruned.missing && scoreOf(found, prizes) > scoreOf(pruned, prizes) ? found : pruned;
    },
  };
}
