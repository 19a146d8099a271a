/** A cover written as a two-stage robust model, with its adversary. */

import type { Terms } from '../../core/lp/highs.ts';
import { sum } from '../../core/numbers.ts';
import { coverAdversary } from './cover-adversary.ts';
import { combine, fixed, scaled, ZERO } from '../../core/lp/linear.ts';
import type { Attackable, Need } from '../../methods/decision-dependent/model.ts';
import type { Supply, Cover } from './cover.ts';

/** What one tier of a supply adds to the need that limits its use. */
type Tier = Omit<Need, 'dearest'> & { readonly rate: number };

/** The first needs of the model are the demands, in order. */
export function coverModel(cover: Cover): Attackable {
  const { demands, outsideRate } = cover;
  const worthUsing = (supply: Supply): Supply => ({
    ...supply,
    tiers: supply.tiers.filter(({ amount, rate }) => amount > 0 && rate <= (outsideRate ?? Infinity)),
  });
  // Supplies that serve the same demands share their rows.
  const pools = [
    ...Map.groupBy(cover.supplies.filter(({ serves }) => serves.length > 0).map(worthUsing), ({ serves }) => serves.join()).values(),
  ];
  // A unit of work is never worth more than the dearest way to get it done.
  const dearest = outsideRate ?? pools.flat().reduce((most, { tiers }) => Math.max(most, ...tiers.map(({ rate }) => rate)), 0);
  const actions: number[] = [];
  const act = (cost: number): number => actions.push(cost) - 1;
  const sources = demands.map((): [number, number][] => (outsideRate === undefined ? [] : [[act(outsideRate), 1]]));
  const limits: Need[] = [];

  /** What is there, present × (1 − loss), is linear only if the loss is gated. Otherwise it is an action, held below both factors. */
  function tiersOf({ present, tiers, loss }: Supply): Tier[] {
    if (!loss || loss.gated || tiers.length === 0)
      return tiers.map(({ amount, rate }) => ({
        rate,
        base: scaled(present, -amount),
        shocks: loss ? [[loss.shock, amount]] : [],
        actions: [],
      }));
    const [there, total] = [act(0), sum(tiers, ({ amount }) => amount)];
    limits.push({ actions: [[there, -1]], base: scaled(present, -total), shocks: [], dearest });
    limits.push({ actions: [[there, -1]], base: fixed(-total), shocks: [[loss.shock, total]], dearest });
    return tiers.map(({ amount, rate }) => ({ rate, base: ZERO, shocks: [], actions: [[there, amount / total]] }));
  }

  for (const pool of pools) {
    const tiers = pool.flatMap(tiersOf);
    const limit = (use: Terms, rate: number): void => {
      const own = tiers.filter((tier) => tier.rate === rate);
      const merged = (terms: Terms): Terms => combine([[{ constant: 0, terms }, 1]]).terms;
      limits.push({
        actions: merged([...use, ...own.flatMap((tier) => tier.actions)]),
        base: combine(own.map(({ base }) => [base, 1])),
        shocks: merged(own.flatMap(({ shocks }) => shocks)),
        dearest,
      });
    };
    const work = pool[0].serves.map((demand): [number, number] => {
      sources[demand].push([act(0), 1]);
      return [actions.length - 1, -1];
    });
    const bought = [...new Set(tiers.map(({ rate }) => rate))]
      .filter((rate) => rate > 0)
      .map((rate): [number, number] => {
        limit([[act(rate), -1]], rate);
        return [actions.length - 1, 1];
      });
    limit([...work, ...bought], 0);
  }

  const needs = [...demands.map((demand, at): Need => ({ ...demand, actions: sources[at], dearest })), ...limits];
  return {
    ...cover,
    actions,
    needs,
    complete: outsideRate !== undefined,
    adversary: (challenge) => coverAdversary(cover, pools, dearest, challenge),
  };
}
