import type { Assignment } from '../../../model/project.ts';
import type { Budget } from '../../core/budget.ts';
import { sum } from '../../core/numbers.ts';
import { type Oracle, scoreOf } from '../../methods/oracles/oracle.ts';
import type { Random } from '../../core/random.ts';
import { type Schedule, scheduleOf } from '../../schedule/candidate.ts';
import type { Instance } from '../../schedule/instance.ts';
import { Incumbent } from '../../schedule/incumbent.ts';
import { knapsacksOf } from '../../schedule/pricing/knapsack-relaxation.ts';
import { Neighbours } from '../../schedule/search/neighbours.ts';
import { listOrders, type Order } from '../../schedule/pricing/orders.ts';
import { Search } from '../../schedule/search/search.ts';
import { closeWithPlanCost } from '../../schedule/trial.ts';
import { ChangeTracker, COST_PER_MOVE, type Homes } from './moves.ts';
import type { Region } from './reach.ts';
import { everyPlan } from '../every-plan.ts';

const MOST_JOBS_TRIED = 12;
const MOST_ORDERS = 50_000;
const STEPS_PER_JOB = { quick: 5, full: 400 };

/** By shift, the cheapest order of each set of jobs, with the moves that it takes. Undefined unless the project is small, and no rule looks across shifts. */
function optionsOf(instance: Instance, homes: Homes, budget: Budget): (Order & { moves: number })[][] | undefined {
  const lists =
    instance.jobCount <= MOST_JOBS_TRIED && instance.spreadMinutes === undefined && !instance.coupled
      ? knapsacksOf(instance).map((knapsack) => listOrders(instance, knapsack, MOST_ORDERS, budget))
      : [undefined];
  if (!lists.every((list) => list !== undefined)) return undefined;
  return instance.shifts.map(({ kind, index }) => {
    const cheapest = new Map(
      lists[kind]
        .filter(({ cost }) => cost < Infinity)
        .sort((a, b) => b.cost - a.cost)
        .map((order) => [order.set, order]),
    );
    return [...cheapest.values()].map((order) => ({ ...order, moves: homes.strangers(index, order.jobs) }));
  });
}

/** Gives the scheduler with at most so many moves, as an oracle. Its calls need a start that is within the allowance. */
export function moveOracles(
  instance: Instance,
  homes: Homes,
  { open, whole, waiting: focus, scope }: Region,
  random: Random,
  budget: Budget,
): (allowance: number) => Oracle<Assignment> {
  const options = whole ? optionsOf(instance, homes, budget) : undefined;
  const listed = options || !whole || instance.spreadMinutes !== undefined ? undefined : everyPlan(instance, budget);
  const schedules = listed?.map((plan) => ({ schedule: scheduleOf(instance, plan), moves: homes.moves(plan) }));
  const neighbours = new Neighbours(instance);
  return (allowance) => ({
    exact: options !== undefined || listed !== undefined,
    solve(prizes, { budget: allowed, quick, start, onImprove }) {
      const judge = (plan: Assignment): Schedule => {
        const plain = scheduleOf(instance, plan);
        return { ...plain, cost: plain.cost + (homes.moves(plan) > allowance ? Infinity : COST_PER_MOVE * homes.moves(plan)) };
      };
      const incumbent = new Incumbent(instance, prizes, judge(start?.plan ?? instance.shifts.map(() => [])), { judge, onImprove });
      const planCost = (chosen: readonly { moves: number }[]): number => {
        const moves = sum(chosen, (option) => option.moves);
        return moves > allowance ? Infinity : COST_PER_MOVE * moves;
      };
      if (options && closeWithPlanCost(incumbent, options, planCost, allowed)) return { best: incumbent.best, bound: incumbent.score };
      if (schedules) {
        for (const { schedule, moves } of schedules) {
          const isRival =
            schedule.missing < incumbent.best.missing ||
            (schedule.missing === incumbent.best.missing && scoreOf(schedule, prizes) >= incumbent.score);
          if (moves <= allowance && isRival) incumbent.offer(schedule.plan);
        }
        return { best: incumbent.best, bound: incumbent.score };
      }
      const usualPrize = 1 + sum(prizes, Math.abs) / Math.max(1, prizes.length);
      const search = new Search(instance, random, { neighbours, planCost: new ChangeTracker(homes, { allowance, open, usualPrize }) });
      const steps = quick ? Math.min(500, STEPS_PER_JOB.quick * instance.jobCount) : STEPS_PER_JOB.full * instance.jobCount;
      const timed = allowed.repeatable || quick || steps < 20_000 * allowed.secondsLeft() ? allowed.atMost(steps) : allowed;
      incumbent.offer(
        search.run(prizes, {
          budget: timed,
          start: incumbent.best.plan,
          heat: Math.min(0.3, 10 / instance.jobCount),
          focus,
          scope: whole ? undefined : scope,
        }),
      );
      return { best: incumbent.best, bound: Infinity };
    },
  });
}
