import type { Budget } from '../../core/budget.ts';
import { range } from '../../core/numbers.ts';
import { bestInPool } from './guarantee.ts';
import type { SensorProblem } from './problem.ts';
import type { Fixings } from '../../core/lp/tree.ts';

export interface Relaxed {
  /** What the node seems to be worth, which orders the search. */
  readonly estimate: number;
  /** What it is proven to be worth at most; Infinity where no proof was needed or had. */
  readonly bound: number;
  /** How much of each sensor the relaxation takes. */
  readonly choices: readonly number[];
  /** Its worst readings, as a share per item. */
  readonly readings: Float64Array;
}

/**
 * Where exact pricing is slow, whether a node needs a proven bound: 'scout' does not; 'close' needs one if the node
 * seems no better than the incumbent; 'bound' needs one in any case, though it may be loose.
 */
export type Purpose = 'scout' | 'close' | 'bound';

export interface RelaxationRequest {
  readonly fixings: Fixings;
  /** The guarantee in hand. */
  readonly incumbent: number;
  readonly purpose: Purpose;
  readonly budget: Budget;
}

/** The strong model's relaxation at a node of the tree over sensors. */
export interface Relaxation {
  /** Undefined where it was stopped with nothing to show. */
  solve(request: RelaxationRequest): Relaxed | undefined;
  /** Whether the proofs of earlier nodes show that this one cannot beat the incumbent. */
  closesAtOnce?(fixings: Fixings, incumbent: number, budget: Budget): boolean;
  dispose(): void;
}

export const isFractional = (share: number): boolean => share > 1e-6 && share < 1 - 1e-6;

/** Up to this many multipliers all get a block from the start. */
export const FEW_BLOCKS = 5;

/**
 * Seeing more never hurts, so the best blind plan needs the multiplier that suits it and some below it. An exact oracle prices in the
 * rest.
 */
export function firstMultipliers<Plan>({ oracle, set, pool }: SensorProblem<Plan>): number[] {
  if (set.multiplierCount <= FEW_BLOCKS) return range(set.multiplierCount);
  const suited = set.worst(bestInPool(pool, set).items).multiplier;
  const step = Math.ceil(set.multiplierCount / 12);
  return [
    ...new Set(
      (oracle.exact ? [0] : [1, 0, -1, -step, -3 * step]).map((offset) => Math.max(0, Math.min(set.multiplierCount - 1, suited + offset))),
    ),
  ];
}
