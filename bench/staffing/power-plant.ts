import { range } from '../../solver/core/numbers.ts';
import { Random } from '../../solver/core/random.ts';
import type { Demand, Supply } from '../../solver/questions/staffing/cover.ts';
import { coverModel } from '../../solver/questions/staffing/cover-model.ts';
import { column, combine, fixed, type Linear, ONE, scaled, type Weighted } from '../../solver/core/lp/linear.ts';
import type { Choice, Shock, TwoStage } from '../../solver/methods/decision-dependent/model.ts';

const PERIODS = 24;
const CONFIDENCE = 0.95;
const FORECAST_PRICE = 1e4;
const GRID_LIMIT = 210;
/** A tenth of those printed, which is what the paper's own half-widths imply. */
const VARIANCES = [800, 200, 400, 900, 100];
const GENERATORS = [
  { cost: 30, most: 520, least: 156, ramp: 208 },
  { cost: 40, most: 200, least: 60, ramp: 80 },
  { cost: 20, most: 600, least: 180, ramp: 240 },
];
const ACCURACIES = [0, 0.5, 0.7, 0.8, 0.9, 0.95];
/** Invented, as shares of a generator's cost: holding reserve, and using it upwards and downwards. */
const [HOLDING, RAISING, LOWERING] = [0.2, 1.2, 0.3];

const budgetFor = (count: number): number => Math.sqrt(count * (1 + count - count * CONFIDENCE));

/**
 * The virtual power plant of Xie, Pinson and Chen on one bus, with invented loads: five loads each sell a forecast at an accuracy from a
 * menu. Ramps are secured a day ahead, reserves included. A load above its centre and one below are two demands, which the worst day
 * never mixes.
 */
export function powerPlant(seed: number): TwoStage {
  const random = new Random(seed);
  const [choices, rules, shocks]: [Choice[], Linear[], Shock[]] = [[], [], []];
  const choose = (cost: number, upper: number, whole = false): Linear => column(choices.push({ cost, upper, whole }) - 1);
  const rule = (...parts: Weighted[]): number => rules.push(combine(parts));
  const balance = (...parts: Weighted[]): number => rules.push(combine(parts), scaled(combine(parts), -1));
  const menus = VARIANCES.map((variance) =>
    ACCURACIES.map((tau) => ({
      tau,
      width: Math.sqrt((variance * (1 - tau)) / (1 - CONFIDENCE)),
      bought: choose((((PERIODS * FORECAST_PRICE) / variance) * tau) / (1 - tau), 1, true),
    })),
  );
  for (const menu of menus) balance([ONE, -1], ...menu.map(({ bought }): Weighted => [bought, 1]));

  const demands: Demand[] = [];
  const supplies: Supply[] = [];
  const cells: { source: number; period: number; shock: number }[] = [];
  let before: { top: Linear; bottom: Linear }[] | undefined;
  for (const period of range(PERIODS)) {
    const [up, down] = [0, 1].map(
      () =>
        demands.push({
          base: fixed(0),
          shocks: menus.flatMap((menu, source) =>
            menu.map(({ bought, width }) => {
              cells.push({ source, period, shock: shocks.length });
              return [shocks.push({ limit: bought, family: demands.length * menus.length + source }) - 1, width] as const;
            }),
          ),
        }) - 1,
    );
    const plants = GENERATORS.map(({ cost, most, least, ramp }, at) => {
      const [output, raise, lower] = [choose(cost, most), choose(HOLDING * cost, ramp), choose(HOLDING * cost, ramp)];
      const [top, bottom] = [
        combine([
          [output, 1],
          [raise, 1],
        ]),
        combine([
          [output, 1],
          [lower, -1],
        ]),
      ];
      rule([ONE, most], [top, -1]);
      rule([bottom, 1], [ONE, -least]);
      for (const [high, low] of before
        ? [
            [top, before[at].bottom],
            [before[at].top, bottom],
          ]
        : [])
        rule([ONE, ramp], [high, -1], [low, 1]);
      supplies.push(
        { serves: [up], present: raise, tiers: [{ amount: 1, rate: RAISING * cost }] },
        { serves: [down], present: lower, tiers: [{ amount: 1, rate: LOWERING * cost }] },
      );
      return { output, top, bottom };
    });
    const price = period >= 9 && period < 21 ? 35 : 25;
    const centres = menus.flatMap((menu, source) => {
      const prior = 190 + 35 * Math.sin((Math.PI * (period - 8 - source)) / 12);
      const error = Math.sqrt(VARIANCES[source]) * (2 * random.fraction() - 1);
      return menu.map(({ bought, tau }): Weighted => [bought, -(prior + tau * error)]);
    });
    balance(
      ...plants.map(({ output }): Weighted => [output, 1]),
      [choose(price, GRID_LIMIT), 1],
      [choose(1 - price, GRID_LIMIT), -1],
      ...centres,
    );
    before = plants;
  }

  const limited = (key: (cell: (typeof cells)[number]) => number, most: number): TwoStage['allowances'] =>
    [...Map.groupBy(cells, key).values()].map((own) => ({ terms: own.map(({ shock }) => [shock, 1]), limit: fixed(most) }));
  const allowances = [
    ...limited(({ period }) => period, budgetFor(menus.length)),
    ...limited(({ source }) => source, budgetFor(PERIODS)),
    ...limited(({ source, period }) => source * PERIODS + period, 1),
  ];
  return coverModel({ fixedCost: 0, choices, rules, shocks, allowances, demands, supplies });
}
