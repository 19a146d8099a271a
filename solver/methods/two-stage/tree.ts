import type { Budget } from '../../core/budget.ts';
import { cannotBeat, type Explored, searchTree } from '../../core/lp/tree.ts';
import { cached, highest, range, sum } from '../../core/numbers.ts';
import type { Committed } from './commitment.ts';
import { type Fixings, FREE, type TwoStage } from './problem.ts';
import { type Relaxed, type WorstDay, worstDay } from './worst-day.ts';

interface Node<Plan> {
  readonly fixings: Fixings;
  readonly near?: WorstDay<Plan>;
}

/** Branch and bound on the first stage (Kämmerling and Kurtz, section 2.1), led by the weights of the worst day. Returns a bound. */
export function branchOnFirstStage<Plan>(problem: TwoStage<Plan>, committed: Committed<Plan>, budget: Budget): number {
  const judged = new Map<string, number>();
  const boundOf = (first: Fixings, near?: WorstDay<Plan>): number =>
    cached(judged, first.join(''), () => committed.judge(problem, first, budget, near).bound);
  const closed = ({ bound }: Pick<Relaxed<Plan>, 'bound'>): Explored<Node<Plan>> => ({ bound, children: [], unresolved: true });

  function explore({ fixings, near }: Node<Plan>): Explored<Node<Plan>> {
    if (!fixings.includes(FREE)) return closed({ bound: boundOf(fixings, near) });
    const { day, bound } = worstDay(problem, fixings, { budget, near, floor: committed.value });
    if (!day || cannotBeat(bound, committed.value) || budget.over()) return closed({ bound });
    const means = Float64Array.from(fixings, (_, at) => sum(day.support, ({ choice, weight }) => weight * choice.first[at]));
    if (boundOf(Int8Array.from(means, Math.round), day) === -Infinity)
      boundOf(highest(day.support, ({ weight }) => weight)?.choice.first ?? fixings, day);
    // Where the oracle proves nothing, the node's own value says whether to go on, and its bound stands.
    if (cannotBeat(Math.min(bound, day.value), committed.value)) return closed({ bound });
    const at = highest(
      range(means.length).filter((other) => fixings[other] === FREE),
      (other) => -Math.abs(means[other] - 0.5),
    ) as number;
    const side = Math.round(means[at]);
    return { bound, children: [side, 1 - side].map((to) => ({ fixings: fixings.with(at, to), near: day })) };
  }
  return searchTree<Node<Plan>>(
    { root: { fixings: problem.fixings, near: committed.best?.day }, incumbent: () => committed.value, explore },
    budget,
  );
}
