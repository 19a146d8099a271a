/** The methods, on an oracle of the user's own. */
import { checkedBound, meetsBound } from '../solver/core/bounds.ts';
import { noCommitment } from '../solver/methods/two-stage/commitment.ts';
import { type ChoiceOracle, FREE, type TwoStage } from '../solver/methods/two-stage/problem.ts';
import { branchOnFirstStage } from '../solver/methods/two-stage/tree.ts';
import type { Budget } from '../solver/core/budget.ts';
import { Shortlist } from '../solver/methods/k-adaptability/shortlist.ts';
import { prepare } from '../solver/methods/k-adaptability/strategy.ts';
import { type FirstStage, valueProblem } from '../solver/methods/k-adaptability/values.ts';
import { highest } from '../solver/core/numbers.ts';
import { type Candidate, scoreOf } from '../solver/methods/oracles/oracle.ts';
import { Pool } from '../solver/methods/oracles/pool.ts';
import { robustPlan } from '../solver/methods/robust-plan.ts';
import { backingOf, ignoring, type SensorProblem } from '../solver/methods/discovery/problem.ts';
import { freely, prepared } from '../solver/methods/discovery/strategies.ts';
import { Polytope } from '../solver/methods/uncertainty/polytope.ts';
import { WholeDrops } from '../solver/methods/uncertainty/whole-drops.ts';
import { type DropSet, guaranteeOf, largestDrop, scaleOf } from '../solver/methods/uncertainty/drop-set.ts';
import {
  demand,
  demandItems,
  demandPlans,
  type Guarantee,
  type Limits,
  type Model,
  contextFor,
  type SolveContext,
  type Solution,
} from './model.ts';

export interface SensorRequest extends Limits {
  /** The items whose true values each sensor shows, and its cost: by default 1. */
  readonly sensors: readonly { readonly items: readonly number[]; readonly cost?: number }[];
  /** The most that the chosen sensors may cost. */
  readonly budget: number;
  /** Pick among at most this many prepared plans. By default the day is planned freely. */
  readonly plans?: number;
}

export interface SensorChoice<Plan> extends Guarantee<Plan> {
  /** Positions in `sensors`. */
  readonly chosen: readonly number[];
  /** The one of `plans` to use, given the true value of each item that the chosen sensors show. */
  planFor(readings: ReadonlyMap<number, number>): Plan;
}

export interface FallbackRequest extends Limits {
  /** The most plans to prepare. Infinity plans each day freely. */
  readonly plans: number;
}

export interface BookingRequest extends Limits {
  /** The items that must be taken or left before the day is known. */
  readonly early: readonly number[];
  /** Pick among at most this many prepared plans. By default the day is planned freely. */
  readonly plans?: number;
}

export interface Bookings<Plan> extends Guarantee<Plan> {
  /** The early items that are taken. Every one of `plans` holds these, and no others of them. */
  readonly booked: readonly number[];
}

function guarantee<Plan>(set: DropSet, value: number, bound: number, backing: readonly Candidate<Plan>[]): Guarantee<Plan> {
  const status = meetsBound(value, bound) ? 'optimal' : 'feasible';
  return {
    status,
    value,
    bound: bound < Infinity ? checkedBound(value, bound, scaleOf(set)) : null,
    plans: backing.map(({ plan }) => plan),
  };
}

/** The one plan with the best guarantee. */
export async function choosePlan<Plan extends Solution>(model: Model<Plan>, limits: Limits = {}): Promise<Guarantee<Plan>> {
  const { oracle, set, budget } = await contextFor(model, limits);
  const { best, value, bound } = robustPlan(oracle, set, { budget });
  return guarantee(set, value, bound, [best]);
}

/** Which values to look at before planning. */
export async function chooseSensors<Plan extends Solution>(model: Model<Plan>, request: SensorRequest): Promise<SensorChoice<Plan>> {
  const { budget: allowance, plans = Infinity } = request;
  demandPlans(plans);
  demand(allowance >= 0 && request.sensors.every(({ cost = 1 }) => cost >= 0), 'budget and the sensors’ costs must be 0 or more.');
  for (const { items } of request.sensors) demandItems(items, model.values.length, 'A sensor’s items');
  const { oracle, set, whole, budget } = await contextFor(model, request);
  const useful = request.sensors
    .map(({ items, cost = 1 }, position) => ({ items: items.filter((item) => set.drops[item] > 0), cost, position }))
    .filter(({ items, cost }) => items.length > 0 && cost <= allowance && set.worst(items).drop > 0);
  const blind = robustPlan(oracle, set, { budget: budget.share(useful.length === 0 ? 1 : 0.2) });
  const problem: SensorProblem<Plan> = { sensors: useful, allowance, oracle, set, whole, pool: new Pool([blind.best]) };
  const start = { ...ignoring(problem, [], blind.best), bound: blind.bound };
  const strategy = plans === Infinity ? freely(problem) : prepared(problem, plans);
  const { placement, bound } =
    useful.length === 0 ? { placement: start, bound: blind.bound } : strategy.place({ allowance, start, budget });
  const backing = backingOf(placement);
  return {
    ...guarantee(set, placement.value, bound, backing),
    chosen: placement.chosen.map((sensor) => useful[sensor].position),
    planFor(readings) {
      const remaining = set.given(readings);
      return (highest(backing, (plan) => guaranteeOf(remaining, plan)) as Candidate<Plan>).plan;
    },
  };
}

