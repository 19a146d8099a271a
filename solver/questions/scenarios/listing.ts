import type { Assignment } from '../../../model/project.ts';
import type { Budget } from '../../core/budget.ts';
import { withProgram } from '../../core/lp/highs.ts';
import { cannotBeat } from '../../core/lp/tree.ts';
import { cached, range, sum } from '../../core/numbers.ts';
import { tieMargin } from '../../methods/oracles/oracle.ts';
import { ShiftClock } from '../../schedule/timing/clock.ts';
import type { Incumbent } from '../../schedule/incumbent.ts';
import { adder } from '../../schedule/pricing/covers.ts';
import type { KnapsackRelaxation } from '../../schedule/pricing/knapsack-relaxation.ts';
import { branchAndPrice } from '../../schedule/master/branching.ts';
import { ColumnPool } from '../../schedule/master/columns.ts';
import { Master } from '../../schedule/master/master.ts';
import { ROOT } from '../../schedule/master/node.ts';
import type { Pricer } from '../../schedule/pricing/pricer.ts';
import { MasterProblem } from '../../schedule/master/problem.ts';
import { listOrders, type Order, tryEveryPlan } from '../../schedule/pricing/orders.ts';
import { achieved, type Aim } from '../../schedule/recovery/aim.ts';
import { closeByDeficits, type CostedOrders } from './cover.ts';
import type { Recovery } from '../../schedule/recovery/recovery.ts';
import { jobsIn } from '../../schedule/candidate.ts';

// Over all kinds of shift. An order's recovery takes far longer to work out than a set's.
const MOST_SETS = 1_500_000;
const SETS_PER_ORDER = 25;
const MOST_FOUND = 12;

/** Every way to fill one kind of shift, with its net value in each scenario. */
export interface Listing {
  readonly orders: readonly Order[];
  /** By scenario, then order. Scenarios that this shift cannot tell apart share one list. */
  readonly values: readonly Float64Array[];
}

/** Where order cannot matter, a set's best recovery is all of it or the best of a set one smaller, which is listed earlier. */
function valuesOfSets(recovery: Recovery, shift: number, orders: readonly Order[], scenarios: readonly number[]): Float64Array[] {
  const positions = new Map(orders.map(({ set }, at) => [set, at]));
  const clocks = scenarios.map((scenario) => new ShiftClock(recovery.scenarios[scenario].instance));
  const worths = scenarios.map(() => new Float64Array(orders.length));
  for (const [at, { jobs, set }] of orders.entries()) {
    const smaller = jobs.map((job) => positions.get(set ^ (1 << job)) as number);
    for (const [rank, scenario] of jobs.length > 0 ? scenarios.entries() : []) {
      const { instance, stakes } = recovery.scenarios[scenario];
      let worth = instance.shifts[shift].callout - clocks[rank].costOf(instance.shifts[shift], jobs);
      for (const job of jobs) worth += stakes[job];
      for (const other of smaller) worth = Math.max(worth, worths[rank][other]);
      worths[rank][at] = worth;
    }
  }
  return worths;
}

export function listingsOf(recovery: Recovery, knapsacks: readonly KnapsackRelaxation[], budget: Budget): Listing[] | undefined {
  let room = MOST_SETS;
  const lists = knapsacks.map((knapsack) => {
    const weight = knapsack.exact ? 1 : SETS_PER_ORDER;
    const orders = listOrders(recovery.base, knapsack, room / weight, budget);
    room -= weight * (orders?.length ?? Infinity);
    return orders;
  });
  if (!lists.every((list) => list !== undefined)) return undefined;
  const listings: Listing[] = [];
  for (const [kind, orders] of lists.entries()) {
    if (budget.secondsLeft() === 0) return undefined;
    const { jobs: able, exact } = knapsacks[kind];
    const { index: shift } = knapsacks[kind].shift;
    const twins = recovery.twins(shift, able);
    const distinct = [...new Set(twins)];
    const worths = exact
      ? valuesOfSets(recovery, shift, orders, distinct)
      : distinct.map((scenario) => Float64Array.from(orders, ({ jobs }) => recovery.kept(scenario, shift, jobs).worth));
    const upfront = orders.map(({ jobs, cost }) => (cost < Infinity ? recovery.upfront(shift, jobs) : Infinity));
    const values = worths.map((list) => list.map((worth, at) => worth - upfront[at]));
    listings.push({ orders, values: twins.map((twin) => values[distinct.indexOf(twin)]) });
  }
  return listings;
}

/** Each order is its parent and one more job, so pricing all of them takes one addition each. */
function listPricer({ orders, costs }: CostedOrders): Pricer {
  const parents = Int32Array.from(orders, (order) => order.parent);
  const lasts = Uint8Array.from(orders, (order) => order.jobs.at(-1) ?? 0);
  const sums = new Float64Array(orders.length);
  return (profits, threshold, budget) => {
    const records: number[] = [];
    let bound = -Infinity;
    for (let at = 1; at < parents.length; at++) {
      const gain = (sums[at] = sums[parents[at]] + profits[lasts[at]]) - costs[at];
      if (gain <= bound) continue;
      bound = gain;
      if (gain > threshold) records.push(at);
    }
    budget.spend(1 + parents.length / 5000);
    return {
      found: records
        .slice(-MOST_FOUND)
        .reverse()
        .map((at) => orders[at].jobs),
      bound: Math.max(bound, Math.min(threshold, 0)),
    };
  };
}

