/** Scenario generation over listed plans, with a p-centre problem as its master (Arslan, Poss and Silva 2022). */
import type { Budget } from '../../core/budget.ts';
import type { Candidate } from '../oracles/oracle.ts';
import { bestOn, firstStageOf, type Plans } from './problem.ts';
import type { Shortlist } from './shortlist.ts';
import { centre } from './cover.ts';

/** Early bisections are coarse: only the last, which finds no cover at all, is the proof. */
const BISECTIONS = 4;
const NEIGHBOURS = 3;

/** Plans against scenarios. Both may grow. */
export class Table<Plan, Scenario> {
  readonly plans: Candidate<Plan>[] = [];
  readonly scenarios: Scenario[] = [];
  private worths: Float64Array[] = [];
  private readonly list: Shortlist<Plan, Scenario>;
  private readonly members = new Set<Candidate<Plan>>();

  constructor(list: Shortlist<Plan, Scenario>, plans: Plans<Plan>, scenarios: readonly Scenario[] = []) {
    this.list = list;
    this.addPlans(plans);
    for (const scenario of new Set([list.problem.usual, ...scenarios])) this.addScenario(scenario);
  }

  addScenario(scenario: Scenario): void {
    const { problem } = this.list;
    const row = new Float64Array(this.plans.length);
    for (let at = 0; at < row.length; at++) row[at] = problem.worth(this.plans[at], scenario);
    this.scenarios.push(scenario);
    this.worths.push(row);
  }

  /** True where one is new. */
  addPlans(plans: Plans<Plan>): boolean {
    const fresh = plans.filter((plan) => !this.members.has(plan) && this.members.add(plan));
    for (const plan of fresh) this.plans.push(plan);
    this.worths = this.worths.map((row, at) => {
      const longer = new Float64Array(this.plans.length);
      longer.set(row);
      longer.set(
        fresh.map((plan) => this.list.problem.worth(plan, this.scenarios[at])),
        row.length,
      );
      return longer;
    });
    return fresh.length > 0;
  }

  /** Covers the scenarios, adds the scenario that the cover fails, and repeats. Returns a bound that holds among the table's plans. */
  settle(budget: Budget, onScenario?: (scenario: Scenario) => void): number {
    const { list } = this;
    let ceiling = Infinity;
    while (!budget.over() && !list.closed) {
      const { chosen, bound } = centre(
        this.worths,
        list.most,
        { bar: list.bar, ceiling: onScenario ? Infinity : ceiling, steps: BISECTIONS },
        budget,
      );
      ceiling = bound;
      if (!chosen) break;
      const plans = chosen.map((at) => this.plans[at]);
      const level = Math.min(...this.worths.map((row) => Math.max(...chosen.map((at) => row[at]))));
      const worst = list.offer(plans, budget);
      const scenario = list.problem.separate?.(plans, level, budget) ?? worst.scenario;
      // An evaluation that was cut short may neither raise the bar nor show a scenario that the plans fail.
      if (level > list.bar && bestOn(list.problem, plans, scenario) >= level) break;
      this.addScenario(scenario);
      onScenario?.(scenario);
    }
    return ceiling;
  }
}

/** The exact method, on a listing of every plan that can pass the bar. */
export function generateScenarios<Plan, Scenario>(
  list: Shortlist<Plan, Scenario>,
  listing: Plans<Plan>,
  budget: Budget,
  known: readonly Scenario[] = [],
): number {
  return byFirstStage(list, listing, budget, (plans) => new Table(list, plans, known).settle(budget));
}

/** Settles each choice of the first stage among its own listed plans. */
export function byFirstStage<Plan, Scenario>(
  list: Shortlist<Plan, Scenario>,
  listing: Plans<Plan>,
  budget: Budget,
  settle: (plans: Plans<Plan>) => number,
): number {
  const { problem } = list;
  const groups = problem.shared
    ? [...Map.groupBy(listing, (plan) => [...firstStageOf(problem, plan).values()].join()).values()]
    : [listing];
  let bound = -Infinity;
  for (const plans of groups) bound = Math.max(bound, budget.over() ? Infinity : settle(plans));
  return list.limit(Math.max(bound, list.bar));
}

/**
 * The heuristic: in place of a listing, a pool that gains for each new scenario its best plan, and the best for that scenario and each of a
 * few before it.
 */
export function growPool<Plan, Scenario>(list: Shortlist<Plan, Scenario>, budget: Budget, known: readonly Scenario[] = []): void {
  const { problem } = list;
  const table = new Table(list, list.pool, known);

  function grow(scenario: Scenario, partners: readonly Scenario[]): boolean {
    const worth = bestOn(problem, table.plans, scenario);
    const start = table.plans.find((plan) => problem.worth(plan, scenario) === worth);
    const groups = [[scenario], ...partners.filter((other) => other !== scenario).map((other) => [other, scenario])];
    return table.addPlans(
      groups
        .flatMap((scenarios) => (budget.over() ? [] : (problem.serve(scenarios, { budget, quick: true, start }).best ?? [])))
        .map((plan) => list.keep(plan)),
    );
  }

  /** For each of the best plans, one that also serves their worst scenario. */
  function stretch(): boolean {
    const { plans = [], scenario = problem.usual } = list.best ?? {};
    const found = plans.flatMap((start) => {
      const own = table.scenarios.filter(
        (other) =>
          problem.worth(start, other) > list.bar && plans.every((rival) => rival === start || problem.worth(rival, other) <= list.bar),
      );
      return budget.over() ? [] : (problem.serve([...own, scenario], { budget, quick: !problem.exact, floor: list.bar, start }).best ?? []);
    });
    return [table.addPlans(found.map((plan) => list.keep(plan))), grow(scenario, [])].includes(true);
  }

  for (const scenario of [...table.scenarios]) grow(scenario, []);
  do table.settle(budget.share(0.5), (scenario) => grow(scenario, table.scenarios.slice(-NEIGHBOURS - 1)));
  while (!budget.over() && !list.closed && stretch());
}
