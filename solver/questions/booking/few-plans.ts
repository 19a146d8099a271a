/** Whom to book when the day's plan is one of a few. The methods are those of fallbacks, with the bookings as their first stage. */
import type { PlanMethod } from '../../../model/booking/types.ts';
import type { Budget } from '../../core/budget.ts';
import { Shortlist } from '../../methods/k-adaptability/shortlist.ts';
import { prepare } from '../../methods/k-adaptability/strategy.ts';
import { valueProblem } from '../../methods/k-adaptability/values.ts';
import { cannotBeat, type Fixings as Settled } from '../../core/lp/tree.ts';
import { range, sum } from '../../core/numbers.ts';
import type { Candidate, Oracle } from '../../methods/oracles/oracle.ts';
import type { Random } from '../../core/random.ts';
import { BudgetedDrops } from '../../methods/uncertainty/budgeted-drops.ts';
import { Polytope } from '../../methods/uncertainty/polytope.ts';
import type { ValueSet } from '../../methods/uncertainty/value-set.ts';
import { WholeDrops } from '../../methods/uncertainty/whole-drops.ts';
import type { Calls } from './calls.ts';
import { freely } from './freely.ts';
import { shareSetOf, obviousBookings, type Prepared, roughBound } from './formulation.ts';
import { blendPlans, FEW_JOBS, offerPlans, type Strategy } from './strategy.ts';
import { type BestCommitment, noCommitment } from '../../methods/two-stage/commitment.ts';
import { type Fixings, FREE } from '../../methods/two-stage/problem.ts';

/** After the jobs and the shifts that are called late, there is an item for each booking. */
function setWithBookings(calls: Calls): ValueSet {
  const { onCall, set } = calls;
  const values = Float64Array.of(...set.values, ...onCall.map(({ now }) => -now));
  const drops = Float64Array.of(...set.drops, ...onCall.map(() => 0));
  const { wholeCount } = shareSetOf(calls);
  return wholeCount === undefined
    ? Polytope.ofDrops(new BudgetedDrops(values, drops, set.limits))
    : new WholeDrops(values, drops, wholeCount);
}

function withBookings({ jobCount, set }: Calls, plan: Prepared, first: Fixings): Candidate<Prepared> {
  const bookings = range(first.length)
    .filter((at) => first[at] === 1)
    .map((at) => set.values.length + at);
  return { ...plan, plan, items: [...plan.items.filter((item) => first[item - jobCount] !== 1), ...bookings] };
}

/** A shift that is FREE is booked where that earns more, whether the plan uses it or not. */
function oracleUnder(calls: Calls, fixings: Fixings): Oracle<Prepared> {
  const { oracle, jobCount } = calls;
  const size = calls.set.values.length;
  return {
    exact: oracle.exact,
    solve(prizes, { floor, start, onImprove, ...request }) {
      const earned = (at: number, unbooked: number): number =>
        Math.max(fixings[at] === 0 ? -Infinity : prizes[size + at], fixings[at] === 1 ? -Infinity : unbooked);
      const own = prizes
        .slice(0, size)
        .map((prize, item) => (item < jobCount ? prize : earned(item - jobCount, prize) - earned(item - jobCount, 0)));
      const anyway = sum(fixings.keys(), (at) => earned(at, 0));
      const booked = (plan: Prepared): Candidate<Prepared> =>
        withBookings(
          calls,
          plan,
          fixings.map((side, at) =>
            side === FREE ? Number(prizes[size + at] > (plan.items.includes(jobCount + at) ? prizes[jobCount + at] : 0)) : side,
          ),
        );
      const { best, bound } = oracle.solve(own, {
        ...request,
        start: start?.plan,
        floor: floor === undefined ? undefined : floor - anyway,
        onImprove: onImprove && ((plan) => onImprove(booked(plan))),
      });
      return { best: booked(best), bound: bound + anyway };
    },
  };
}

export function amongFew(
  calls: Calls,
  start: Prepared,
  incumbent: BestCommitment<Prepared>,
  most: number,
  means: { random: Random; method?: PlanMethod },
): Strategy {
  const { large, jobCount } = calls;
  const { exact } = calls.oracle;
  const size = calls.set.values.length;
  const obvious = obviousBookings(calls);
  const set = setWithBookings(calls);
  let blended: readonly Prepared[] = [start];

  /** The best plans and, where the fixings leave any, bookings. They start from the best so far. */
  function prepareUnder(fixings: Fixings, budget: Budget, ceiling = Infinity): { value: number; bound: number } {
    const items = range(fixings.length)
      .filter((at) => fixings[at] === FREE)
      .map((at) => size + at);
    const under = (settled: Settled): Oracle<Prepared> =>
      oracleUnder(
        calls,
        fixings.map((side, at) => Number(settled.get(size + at) ?? side)),
      );
    let value = -Infinity;
    const list = new Shortlist(
      valueProblem(oracleUnder(calls, fixings), set, items.length > 0 ? { items, oracleUnder: under } : undefined),
      most,
      {
        onImprove({ plans, value: promised }) {
          if (plans.length > most || promised <= value) return;
          const first = fixings.map((_, at) => Number(plans[0].items.includes(size + at)));
          value = Math.max(
            value,
            offerPlans(
              calls,
              incumbent,
              first,
              plans.map(({ plan }) => plan),
              budget,
            ),
          );
        },
      },
    );
    list.limit(ceiling);
    if (incumbent.best) {
      const { first } = incumbent.best;
      const { support } = incumbent.best.worst;
      list.offer(
        support.map(({ solution: choice }) =>
          withBookings(
            calls,
            choice.plan,
            fixings.map((side, at) => (side === FREE ? first[at] : side)),
          ),
        ),
        budget,
      );
    }
    if (!list.closed) prepare(list, { ...means, budget });
    return { value, bound: list.ceiling };
  }

  /** Replanning freely gives a bound, good bookings and, where it rests on few enough plans, the answer. */
  function replanned(budget: Budget): number {
    const free = noCommitment<Prepared>();
    const bound = freely(calls, start, free, 'branch-and-bound').search(budget);
    const heaviest = free.best?.worst.support.toSorted((a, b) => b.weight - a.weight).slice(0, most) ?? [];
    if (free.best)
      offerPlans(
        calls,
        incumbent,
        free.best.first,
        heaviest.map(({ solution }) => solution.plan),
        budget,
      );
    return bound;
  }

  return {
    search(budget) {
      let bound = means.method === undefined && (exact || jobCount <= FEW_JOBS) ? replanned(budget.share(0.25)) : Infinity;
      if (cannotBeat(bound, incumbent.value)) return bound;
      if (!exact) {
        const share = large && means.method === undefined ? 1 : 0.6;
        blended = blendPlans(calls, incumbent, { fixings: obvious, plans: blended, most, growing: true }, budget.share(share)).plans;
        bound = Math.min(bound, roughBound(calls, incumbent.best?.worst.shares));
      }
      // The quickest heuristics know no first stage, so they get the best bookings so far.
      if (!large && means.method === undefined && incumbent.best && obvious.includes(FREE))
        prepareUnder(incumbent.best.first, budget.share(exact ? 0.3 : 0.6), bound);
      return budget.over() ? bound : prepareUnder(obvious, budget, bound).bound;
    },

    judge(first, budget) {
      return large
        ? { value: blendPlans(calls, incumbent, { fixings: first, plans: blended, most, growing: false }, budget).value, bound: Infinity }
        : prepareUnder(first, budget);
    },
  };
}