function fewPlans<Plan extends Solution>(context: SolveContext<Plan>, plans: number, firstStage?: FirstStage<Plan>): Guarantee<Plan> {
  const { oracle, set, whole, budget, random } = context;
  const days = whole ? new WholeDrops(set.values, set.drops, set.limits.count) : Polytope.ofDrops(set);
  const list = new Shortlist(valueProblem(oracle, days, firstStage), plans);
  // However short the time, there is then a plan to return.
  list.offer([oracle.solve(set.values, { budget }).best], budget);
  prepare(list, { budget, random });
  return guarantee(set, list.value, list.ceiling, list.best?.plans ?? []);
}

/** Which few plans to prepare. Once all values are known, use the one that is worth most. */
export async function chooseFallbacks<Plan extends Solution>(model: Model<Plan>, request: FallbackRequest): Promise<Guarantee<Plan>> {
  demandPlans(request.plans);
  return fewPlans(await contextFor(model, request), request.plans);
}

function sharedItems<Plan extends Solution>({ oracle, solve }: SolveContext<Plan>, early: readonly number[]): FirstStage<Plan> {
  return {
    items: early,
    oracleUnder: (fixed) => ({
      exact: oracle.exact,
      solve(prizes, request) {
        const { best, bound } = solve(prizes, fixed);
        // The methods are told that there is none by a plan that lacks something.
        return { best: best ?? { ...oracle.solve(prizes, request).best, missing: 1 }, bound };
      },
    }),
  };
}

function bookFreely<Plan extends Solution>(
  { set, whole, solve }: SolveContext<Plan>,
  early: readonly number[],
  budget: Budget,
): Guarantee<Plan> {
  const onTheDay: ChoiceOracle<Candidate<Plan>> = (shares, fixings) => {
    const fixed = new Map(early.flatMap((item, at) => (fixings[at] === FREE ? [] : [[item, fixings[at] === 1]])));
    const { best: plan, bound } = solve(
      set.values.map((value, item) => value - shares[item] * set.drops[item]),
      fixed,
    );
    if (!plan) return { bound };
    const first = Int8Array.from(early, (item) => Number(plan.items.includes(item)));
    const slopes = new Float64Array(set.values.length);
    for (const item of plan.items) slopes[item] = set.drops[item];
    return { best: { plan, first, level: scoreOf(plan, set.values), slopes }, bound };
  };
  const shareSet = { size: set.values.length, rows: set.rows, wholeCount: whole ? set.limits.count : undefined, unit: largestDrop(set) };
  const problem: TwoStage<Candidate<Plan>> = { fixings: new Int8Array(early.length).fill(FREE), set: shareSet, oracles: [onTheDay] };
  const incumbent = noCommitment<Candidate<Plan>>();
  const bound = branchOnFirstStage(problem, incumbent, budget);
  return guarantee(set, incumbent.value, bound, incumbent.best?.worst.support.map(({ solution: choice }) => choice.plan) ?? []);
}

/** Which early items to take. The rest of the plan is made, or picked, once all values are known. */
export async function chooseBookings<Plan extends Solution>(model: Model<Plan>, request: BookingRequest): Promise<Bookings<Plan>> {
  const { early, plans = Infinity } = request;
  demandPlans(plans);
  demandItems(early, model.values.length, 'early');
  const context = await contextFor(model, request);
  const alone = robustPlan(context.oracle, context.set, { budget: context.budget.share(0.1) });
  const found = plans === Infinity ? bookFreely(context, early, context.budget) : fewPlans(context, plans, sharedItems(context, early));
  // A search that is cut short may not have reached what one plan guarantees.
  const best = found.value >= alone.value ? found : guarantee(context.set, alone.value, found.bound ?? Infinity, [alone.best]);
  return { ...best, booked: early.filter((item) => best.plans[0].items.includes(item)) };
}
