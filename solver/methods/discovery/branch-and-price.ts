import { checkedBound } from '../../core/bounds.ts';
import { isWellScaled } from '../../core/lp/scaling.ts';
import { cannotBeat, type Explored, searchTree, type Fixings } from '../../core/lp/tree.ts';
import { range } from '../../core/numbers.ts';
import { heuristic } from '../oracles/abilities.ts';
import { scaleOf } from '../uncertainty/drop-set.ts';
import { sensorGuarantee } from './guarantee.ts';
import { PricedRelaxation } from './priced.ts';
import { incumbentOf, type Placed, type PlacementRequest, type SensorProblem, spareAfter, whileAffordable } from './problem.ts';
import type { Purpose, Relaxation, Relaxed } from './relaxation.ts';
import { type Split, Splitting } from './splitting.ts';

interface Node {
  readonly fixings: Fixings;
  /** The least bound that is proven for it or a node above it. */
  readonly proven: number;
  readonly estimate: number;
  readonly split?: Split;
}

/**
 * Branch and bound on the strong model. Branching is on sensors alone, so the oracle's problem never changes.
 * The bound is Infinity unless the oracle is exact and the model is well scaled.
 */
export function placeSensors<Plan>(
  problem: SensorProblem<Plan>,
  request: PlacementRequest<Plan>,
  relaxation: Relaxation = new PricedRelaxation(problem),
): Placed<Plan> {
  const { oracle, sensors } = problem;
  const { budget } = request;
  const incumbent = incumbentOf(request);
  const root: Node = { fixings: new Map(), proven: Infinity, estimate: Infinity };
  /** Nodes that are neither closed nor split. */
  const open = new Set([root]);
  let [rootBound, rounded] = [Infinity, -Infinity];
  const splitting = new Splitting(problem);

  function tryRounding({ choices }: Relaxed): void {
    const chosen = whileAffordable(
      problem,
      range(sensors.length).sort((a, b) => choices[b] - choices[a]),
    );
    const allowed = oracle.exact ? budget : budget.share(0.3);
    const found = sensorGuarantee({ ...problem, oracle: heuristic(oracle) }, chosen, { budget: allowed, floor: incumbent.value });
    rounded = Math.max(rounded, found.value);
    incumbent.offer(found);
  }

  /** The nodes that take its place, and whether they are to be explored now. */
  function successors(node: Node, purpose: Purpose): { nodes: Node[]; now: boolean } {
    const { fixings } = node;
    const hopeless = (bound: number): boolean => cannotBeat(bound, incumbent.value);
    if (
      spareAfter(
        problem,
        [...fixings.keys()].filter((sensor) => fixings.get(sensor)),
      ) < 0 ||
      hopeless(node.proven)
    )
      return { nodes: [], now: false };
    if (purpose === 'close' && hopeless(node.estimate) && relaxation.closesAtOnce?.(fixings, incumbent.value, budget))
      return { nodes: [], now: false };
    const relaxed = relaxation.solve({
      fixings,
      incumbent: incumbent.value,
      purpose,
      budget: oracle.exact ? budget : budget.share(node === root ? 0.6 : 0.15),
    });
    if (!relaxed) return { nodes: [node], now: false };
    if (node === root) rootBound = relaxed.bound;
    if (node.split) splitting.record(node.split, node.estimate - relaxed.estimate);
    const solved = { fixings, proven: Math.min(node.proven, relaxed.bound), estimate: relaxed.estimate };
    if (hopeless(solved.proven)) return { nodes: [], now: false };
    if (hopeless(solved.estimate)) return { nodes: [solved], now: false };
    const sensor = splitting.choose(relaxed);
    if (sensor === undefined || node === root) tryRounding(relaxed);
    // A node that the new placement has caught up with comes round again, for its proof.
    if (hopeless(solved.estimate)) return { nodes: [solved], now: oracle.exact };
    if (sensor === undefined) return { nodes: [solved], now: false };
    const child = (taken: boolean): Node => ({
      ...solved,
      fixings: new Map([...fixings, [sensor, taken]]),
      split: { sensor, taken, step: Math.abs(Number(taken) - relaxed.choices[sensor]) },
    });
    return { nodes: [child(true), child(false)], now: true };
  }

  function search(from: Node, purpose: Purpose): void {
    function explore(node: Node): Explored<Node> {
      const { nodes, now } = successors(node, node === root ? 'bound' : purpose);
      open.delete(node);
      for (const next of nodes) open.add(next);
      return now ? { bound: nodes[0].estimate, children: nodes } : { bound: -Infinity, children: [] };
    }
    // The tree is ordered by estimates, which prove nothing, so it is given no incumbent to prune by.
    searchTree({ root: from, incumbent: () => -Infinity, explore }, budget);
  }

  try {
    search(root, 'scout');
    // Exact pricing is slow, so it waits for the best incumbent, which prunes most. The tightest come first, as they close most others.
    if (oracle.beat) for (const node of [...open].sort((a, b) => b.estimate - a.estimate)) search(node, 'close');
  } finally {
    relaxation.dispose();
  }
  const scale = scaleOf(problem.set);
  if (!isWellScaled(scale, incumbent.value)) return { placement: incumbent.best, bound: Infinity };
  checkedBound(rounded, rootBound, scale);
  // Every node that is no longer open was closed by the incumbent.
  return { placement: incumbent.best, bound: [...open].reduce((bound, { proven }) => Math.max(bound, proven), incumbent.value) };
}
