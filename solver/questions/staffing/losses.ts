import type { Purchase } from '../../../model/staffing/types.ts';
import type { Budget } from '../../core/budget.ts';
import type { Shop } from './shop.ts';
import { type Guarantee, type Judge, MET } from '../../methods/decision-dependent/judge.ts';
import { costNow, type Point } from '../../methods/decision-dependent/model.ts';

/** By choice. */
export type Losses = ReadonlyMap<number, Purchase['lost']>;

const COVER_BREAKS: Purchase['lost'] = { amount: null, exact: true };

export function chosenIn({ wares }: Shop, x: Point): number[] {
  return wares.flatMap(({ choice }) => (choice !== undefined && x[choice] > 0.5 ? [choice] : []));
}

/** What the worst day would add without each purchase. Every one gets a quick lower bound first, and then a proof while there is time. */
export function lossesOf(judge: Judge, shop: Shop, best: Guarantee, budget: Budget, onProgress: (losses: Losses) => void): Losses {
  const chosen = chosenIn(shop, best.x);
  const onTheDay = best.cost - costNow(judge.model, best.x);
  const losses = new Map<number, Purchase['lost']>();
  const without = (choice: number): Point => shop.switches.pointOf(chosen.filter((other) => other !== choice));
  const loss = (worst: number, exact: boolean): Purchase['lost'] => ({ amount: Math.max(0, worst - onTheDay), exact });

  function quickly(x: Point): Purchase['lost'] {
    if (!judge.model.complete && judge.probe('shortage', x, best.scenario).harm > MET) return COVER_BREAKS;
    return loss(
      judge.probe(
        'cost',
        x.map((value, at) => (judge.model.choices[at].late ? NaN : value)),
        best.scenario,
      ).harm,
      false,
    );
  }

  function fully(x: Point): Purchase['lost'] {
    const { aim, scenario, guarantee, settled } = judge.assess(x, { budget });
    if (aim === 'shortage') return COVER_BREAKS;
    return settled && guarantee ? loss(guarantee.cost - costNow(judge.model, x), best.attained) : loss(scenario.harm, false);
  }

  for (const workOut of [quickly, fully]) {
    for (const choice of chosen) {
      if (budget.over()) return losses;
      if (losses.get(choice)?.exact) continue;
      losses.set(choice, workOut(without(choice)));
      onProgress(losses);
    }
  }
  return losses;
}
