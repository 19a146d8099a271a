import type { Purchase } from '../../model/staffing/types.ts';
import type { Budget } from '../budget.ts';
import type { Shop } from './shop.ts';
import type { Guarantee, Judge } from './two-stage/judge.ts';
import { costNow, type Point } from './two-stage/model.ts';

/** By choice. */
export type Losses = ReadonlyMap<number, Purchase['lost']>;

export function chosenIn({ wares }: Shop, x: Point): number[] {
  return wares.flatMap(({ choice }) => (choice !== undefined && x[choice] > 0.5 ? [choice] : []));
}

/** What the worst day would add without each purchase. Every one gets a quick lower bound first, and then a proof while there is time. */
export function lossesOf(judge: Judge, shop: Shop, best: Guarantee, budget: Budget, onProgress: (losses: Losses) => void): Losses {
  const chosen = chosenIn(shop, best.x);
  const onTheDay = best.cost - costNow(judge.model, best.x);
  const losses = new Map<number, Purchase['lost']>();
  for (const toBeat of [-Infinity, Infinity]) {
    for (const choice of chosen) {
      if (budget.over()) return losses;
      if (losses.get(choice)?.exact) continue;
      const x = shop.switches.pointOf(chosen.filter((other) => other !== choice));
      const { aim, day, guarantee, settled } = judge.assess(x, { budget, toBeat });
      const exact = settled && guarantee !== undefined;
      const worst = exact ? guarantee.cost - costNow(judge.model, x) : day.harm;
      losses.set(choice, aim === 'shortage' ? { amount: null, exact: true } : { amount: Math.max(0, worst - onTheDay), exact: exact && best.attained });
      onProgress(losses);
    }
  }
  return losses;
}
