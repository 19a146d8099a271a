import type { Budget } from '../../core/budget.ts';
import { sum } from '../../core/numbers.ts';
import { Pool } from '../../methods/oracles/pool.ts';
import { Blend } from './blend.ts';
import type { Calls } from './calls.ts';
import { shareSetOf, type Prepared, recalling } from './formulation.ts';
import { type BestCommitment, commit } from '../../methods/two-stage/commitment.ts';
import type { Fixings } from '../../methods/two-stage/problem.ts';

/** A way to come by the day's plan. It offers all that it finds to the commitments that it was made with. */
export interface Strategy {
  /** Returns a bound. */
  search(budget: Budget): number;
  /** What these bookings guarantee, as far as was found, and a bound on that. */
  judge(first: Fixings, budget: Budget): { value: number; bound: number };
}

/** Up to here the scheduler often proves its plans best, so proofs are tried first. */
export const FEW_JOBS = 30;

/** A round of blending. Each new plan starts as a copy, and so keeps the search that went into it. */
interface Round {
  readonly size: number;
  readonly heat: number;
  /** Its part of the time, against the other rounds'. */
  readonly weight: number;
}

const ROUNDS: readonly Round[] = [2, 4, 4, 8, 8].map((size) => ({ size, heat: 0.3, weight: 1 }));
/**
 * On a large project one long search gains most, and a short one at a high
 * temperature ends worse than it began. The first sets the prices.
 */
const LARGE_ROUNDS: readonly Round[] = [
  ...[0.5, 17].map((weight) => ({ size: 1, heat: 1, weight })),
  ...[4, 8, 8].map((size) => ({ size, heat: 0.05, weight: 1 })),
];
const STEPS_FOR_WHOLE_SHARES = 2000;

/** What bookings guarantee with these plans alone. Where whole shares would take too long, shares in part understate it. */
export function offerPlans(
  calls: Calls,
  incumbent: BestCommitment<Prepared>,
  first: Fixings,
  plans: readonly Prepared[],
  budget: Budget,
): number {
  const set = shareSetOf(calls);
  const oracles = [recalling(calls, new Pool(plans))];
  const valueOn = (wholeCount?: number): number =>
    commit({ fixings: first, set: { ...set, wholeCount }, oracles }, first, incumbent, { budget: budget.steps(STEPS_FOR_WHOLE_SHARES) })
      .worst?.value ?? -Infinity;
  return Math.max(set.wholeCount === undefined ? -Infinity : valueOn(set.wholeCount), valueOn());
}

export interface Blending {
  readonly fixings: Fixings;
  readonly plans: readonly Prepared[];
  readonly most: number;
  /** Without, the plans get one more round as they are. */
  readonly growing: boolean;
  readonly onRound?: (plans: readonly Prepared[]) => void;
}

export function blendPlans(
  calls: Calls,
  incumbent: BestCommitment<Prepared>,
  blending: Blending,
  budget: Budget,
): { plans: readonly Prepared[]; value: number } {
  const blend = new Blend(calls, blending.fixings, blending.plans);
  const all = calls.large ? LARGE_ROUNDS : ROUNDS;
  const rounds = blending.growing ? all : [{ ...all[all.length - 1], size: blend.plans.length }];
  let value = -Infinity;
  for (const [at, { size, heat, weight }] of rounds.entries()) {
    if (budget.over()) break;
    blend.growTo(Math.min(size, blending.most));
    blend.sweep(budget.share((0.95 * weight) / sum(rounds.slice(at), (round) => round.weight)), heat);
    blending.onRound?.(blend.plans);
    value = Math.max(value, offerPlans(calls, incumbent, blend.bookings(), blend.plans, budget));
  }
  return { plans: blend.plans, value };
}
