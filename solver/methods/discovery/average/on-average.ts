import { range } from '../../../core/numbers.ts';
import { type Candidate, scoreOf } from '../../oracles/oracle.ts';
import type { DropSet } from '../../uncertainty/drop-set.ts';
import { bestInPool } from '../guarantee.ts';
import { type Evaluation, ignoring, seenBy, type SensorProblem } from '../problem.ts';
import { bestExpectation } from './expectation.ts';
import type { MomentProblem } from './moment-problem.ts';
import type { Spread } from './narrowed.ts';

/** The point is the shares of the items that can fall. */
export function momentProblemOf(
  { values, drops, rows }: DropSet,
  spreads: readonly Spread[],
  seen: readonly number[],
  plans: readonly Candidate<unknown>[],
): MomentProblem {
  const uncertain = range(values.length).filter((item) => drops[item] > 0);
  const coordinateOf = new Map(uncertain.map((item, coordinate) => [item, coordinate]));
  const falls = (items: readonly number[]): [number, number][] =>
    items.filter((item) => drops[item] > 0).map((item) => [coordinateOf.get(item) as number, -drops[item]]);
  return {
    dimension: uncertain.length,
    limits: rows.map(({ weights, limit }) => ({
      constant: -limit,
      terms: uncertain.map((item, coordinate) => [coordinate, weights[item]]),
    })),
    moments: spreads.map(({ item, mean, spread }) => ({ deviation: { constant: values[item] - mean, terms: falls([item]) }, spread })),
    observed: seen.map((item) => [[coordinateOf.get(item) as number, 1]]),
    plans: plans.map((plan) => ({ value: { constant: scoreOf(plan, values), terms: falls(plan.items) } })),
  };
}

/** Evaluates a placement by its guaranteed mean, with at most `most` of these plans. The bound holds among the plans given. */
export function onAverage<Plan>(
  problem: SensorProblem<Plan>,
  spreads: readonly Spread[],
  plans: readonly Candidate<Plan>[],
  most: number,
): Evaluation<Plan> {
  return (chosen, request) => {
    const blind = ignoring(problem, chosen, bestInPool(problem.pool, problem.set));
    const { value, bound, tangents } = bestExpectation(momentProblemOf(problem.set, spreads, seenBy(problem, chosen), plans), most, {
      ...request,
      floor: Math.max(blind.value, request.floor ?? -Infinity),
    });
    if (value <= blind.value) return { ...blind, bound };
    return {
      chosen,
      value,
      bound,
      rules: tangents.map(({ plan, level, slopes }) => ({ plan: plans[plan], level, slopes: slopes.map((slope) => -slope) })),
    };
  };
}
