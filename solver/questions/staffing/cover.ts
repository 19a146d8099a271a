/** Recourse that divides work among those who can do it. */
import type { Terms } from '../../core/lp/highs.ts';
import type { Linear } from '../../core/lp/linear.ts';
import type { TwoStage } from '../../methods/decision-dependent/model.ts';

export interface Demand {
  readonly base: Linear;
  readonly shocks: Terms;
}

export interface Supply {
  /** The demands that it can meet, in rising order. */
  readonly serves: readonly number[];
  /** How many of it there are. */
  readonly present: Linear;
  /** What one of it can do, and at what price per unit. */
  readonly tiers: readonly { readonly amount: number; readonly rate: number }[];
  /** The shock that takes away a share of it; `present` is then 0 or 1. `gated` says that the shock's limit is 0 whenever `present` is. */
  readonly loss?: { readonly shock: number; readonly gated: boolean };
}

export interface Cover extends Pick<TwoStage, 'fixedCost' | 'choices' | 'rules' | 'shocks' | 'allowances'> {
  readonly demands: readonly Demand[];
  readonly supplies: readonly Supply[];
  /** The price of help from outside, which is unlimited and can do anything. */
  readonly outsideRate?: number;
}

/** Every price above 0, with rates by the hour. */
export function pricesIn({ choices, supplies, outsideRate = 0 }: Cover): number[] {
  const rates = [outsideRate, ...supplies.flatMap(({ tiers }) => tiers.map(({ rate }) => rate))];
  return [...choices.map(({ cost }) => cost), ...rates.map((rate) => 60 * rate)].filter((price) => price > 0);
}

/** The same cover with money counted in `unit`. */
export function inUnits(cover: Cover, unit: number): Cover {
  const { fixedCost, choices, supplies, outsideRate } = cover;
  return {
    ...cover,
    fixedCost: fixedCost / unit,
    choices: choices.map((choice) => ({ ...choice, cost: choice.cost / unit })),
    supplies: supplies.map((supply) => ({ ...supply, tiers: supply.tiers.map(({ amount, rate }) => ({ amount, rate: rate / unit })) })),
    outsideRate: outsideRate === undefined ? undefined : outsideRate / unit,
  };
}
