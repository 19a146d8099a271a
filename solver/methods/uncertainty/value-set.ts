import type { Budget } from '../../core/budget.ts';
import type { DropSet } from './drop-set.ts';

/** What a set needs to know of a plan. */
export interface Holding {
  readonly items: readonly number[];
  readonly cost: number;
}

/** The scenario in which the best of some plans is worth least. */
export interface Worst<Scenario> {
  readonly scenario: Scenario;
  /** The plans guarantee this in every scenario. Where the search was cut short, it is less than they are worth on `scenario`. */
  readonly value: number;
  /** For a convex set: the mixture of the plans that guarantees `value`. */
  readonly weights?: ArrayLike<number>;
  /** For drops: what a whole share of each item uses up of the limits, at the prices that prove `value`. */
  readonly usage?: Float64Array;
}

/** The values that items may turn out to have. A scenario is a value per item. */
export interface ValueSet {
  readonly usual: Float64Array;
  /** No item is ever worth more, or less, than these. */
  readonly highest: Float64Array;
  readonly lowest: Float64Array;
  /** Where it is drops within limits, whole or not. */
  readonly drops?: DropSet;
  /** Each of those drops is all or nothing. */
  readonly whole?: boolean;
  /** There is at least one plan. */
  worst(plans: readonly Holding[], budget: Budget): Worst<Float64Array>;
  /** In no scenario does plan `a` lead plan `b` by less. */
  leastLead?(a: Holding, b: Holding): number;
}
