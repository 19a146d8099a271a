/** Whom to book when the day's plan is made freely. */
import type { DayMethod } from '../../../model/booking/types.ts';
import type { Assignment } from '../../../model/project.ts';
import type { Budget } from '../../core/budget.ts';
import { cannotBeat } from '../../core/lp/tree.ts';
import { Pool } from '../../methods/oracles/pool.ts';
import type { Calls } from './calls.ts';
import { shareSetOf, obviousBookings, type Prepared, recalling, roughBound, scheduling } from './formulation.ts';
import { routeDescription } from './routes.ts';
import { blendPlans, FEW_JOBS, type Strategy } from './strategy.ts';
import { type BestCommitment, commit } from '../../methods/two-stage/commitment.ts';
import { generateScenarios } from '../../methods/two-stage/generation.ts';
import type { ChoiceOracle, TwoStage } from '../../methods/two-stage/problem.ts';
import { branchOnFirstStage } from '../../methods/two-stage/tree.ts';

export function freely(calls: Calls, start: Prepared, incumbent: BestCommitment<Prepared>, method: DayMethod): Strategy {
  const { large, jobCount } = calls;
  const { exact } = calls.oracle;
  const [fixings, set] = [obviousBookings(calls), shareSetOf(calls)];
  let pool = new Pool<Assignment>([start]);
  let blended: readonly Prepared[] = [start];
  const problemWith = (...oracles: ChoiceOracle<Prepared>[]): TwoStage<Prepared> => ({
    fixings,
    set,
    oracles: [recalling(calls, pool), ...oracles],
  });
  const heuristic = (): TwoStage<Prepared> => problemWith(scheduling(calls, pool, 'quick'));
  const thorough = (): TwoStage<Prepared> =>
    exact ? problemWith(scheduling(calls, pool, 1)) : problemWith(scheduling(calls, pool, 'quick'), scheduling(calls, pool, 0.3));
  const solve = (problem: TwoStage<Prepared>, budget: Budget): number =>
    method === 'branch-and-bound'
      ? branchOnFirstStage(problem, incumbent, budget)
      : generateScenarios(problem, routeDescription(calls, pool, budget), incumbent, budget);

  function keep(plans: readonly Prepared[]): void {
    // An answer holds every plan that it rests on, so a large one rests on the last round alone.
    if (large) pool = new Pool();
    for (const plan of plans) pool.add(plan);
  }

  return {
    search(budget) {
      if (exact) return solve(thorough(), budget);
      let bound = jobCount <= FEW_JOBS ? solve(thorough(), budget.share(0.6)) : Infinity;
      if (cannotBeat(bound, incumbent.value)) return bound;
      blended = blendPlans(
        calls,
        incumbent,
        { fixings, plans: blended, most: Infinity, growing: true, onRound: keep },
        budget.share(large ? 0.99 : 0.6),
      ).plans;
      if (!large) {
        solve(heuristic(), budget.share(0.4));
        bound = Math.min(bound, solve(thorough(), budget.share(0.95)));
      }
      solve(problemWith(), budget);
      return Math.min(bound, roughBound(calls, incumbent.best?.worst.shares));
    },

    judge(first, budget) {
      if (large)
        return {
          value: blendPlans(calls, incumbent, { fixings: first, plans: blended, most: Infinity, growing: false }, budget).value,
          bound: Infinity,
        };
      const { worst, bound } = commit(exact || jobCount <= FEW_JOBS ? thorough() : heuristic(), first, incumbent, { budget });
      return { value: worst?.value ?? -Infinity, bound };
    },
  };
}
