import type { Budget } from '../../core/budget.ts';
import { withProgram } from '../../core/lp/highs.ts';
import { cannotBeat } from '../../core/lp/tree.ts';
import { bestOn, linearAdversary, wholeAdversary } from './adversary.ts';
import { type Choice, type Fixings, obeys, type Reply, type TwoStage, valueOn } from './problem.ts';

export interface WorstDay<Plan> {
  readonly shares: Float64Array;
  /** What the choices in `support` guarantee, if the first stage too may wait for the day. With all of it fixed, that is a true guarantee. */
  readonly value: number;
  readonly support: readonly { readonly choice: Choice<Plan>; readonly weight: number }[];
}

export interface Relaxed<Plan> {
  /** Absent where the fixings allow no choice, or the budget ran out at once. */
  readonly day?: WorstDay<Plan>;
  /** No first stage within the fixings guarantees more. */
  readonly bound: number;
}

export interface RelaxRequest<Plan> {
  readonly budget: Budget;
  /** Its choices start the list, where they obey the fixings. */
  readonly near?: WorstDay<Plan>;
  /** It stops once the bound is down to this. */
  readonly floor?: number;
}

/**
 * Column generation from the oracle alone (Kämmerling and Kurtz, algorithm 1): the worst day for the choices so far, then
 * a better choice for that day, until there is none. The bound is the oracle's, since the list's value is one only at the end.
 */
export function worstDay<Plan>(
  { days, oracles }: TwoStage<Plan>,
  fixings: Fixings,
  { budget, near, floor = -Infinity }: RelaxRequest<Plan>,
): Relaxed<Plan> {
  const choices = (near?.support ?? []).map(({ choice }) => choice).filter((choice) => obeys(choice, fixings));
  let bound = Infinity;

  function better(shares: Float64Array, start?: Choice<Plan>): Reply<Plan>['best'] {
    const value = start ? valueOn(start, shares) : -Infinity;
    for (const oracle of oracles) {
      const reply = oracle(shares, fixings, { budget, start, floor: Math.max(value, floor) });
      bound = Math.min(bound, reply.bound);
      if (reply.best && (!start || valueOn(reply.best, shares) > value + 1e-7 * Math.max(1, Math.abs(value)))) return reply.best;
      if (budget.over()) break;
    }
    return undefined;
  }

  if (choices.length === 0) {
    const first = better(near?.shares ?? new Float64Array(days.size));
    if (!first || cannotBeat(bound, floor)) return { bound };
    choices.push(first);
  }
  return withProgram((program) => {
    const adversary = days.wholeCount === undefined ? linearAdversary(program, days) : wholeAdversary(days.size, days.wholeCount);
    for (let day: WorstDay<Plan> | undefined; ;) {
      const blow = adversary(choices, budget);
      if (!blow) return { day, bound };
      const { shares, weights } = blow;
      const best = bestOn(choices, shares);
      day = {
        shares,
        value: valueOn(best, shares),
        support: choices.map((choice, at) => ({ choice, weight: weights[at] })).filter(({ weight }) => weight > 1e-10),
      };
      const next = budget.over() ? undefined : better(shares, best);
      if (!next || cannotBeat(bound, floor)) return { day, bound };
      choices.push(next);
    }
  });
}
