import type { Budget } from '../../core/budget.ts';
import { highest } from '../../core/numbers.ts';
import type { Candidate } from '../oracles/oracle.ts';
import type { Worst } from '../uncertainty/value-set.ts';

export type Plans<Plan> = readonly Candidate<Plan>[];

/** The first-stage items that are settled, and whether each is taken. */
export type Fixings = ReadonlyMap<number, boolean>;

export interface ServeRequest<Plan> {
  readonly budget: Budget;
  /** Plans that are worth no more than this on one of the days are of no use. */
  readonly floor?: number;
  readonly start?: Candidate<Plan>;
  /** A short look, for methods that ask many times. */
  readonly quick?: boolean;
  readonly fixings?: Fixings;
  /** Where the first stage is more than yes/no items: a plan whose first stage is to be kept. */
  readonly beside?: Candidate<Plan>;
}

export interface Served<Plan> {
  /** Valid on all the days, with every required item. Absent where none was found, which may be for the floor. */
  readonly best?: Candidate<Plan>;
  /** No plan is worth more on all the days. Infinity where nothing is known, and −Infinity where no plan is valid on them all. */
  readonly bound: number;
}

/** Prepare a few plans, see the day, and use the best that is valid. Every method is written against this. */
export interface Problem<Plan, Day> {
  readonly usual: Day;
  /** `serve` finds the best plan, and proves it, given time. */
  readonly exact: boolean;
  /** The first stage: yes/no items on which all the plans must agree. A plan holds those that it takes, and its worth counts their cost. */
  readonly shared?: readonly number[];
  /** −Infinity where the plan is not valid. */
  worth(plan: Candidate<Plan>, day: Day): number;
  /** Plans with the same key are worth the same on every day. */
  key(plan: Candidate<Plan>): string;
  /** The adversary, against at least one plan. The value is −Infinity where some day may have no valid plan. */
  worst(plans: Plans<Plan>, budget: Budget): Worst<Day>;
  /** The one plan whose lowest worth on these days is highest. */
  serve(days: readonly Day[], request: ServeRequest<Plan>): Served<Plan>;
  /**
   * Every plan that is worth more than the floor on some day, but for those that another beats on all. Undefined where they are too
   * many.
   */
  list?(floor: number, budget: Budget): Plans<Plan> | undefined;
  /**
   * Where validity changes smoothly with the day: the day on which the plans fail the bar by most, which makes a deeper cut than the
   * worst.
   */
  separate?(plans: Plans<Plan>, bar: number, budget: Budget): Day | undefined;
  /** Where the first stage is more than yes/no items: a plan for each list of days, all with one first stage. */
  serveTogether?(lists: readonly (readonly Day[])[], budget: Budget): { plans?: Plans<Plan>; bound: number };
}

export function lowestOn<Plan, Day>(problem: Problem<Plan, Day>, plan: Candidate<Plan>, days: readonly Day[]): number {
  let lowest = Infinity;
  for (const day of days) lowest = Math.min(lowest, problem.worth(plan, day));
  return lowest;
}

export function bestOn<Plan, Day>(problem: Problem<Plan, Day>, plans: Plans<Plan>, day: Day): number {
  let best = -Infinity;
  for (const plan of plans) best = Math.max(best, problem.worth(plan, day));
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

/** The problem in which there are no other days. */
export function amongDays<Plan, Day>(problem: Problem<Plan, Day>, days: readonly Day[]): Problem<Plan, Day> {
  function worst(plans: Plans<Plan>): Worst<Day> {
    const day = highest(days, (one) => -bestOn(problem, plans, one)) as Day;
    return { day, value: bestOn(problem, plans, day) };
  }
  return { ...problem, worst, separate: undefined };
}

/** The problem in which there are no other plans. It loses nothing where they are a listing, above that listing's floor. */
export function amongPlans<Plan, Day>(problem: Problem<Plan, Day>, plans: Plans<Plan>, listedAbove: number): Problem<Plan, Day> {
  function serve(days: readonly Day[], { floor = -Infinity, fixings, budget }: ServeRequest<Plan>): Served<Plan> {
    let [best, bound] = [undefined as Candidate<Plan> | undefined, floor];
    for (const plan of plans) {
      let lowest = Infinity;
      for (let at = days.length - 1; at >= 0 && lowest > bound; at--) lowest = Math.min(lowest, problem.worth(plan, days[at]));
      if (lowest > bound && obeys(plan, fixings)) [best, bound] = [plan, lowest];
    }
    budget.spend(1 + plans.length / 1000);
    return { best, bound: Math.max(bound, listedAbove) };
  }
  return { ...problem, exact: true, serve, list: () => plans };
}

/** The problem that is left once these first-stage items are settled. */
export function settled<Plan, Day>(problem: Problem<Plan, Day>, fixings: Fixings): Problem<Plan, Day> {
  return {
    ...problem,
    shared: problem.shared?.filter((item) => !fixings.has(item)),
    serve: (days, request) =>
      problem.serve(days, { ...request, fixings: request.fixings?.size ? new Map([...fixings, ...request.fixings]) : fixings }),
    list: (floor, budget) => problem.list?.(floor, budget)?.filter((plan) => obeys(plan, fixings)),
  };
}

/** Takes a short look for the best there is. A search of this problem finds good plans, and its bound means nothing. */
export function heuristically<Plan, Day>(problem: Problem<Plan, Day>): Problem<Plan, Day> {
  function serve(days: readonly Day[], request: ServeRequest<Plan>): Served<Plan> {
    const { best } = problem.serve(days, { ...request, quick: true });
    return { best, bound: best ? lowestOn(problem, best, days) : -Infinity };
  }
  return { ...problem, serve };
}
