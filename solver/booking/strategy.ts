import type { Budget } from '../budget.ts';
import { Pool } from '../oracles/pool.ts';
import { Blend } from './blend.ts';
import type { Calls } from './calls.ts';
import { daysOf, type Prepared, recalling } from './posing.ts';
import type { Committed } from './two-stage/commitment.ts';
import type { Fixings } from './two-stage/problem.ts';

/** A way to come by the day's plan. It offers all that it finds to the commitments that it was made with. */
export interface Strategy {
  /** Returns a bound. */
  search(budget: Budget): number;
  /** What these bookings guarantee, as far as was found, and a bound on that. */
  judge(first: Fixings, budget: Budget): { value: number; bound: number };
}

/** Up to here the scheduler often proves its plans best, so proofs are tried first. */
export const FEW_JOBS = 30;
/** The number of plans in each round of blending. Each new plan starts as a copy, and so keeps the search that went into it. */
const BLEND_SIZES = [2, 4, 4, 8, 8];
const BLEND_HEAT = 0.3;
const STEPS_FOR_WHOLE_SHARES = 2000;

/** What bookings guarantee with these plans alone. Where whole shares would take too long, shares in part understate it. */
export function offerPlans(calls: Calls, committed: Committed<Prepared>, first: Fixings, plans: readonly Prepared[], budget: Budget): number {
  const days = daysOf(calls);
  const oracles = [recalling(calls, new Pool(plans))];
  const valueOn = (wholeCount?: number): number => (
    committed.judge({ fixings: first, days: { ...days, wholeCount }, oracles }, first, budget.steps(STEPS_FOR_WHOLE_SHARES), undefined, -Infinity).day?.value ?? -Infinity
  );
  return Math.max(days.wholeCount === undefined ? -Infinity : valueOn(days.wholeCount), valueOn());
}

export interface Blending {
  readonly fixings: Fixings;
  readonly plans: readonly Prepared[];
  readonly most: number;
  /** Without, the plans get one more round as they are. */
  readonly growing: boolean;
  readonly onRound?: (plans: readonly Prepared[]) => void;
}

export function blendPlans(calls: Calls, committed: Committed<Prepared>, blending: Blending, budget: Budget): { plans: readonly Prepared[]; value: number } {
  const blend = new Blend(calls, blending.fixings, blending.plans);
  const sizes = blending.growing ? BLEND_SIZES : [blend.plans.length];
  let value = -Infinity;
  for (const [round, size] of sizes.entries()) {
    if (budget.over()) break;
    blend.growTo(Math.min(size, blending.most));
    blend.sweep(budget.share(0.95 / (sizes.length - round)), BLEND_HEAT);
    blending.onRound?.(blend.plans);
    value = Math.max(value, offerPlans(calls, committed, blend.bookings(), blend.plans, budget));
  }
  return { plans: blend.plans, value };
}
