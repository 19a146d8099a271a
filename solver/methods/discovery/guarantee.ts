import type { Budget } from '../../core/budget.ts';
import { cannotBeat } from '../../core/lp/tree.ts';
import { highest, range } from '../../core/numbers.ts';
import type { Candidate } from '../oracles/oracle.ts';
import type { Pool } from '../oracles/pool.ts';
import { type DropSet, guaranteeOf, prizesUnder } from '../uncertainty/drop-set.ts';
import { type EvaluationRequest, ignoring, leastGain, type Placement, seenBy, type SensorProblem } from './problem.ts';
import { Sight, WorstReadings } from './worst-readings.ts';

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
  day: DropSet,
  start: Candidate<Plan>,
  budget: Budget,
): { plan: Candidate<Plan>; bound: number } {
  const all = oracle.exact || day.multiplierCount <= 2;
  let [plan, bound] = [start, oracle.exact ? -Infinity : Infinity];
  for (const index of all ? range(day.multiplierCount) : [day.worst(start.items).multiplier]) {
    if (budget.over()) return { plan, bound: Infinity };
    const multiplier = day.multiplier(index);
    const found = oracle.solve(prizesUnder(day, multiplier), { budget, quick: true, start: plan });
    bound = Math.max(bound, found.bound - multiplier.charge);
    if (found.best.missing === 0 && guaranteeOf(day, found.best) > guaranteeOf(day, plan)) plan = found.best;
  }
  return { plan: pool.add(plan), bound };
}

/**
 * What a choice of sensors guarantees, by column-and-constraint generation (Paradiso et al. 2022, section 3.2; Omer
 * and Poss 2023, section 3.1): find the worst readings for the rules so far, then a plan that does better on them.
 * Any subset of rules understates the guarantee, so the value is true whenever this stops.
 */
export function sensorGuarantee<Plan>(
  problem: SensorProblem<Plan>,
  chosen: readonly number[],
  { budget, floor = -Infinity, decide }: EvaluationRequest,
): Placement<Plan> {
  const { set, pool, whole } = problem;
  const sight = new Sight(set, seenBy(problem, chosen), whole);
  const blind = bestInPool(pool, set);
  let placement = ignoring(problem, chosen, blind);
  const readings = new WorstReadings(
    sight,
    sight.rule(
      blind,
      sight.seen.map(() => 0),
    ),
  );
  for (;;) {
    const worst = readings.solve(budget);
    if (!worst) return placement;
    if (worst.value > placement.value) placement = { ...placement, value: worst.value, rules: worst.rules };
    if (decide && !cannotBeat(placement.value, floor)) return placement;
    const day = sight.day(worst.shares);
    const beats = (plan: Candidate<Plan>): boolean => guaranteeOf(day, plan) > worst.value + leastGain(worst.value);
    let plan = bestInPool(pool, day);
    if (!beats(plan) || (problem.oracle.exact && guaranteeOf(day, plan) <= floor)) {
      const found = bestOfDay(problem, day, plan, budget);
      plan = found.plan;
      placement = { ...placement, bound: Math.min(placement.bound, found.bound) };
    }
    if (!beats(plan) || cannotBeat(placement.bound, floor) || budget.over()) return placement;
    readings.add(sight.rule(plan, worst.shares));
  }
}
