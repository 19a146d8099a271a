import type { Budget } from '../../core/budget.ts';
import { ShiftClock } from '../timing/clock.ts';
import type { Incumbent } from '../incumbent.ts';
import type { KnapsackRelaxation } from '../pricing/knapsack-relaxation.ts';
import { listOrders } from '../pricing/orders.ts';
import { closeWithPlanCost } from '../trial.ts';
import { costliestFilling } from './convex-knapsack.ts';
import { binOf } from './spread.ts';

const MOST_JOBS = 14;
const MOST_ORDERS = 100_000;

/** Tries every plan of a small project that could beat the incumbent, travel and windows included. True if it got to the end. */
export function closeByTrial(incumbent: Incumbent, knapsacks: readonly KnapsackRelaxation[], budget: Budget): boolean {
  const { instance } = incumbent;
  const clock = new ShiftClock(instance);
  const lists =
    instance.jobCount <= MOST_JOBS && !instance.coupled && !instance.rules.includes('floatingBreaks')
      ? knapsacks.map((knapsack) => listOrders(instance, knapsack, MOST_ORDERS, budget))
      : [undefined];
  if (!lists.every((list) => list !== undefined)) return false;
  const byKind = lists.map((orders, kind) => {
    const options = orders
      .filter(({ cost }) => cost < Infinity)
      .map((order) => ({ ...order, bin: binOf(instance, clock, knapsacks[kind].shift, order.jobs) }));
    // One of each set of orders that cost the same and take overruns alike.
    return [...new Map(options.map((option) => [JSON.stringify([option.set, option.cost, option.bin]), option])).values()];
  });
  const options = instance.shifts.map((shift) => byKind[shift.kind]);
  return closeWithPlanCost(
    incumbent,
    options,
    (chosen) =>
      costliestFilling(
        chosen.map(({ bin }) => bin),
        instance.spreadMinutes ?? 0,
        Infinity,
      ).cost,
    budget,
  );
}
