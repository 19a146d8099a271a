import type { Budget } from '../../core/budget.ts';
import { highest, range } from '../../core/numbers.ts';
import type { Candidate } from '../oracles/oracle.ts';
import type { Pool } from '../oracles/pool.ts';
import { type DropSet, guaranteeOf, prizesUnder } from '../uncertainty/drop-set.ts';
import { valueAt } from '../uncertainty/minimax.ts';
import type { ScenarioOracle } from '../column-generation.ts';
import { worstScenario } from '../worst-scenario.ts';
import { type EvaluationRequest, ignoring, type Placement, placementOf, type Rule, seenBy, type SensorProblem } from './problem.ts';
import { leastGain } from '../../core/bounds.ts';
import { Sight } from './sight.ts';

/** Up to here a pass per multiplier is quicker than sorting each plan's drops. */
const FEW_MULTIPLIERS = 4;

export function bestInPool<Plan>(pool: Pool<Plan>, set: DropSet): Candidate<Plan> {
  const rivals =
    set.multiplierCount > FEW_MULTIPLIERS
      ? pool.plans()
      : range(set.multiplierCount).map((index) => pool.bestAt(prizesUnder(set, set.multiplier(index))));
  return highest(rivals, (plan) => guaranteeOf(set, plan)) as Candidate<Plan>;
}

/** Asks the oracle for the day's best plan, under every multiplier where that gives a bound and else under the likely ones. */
function bestOfDay<Plan>(
  { oracle, pool }: SensorProblem<Plan>,
  remaining: DropSet,
  start: Candidate<Plan>,
  budget: Budget,
): { plan: Candidate<Plan>; bound: number } {
  const all = oracle.exact || remaining.multiplierCount <= 2;
  let [plan, bound] = [start, oracle.exact ? -Infinity : Infinity];
  for (const index of all ? range(remaining.multiplierCount) : [remaining.worst(start.items).multiplier]) {
    if (budget.over()) return { plan, bound: Infinity };
    const multiplier = remaining.multiplier(index);
    const found = oracle.solve(prizesUnder(remaining, multiplier), { budget, quick: true, start: plan });
    bound = Math.max(bound, found.bound - multiplier.charge);
    if (found.best.missing === 0 && guaranteeOf(remaining, found.best) > guaranteeOf(remaining, plan)) plan = found.best;
  }
  return { plan: pool.add(plan), bound };
}

/** What a choice of sensors guarantees (Paradiso et al. 2022, section 3.2; Omer and Poss 2023, section 3.1). */
export function sensorGuarantee<Plan>(
  problem: SensorProblem<Plan>,
  chosen: readonly number[],
  { budget, floor = -Infinity, decide }: EvaluationRequest,
): Placement<Plan> {
  const { set, pool, whole, oracle } = problem;
  const sight = new Sight(set, seenBy(problem, chosen), whole);
  const blind = bestInPool(pool, set);
  const respond: ScenarioOracle<Rule<Plan>> = (shares, { start }) => {
    const remaining = sight.remaining(shares);
    const [known, toBeat] = [bestInPool(pool, remaining), valueAt(start as Rule<Plan>, shares)];
    // An exact oracle is worth asking wherever its bound might be down to the floor.
    const enough = guaranteeOf(remaining, known) > Math.max(toBeat + 2 * leastGain(toBeat), oracle.exact ? floor : -Infinity);
    const { plan, bound } = enough ? { plan: known, bound: Infinity } : bestOfDay(problem, remaining, known, budget);
    return { best: sight.rule(plan, shares), bound };
  };
  const { worst, bound } = worstScenario(sight.readings, [respond], { budget, known: [sight.usualRule(blind)], floor, decide });
  const placement = ignoring(problem, chosen, blind);
  return { ...(worst && worst.value > placement.value ? placementOf(chosen, worst) : placement), bound };
}
