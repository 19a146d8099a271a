/**
 * Adaptive generation over normalised scenarios, after Xie, Pinson and Chen. A stored scenario is a share of each shock's limit, so it moves with x.
 * Two of Zeng and Wang's reformulations (2.3) make that valid:
 *   normalisation, where a shock draws on no allowance: it is the same share of its box;
 *   neutralisation, where its limit is a gate and its allowances are fixed: it is multiplied by the gate.
 * A family joins the two: the share is carried to every level of its menu.
 */
import type { Method } from './generate.ts';
import { scaled, valueAt } from '../../core/lp/linear.ts';
import { drawsOf } from './model.ts';

export const adaptive: Method = (master, x, { scenario }) => {
  const { model, polytope } = master;
  const draws = drawsOf(polytope);
  const familyOf = (shock: number): number => model.shocks[shock].family ?? -1 - shock;
  const struck = new Map(scenario.shocks.flatMap((amount, shock) => (amount > 1e-9 ? [[familyOf(shock), shock] as const] : [])));
  master.addScenario(
    polytope.limits.map((limit, shock) => {
      const source = struck.get(familyOf(shock));
      if (source === undefined) return scaled(limit, 0);
      if (draws[shock].length === 0) return scaled(limit, scenario.shocks[source] / valueAt(polytope.limits[source], x));
      // At another level it may draw no more on any allowance than it did.
      const drawn = new Map(draws[source]);
      return scaled(
        limit,
        Math.min(1, ...draws[shock].map(([row, weight]) => (scenario.shocks[source] * (drawn.get(row) ?? 0)) / (weight * limit.high))),
      );
    }),
  );
};
