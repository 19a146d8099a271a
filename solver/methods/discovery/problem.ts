import type { Budget } from '../../core/budget.ts';
import { Incumbent } from '../../core/incumbent.ts';
import { sum } from '../../core/numbers.ts';
import type { AbleOracle } from '../oracles/abilities.ts';
import type { Candidate } from '../oracles/oracle.ts';
import type { Pool } from '../oracles/pool.ts';
import { type DropSet, guaranteeOf } from '../uncertainty/drop-set.ts';
import type { WorstScenario } from '../worst-scenario.ts';

export interface SensorOption {
  /** The uncertain items that it shows. */
  readonly items: readonly number[];
  readonly cost: number;
}

/** What may be bought, and the most that it may cost. */
export interface SensorMarket {
  readonly sensors: readonly SensorOption[];
  readonly allowance: number;
}

/** Choose sensors, read them, plan, and then suffer the drops that are still allowed. */
export interface SensorProblem<Plan> extends SensorMarket {
  readonly oracle: AbleOracle<Plan>;
  readonly set: DropSet;
  /** Every share is 0 or 1. */
  readonly whole?: boolean;
  /** Starts with at least one plan. The methods add those that they find. */
  readonly pool: Pool<Plan>;
}

/** An affine lower bound on a plan's guarantee, given the readings: `level`, less each seen item's share times its slope. */
export interface Rule<Plan> {
  readonly plan: Candidate<Plan>;
  readonly level: number;
  /** In the order of `seenBy`. */
  readonly slopes: readonly number[];
}

/** A choice of sensors with what it guarantees. */
export interface Placement<Plan> {
  readonly chosen: readonly number[];
  readonly value: number;
  /** These sensors guarantee no more. Infinity where that is not known. */
  readonly bound: number;
  /** Using the plan of the rule that scores highest on the readings guarantees `value`. */
  readonly rules: readonly Rule<Plan>[];
}

export interface Placed<Plan> {
  readonly placement: Placement<Plan>;
  /** No choice of sensors guarantees more. Infinity where that is not known. */
  readonly bound: number;
}

export interface PlacementRequest<Plan> {
  /** The answer is never worse. */
  readonly start: Placement<Plan>;
  readonly budget: Budget;
  readonly onImprove?: (placement: Placement<Plan>) => void;
}

export interface EvaluationRequest {
  readonly budget: Budget;
  /** The evaluation may stop once its bound is down to this. */
  readonly floor?: number;
  /** It may also stop once its value is above the floor. */
  readonly decide?: boolean;
}

/** What a choice of sensors guarantees, whether or not it is within the allowance. */
export type Evaluation<Plan> = (chosen: readonly number[], request: EvaluationRequest) => Placement<Plan>;

export function seenBy({ sensors }: SensorMarket, chosen: readonly number[]): number[] {
  return [...new Set(chosen.flatMap((sensor) => sensors[sensor].items))];
}

/** What is left of the allowance, with a margin for rounding. Below 0 where these sensors cost too much. */
export function spareAfter({ sensors, allowance }: SensorMarket, chosen: Iterable<number>): number {
  return allowance + 1e-9 - sum(chosen, (sensor) => sensors[sensor].cost);
}

/** Takes the sensors in this order, each if it still fits. */
export function whileAffordable(market: SensorMarket, order: readonly number[]): number[] {
  const chosen: number[] = [];
  for (const sensor of order) if (market.sensors[sensor].cost <= spareAfter(market, chosen)) chosen.push(sensor);
  return chosen.sort((a, b) => a - b);
}

/** The plans that the guarantee rests on, the one for a usual day first. */
export function backingOf<Plan>({ rules }: Placement<Plan>): Candidate<Plan>[] {
  return [...new Set(rules.toSorted((a, b) => b.level - a.level).map((rule) => rule.plan))];
}

/** The static policy: one plan, whatever the chosen sensors show. */
export function ignoring<Plan>(
  problem: SensorMarket & { readonly set: DropSet },
  chosen: readonly number[],
  plan: Candidate<Plan>,
): Placement<Plan> {
  const value = guaranteeOf(problem.set, plan);
  return { chosen, value, bound: Infinity, rules: [{ plan, level: value, slopes: seenBy(problem, chosen).map(() => 0) }] };
}

export function placementOf<Plan>(chosen: readonly number[], { value, support }: WorstScenario<Rule<Plan>>): Placement<Plan> {
  return { chosen, value, bound: Infinity, rules: support.map(({ solution }) => solution) };
}

export function incumbentOf<Plan>({ start, onImprove }: PlacementRequest<Plan>): Incumbent<Placement<Plan>> {
  return new Incumbent(start, ({ value }) => value, onImprove);
}

/** A request to another method, to improve on the incumbent. */
export function improving<Plan>(incumbent: Incumbent<Placement<Plan>>, budget: Budget): PlacementRequest<Plan> {
  return { start: incumbent.best, budget, onImprove: (placement) => incumbent.offer(placement) };
}
