import { expect, test } from 'vitest';
import { Budget } from '../../solver/core/budget.ts';
import { loadLinearSolver } from '../../solver/core/lp/highs.ts';
import { METHODS } from '../../solver/questions/staffing/question.ts';
import { generate, type Method } from '../../solver/methods/decision-dependent/generate.ts';
import { withJudge } from '../../solver/methods/decision-dependent/judge.ts';
import type { TwoStage } from '../../solver/methods/decision-dependent/model.ts';
import { facilities, INDUCED } from './facilities.ts';
import { withAdversary } from './general-model.ts';

function solve(model: TwoStage, method: Method) {
  const { best, bound } = withJudge(withAdversary(model), (judge) => generate(judge, method, { budget: Budget.ofSeconds(100, 1e7) }));
  expect(bound).toBeCloseTo(best!.cost, 1);
  return best!.cost;
}

test('ceilings change no optimum, and Benders agrees where choices are continuous', async () => {
  await loadLinearSolver();
  const model = facilities(3, 0.3, INDUCED[4]);
  const cost = solve(model, METHODS.parametric);
  expect(solve({ ...model, ceilings: undefined }, METHODS.parametric)).toBeCloseTo(cost, 2);
  expect(solve(model, METHODS.benders)).toBeCloseTo(cost, 2);
});
