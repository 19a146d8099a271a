/**
 * The double oracle and logic-based Benders decomposition of Ghahtarani, Saif, Ghasemi and Delage; and the
 * row-and-column generation of Goerigk, Kurtz and Poss (2020), which has the same master.
 */
import type { Budget } from '../../core/budget.ts';
import { withProgram } from '../../core/lp/highs.ts';
import { amongScenarios, bestOn, firstStageOf, obeys, type Plans, settled } from './problem.ts';
import { Shortlist } from './shortlist.ts';
import { branchAndBound } from './branch-and-bound.ts';
import { Table } from './scenario-generation.ts';
import type { Fixings } from '../../core/lp/tree.ts';

/** Plan generation: fresh plans that pass the bar in all of these scenarios, by sharing the scenarios out among them. */
function generatePlans<Plan, Scenario>(
  list: Shortlist<Plan, Scenario>,
  scenarios: readonly Scenario[],
  budget: Budget,
  firstWillDo: boolean,
): { plans?: Plans<Plan>; bound: number; met: Plans<Plan> } {
  const master = new Shortlist(amongScenarios(list.problem, scenarios), list.most);
  const bound = branchAndBound(master, budget, { above: list.bar, firstWillDo });
  return { plans: master.value > list.bar ? master.best?.plans : undefined, bound, met: master.pool };
}

/**
 * The best plans for the scenarios so far give a bound; their worst scenario joins the scenarios. The best plans are kept, since later
 * ones may be worse.
 */
export function generateRowsAndColumns<Plan, Scenario>(list: Shortlist<Plan, Scenario>, budget: Budget): number {
  const scenarios = [list.problem.usual];
  while (!list.closed && !budget.over()) {
    const { plans, bound } = generatePlans(list, scenarios, budget, false);
    list.limit(bound);
    if (!plans) break;
    const { scenario } = list.offer(plans, budget);
    if (bestOn(list.problem, plans, scenario) > list.bar) break;
    scenarios.push(scenario);
  }
  return list.ceiling;
}

/**
 * Settles the game between a pool of plans and a pool of scenarios, then asks for plans that do better in those scenarios. It has no
 * first stage.
 */
export function doubleOracle<Plan, Scenario>(
  list: Shortlist<Plan, Scenario>,
  budget: Budget,
  known: readonly Scenario[] = [],
  pool: Plans<Plan> = list.pool,
): number {
  const table = new Table(list, pool, known);
  while (!list.closed && !budget.over()) {
    table.settle(budget.share(0.5));
    if (list.closed) break;
    const { plans, bound, met } = generatePlans(list, table.scenarios, budget, true);
    list.limit(bound);
    if (!plans) break;
    table.addPlans([...plans, ...met].map((plan) => list.keep(plan)));
    const { scenario } = list.offer(plans, budget);
    if (bestOn(list.problem, plans, scenario) > list.bar) break;
    table.addScenario(scenario);
  }
  return list.ceiling;
}

/**
 * Logic-based Benders: a master picks the first stage, the double oracle values it, and a cut rules it out. The cut then drops each item
 * that the proof can do without, which keeps the loop from trying every choice. A choice with no valid plan is ruled out likewise.
 */
export function logicBenders<Plan, Scenario>(list: Shortlist<Plan, Scenario>, budget: Budget, known: readonly Scenario[] = []): number {
  const { problem } = list;
  const { shared = [] } = problem;
  if (shared.length === 0) return doubleOracle(list, budget, known);
  const scenarios = [problem.usual, ...known];
  const failsOn = (scenario: Scenario, fixings: Fixings): boolean =>
    problem.serve([scenario], { budget, fixings, floor: list.bar }).bound <= list.bar;

  function essential(fixings: Fixings): Fixings | undefined {
    const scenario = scenarios.findLast((one) => failsOn(one, fixings));
    if (scenario === undefined) return undefined;
    const needed = new Map(fixings);
    for (const [item, taken] of fixings) if (needed.delete(item) && (budget.over() || !failsOn(scenario, needed))) needed.set(item, taken);
    return needed;
  }

  return withProgram((master) => {
    const columns = new Map(shared.map((item) => [item, master.addInteger(0)]));
    let bound = -Infinity;
    while (!list.closed) {
      // Among the choices that are left, the nearest to the best so far.
      const incumbent = list.best?.plans[0] ?? problem.serve([problem.usual], { budget, quick: true }).best;
      for (const [item, taken] of incumbent ? firstStageOf(problem, incumbent) : [])
        master.setObjective(columns.get(item) as number, taken ? 1 : -1);
      const { best, bound: left } = master.solveInteger({ budget });
      if (!best) return left === -Infinity ? list.limit(Math.max(bound, list.bar)) : list.ceiling;
      const fixings: Fixings = new Map([...columns].map(([item, column]) => [item, best.values[column] > 0.5]));
      let cut = essential(fixings);
      if (!cut) {
        const inner = list.aside({ problem: settled(problem, fixings) });
        const share = problem.exact ? budget : budget.share(0.3);
        bound = Math.max(
          bound,
          doubleOracle(
            inner,
            share,
            scenarios,
            list.pool.filter((plan) => obeys(plan, fixings)),
          ),
        );
        if (list.best && !scenarios.includes(list.best.scenario)) scenarios.push(list.best.scenario);
        cut = essential(fixings) ?? fixings;
      }
      const terms = [...cut].map(([item, taken]) => [columns.get(item) as number, taken ? -1 : 1] as const);
      master.addRow(1 - terms.filter(([, sign]) => sign < 0).length, Infinity, terms);
    }
    return list.ceiling;
  });
}