/** An average adds up over shifts, so the scheduler's own master applies, with each shift priced at its expected value. Returns a bound. */
export function closeAverage(
  incumbent: Incumbent,
  recovery: Recovery,
  aim: Extract<Aim, { weights: unknown }>,
  knapsacks: readonly KnapsackRelaxation[],
  listings: readonly Listing[],
  budget: Budget,
): number {
  const { instance, prizes } = incumbent;
  const worth = adder(prizes);
  const lists = listings.map(({ orders, values }) => {
    const costs = Float64Array.from(orders, ({ set, cost }) => (cost < Infinity ? worth(set) : Infinity));
    for (const [list, scenarios] of Map.groupBy(values.keys(), (scenario) => values[scenario])) {
      const weight = sum(scenarios, (scenario) => aim.weights[scenario]);
      for (let at = 0; weight > 0 && at < costs.length; at++) costs[at] -= weight * list[at];
    }
    return { orders, costs };
  });
  const pricers = lists.map(listPricer);
  const costOf = (kind: number, jobs: readonly number[]): number =>
    sum(jobs, (job) => prizes[job]) - achieved(aim, recovery.ofShift(knapsacks[kind].shift.index, jobs));
  const stakes = Math.max(...recovery.scenarios.map((scenario) => sum(scenario.stakes, Math.abs)));
  const problem = new MasterProblem(incumbent, { knapsacks, pricers, pool: new ColumnPool(instance), recosting: { costOf, stakes } });
  return withProgram((program) => {
    const master = new Master(problem, program);
    for (const { index, kind } of instance.shifts)
      if (incumbent.best.plan[index].length > 0)
        master.add(problem.pool.add(kind, incumbent.best.plan[index], costOf(kind, incumbent.best.plan[index])));
    const root = master.relax(ROOT, budget);
    const bound = Math.min(root.bound, root.duals ? closeByDeficits(problem, lists, root.duals, budget.share(0.4)) : Infinity);
    return cannotBeat(bound, incumbent.score) ? bound : Math.min(bound, branchAndPrice(problem, master, ROOT, budget));
  });
}

/** The lowest does not add up over shifts, so every plan that could win is tried. True if it got to the end. */
export function closeLowest(incumbent: Incumbent, recovery: Recovery, aim: Aim, listings: readonly Listing[], budget: Budget): boolean {
  const { shifts, jobCount, required, fixedCost } = incumbent.instance;
  const scenarios = range(recovery.scenarios.length);
  const byKind = listings.map(({ orders, values }) => {
    const all = orders.flatMap((order, at) => (order.cost < Infinity ? [{ ...order, values: values.map((list) => list[at]) }] : []));
    const mean = (option: (typeof all)[number]): number => sum(option.values);
    return [
      ...Map.groupBy(
        all.sort((a, b) => mean(b) - mean(a)),
        (option) => option.set,
      ).values(),
    ].flatMap((rivals) =>
      rivals.filter(
        (option, rank) =>
          !rivals.some((other, at) => at < rank && other.values.every((value, scenario) => value >= option.values[scenario])),
      ),
    );
  });
  const options = shifts.map((shift) => byKind[shift.kind]);
  const bestOf = options.map((list) =>
    scenarios.map((scenario) => list.reduce((most, option) => Math.max(most, option.values[scenario]), 0)),
  );
  const bestFrom = range(shifts.length + 1).map((at) => scenarios.map((scenario) => sum(bestOf.slice(at), (best) => best[scenario])));
  const hoped = recovery.scenarios.map(({ instance }) => adder(instance.project.jobs.map((job) => Math.max(0, job.value))));
  const [needed, all] = [adder(required), 2 ** jobCount - 1];
  return tryEveryPlan(
    {
      options,
      promising(chosen, taken) {
        if (chosen.length === shifts.length && needed(all ^ taken) > 0) return false;
        const hope = achieved(
          aim,
          scenarios.map(
            (scenario) =>
              sum(chosen, (option) => option.values[scenario]) -
              fixedCost +
              Math.min(bestFrom[chosen.length][scenario], hoped[scenario](all ^ taken)),
          ),
        );
        return hope > incumbent.score + tieMargin(hope);
      },
      offer: (chosen) => incumbent.offer(chosen.map((option) => option.jobs)),
    },
    budget,
  );
}

/**
 * Tries whole plans, most hopeful first. Returns a bound, which is none where jobs are tied: a later start than the earliest
 * may let one survive a scenario.
 */
export function closeAmong(incumbent: Incumbent, recovery: Recovery, aim: Aim, plans: readonly Assignment[], budget: Budget): number {
  const { base, scenarios } = recovery;
  const known = new Map<string, number[]>();
  const ranked = plans.map((plan) => {
    // Rules across shifts only take from what each shift would keep by itself.
    const shifts = plan.map((jobs, shift) => cached(known, `${shift} ${jobs.join()}`, () => recovery.ofShift(shift, jobs)));
    const hopes = scenarios.map((_, scenario) => sum(shifts, (values) => values[scenario]) - base.fixedCost);
    return {
      plan,
      missing: base.ranking.missing(jobsIn(base, plan)),
      hope: base.rules.includes('people') ? Infinity : achieved(aim, hopes),
    };
  });
  for (const { plan, missing, hope } of ranked.sort((a, b) => a.missing - b.missing || Number(a.hope < b.hope) - Number(a.hope > b.hope))) {
    if (missing > incumbent.best.missing || (missing === incumbent.best.missing && hope <= incumbent.score)) break;
    if (budget.secondsLeft() === 0) return Infinity;
    incumbent.offer(plan);
  }
  return base.ties.tied.includes(1) ? Infinity : incumbent.score;
}
