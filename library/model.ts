/** What a user of the library describes her problem with, and how that becomes what the methods take. */
import { DEFAULT_TIME_LIMIT_SECONDS } from '../model/questions.ts';
import { Budget } from '../solver/core/budget.ts';
import { loadLinearSolver } from '../solver/core/lp/highs.ts';
import { type Candidate, type Oracle, scoreOf } from '../solver/methods/oracles/oracle.ts';
import { Random } from '../solver/core/random.ts';
import { BudgetedDrops } from '../solver/methods/uncertainty/budgeted-drops.ts';

/** A plan of your own, with whatever else you need in it. Its worth is the values of its items, less its cost. */
export interface Solution {
  /** Positions in `values`, each at most once. */
  readonly items: readonly number[];
  readonly cost?: number;
}

export interface SolveRequest {
  /** Items that the plan must hold (true) or must not (false). Only `chooseBookings` sets any. */
  readonly fixed: ReadonlyMap<number, boolean>;
  readonly secondsLeft: number;
}

export interface Model<Plan extends Solution> {
  /** The oracle: the plan that is worth most at these values, which may be negative. Undefined where no plan obeys `fixed`. */
  solve(values: Float64Array, request: SolveRequest): Plan | undefined;
  /** `solve` always finds the best. Without this, guarantees are still true, but nothing is proven. */
  readonly exact: boolean;
  /** What each item is usually worth. */
  readonly values: ArrayLike<number>;
  /** The least that each may turn out to be worth. */
  readonly lowest: ArrayLike<number>;
  /** How many values may fall all the way, or more of them part of the way. By default 1, or no limit where `dropTotal` is set. */
  readonly drops?: number;
  /** The most that the falls add up to. */
  readonly dropTotal?: number;
  /** Each value falls all the way or not at all. Not with `dropTotal`. */
  readonly wholeDrops?: boolean;
}

export interface Limits {
  /** By default 10. */
  readonly seconds?: number;
  /** Stops after this many search steps, so that a seeded run repeats. */
  readonly iterations?: number;
  readonly seed?: number;
}

export interface Guarantee<Plan> {
  /** `optimal` is proven to 1e-6. */
  readonly status: 'optimal' | 'feasible';
  /** What the decision is worth on its worst day. */
  readonly value: number;
  /** No decision guarantees more. Null where none is known. */
  readonly bound: number | null;
  /** The plans that the guarantee rests on. */
  readonly plans: readonly Plan[];
}

export interface SolveContext<Plan extends Solution> {
  readonly set: BudgetedDrops;
  readonly whole: boolean;
  readonly budget: Budget;
  readonly random: Random;
  readonly oracle: Oracle<Plan>;
  /** The oracle's plan under these fixings, if there is one, and a bound on all such plans. */
  readonly solve: (prizes: Float64Array, fixed: ReadonlyMap<number, boolean>) => { best?: Candidate<Plan>; bound: number };
}

export function demand(holds: boolean, otherwise: string): asserts holds {
  if (!holds) throw new RangeError(otherwise);
}

export function demandItems(items: readonly number[], count: number, what: string): void {
  const fit = items.every((item) => Number.isInteger(item) && item >= 0 && item < count) && new Set(items).size === items.length;
  demand(fit, `${what} must be distinct positions in values, from 0 to ${count - 1}, but are [${items.join(', ')}].`);
}

export function demandPlans(plans: number): void {
  demand(plans >= 1 && (Number.isInteger(plans) || plans === Infinity), 'plans must be a whole number from 1, or Infinity.');
}

export function budgetOf({ seconds = DEFAULT_TIME_LIMIT_SECONDS, iterations }: Limits): Budget {
  demand(seconds > 0 && Number.isFinite(seconds), 'seconds must be a finite number above 0.');
  return Budget.ofSeconds(seconds, iterations);
}

function dropsOf(model: Model<Solution>): BudgetedDrops {
  const { lowest, dropTotal: total = Infinity, drops: count = total === Infinity ? 1 : Infinity, wholeDrops } = model;
  const values = Float64Array.from(model.values);
  const drops = values.map((value, item) => value - lowest[item]);
  demand(
    lowest.length === values.length && drops.every((drop) => drop >= 0 && drop < Infinity),
    'Each item needs a finite value, and a lowest that is no more.',
  );
  demand(count >= 0 && total >= 0, 'drops and dropTotal must be 0 or more.');
  demand(!wholeDrops || total === Infinity, 'wholeDrops cannot be combined with dropTotal.');
  return new BudgetedDrops(values, drops, { count: Math.min(values.length, wholeDrops ? Math.floor(count) : count), total });
}

export async function contextFor<Plan extends Solution>(model: Model<Plan>, limits: Limits): Promise<SolveContext<Plan>> {
  const set = dropsOf(model);
  await loadLinearSolver();
  const budget = budgetOf(limits);

  const solve: SolveContext<Plan>['solve'] = (prizes, fixed) => {
    // The methods keep their prizes, which an oracle might sort in place.
    const plan = model.solve(prizes.slice(), { fixed, secondsLeft: budget.secondsLeft() });
    budget.spend(1);
    if (!plan) return { bound: model.exact ? -Infinity : Infinity };
    const { items, cost = 0 } = plan;
    demandItems(items, prizes.length, 'A plan’s items');
    demand(Number.isFinite(cost), 'A plan’s cost must be finite.');
    demand(
      [...fixed].every(([item, held]) => items.includes(item) === held),
      'solve returned a plan that does not obey request.fixed.',
    );
    const best = { plan, items, cost, missing: 0, unevenness: 0 };
    return { best, bound: model.exact ? scoreOf(best, prizes) : Infinity };
  };

  const oracle: Oracle<Plan> = {
    exact: model.exact,
    solve(prizes) {
      const { best, bound } = solve(prizes, new Map());
      demand(best !== undefined, 'solve must return a plan when nothing is fixed.');
      return { best, bound };
    },
  };
  return { set, whole: model.wholeDrops === true, budget, random: new Random(limits.seed ?? 1), oracle, solve };
}
