import type { Budget } from '../core/budget.ts';
import { sum } from '../core/numbers.ts';
import { tieMargin } from '../methods/oracles/oracle.ts';
import type { Incumbent } from './incumbent.ts';
import { adder } from './pricing/covers.ts';
import { type Order, tryEveryPlan } from './pricing/orders.ts';

/** Tries every plan that could beat the incumbent, where `planCost` is a further cost that no added shift can lower. True if it got to the end. */
export function closeWithPlanCost<Option extends Order>(
  incumbent: Incumbent,
  options: readonly (readonly Option[])[],
  planCost: (chosen: readonly Option[]) => number,
  budget: Budget,
): boolean {
  const {
    instance: { ranking, jobCount, fixedCost, coupled },
    prizes,
  } = incumbent;
  // The options are shifts by themselves, so trying them all proves nothing of coupled ones.
  if (coupled) return false;
  const [worth, hoped, needed] = [adder(prizes), adder(prizes.map((prize) => Math.max(0, prize))), adder(ranking.weights)];
  const all = 2 ** jobCount - 1;
  function promising(chosen: readonly Option[], taken: number): boolean {
    const whole = chosen.length === options.length;
    const missing = whole ? needed(all ^ taken) : 0;
    const hope = worth(taken) + (whole ? 0 : hoped(all ^ taken)) - fixedCost - sum(chosen, (option) => option.cost);
    const wins = (score: number): boolean =>
      score > -Infinity && (missing - incumbent.best.missing || incumbent.toBeat + tieMargin(score) - score) < 0;
    return wins(hope) && wins(hope - planCost(chosen));
  }
  return tryEveryPlan({ options, promising, offer: (chosen) => incumbent.offer(chosen.map((option) => option.jobs)) }, budget);
}
