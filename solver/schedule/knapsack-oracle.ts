import type { Assignment } from '../../model/project.ts';
import { range, sum } from '../core/numbers.ts';
import type { AbleOracle, PlanKnapsack } from '../methods/oracles/abilities.ts';
import { type OracleRequest, type OracleResult, scoreOf } from '../methods/oracles/oracle.ts';
import { scheduleOf } from './candidate.ts';
import type { Instance } from './instance.ts';
import { knapsacksOf } from './pricing/knapsack-relaxation.ts';
import { knapsackPricer } from './pricing/pricer.ts';
import { ELIGIBILITY_RULES } from './rules/index.ts';

// Between packings of equal worth, this prefers the one with more jobs.
const NUDGE = 1e-9;

/** One shift, with no travel, no windows, no team-wide spread, and no rule but who may do what. */
export function isKnapsack(instance: Instance): boolean {
  const { shifts, stationary, spreadMinutes, jobCount } = instance;
  return (
    instance.usesOnly(ELIGIBILITY_RULES) &&
    shifts.length === 1 &&
    stationary &&
    spreadMinutes === undefined &&
    range(jobCount).every((job) => instance.isUntimed(shifts[0], job))
  );
}

/** Undefined unless the project is a knapsack. */
export function knapsackOracle(instance: Instance): AbleOracle<Assignment> | undefined {
  if (!isKnapsack(instance)) return undefined;
  const [relaxation] = knapsacksOf(instance);
  const { shift, fee } = relaxation;
  const price = knapsackPricer(relaxation, instance.overruns);

  function solve(prizes: Float64Array, { budget }: OracleRequest<Assignment>): OracleResult<Assignment> {
    const bonus =
      instance.requiredCount === 0 ? 0 : Math.ceil(1 + sum(prizes, Math.abs) + fee + (shift.limit - shift.end) * shift.overtimeRate);
    const { found, bound } = price(
      prizes.map((prize, job) => prize + NUDGE + bonus * instance.required[job]),
      0,
      budget,
    );
    const best = scheduleOf(instance, [found.at(0)?.toSorted((a, b) => a - b) ?? []]);
    const [score, most] = [
      scoreOf(best, prizes),
      Math.max(0, bound) - bonus * (instance.requiredCount - best.missing) - instance.fixedCost,
    ];
    return { best, bound: most <= score + NUDGE * (best.items.length + 1) ? score : most };
  }
  const knapsack: PlanKnapsack<Assignment> = {
    items: relaxation.jobs.map((item, at) => ({
      item,
      weight: relaxation.weights[at],
      extra: relaxation.extras[at],
      required: instance.required[item] === 1,
    })),
    overruns: instance.overruns,
    capacity: relaxation.capacity,
    regular: relaxation.regular,
    rate: shift.overtimeRate,
    fee,
    fixedCost: instance.fixedCost,
    candidateOf: (jobs) => scheduleOf(instance, [jobs.toSorted((a, b) => a - b)]),
  };
  return { exact: true, solve, knapsack };
}
