import { beforeAll, expect, test } from 'vitest';
import { Budget } from '../../solver/core/budget.ts';
import { loadLinearSolver } from '../../solver/core/lp/highs.ts';
import { range } from '../../solver/core/numbers.ts';
import { Random } from '../../solver/core/random.ts';
import { subsets } from '../../solver/testing/reference.ts';
import { commit, noCommitment, relax } from '../../solver/methods/two-stage/commitment.ts';
import { generateScenarios } from '../../solver/methods/two-stage/generation.ts';
import { type Description, type TwoStage } from '../../solver/methods/two-stage/problem.ts';
import { branchOnFirstStage } from '../../solver/methods/two-stage/tree.ts';
import { valueAt } from '../../solver/methods/uncertainty/minimax.ts';
import { budgetingProblem, sampleBudgeting } from './budgeting.ts';
import { hubChoice, hubProblem, sampleHubs } from './hubs.ts';

beforeAll(loadLinearSolver);

const ample = () => Budget.ofSeconds(100, 1e8);

/** Both methods prove the best of all first stages. Returns the tree's. */
function expectBothToProve<Plan>(problem: TwoStage<Plan> & Description) {
  const every = noCommitment<Plan>();
  for (const taken of subsets([...problem.fixings.keys()]))
    commit(
      problem,
      problem.fixings.map((_, at) => Number(taken.includes(at))),
      every,
      { budget: ample() },
    );
  const [tree, generated] = [noCommitment<Plan>(), noCommitment<Plan>()];
  const bounds = [branchOnFirstStage(problem, tree, ample()), generateScenarios(problem, problem, generated, ample())];
  for (const figure of [tree.value, generated.value, ...bounds]) expect(figure).toBeCloseTo(every.value, 3);
  return tree;
}

test('four projects and two factors', () => {
  const problem = budgetingProblem({
    costs: [4, 3, 5, 2],
    profits: [8, 6, 10, 4],
    loadings: [
      [1, 0],
      [-1, 0],
      [0, 1],
      [0.5, -0.5],
    ],
    funds: 7,
    loans: [2, 2],
    loanFees: [2, 3],
    lateShare: 0.8,
  });
  const { value, best } = expectBothToProve(problem);
  expect([value, [...best!.first]]).toEqual([expect.closeTo(13.65), [0, 1, 0, 1, 1]]);
  expect(relax(problem, problem.fixings, { budget: ample() }).bound).toBeCloseTo(14.5);
});

test.each(range(4))('the tree and column-and-constraint generation agree with enumeration (seed %i)', (seed) => {
  expectBothToProve(budgetingProblem(sampleBudgeting(6, 3, new Random(seed))));
  expectBothToProve(hubProblem(sampleHubs(5, 10, new Random(seed))));
});

test('the hub oracle finds the best of all allocations', () => {
  for (const seed of range(8)) {
    const random = new Random(seed);
    const hubs = sampleHubs(4, 10, random);
    const {
      oracles: [oracle],
      fixings,
    } = hubProblem(hubs);
    const shares = Float64Array.from(range(16), () => random.fraction());
    const values = range(4 ** 4)
      .map((code) => range(4).map((node) => (code >> (2 * node)) & 3))
      .map((plan) =>
        valueAt(
          hubChoice(
            hubs,
            plan,
            fixings.map((_, hub) => Number(plan.includes(hub))),
          ),
          shares,
        ),
      );
    const { best, bound } = oracle(shares, fixings, { budget: ample(), floor: -Infinity });
    for (const figure of [bound, valueAt(best!, shares)]) expect(figure).toBeCloseTo(Math.max(...values), 6);
  }
});
