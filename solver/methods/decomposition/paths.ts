import type { Budget } from '../../core/budget.ts';
import { isWellScaled } from '../../core/lp/scaling.ts';
import { highest, range, sum } from '../../core/numbers.ts';
import { type Block, type Pattern, solveRecoverable } from './framework.ts';

/** Buy edges now; then a scenario names a sink, and the edges still needed to reach it from node 0 cost more by its factor. */
export interface DemandRobustPaths {
  readonly nodes: number;
  readonly edges: readonly { readonly a: number; readonly b: number; readonly cost: number }[];
  readonly scenarios: readonly { readonly sink: number; readonly factor: number }[];
}

/** Dijkstra's algorithm, in its form for small graphs. The graph is connected. */
function shortestPath({ nodes, edges }: DemandRobustPaths, lengths: readonly number[], sink: number): number[] {
  const distance = range(nodes).map((node) => (node === 0 ? 0 : Infinity));
  const via = range(nodes);
  const open = new Set(range(nodes));
  for (let node = 0; node !== sink; node = highest(open, (other) => -distance[other]) ?? sink) {
    open.delete(node);
    for (const [edge, { a, b }] of edges.entries()) {
      const other = a === node ? b : b === node ? a : node;
      if (open.has(other) && distance[node] + lengths[edge] < distance[other])
        [distance[other], via[other]] = [distance[node] + lengths[edge], edge];
    }
  }
  const path: number[] = [];
  for (let node = sink; node !== 0; node = edges[via[node]].a + edges[via[node]].b - node) path.push(via[node]);
  return path;
}

/** In each scenario, the edges still to buy, from the source on. */
export function lateEdges(problem: DemandRobustPaths, bought: readonly number[]): number[][] {
  const owned = new Set(bought);
  const lengths = problem.edges.map(({ cost }, edge) => (owned.has(edge) ? 0 : cost));
  return problem.scenarios.map(({ sink }) =>
    shortestPath(problem, lengths, sink)
      .filter((edge) => !owned.has(edge))
      .reverse(),
  );
}

export function lateCosts(problem: DemandRobustPaths, bought: readonly number[]): number[] {
  return lateEdges(problem, bought).map((needed, at) => problem.scenarios[at].factor * sum(needed, (edge) => problem.edges[edge].cost));
}

/**
 * The demand-robust shortest path on the recoverable framework. A pattern is the part of one path that is bought now. Having
 * more edges never hurts, so patterns need only lie within the first stage, which spares most of the paper's linking rows.
 */
export function solvePaths(
  problem: DemandRobustPaths,
  budget: Budget,
  onImprove?: (bought: readonly number[]) => void,
): { bought: readonly number[]; cost: number; bound: number } {
  const { edges, scenarios } = problem;
  const costOf = (bought: readonly number[]): number => sum(bought, (edge) => edges[edge].cost) + Math.max(...lateCosts(problem, bought));
  let best = { bought: [] as readonly number[], cost: Infinity };
  function offer(bought: readonly number[]): void {
    const cost = costOf(bought);
    if (cost >= best.cost) return;
    best = { bought, cost };
    onImprove?.(bought);
  }
  offer([]);
  offer([...new Set(lateEdges(problem, []).flat())]);
  const links = range(edges.length);
  const blocks = scenarios.map(({ sink, factor }): Block => ({
    links,
    exact: false,
    worst: true,
    price(prices, weight, settled) {
      const now = links.map((edge) => (settled[edge] === false ? Infinity : Math.max(0, prices[edge])));
      const late = edges.map(({ cost }) => weight * factor * cost);
      const lengths = links.map((edge) => Math.min(now[edge], late[edge]));
      const path = shortestPath(
        problem,
        lengths.map((length, edge) => length + 1e-12 * edges[edge].cost),
        sink,
      );
      const uses = path.filter((edge) => now[edge] < late[edge]);
      return {
        pattern: { uses, worth: -factor * sum(path, (edge) => (uses.includes(edge) ? 0 : edges[edge].cost)) },
        bound: -sum(path, (edge) => lengths[edge]),
      };
    },
  }));
  const bound = solveRecoverable(
    {
      choices: edges.map(({ cost }) => -cost),
      groups: [],
      blocks,
      patternsPerRound: blocks.length,
      span: 2 * sum(edges, ({ cost }) => cost) * Math.max(...scenarios.map(({ factor }) => factor)),
      companions: () => [],
      round: (shares) => offer(links.filter((edge) => shares[edge] >= 0.5)),
      incumbent: () => -best.cost,
    },
    lateCosts(problem, []).map((cost, at): [number, Pattern] => [at, { uses: [], worth: -cost }]),
    budget,
  );
  const dearest = edges.reduce((most, { cost }) => Math.max(most, cost), 0) * Math.max(...scenarios.map(({ factor }) => factor));
  return { ...best, bound: isWellScaled(dearest, best.cost) ? -bound : -Infinity };
}
