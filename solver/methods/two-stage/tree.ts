import { checkedBound } from '../../core/bounds.ts';
import type { Budget } from '../../core/budget.ts';
import { cannotBeat, type Explored, searchTree } from '../../core/lp/tree.ts';
import { cached, highest, range, sum } from '../../core/numbers.ts';
import type { WorstScenario } from '../worst-scenario.ts';
import { type BestCommitment, commit, relax } from './commitment.ts';
import { type Choice, type Fixings, FREE, type TwoStage } from './problem.ts';

interface Node<Plan> {
  readonly fixings: Fixings;
  readonly near?: WorstScenario<Choice<Plan>>;
}

/** Branch and bound on the first stage (Kämmerling and Kurtz, section 2.1), led by the weights of the worst scenario. Returns a bound. */
export function branchOnFirstStage<Plan>(problem: TwoStage<Plan>, incumbent: BestCommitment<Plan>, budget: Budget): number {
  const judged = new Map<string, number>();
  let rootBound = Infinity;
  const boundOf = (first: Fixings, near?: WorstScenario<Choice<Plan>>): number =>
    cached(judged, first.join(''), () => commit(problem, first, incumbent, { budget, near, floor: incumbent.value }).bound);
  const closed = (bound: number): Explored<Node<Plan>> => ({ bound, children: [], unresolved: true });

  function explore({ fixings, near }: Node<Plan>): Explored<Node<Plan>> {
    if (!fixings.includes(FREE)) return closed(boundOf(fixings, near));
    const { worst, bound } = relax(problem, fixings, { budget, near, floor: incumbent.value });
    if (fixings === problem.fixings) rootBound = bound;
    if (!worst || cannotBeat(bound, incumbent.value) || budget.over()) return closed(bound);
    const means = Float64Array.from(fixings, (_, at) => sum(worst.support, ({ solution, weight }) => weight * solution.first[at]));
    if (boundOf(Int8Array.from(means, Math.round), worst) === -Infinity)
      boundOf(highest(worst.support, ({ weight }) => weight)?.solution.first ?? fixings, worst);
    // Where the oracle proves nothing, the node's own value says whether to go on, and its bound stands.
    if (cannotBeat(Math.min(bound, worst.value), incumbent.value)) return closed(bound);
    const at = highest(
      range(means.length).filter((other) => fixings[other] === FREE),
      (other) => -Math.abs(means[other] - 0.5),
    ) as number;
    const side = Math.round(means[at]);
    return { bound, children: [side, 1 - side].map((to) => ({ fixings: fixings.with(at, to), near: worst })) };
  }
  const bound = searchTree<Node<Plan>>(
    { root: { fixings: problem.fixings, near: incumbent.best?.worst }, incumbent: () => incumbent.value, explore },
    budget,
  );
  return checkedBound(incumbent.value, Math.min(bound, rootBound), problem.set.unit);
}
