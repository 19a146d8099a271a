import type { Budget } from '../budget.ts';
import { withProgram } from '../lp/highs.ts';
import { range, sum } from '../numbers.ts';
import type { Candidate } from '../oracles/oracle.ts';
import { robustPlan } from '../plan/robust.ts';
import { type DropSet, guaranteeOf, prizesUnder } from '../uncertainty/drop-set.ts';
import type { Placement, SensorProblem } from './problem.ts';

function askOracle<Plan>({ oracle, pool }: SensorProblem<Plan>, day: DropSet, start: Candidate<Plan>, budget: Budget): Candidate<Plan> {
  const found = oracle.exact
    ? robustPlan(oracle, day, { budget }).best
    : oracle.solve(prizesUnder(day, day.multiplier(day.worst(start.items).multiplier)), { budget, quick: true, start }).best;
  return found.missing === 0 ? pool.add(found) : start;
}

/** The multiplier of the whole set under which a plan looks best once the shares of the seen items are known. */
function suitedMultiplier(set: DropSet, unseen: readonly number[], seen: readonly number[], shares: ArrayLike<number>): number {
  const loss = (index: number): number => {
    const { charge, usage, penalties } = set.multiplier(index);
    return charge + sum(unseen, (item) => penalties[item]) - sum(seen.keys(), (at) => usage[seen[at]] * shares[at]);
  };
  const losses = range(set.multiplierCount).map(loss);
  return losses.indexOf(Math.min(...losses));
}

/**
 * What a choice of sensors guarantees, by constraint generation (Omer and Poss 2023, section 3.1): a linear program
 * looks for the worst readings, and each plan that does better on them adds a row. Any subset of rows understates
 * the guarantee, so the value is true whenever this stops. With `poolOnly` it finds no new plans.
 */
export function sensorGuarantee<Plan>(problem: SensorProblem<Plan>, chosen: readonly number[], budget: Budget, poolOnly = false): Placement<Plan> {
  const { set, pool, sensors } = problem;
  const seenSet = new Set(chosen.flatMap((sensor) => sensors[sensor].items));
  const seen = [...seenSet];
  const blind = pool.best((candidate) => guaranteeOf(set, candidate));
  let placement: Placement<Plan> = { chosen, value: guaranteeOf(set, blind), backing: [blind], settled: false };

  return withProgram((program) => {
    for (let at = 0; at < seen.length; at++) program.addColumn(0, 0, 1);
    const worth = program.addColumn(-1, -Infinity);
    for (const { weights, limit } of set.rows) program.addRow(-Infinity, limit, seen.map((item, at) => [at, weights[item]]));
    const planOfRow = new Map<number, Candidate<Plan>>();
    let shares: ArrayLike<number> = seen.map(() => 0);
    for (let plan = blind; ;) {
      const held = new Set(plan.items);
      const unseen = plan.items.filter((item) => !seenSet.has(item));
      const { charge, usage, penalties } = set.multiplier(suitedMultiplier(set, unseen, seen, shares));
      const level = sum(plan.items, (item) => set.values[item]) - plan.cost - charge - sum(unseen, (item) => penalties[item]);
      const slopes = seen.map((item, at) => [at, (held.has(item) ? set.drops[item] : 0) - usage[item]] as const);
      planOfRow.set(program.addRow(level, Infinity, [[worth, 1], ...slopes]), plan);

      const solution = program.solve(budget);
      if (typeof solution === 'string') return placement;
      const value = -solution.objective;
      const backing = new Set([...planOfRow].filter(([row]) => Math.abs(solution.duals[row]) > 1e-12).map(([, backer]) => backer));
      if (value > placement.value) placement = { chosen, value, backing: [...backing], settled: false };

      shares = solution.values;
      const day = set.given(new Map(seen.map((item, at) => [item, set.values[item] - set.drops[item] * solution.values[at]])));
      const beats = (candidate: Candidate<Plan>): boolean => guaranteeOf(day, candidate) > value + 2e-7 * Math.max(1, Math.abs(value));
      plan = pool.best((candidate) => guaranteeOf(day, candidate));
      if (!beats(plan) && !poolOnly) plan = askOracle(problem, day, plan, budget);
      if (!beats(plan)) return { ...placement, settled: !poolOnly };
      if (budget.over()) return placement;
    }
  });
}
