import { budgetingProblem, sampleBudgeting } from '../families/budgeting.ts';
import { hubProblem, sampleHubs } from '../families/hubs.ts';
import { type BestCommitment, noCommitment } from '../../solver/methods/two-stage/commitment.ts';
import { generateScenarios } from '../../solver/methods/two-stage/generation.ts';
import type { Description, TwoStage } from '../../solver/methods/two-stage/problem.ts';
import { branchOnFirstStage } from '../../solver/methods/two-stage/tree.ts';
import { Budget } from '../../solver/core/budget.ts';
import { loadLinearSolver } from '../../solver/core/lp/highs.ts';
import { range } from '../../solver/core/numbers.ts';
import { Random } from '../../solver/core/random.ts';
import { figure, met, type Suite, timed } from '../suite.ts';

type Described = TwoStage<readonly number[]> & Description;

const FAMILIES: Readonly<Record<string, (random: Random) => Described>> = {
  'budgeting 20x8': (random) => budgetingProblem(sampleBudgeting(20, 8, random)),
  'hubs 20': (random) => hubProblem(sampleHubs(20, 1, random)),
  'hard hubs 20': (random) => hubProblem(sampleHubs(20, 10, random)),
};
const SEEDS = 5;
const SECONDS = 55;

function run(solve: (incumbent: BestCommitment<readonly number[]>, budget: Budget) => number): {
  value: number;
  bound: number;
  seconds: number;
  proven: boolean;
} {
  const incumbent = noCommitment<readonly number[]>();
  const { result: bound, seconds } = timed(() => solve(incumbent, Budget.ofSeconds(SECONDS)));
  return { value: incumbent.value, bound, seconds, proven: bound - incumbent.value <= 1e-6 * Math.abs(incumbent.value) };
}

/** Where the baseline is stopped, the tree's optimum must lie between its value and its bound. */
export const twoStage: Suite = async function* ({ wants }) {
  await loadLinearSolver();
  for (const [family, draw] of Object.entries(FAMILIES)) {
    for (const seed of range(SEEDS).filter((at) => wants(`${family} #${at}`))) {
      const problem = draw(new Random(seed));
      const tree = run((incumbent, budget) => branchOnFirstStage(problem, incumbent, budget));
      const generated = run((incumbent, budget) => generateScenarios(problem, problem, incumbent, budget));
      const margin = 2e-6 * Math.abs(tree.value);
      const agrees = tree.proven && generated.value <= tree.value + margin && tree.value <= generated.bound + margin;
      yield {
        case: `${family} #${seed}`,
        tree: figure(tree.value, 4),
        seconds: figure(tree.seconds),
        generation: figure(generated.value, 4),
        'its bound': figure(generated.bound, 4),
        'its seconds': figure(generated.seconds),
        'times faster': `${generated.proven ? '' : 'over '}${figure(generated.seconds / tree.seconds, 1)}`,
        target: met(agrees && generated.seconds >= 5 * tree.seconds),
      };
    }
  }
};
