import type { Budget } from '../../core/budget.ts';
import { ShiftClock, TOLERANCE } from '../timing/clock.ts';
import type { Instance } from '../instance.ts';
import type { KnapsackRelaxation } from './knapsack-relaxation.ts';
import { MOST_LISTED_JOBS } from './shift-listing.ts';

/** One way to begin a shift. */
export interface Order {
  readonly jobs: readonly number[];
  /** A bit per job. */
  readonly set: number;
  /** The position of the same without its last job. */
  readonly parent: number;
  /** As a whole shift. Infinity where the worker would not get back in time. */
  readonly cost: number;
}

/** Every order of jobs on a shift, shortest first; one per set where order cannot matter. Undefined where there are too many. Each is valid only by itself. */
export function listOrders(
  instance: Instance,
  { shift, jobs: able, exact }: Pick<KnapsackRelaxation, 'shift' | 'jobs' | 'exact'>,
  most: number,
  budget: Budget,
): Order[] | undefined {
  if (instance.jobCount > MOST_LISTED_JOBS) return undefined;
  const [clock, hopeful] = [new ShiftClock(instance), new ShiftClock(instance)];
  hopeful.skipsBreaks = true;
  const orders: Order[] = [{ jobs: [], set: 0, parent: -1, cost: 0 }];
  for (const [parent, { jobs, set }] of orders.entries()) {
    if (orders.length > most || (parent % 1024 === 1023 && budget.secondsLeft() === 0)) return undefined;
    hopeful.begin(shift);
    for (const job of jobs) hopeful.visit(job);
    const label = hopeful.label();
    for (const next of able) {
      if (exact ? 1 << next <= set : set & (1 << next)) continue;
      hopeful.restore(label);
      if (hopeful.visit(next) !== 'ok' || hopeful.worstFree > shift.limit + TOLERANCE) continue;
      const longer = [...jobs, next];
      const cost = shift.floatingBreak ? clock.costOf(shift, longer) : hopeful.goHome() ? hopeful.cost : Infinity;
      orders.push({ jobs: longer, set: set | (1 << next), parent, cost });
    }
  }
  return orders;
}

export interface Trial<Option> {
  /** By shift. Neighbours that share one list are alike, and are tried in one order only. */
  readonly options: readonly (readonly Option[])[];
  /** Whether a plan that begins with these shifts could still win. For a whole plan, whether it does. */
  readonly promising: (chosen: readonly Option[], taken: number) => boolean;
  readonly offer: (chosen: readonly Option[]) => void;
}

const MOST_TRIALS = 3e7;

/** Tries every way to give each shift an option, with no job twice. True if it got to the end. */
export function tryEveryPlan<Option extends { readonly set: number }>(
  { options, promising, offer }: Trial<Option>,
  budget: Budget,
): boolean {
  const chosen: Option[] = [];
  let trials = 0;
  function extend(taken: number): boolean {
    const at = chosen.length;
    if (!promising(chosen, taken)) return true;
    if (at === options.length) offer(chosen);
    const largest = at > 0 && options[at - 1] === options[at] ? chosen[at - 1].set : Infinity;
    for (const option of options[at] ?? []) {
      if (++trials > MOST_TRIALS || (trials % 4096 === 0 && budget.secondsLeft() === 0)) return false;
      if (option.set & taken || option.set > largest) continue;
      chosen.push(option);
      const finished = extend(taken | option.set);
      chosen.pop();
      if (!finished) return false;
    }
    return true;
  }
  return extend(0);
}
