/** Small models whose optima are known from enumeration. */
import type { Terms } from '../../../core/lp/highs.ts';
import { range } from '../../../core/numbers.ts';
import { coverModel } from '../cover-model.ts';
import { column, fixed, type Linear, not, scaled } from '../../../core/lp/linear.ts';
import type { Need, TwoStage } from '../../../methods/decision-dependent/model.ts';

export const linear = (constant: number, ...terms: Terms): Linear => ({ constant, terms });
export const choice = (cost: number, upper = 1) => ({ cost, upper, whole: true });
export const ones = (count: number, from = 0, weight = 1): Terms => range(count).map((at) => [from + at, weight]);
const need = (dearest: number, actions: Terms, base: Linear, ...shocks: Terms): Need => ({ actions, base, shocks, dearest });

/** The road network of Zhang et al., V-D: a tenth of the unreinforced links may fail for each of `tenths`, rounded down. */
export function roads(tenths: number): TwoStage {
  const lengths = [6.41, 8.09, 1.97, 6.35, 2.87, 4.11, 2.27, 3.91, 2.27];
  const ends = [
    [1, 2],
    [1, 3],
    [2, 4],
    [3, 4],
    [4, 5],
    [3, 7],
    [7, 8],
    [8, 5],
    [5, 6],
  ];
  const longest = lengths.reduce((total, length) => total + length);
  const failures = linear(0, [9, 1], [10, 2], [11, 4]);
  const balance = (node: number): Terms =>
    ends.flatMap(([from, to], link): Terms => (from === node ? [[link, 1]] : to === node ? [[link, -1]] : []));
  return {
    fixedCost: 0,
    choices: [500, 620, 160, 780, 260, 220, 500, 120, 800, 0, 0, 0].map((cost) => choice(cost)),
    rules: [
      linear(9 * tenths, ...ones(9, 0, -tenths), ...scaled(failures, -10).terms),
      linear(9 - 9 * tenths, ...ones(9, 0, tenths), ...scaled(failures, 10).terms),
    ],
    shocks: range(9).map((link) => ({ limit: not(column(link)) })),
    allowances: [{ terms: ones(9), limit: failures }],
    actions: lengths,
    complete: false,
    network: true,
    needs: [
      ...range(8).map((at) => need(longest, balance(at + 1), fixed(at === 0 ? 1 : at === 5 ? -1 : 0))),
      ...range(9).map((link) => need(longest, [[link, -1]], fixed(-1), [link, 1])),
    ],
  };
}

/** Two crews choose headcount, overtime and inspections. Overtime raises the allowance of trouble. */
export const CREWS: TwoStage = {
  fixedCost: 0,
  choices: [choice(100, 4), choice(100, 4), choice(14, 8), choice(14, 8), choice(15), choice(40)],
  rules: [linear(0, [0, 2], [2, -1]), linear(0, [1, 2], [3, -1])],
  shocks: [column(0), column(1), linear(8, [4, -6]), linear(6, [5, -4])].map((limit) => ({ limit })),
  allowances: [{ terms: ones(4), limit: linear(10, [2, 0.5], [3, 0.5]) }],
  actions: [0, 3, 3, 0, 40, 40],
  complete: true,
  needs: [0, 1].flatMap((crew) => [
    need(40, ones(2, 2 * crew, -1), linear(0, [crew, -8], [2 + crew, -1]), [crew, 1]),
    need(
      40,
      [
        [crew, 1],
        [2 + crew, 1],
        [4 + crew, 1],
      ],
      fixed([20, 14][crew]),
      [2 + crew, 1],
    ),
  ]),
};

/** Two sites and two shifts. Each site buys a forecast at one of three accuracies, which moves both the centre and the width of its workload. */
export function forecasts(): TwoStage {
  const [prior, forecast, spreads, accuracies] = [
    [10, 8, 6, 9],
    [12, 7, 5, 10],
    [2, 1],
    [0, 0.75, 0.9375],
  ];
  const site = (cell: number) => Math.floor(cell / 2);
  const cells = range(4);
  const drawing = (own: number[]) => ({ terms: own.flatMap((cell) => ones(3, 3 * cell)), limit: fixed(Math.SQRT2) });
  const tiers = (rate: number) => [{ amount: 1, rate }];
  return coverModel({
    fixedCost: 0,
    outsideRate: 30,
    choices: [
      ...spreads.flatMap((spread) => accuracies.map((tau) => choice(((4 / spread ** 2) * tau) / (1 - tau)))),
      ...cells.map(() => choice(10, 20)),
      choice(4, 10),
      choice(4, 10),
    ],
    rules: [0, 3].flatMap((from) => [linear(-1, ...ones(3, from)), linear(1, ...ones(3, from, -1))]),
    shocks: cells.flatMap((cell) => range(3).map((level) => ({ limit: column(3 * site(cell) + level), family: cell }))),
    allowances: [
      [0, 1],
      [2, 3],
      [0, 2],
      [1, 3],
    ].map(drawing),
    demands: cells.map((cell) => ({
      base: linear(prior[cell], ...accuracies.map((tau, level) => [3 * site(cell) + level, tau * (forecast[cell] - prior[cell])] as const)),
      shocks: accuracies.map((tau, level) => [3 * cell + level, spreads[site(cell)] * Math.sqrt((1 - tau) / 0.25)]),
    })),
    supplies: [
      ...cells.map((cell) => ({ serves: [cell], present: column(6 + cell), tiers: tiers(0) })),
      ...[0, 1].map((turn) => ({ serves: [turn, 2 + turn], present: column(10 + turn), tiers: tiers(8) })),
    ],
  });
}

/** Five workers and three jobs of eight hours. A fee guarantees attendance. */
export function retainers(absences: number): TwoStage {
  const pairs = [
    [0, 0, 1],
    [0, 1, 2],
    [1, 0, 2],
    [1, 2, 2],
    [2, 1, 1],
    [2, 2, 3],
    [3, 0, 3],
    [3, 1, 3],
    [3, 2, 1],
    [4, 2, 2],
  ];
  const dearest = pairs.reduce((total, pair) => total + pair[2], 0);
  const using = (side: number, who: number, weight: number): Terms =>
    pairs.flatMap((pair, at): Terms => (pair[side] === who ? [[at, weight]] : []));
  return {
    fixedCost: 0,
    choices: [9, 6, 12, 15, 3].map((fee) => choice(fee)),
    rules: [],
    shocks: range(5).map((worker) => ({ limit: not(column(worker)) })),
    allowances: [{ terms: ones(5), limit: fixed(absences) }],
    actions: pairs.map((pair) => pair[2]),
    complete: false,
    needs: [
      ...range(5).map((worker) => need(dearest, using(0, worker, -1), fixed(-8), [worker, 8])),
      ...range(3).map((job) => need(dearest, using(1, job, 1), fixed(8))),
    ],
  };
}

/** The least of x + max u, with u ≤ 10 − 9x and u ≤ `loose`, is 2. A guessed big-M below the slack of the loose row gives 10. */
export const looseRow = (loose: number): TwoStage => ({
  fixedCost: 0,
  choices: [choice(1)],
  rules: [],
  shocks: [{ limit: fixed(loose) }],
  allowances: [{ terms: ones(1), limit: linear(10, [0, -9]) }],
  actions: [1],
  needs: [need(1, ones(1), fixed(0), [0, 1])],
  complete: true,
});
