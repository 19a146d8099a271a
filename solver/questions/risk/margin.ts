import type { Distribution } from '../../../model/history/kinds.ts';
import type { Budget } from '../../core/budget.ts';
import { sum } from '../../core/numbers.ts';
import type { Random } from '../../core/random.ts';
import type { Instance } from '../../schedule/instance.ts';
import { splitsOf } from './halves.ts';

/** A decision's risk, on so many days drawn from these durations. */
export type RiskUnder = (durations: readonly Distribution[], days: number, seed: number) => number;

const DAYS = 1000;
const FEWEST_DEALS = 4;
const MOST_DEALS = 16;
/** Nine times in ten, a normal amount is within this many standard deviations of its mean. */
const NINE_IN_TEN = 1.645;

/**
 * How far another history of the same size could move a plan's risk, nine times in ten. The risks on two halves of history differ by twice
 * the standard error of that on all of it. Undefined where there was no time to tell.
 */
export function marginOf(instance: Instance, riskUnder: RiskUnder, random: Random, budget: Budget): number | undefined {
  const gaps: number[] = [];
  while (gaps.length < MOST_DEALS && budget.secondsLeft() > 0) {
    const seed = 2 ** 7 * random.below(2 ** 24);
    const [one, other] = splitsOf(instance.project, random).map(({ unseen }) => riskUnder(unseen, DAYS, seed));
    gaps.push(one - other);
  }
  return gaps.length < FEWEST_DEALS ? undefined : (NINE_IN_TEN * Math.sqrt(sum(gaps, (gap) => gap * gap) / gaps.length)) / 2;
}
