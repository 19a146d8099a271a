import type { Budget } from '../../core/budget.ts';
import { highest } from '../../core/numbers.ts';
import type { Candidate } from '../oracles/oracle.ts';
import type { Worst } from '../uncertainty/value-set.ts';
import type { Fixings } from '../../core/lp/tree.ts';

export type Plans<Plan> = readonly Candidate<Plan>[];

export interface ServeRequest<Plan> {
  readonly budget: Budget;
  /** Plans that are worth no more than this in one of the scenarios are of no use. */
  readonly floor?: number;
  readonly start?: Candidate<Plan>;
  /** A short look, for methods that ask many times. */
  readonly quick?: boolean;
  readonly fixings?: Fixings;
  /** Where the first stage is more than yes/no items: a plan whose first stage is to be kept. */
  readonly beside?: Candidate<Plan>;
}

export interface Served<Plan> {
  /** Valid in all the scenarios, with every required item. Absent where none was found, which may be for the floor. */
  readonly best?: Candidate<Plan>;
  /** No plan is worth more in all the scenarios. Infinity where nothing is known, and −Infinity where no plan is valid on them all. */
  readonly bound: number;
}

/** Prepare a few plans, see the scenario, and use the best that is valid. Every method is written against this. */
export interface Problem<Plan, Scenario> {
  readonly usual: Scenario;
  /** `serve` finds the best plan, and proves it, given time. */
  readonly exact: boolean;
  /** The first stage: yes/no items on which all the plans must agree. A plan holds those that it takes, and its worth counts their cost. */
  readonly shared?: readonly number[];
  /** −Infinity where the plan is not valid. */
  worth(plan: Candidate<Plan>, scenario: Scenario): number;
  /** Plans with the same key are worth the same in every scenario. */
  key(plan: Candidate<Plan>): string;
  /** The adversary, against at least one plan. The value is −Infinity where some scenario may have no valid plan. */
  worst(plans: Plans<Plan>, budget: Budget): Worst<Scenario>;
  /** The max-min oracle: the one plan whose lowest worth in these scenarios is highest. */
  serve(scenarios: readonly Scenario[], request: ServeRequest<Plan>): Served<Plan>;
  /**
   * Every plan that is worth more than the floor in some scenario, but for those that another beats on all. Undefined where they are too
   * many.
   */
  list?(floor: number, budget: Budget): Plans<Plan> | undefined;
  /**
   * Where validity changes smoothly with the scenario: the scenario in which the plans fail the bar by most, which makes a deeper cut
   * than the worst.
   */
  separate?(plans: Plans<Plan>, bar: number, budget: Budget): Scenario | undefined;
  /** Where the first stage is more than yes/no items: a plan for each list of scenarios, all with one first stage. */
  serveTogether?(lists: readonly (readonly Scenario[])[], budget: Budget): { plans?: Plans<Plan>; bound: number };
}

export function lowestOn<Plan, Scenario>(problem: Problem<Plan, Scenario>, plan: Candidate<Plan>, scenarios: readonly Scenario[]): number {
  let lowest = Infinity;
  for (const scenario of scenarios) lowest = Math.min(lowest, problem.worth(plan, scenario));
  return lowest;
}

export function bestOn<Plan, Scenario>(problem: Problem<Plan, Scenario>, plans: Plans<Plan>, scenario: Scenario): number {
  let best = -Infinity;
  for (const plan of plans) best = Math.max(best, problem.worth(plan, scenario));
  return best;
}

export function obeys({ items }: Candidate<unknown>, fixings: Fixings | undefined): boolean {
  for (const [item, taken] of fixings ?? []) if (items.includes(item) !== taken) return false;
  return true;
}

/** A first-stage item that some of the plans take and others do not. */
export function disputed({ shared }: Pick<Problem<unknown, unknown>, 'shared'>, plans: Plans<unknown>): number | undefined {
  return shared?.find((item) => plans.some(({ items }) => items.includes(item) !== plans[0].items.includes(item)));
}

export function firstStageOf({ shared = [] }: Pick<Problem<unknown, unknown>, 'shared'>, { items }: Candidate<unknown>): Fixings {
  return new Map(shared.map((item) => [item, items.includes(item)]));
}

/** The problem in which there are no other scenarios. */
export function amongScenarios<Plan, Scenario>(problem: Problem<Plan, Scenario>, scenarios: readonly Scenario[]): Problem<Plan, Scenario> {
  function worst(plans: Plans<Plan>): Worst<Scenario> {
    const scenario = highest(scenarios, (one) => -bestOn(problem, plans, one)) as Scenario;
    return { scenario, value: bestOn(problem, plans, scenario) };
  }
  return { ...problem, worst, separate: undefined };
}

/** The problem in which there are no other plans. It loses nothing where they are a listing, above that listing's floor. */
export function amongPlans<Plan, Scenario>(
  problem: Problem<Plan, Scenario>,
  plans: Plans<Plan>,
  listedAbove: number,
): Problem<Plan, Scenario> {
  function serve(scenarios: readonly Scenario[], { floor = -Infinity, fixings, budget }: ServeRequest<Plan>): Served<Plan> {
    let [best, bound] = [undefined as Candidate<Plan> | undefined, floor];
    for (const plan of plans) {
      let lowest = Infinity;
      for (let at = scenarios.length - 1; at >= 0 && lowest > bound; at--) lowest = Math.min(lowest, problem.worth(plan, scenarios[at]));
      if (lowest > bound && obeys(plan, fixings)) [best, bound] = [plan, lowest];
    }
    budget.spend(1 + plans.length / 1000);
    return { best, bound: Math.max(bound, listedAbove) };
  }
  return { ...problem, exact: true, serve, list: () => plans };
}

/** The problem that is left once these first-stage items are settled. */
export function settled<Plan, Scenario>(problem: Problem<Plan, Scenario>, fixings: Fixings): Problem<Plan, Scenario> {
  return {
    ...problem,
    shared: problem.shared?.filter((item) => !fixings.has(item)),
    serve: (scenarios, request) =>
      problem.serve(scenarios, { ...request, fixings: request.fixings?.size ? new Map([...fixings, ...request.fixings]) : fixings }),
    list: (floor, budget) => problem.list?.(floor, budget)?.filter((plan) => obeys(plan, fixings)),
  };
}

/** Treats a quick heuristic call of `serve` as if it were exact. A search of this problem finds good plans, but its bound is not valid. */
export function heuristically<Plan, Scenario>(problem: Problem<Plan, Scenario>): Problem<Plan, Scenario> {
  function serve(scenarios: readonly Scenario[], request: ServeRequest<Plan>): Served<Plan> {
    const { best } = problem.serve(scenarios, { ...request, quick: true });
    return { best, bound: best ? lowestOn(problem, best, scenarios) : -Infinity };
  }
  return { ...problem, serve };
}
