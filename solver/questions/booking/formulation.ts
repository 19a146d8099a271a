/** A project as a two-stage problem. Its first stage is the bookings, and its shares are those of the items. */
import type { Assignment } from '../../../model/project.ts';
import { sum } from '../../core/numbers.ts';
import type { Candidate, OracleRequest } from '../../methods/oracles/oracle.ts';
import type { Pool } from '../../methods/oracles/pool.ts';
import { largestDrop } from '../../methods/uncertainty/drop-set.ts';
import type { ShareSet } from '../../methods/worst-scenario.ts';
import type { Calls } from './calls.ts';
import { type Choice, type ChoiceOracle, type Fixings, FREE } from '../../methods/two-stage/problem.ts';

export type Prepared = Candidate<Assignment>;

/** A booking that is free cannot hurt, and one that costs as much as the highest late price cannot help. */
export function obviousBookings({ onCall }: Calls): Fixings {
  return Int8Array.from(onCall, ({ now, low, rise }) => (now >= low + rise ? 0 : now === 0 ? 1 : FREE));
}

export function shareSetOf({ set }: Calls): ShareSet {
  const { values, rows, limits } = set;
  return { size: values.length, rows, wholeCount: limits.whole && rows.length > 0 ? rows[0].limit : undefined, unit: largestDrop(set) };
}

/** Any plan goes with any bookings. A shift that is still FREE is booked if the plan uses it and that is cheaper on this day. */
export function choiceOf(
  { onCall, set: { values, drops }, jobCount }: Calls,
  plan: Prepared,
  fixings: Fixings,
  shares?: Float64Array,
): Choice<Prepared> {
  const first = fixings.map((side) => Math.max(0, side));
  const uncertain = plan.items.filter((item) => {
    const at = item - jobCount;
    if (at >= 0 && fixings[at] === FREE) first[at] = Number(onCall[at].now < onCall[at].low + onCall[at].rise * (shares?.[item] ?? 0));
    return at < 0 || first[at] === 0;
  });
  const slopes = new Float64Array(values.length);
  for (const item of uncertain) slopes[item] = drops[item];
  return {
    plan,
    first,
    level: sum(uncertain, (item) => values[item]) - plan.cost - sum(onCall.keys(), (at) => first[at] * onCall[at].now),
    slopes,
  };
}

/** What each item is worth on a day, and what the fixed bookings cost whatever the plan. */
export function prizesOn(
  { onCall, set: { values, drops }, jobCount }: Calls,
  shares: Float64Array,
  fixings: Fixings,
): { prizes: Float64Array; paid: number } {
  const prizes = values.map((value, item) => value - drops[item] * shares[item]);
  for (const [at, side] of fixings.entries())
    if (side !== 0) prizes[jobCount + at] = side === 1 ? 0 : Math.max(prizes[jobCount + at], -onCall[at].now);
  return { prizes, paid: sum(onCall.keys(), (at) => (fixings[at] === 1 ? onCall[at].now : 0)) };
}

/** Picks among the plans in hand. */
export function recalling(calls: Calls, pool: Pool<Assignment>): ChoiceOracle<Prepared> {
  return (shares, fixings) => ({
    best: choiceOf(calls, pool.bestAt(prizesOn(calls, shares, fixings).prizes), fixings, shares),
    bound: Infinity,
  });
}

/** Asks the scheduler, with this share of the budget, and keeps what it finds. */
export function scheduling(calls: Calls, pool: Pool<Assignment>, share: number | 'quick'): ChoiceOracle<Prepared> {
  return (shares, fixings, { budget, floor }) => {
    const { prizes, paid } = prizesOn(calls, shares, fixings);
    const effort: OracleRequest<Assignment> = share === 'quick' ? { budget, quick: true } : { budget: budget.share(share) };
    const { best, bound } = calls.oracle.solve(prizes, { ...effort, start: pool.bestAt(prizes), floor: floor + paid });
    budget.spend(1);
    return best.missing > 0 ? { bound: Infinity } : { best: choiceOf(calls, pool.add(best), fixings, shares), bound: bound - paid };
  };
}

/** No bookings guarantee more than can be earned on one allowed day. */
export function roughBound(calls: Calls, shares: Float64Array | undefined): number {
  if (!shares || (shareSetOf(calls).wholeCount !== undefined && !shares.every(Number.isInteger))) return Infinity;
  const { prizes, paid } = prizesOn(calls, shares, obviousBookings(calls));
  return (calls.oracle.roughBound?.(prizes, false) ?? Infinity) - paid;
}
