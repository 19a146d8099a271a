/**
 * The general model, which minimises:   cost(x) + max over u in U(x) of min over y ≥ 0 of cost(y)
 *
 *   choices x   are made now;
 *   shocks u    then fall anywhere in U(x) = { 0 ≤ u ≤ limit(x), allowance rows F u ≤ limit(x) };
 *   actions y   then meet every need: B y ≥ base(x) + E u.
 *
 * F is positive and no limit is ever below 0. So U(x) is never empty, and its multipliers have bounds that follow from the data.
 * A shock that may go either way is two shocks, and a coefficient of F that depends on x is a family of shocks, one for each value.
 */
import type { Budget } from '../../core/budget.ts';
import type { Terms } from '../../core/lp/highs.ts';
import { sum } from '../../core/numbers.ts';
import { fixed, type Linear, type Ranged, valueAt } from '../../core/lp/linear.ts';

/** From 0 to `upper`. */
export interface Choice {
  readonly cost: number;
  readonly upper: number;
  readonly whole: boolean;
  /** Integer recourse: it is chosen after the shocks. Only needs may mention it, and the model must be `complete`. */
  readonly late?: boolean;
}

export interface Shock {
  readonly limit: Linear;
  /** The shocks of a family are one quantity at each level of a menu: only one of their limits is above 0 at a time. */
  readonly family?: number;
}

export interface Allowance<Limit extends Linear = Linear> {
  readonly terms: Terms;
  readonly limit: Limit;
}

export interface Need {
  readonly actions: Terms;
  readonly base: Linear;
  readonly shocks: Terms;
  /** A bound on its dual price: wherever all needs can be met, some optimal one is no higher. */
  readonly dearest: number;
}

/** What the shocks try to raise: the cost of the actions, or the amount by which the needs cannot be met. */
export type Aim = 'cost' | 'shortage';

export type Point = readonly number[];

export interface Challenge {
  readonly x: Point;
  readonly aim: Aim;
  /** Only shocks that do more harm than this are of interest. */
  readonly beyond: number;
  /** The bound may lie this far above the harm found. */
  readonly slack: number;
  /** Most earlier searches of this model needed cuts. */
  readonly stubborn: boolean;
  readonly budget: Budget;
}

export interface Attack {
  readonly shocks?: Point;
  /** No shocks do more harm. */
  readonly bound: number;
  /** Plain branching did not close the search. */
  readonly neededCuts: boolean;
}

export interface TwoStage {
  readonly fixedCost: number;
  readonly choices: readonly Choice[];
  /** Each must come to 0 or more. */
  readonly rules: readonly Linear[];
  readonly shocks: readonly Shock[];
  readonly allowances: readonly Allowance[];
  /** The cost of each. */
  readonly actions: readonly number[];
  readonly needs: readonly Need[];
  /**
   * Limits in the choices that some best response always keeps to, by action. They add nothing for whole choices, but tighten the
   * relaxation.
   */
  readonly ceilings?: ReadonlyMap<number, Linear>;
  /** The needs can be met whatever is chosen and whatever happens. */
  readonly complete: boolean;
  /** B is a network matrix, so the prices of a shortage are 0 or 1. */
  readonly network?: boolean;
}

export interface Attackable extends TwoStage {
  /** An exact search for the worst shocks. */
  readonly adversary: (challenge: Challenge) => Attack;
}

export interface Polytope {
  readonly limits: readonly Ranged[];
  readonly allowances: readonly Allowance<Ranged>[];
  /** Of the choices that the limits hold. */
  readonly uppers: readonly number[];
}

/** U(x) for one x or, without it, for the columns of a program whose first columns are the choices. */
export function polytopeOf({ choices, shocks, allowances }: Pick<TwoStage, 'choices' | 'shocks' | 'allowances'>, x?: Point): Polytope {
  function ranged(limit: Linear): Ranged {
    if (x) return fixed(Math.max(0, valueAt(limit, x)));
    const reach = (side: (a: number, b: number) => number): number =>
      limit.constant + sum(limit.terms, ([choice, weight]) => side(0, weight * choices[choice].upper));
    return { ...limit, low: Math.max(0, reach(Math.min)), high: reach(Math.max) };
  }
  return {
    limits: shocks.map(({ limit }) => ranged(limit)),
    allowances: allowances.map(({ terms, limit }) => ({ terms, limit: ranged(limit) })),
    uppers: choices.map(({ upper }) => upper),
  };
}

export const isBinary = ({ whole, upper }: Choice): boolean => whole && upper <= 1;

/** What is paid before the shocks. */
export function costNow({ fixedCost, choices }: TwoStage, x: Point): number {
  return fixedCost + sum(choices.entries(), ([at, { cost, late }]) => (late ? 0 : cost * x[at]));
}

/** What a unit of each shock adds, at these prices of the needs. */
export function gainsAt({ shocks, needs }: TwoStage, prices: Point): number[] {
  const gains = shocks.map(() => 0);
  needs.forEach((need, row) => {
    for (const [shock, weight] of need.shocks) gains[shock] += weight * prices[row];
  });
  return gains;
}

/** For each shock, the allowances that it draws on, as [allowance, weight]. */
export function drawsOf({ limits, allowances }: Polytope): Terms[] {
  const draws = limits.map((): [number, number][] => []);
  allowances.forEach(({ terms }, row) => terms.forEach(([shock, weight]) => draws[shock].push([row, weight])));
  return draws;
}
