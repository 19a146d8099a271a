import { range, sum } from '../../solver/core/numbers.ts';
import { Random } from '../../solver/core/random.ts';
import { column, combine, type Linear, scaled } from '../../solver/core/lp/linear.ts';
import type { Need, TwoStage } from '../../solver/methods/decision-dependent/model.ts';

export interface Induced {
  readonly low: number;
  readonly high: number;
  readonly alpha: number;
}

/** The five settings of Zeng and Wang's Table 1. */
export const INDUCED: readonly Induced[] = [
  [0.01, 0.02, 0.01],
  [0.02, 0.05, 0.02],
  [0.05, 0.08, 0.05],
  [0.08, 0.12, 0.08],
  [0.1, 0.15, 0.1],
].map(([low, high, alpha]) => ({ low, high, alpha }));

const NEIGHBOURS = 4;

/**
 * Zeng and Wang's facility location, (51) to (54), on invented sites: open facilities raise the demand of their neighbours.
 * The choices are the openings and then the capacities. More demand never costs less, so only upward deviations are shocks.
 */
export function facilities(siteCount: number, fixedCostFactor: number, { low, high, alpha }: Induced): TwoStage {
  const random = new Random(siteCount);
  const between = (least: number, most: number): number => least + (most - least) * random.fraction();
  const sites = range(siteCount).map(() => ({
    x: between(0, 10),
    y: between(0, 10),
    demand: 10 * 20 ** random.fraction(),
    profit: between(1, 2),
    opening: between(300, 600),
    perUnit: between(2, 3),
    most: between(300, 600),
  }));
  const all = range(siteCount);
  const distance = (a: number, b: number): number => Math.hypot(sites[a].x - sites[b].x, sites[a].y - sites[b].y);
  const unitCost = (client: number, facility: number): number => distance(client, facility) - sites[client].profit;
  const openNear = all.map((client): Linear => ({
    constant: 0,
    terms: all
      .toSorted((a, b) => distance(client, a) - distance(client, b))
      .slice(0, NEIGHBOURS)
      .map((site) => [site, 1]),
  }));
  const capacity = (site: number): Linear => column(siteCount + site);
  // With capacity enough, all prices can be lowered together until some facility's is no more than the best profit.
  const bestProfit = Math.max(...sites.map(({ profit }) => profit));
  const dearest = all.map((client) => bestProfit + Math.max(...all.map((facility) => unitCost(client, facility))));
  return {
    fixedCost: 0,
    choices: [
      ...sites.map(({ opening }) => ({ cost: fixedCostFactor * opening, upper: 1, whole: true })),
      ...sites.map(({ perUnit, most }) => ({ cost: perUnit, upper: most, whole: false })),
    ],
    rules: all.flatMap((site) => [
      combine([
        [column(site), sites[site].most],
        [capacity(site), -1],
      ]),
      combine([
        [capacity(site), 1],
        [column(site), -sites[site].most / 5],
      ]),
    ]),
    shocks: openNear.map((open) => ({ limit: scaled(open, (high - low) / 2) })),
    allowances: [
      {
        terms: all.map((site) => [site, 1]),
        limit: combine(all.map((site) => [capacity(site), alpha / sum(sites, ({ demand }) => demand)])),
      },
    ],
    // The paper pays for deliveries above demand too. Those are an action of their own, one for each facility, at its best price.
    actions: [
      ...all.flatMap((client) => all.map((facility) => unitCost(client, facility))),
      ...all.map((facility) => Math.min(...all.map((client) => unitCost(client, facility)))),
    ],
    needs: [
      ...sites.map(({ demand }, client): Need => ({
        actions: all.map((facility) => [client * siteCount + facility, 1]),
        base: { ...scaled(openNear[client], (demand * (low + high)) / 2), constant: demand },
        shocks: [[client, demand]],
        dearest: dearest[client],
      })),
      ...all.map((facility): Need => ({
        actions: range(siteCount + 1).map((client) => [client * siteCount + facility, -1]),
        base: scaled(capacity(facility), -1),
        shocks: [],
        dearest: Math.max(...all.map((client) => dearest[client] - unitCost(client, facility))),
      })),
    ],
    // No client gets more than its largest demand, and only from a facility that is open.
    ceilings: new Map(
      all.flatMap((client) =>
        all.map(
          (facility) => [client * siteCount + facility, scaled(column(facility), sites[client].demand * (1 + NEIGHBOURS * high))] as const,
        ),
      ),
    ),
    complete: false,
    network: true,
  };
}
