import type { Budget } from '../../core/budget.ts';
import { range } from '../../core/numbers.ts';
import type { DropSet } from '../uncertainty/drop-set.ts';
import type { AbleOracle } from './abilities.ts';
import { type Candidate, scoreOf, keyOfItems } from './oracle.ts';

const MOST_PLANS = 20_000;

/** Every plan that scores above the floor, by Lawler's partition (1972). A large prize forces an item in or out. */
function plansAbove<Plan>(oracle: AbleOracle<Plan>, prizes: Float64Array, floor: number, budget: Budget): Candidate<Plan>[] | undefined {
  const push = 1 + 2 * Math.abs(oracle.solve(prizes, { budget }).bound - floor);
  const plans: Candidate<Plan>[] = [];
  // For each item: 1 where it is forced in, −1 where it is forced out.
  const regions = [new Int8Array(prizes.length)];
  for (let region = regions.pop(); region; region = regions.pop()) {
    const forced = region;
    const { best } = oracle.solve(
      prizes.map((prize, item) => prize + push * forced[item]),
      { budget, quick: true },
    );
    budget.spend(1);
    if (budget.over() || plans.length > MOST_PLANS) return undefined;
    const sides = new Int8Array(prizes.length).fill(-1);
    for (const item of best.items) sides[item] = 1;
    if (scoreOf(best, prizes) <= floor || forced.some((side, item) => side === -sides[item])) continue;
    plans.push(best);
    for (const item of forced.keys()) {
      if (forced[item] !== 0) continue;
      regions.push(forced.with(item, -sides[item]));
      forced[item] = sides[item];
    }
  }
  return plans;
}

/**
 * All plans that could matter: those whose usual value is above the floor, less those that one more item improves
 * on every day. Undefined where the oracle is not exact, or they are too many to list within the budget.
 */
export function listPlans<Plan>(
  oracle: AbleOracle<Plan>,
  { values, drops }: Pick<DropSet, 'values' | 'drops'>,
  floor: number,
  budget: Budget,
): Candidate<Plan>[] | undefined {
  const lowest = values.map((value, item) => value - drops[item]);
  if (oracle.list) return oracle.list(lowest).filter((plan) => scoreOf(plan, values) > floor);
  const plans = oracle.exact ? plansAbove(oracle, values, floor, budget) : undefined;

  const costs = new Map(plans?.map(({ items, cost }) => [keyOfItems(items), cost]));
  return plans?.filter(
    ({ items, cost }) => !range(values.length).some((item) => (costs.get(keyOfItems([...items, item])) ?? Infinity) - cost <= lowest[item]),
  );
}
