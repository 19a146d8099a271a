import type { Budget } from '../../core/budget.ts';
import { range, sum } from '../../core/numbers.ts';
import { adder } from '../../schedule/pricing/covers.ts';
import { planOf } from '../../schedule/master/columns.ts';
import type { MasterProblem } from '../../schedule/master/problem.ts';
import type { Order } from '../../schedule/pricing/orders.ts';

export interface CostedOrders {
  readonly orders: readonly Order[];
  readonly costs: Float64Array;
}

interface Candidate {
  readonly kind: number;
  readonly jobs: readonly number[];
  readonly set: number;
  readonly cost: number;
  /** Its reduced cost, negated: how far using it keeps a plan below the bound. */
  readonly deficit: number;
}

const MOST_REMEMBERED = 4e6;
const WIDENINGS = [0.1, 0.3, 0.6, 1];

/**
 * Closes the gap by reduced-cost enumeration, where every route is listed. At the master's prices, a
 * plan falls short of the bound by the deficits of its shifts and the prices of the jobs that it leaves
 * out, so only shifts with small deficits need be tried. Returns a bound.
 */
export function closeByDeficits(
  { instance, incumbent, prizes }: MasterProblem,
  lists: readonly CostedOrders[],
  duals: Float64Array,
  budget: Budget,
): number {
  const { jobCount, kinds, required, fixedCost } = instance;
  const prices = prizes.map((_, job) => (required[job] ? duals[job] : Math.max(0, duals[job])));
  const profitOf = adder(prizes.map((prize, job) => prize - prices[job]));
  const bestGains = lists.map(({ orders, costs }) => orders.reduce((most, { set }, at) => Math.max(most, profitOf(set) - costs[at]), 0));
  const top = sum(prices) + sum(kinds.keys(), (kind) => kinds[kind].length * bestGains[kind]) - fixedCost;
  const order = range(jobCount).sort((a, b) => prices[b] - prices[a]);
  const ranks = range(jobCount).map((job) => order.indexOf(job));
  const strides = kinds.map((_, kind) => kinds.slice(0, kind).reduce((stride, shifts) => stride * (shifts.length + 1), 2 ** jobCount));
  if (strides.some((stride) => stride > 2 ** 47)) return Infinity;
  const left = kinds.map((shifts) => shifts.length);
  const chosen: Candidate[] = [];
  let trials = 0;

  /** Tries every plan that falls short by less than the width. */
  function tryWithin(width: number): boolean {
    const allowed = (): number => Math.min(width, top - incumbent.score - 3e-7 * Math.abs(incumbent.score));
    let limit = allowed();
    const candidates = lists
      .flatMap(({ orders, costs }, kind) =>
        orders.flatMap(({ jobs, set }, at): Candidate[] => {
          const deficit = bestGains[kind] - profitOf(set) + costs[at];
          return set !== 0 && deficit < limit ? [{ kind, jobs, set, cost: costs[at], deficit }] : [];
        }),
      )
      .sort((a, b) => a.deficit - b.deficit);
    const byFirst = Map.groupBy(candidates, ({ jobs }) => Math.min(...jobs.map((job) => ranks[job])));
    const groups = order
      .map((_, rank) => byFirst.get(rank) ?? [])
      .map((own) => ({ own, sets: Int32Array.from(own, ({ set }) => set), deficits: Float64Array.from(own, ({ deficit }) => deficit) }));
    const seen = new Map<number, number>();

    function extend(from: number, decided: number, usage: number, deficit: number): boolean {
      let rank = from;
      while (rank < jobCount && decided & (1 << order[rank])) rank++;
      if (rank === jobCount) {
        if (deficit + sum(left.keys(), (kind) => left[kind] * bestGains[kind]) < limit) incumbent.offer(planOf(instance, chosen));
        limit = allowed();
        return true;
      }
      if ((seen.get(usage + decided) ?? Infinity) <= deficit + 1e-9) return true;
      if (seen.size < MOST_REMEMBERED) seen.set(usage + decided, deficit);
      if (++trials % 1024 === 0) budget.spend(100);
      if (trials % 1024 === 0 && budget.over()) return false;
      const { own, sets, deficits } = groups[rank];
      for (let at = 0; at < sets.length && deficit + deficits[at] < limit; at++) {
        if (sets[at] & decided || left[own[at].kind] === 0) continue;
        const { kind } = own[at];
        left[kind]--;
        chosen.push(own[at]);
        const finished = extend(rank + 1, decided | sets[at], usage + strides[kind], deficit + deficits[at]);
        chosen.pop();
        left[kind]++;
        if (!finished) return false;
      }
      const job = order[rank];
      return required[job] === 1 || deficit + prices[job] >= limit || extend(rank + 1, decided | (1 << job), usage, deficit + prices[job]);
    }
    return extend(0, 0, 0, 0);
  }

  let bound = top;
  for (const share of WIDENINGS) {
    const width = share * (top - incumbent.score);
    if (!tryWithin(width)) break;
    bound = Math.max(incumbent.score, Math.min(bound, top - width));
    if (bound <= incumbent.score) break;
  }
  return bound;
}
