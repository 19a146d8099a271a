import type { Assignment } from '../../../model/project.ts';
import { UNHURRIED } from '../../core/budget.ts';
import { listOrders, type Order } from './orders.ts';
import { cached, range } from '../../core/numbers.ts';
import type { Instance, ShiftTimes } from '../instance.ts';
import { bestTiming } from '../timing/best-timing.ts';
import { ShiftClock } from '../timing/clock.ts';
import { Timetable } from '../timing/timetable.ts';
import type { Covers } from './covers.ts';

const MOST_ORDERS = 120_000;
const MOST_TIMING_NODES = 20_000;

export interface Settled {
  /** Absent where none costs less than was asked. */
  readonly plan?: Assignment;
  /** No plan of the set costs less. */
  readonly cost: number;
  readonly complete: boolean;
}

/** Every valid order of a set of jobs on a shift by itself, cheapest first. Null where there are too many. */
function ordersOf(instance: Instance, shift: ShiftTimes, set: number): Pick<Order, 'jobs' | 'cost'>[] | null {
  const clock = new ShiftClock(instance);
  const jobs = range(instance.jobCount).filter((job) => set & (1 << job));
  if (clock.ignoresOrder(shift, jobs, jobs[0])) return [{ jobs, cost: clock.costOf(shift, jobs) }];
  const orders = listOrders(instance, { shift, jobs, exact: false }, MOST_ORDERS, UNHURRIED);
  return orders?.filter((order) => order.set === set && order.cost < Infinity).sort((a, b) => a.cost - b.cost) ?? null;
}

/**
 * Where shifts are coupled, a cover's cost is only a lower bound. This finds the cheapest valid plan of a set of jobs by
 * branch and bound: back through the stages, over each shift's sets and orders, with the covers as the bound on the rest.
 */
export function coverSettler(instance: Instance, { stages, bits }: Covers): (set: number, below: number, stop: () => boolean) => Settled {
  const timetable = new Timetable(instance);
  const orders = instance.kinds.map(() => new Map<number, ReturnType<typeof ordersOf>>());

  return (whole, below, stop) => {
    const routes = instance.shifts.map((): readonly number[] => []);
    let best: Omit<Settled, 'complete'> = { cost: below };
    let complete = true;

    /** `spent` is the least that the shifts chosen so far cost. Like shifts take their sets in falling order. */
    function choose(at: number, left: number, spent: number, largest: number): void {
      const { shift, options, use, before } = stages[at];
      const nextLargest = (set: number): number => (at > 0 && stages[at - 1].shift.kind === shift.kind ? set : Infinity);
      const ways = options
        .filter(({ set }) => set <= largest)
        .map(({ set, cost }) => ({ set, cost, rest: before.get(bits.remove(left, set | use)) }));
      const open = [...ways, { set: 0, cost: 0, rest: before.get(left) }].flatMap(({ rest, ...way }) => (rest ? { ...way, rest } : []));
      for (const { set, cost, rest } of open.sort((a, b) => a.cost + a.rest.cost - b.cost - b.rest.cost)) {
        if (spent + cost + rest.cost >= best.cost) break;
        if (set === 0) {
          if (at > 0) choose(at - 1, left, spent, nextLargest(0));
          continue;
        }
        const listed = cached(orders[shift.kind], set, () => ordersOf(instance, shift, set));
        if (!listed) complete = false;
        for (const order of listed ?? []) {
          if (spent + order.cost + rest.cost >= best.cost) break;
          if (stop()) return void (complete = false);
          routes[shift.index] = order.jobs;
          const request = { below: best.cost - rest.cost, mostNodes: MOST_TIMING_NODES, partial: rest.set !== 0 };
          const timing = bestTiming(timetable, routes, request);
          complete &&= timing.complete;
          if (timing.plan && rest.set === 0) best = { plan: timing.plan, cost: timing.cost + rest.cost };
          else if (timing.plan) choose(at - 1, rest.set, timing.cost, nextLargest(set));
          routes[shift.index] = [];
        }
      }
    }
    choose(stages.length - 1, whole, 0, Infinity);
    return { ...best, complete };
  };
}
