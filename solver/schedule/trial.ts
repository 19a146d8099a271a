import type { Budget } from '../budget.ts';
import { sum } from '../numbers.ts';
import { tieMargin } from '../oracles/oracle.ts';
import type { Leader } from './leader.ts';
import { adder } from './listed-oracle.ts';
import { type Order, tryEveryPlan } from './orders.ts';

/** Tries every plan that could beat the leader, where `surcharge` is a further cost that no added shift can lower. True if it got to the end. */
export function closeWithSurcharge<Option extends Order>(
  leader: Leader,
  options: readonly (readonly Option[])[],
  surcharge: (chosen: readonly Option[]) => number,
  budget: Budget,
): boolean {
  const {
    instance: { required, jobCount, fixedCost },
    prizes,
  } = leader;
  const [worth, hoped, needed] = [adder(prizes), adder(prizes.map((prize) => Math.max(0, prize))), adder(required)];
  const all = 2 ** jobCount - 1;
  function promising(chosen: readonly Option[], taken: number): boolean {
    const whole = chosen.length === options.length;
    const missing = whole ? needed(all ^ taken) : 0;
    const hope = worth(taken) + (whole ? 0 : hoped(all ^ taken)) - fixedCost - sum(chosen, (option) => option.cost);
    const wins = (score: number): boolean =>
      score > -Infinity && (missing - leader.best.missing || leader.toBeat + tieMargin(score) - score) < 0;
    return wins(hope) && wins(hope - surcharge(chosen));
  }
  return tryEveryPlan({ options, promising, offer: (chosen) => leader.offer(chosen.map((option) => option.jobs)) }, budget);
}
