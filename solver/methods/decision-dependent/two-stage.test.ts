import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { Budget } from '../../core/budget.ts';
import { loadLinearSolver } from '../../core/lp/highs.ts';
import { range, sum } from '../../core/numbers.ts';
import { METHODS } from '../../questions/staffing/question.ts';
import { choice, CREWS, forecasts, linear, looseRow, ones, retainers, roads } from '../../questions/staffing/testing/cases.ts';
import { generate, type Method } from './generate.ts';
import { withJudge } from './judge.ts';
import { column, fixed, not } from '../../core/lp/linear.ts';
import type { TwoStage } from './model.ts';
import { canNormalise, withAdversary } from '../../../bench/staffing/general-model.ts';
import { switchOrder } from '../../../bench/staffing/order-switching.ts';
import { uniqueGains } from './parametric.ts';

beforeAll(loadLinearSolver);

const steps = () => Budget.ofSeconds(100, 1e7);
const solve = (model: TwoStage, method: Method) => withJudge(withAdversary(model), (judge) => generate(judge, method, { budget: steps() }));
const chosen = (x: readonly number[] = [], count: number) =>
  range(count)
    .filter((at) => x[at] === 1)
    .map((at) => at + 1);

function expectOptimum(model: TwoStage, method: Method, cost: number) {
  const { best, bound } = solve(model, method);
  expect(best?.cost).toBeCloseTo(cost, 4);
  expect(bound).toBeCloseTo(cost, 2);
  return best?.x;
}

describe.each(Object.entries(METHODS))('%s', (name, method) => {
  test('buys the retainers that enumeration does', () => {
    for (const [absences, cost, workers] of [
      [1, 40, []],
      [2, 53, [1, 3]],
      [3, 56, [1, 3, 5]],
    ] as const)
      expect(chosen(expectOptimum(retainers(absences), method, cost), 5)).toEqual(workers);
  });

  // Benders needs 16 cuts here, and in the KKT form each brings its own flags. That run is left to the benchmark staffing-checked.
  if (name !== 'benders-kkt')
    test('buys the forecasts that enumeration does', () => {
      expect(expectOptimum(forecasts(), method, 405.1274)).toEqual([0, 0, 1, 0, 1, 0, 12, 7, 5, 10, 2, 2]);
    });

  if (name === 'adaptive') return;

  test('reproduces Table III of Zhang et al.', () => {
    const table = [
      [1, 13.52, []],
      [2, 820.65, [9]],
      [3, 1100.65, [3, 8, 9]],
      [4, 1579.58, [3, 5, 6, 8, 9]],
      [5, 1733.52, [1, 3, 5, 9]],
    ] as const;
    for (const [tenths, cost, links] of table) expect(chosen(expectOptimum(roads(tenths), method, cost), 9)).toEqual(links);
  });

  test('staffs the two crews', () => {
    expect(expectOptimum(CREWS, method, 597)).toEqual([3, 2, 1, 2, 1, 1]);
  });

  test('needs no guess at a big-M, however loose a row is', () => {
    for (const loose of [20, 1e5]) expectOptimum(looseRow(loose), method, 2);
  });
});

test('scenarios can be normalised only where the allowances stay put', () => {
  expect([retainers(2), forecasts(), roads(3), CREWS].map(canNormalise)).toEqual([true, true, false, false]);
});

test('storing plain scenarios gives wrong answers, because they outlive the purchases that rule them out', () => {
  const plain: Method = (master, _, { scenario }) => master.addScenario(scenario.shocks.map(fixed));
  expect(solve(roads(3), plain)).toEqual({ bound: Infinity, rounds: 2 });
  expect(solve(looseRow(20), plain).best?.cost).toBeCloseTo(10);
  expectOptimum(roads(3), METHODS.parametric, 1100.65);
  expectOptimum(looseRow(20), METHODS.parametric, 2);
});

test('the uniqueness step leaves one best vertex of three that tie', () => {
  const gains = withJudge(withAdversary(retainers(1)), (judge) => uniqueGains(judge, [0, 0, 0, 0, 0], [1, 1, 1, 0.5, 0]));
  const [first, second, third] = gains.toSorted((a, b) => b - a);
  expect(first).toBeGreaterThan(second);
  expect(third).toBeGreaterThan(gains[3]);
});

test('order switching matches the same purchase of fixed prices, enumerated', () => {
  // One unit is bought from either of two sellers. One whole price rise is shared between those whose price is not fixed.
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 6, maxLength: 6 }), ([feeA, feeB, priceA, priceB, riseA, riseB]) => {
      const model: TwoStage = {
        fixedCost: 0,
        choices: [choice(feeA / 4), choice(feeB / 4)],
        rules: [],
        shocks: [0, 1].map((at) => ({ limit: not(column(at)) })),
        allowances: [{ terms: ones(2), limit: fixed(1) }],
        actions: [priceA, priceB],
        needs: [{ actions: ones(2), base: linear(1), shocks: [], dearest: 40 }],
        complete: true,
      };
      const costs = [
        [0, 0],
        [0, 1],
        [1, 0],
        [1, 1],
      ].map((x) => {
        const [a, b] = [riseA * (1 - x[0]), riseB * (1 - x[1])];
        const shares = [0, 1, ...(a + b > 0 ? [(priceB + b - priceA) / (a + b)] : [])].filter((share) => share >= 0 && share <= 1);
        return (
          sum([0, 1], (at) => x[at] * model.choices[at].cost) +
          Math.max(...shares.map((share) => Math.min(priceA + a * share, priceB + b * (1 - share))))
        );
      });
      expect(switchOrder(model, { rises: [[[0, riseA]], [[1, riseB]]], mostOf: [1, 1] }, steps()).bound).toBeCloseTo(Math.min(...costs), 5);
    }),
    { seed: 9, numRuns: 20 },
  );
});
