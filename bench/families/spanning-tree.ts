import { range, sum } from '../../solver/core/numbers.ts';
import type { Inequality } from '../../solver/methods/oracles/abilities.ts';
import type { DescribedOracle } from '../sensors/described.ts';
import { FlowNetwork } from '../../solver/methods/oracles/flow-network.ts';
import { exactly, type Items, provenSet } from './selection.ts';

export type Edge = readonly [number, number];

/** Kruskal's method. */
function bestTree(nodes: number, edges: readonly Edge[], prizes: Float64Array): Items {
  const parent = range(nodes);
  const rootOf = (node: number): number => (parent[node] === node ? node : (parent[node] = rootOf(parent[node])));
  return range(edges.length)
    .sort((a, b) => prizes[b] - prizes[a])
    .filter((edge) => {
      const [a, b] = edges[edge].map(rootOf);
      parent[a] = b;
      return a !== b;
    });
}

/** The sets of nodes that hold more of the point's edges than a tree can, by a least cut per node (Padberg and Wolsey 1983). */
function crowdedSets(nodes: number, edges: readonly Edge[], point: Float64Array): Inequality[] {
  const [source, sink] = [nodes, nodes + 1];
  const surplus = range(nodes).map(() => -2);
  for (const [edge, ends] of edges.entries()) for (const end of ends) surplus[end] += point[edge];
  // A cut that keeps the set S with the source has capacity 2 (|S| − x(S)) + `offset`.
  const offset = sum(surplus, (amount) => Math.max(0, amount));
  const network = new FlowNetwork(nodes + 2);
  return range(nodes).flatMap((first) => {
    network.clear();
    for (const [edge, [a, b]] of edges.entries()) if (point[edge] > 1e-9) network.connect(a, b, point[edge]);
    for (const [node, amount] of surplus.entries()) {
      network.connect(source, node, node === first ? Infinity : Math.max(0, amount), 0);
      network.connect(node, sink, node < first ? Infinity : Math.max(0, -amount), 0);
    }
    const inside = network.cutBelow(source, sink, offset + 2 - 1e-5);
    return inside
      ? [
          {
            weights: Float64Array.from(edges, ([a, b]) => inside[a] & inside[b]),
            costWeight: 0,
            limit: sum(range(nodes), (node) => inside[node]) - 1,
          },
        ]
      : [];
  });
}

/** Picks the edges of a spanning tree of a connected graph. */
export function spanningTreeOracle(nodes: number, edges: readonly Edge[]): DescribedOracle<Items> {
  return {
    exact: true,
    description: { rows: exactly(edges.length, nodes - 1), separate: (point) => crowdedSets(nodes, edges, point) },
    solve: (prizes) => provenSet(bestTree(nodes, edges, prizes), prizes),
  };
}
