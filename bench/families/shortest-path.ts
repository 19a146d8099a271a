import { range } from '../../solver/core/numbers.ts';
import type { AbleOracle } from '../../solver/methods/oracles/abilities.ts';
import type { Candidate } from '../../solver/methods/oracles/oracle.ts';
import { type Items, provenSet } from './selection.ts';

export interface Network {
  readonly nodes: number;
  /** The two directions of a road may be one item. */
  readonly arcs: readonly { readonly from: number; readonly to: number; readonly item: number }[];
  readonly source: number;
  readonly target: number;
}

const NODES_PER_STEP = 256;

/** Paths from the source to the target, which must be within reach. No prize is above 0: it is minus a length. */
export function shortestPathOracle({ nodes, arcs, source, target }: Network): AbleOracle<Items> {
  const leaving = range(nodes).map((node) => arcs.filter(({ from }) => from === node));
  const entering = range(nodes).map((node) => arcs.filter(({ to }) => to === node));
  const known = new WeakMap<Float64Array, Float64Array>();

  /** The most that the rest of the way can score, from each node, by Dijkstra's algorithm. `next` gets the arc to take. */
  function toGo(prizes: Float64Array, next?: Network['arcs'][number][]): Float64Array {
    const scores = new Float64Array(nodes).fill(-Infinity);
    const done = new Uint8Array(nodes);
    scores[target] = 0;
    for (let node = target; node >= 0;) {
      done[node] = 1;
      for (const arc of entering[node]) {
        if (done[arc.from] || scores[node] + prizes[arc.item] <= scores[arc.from]) continue;
        scores[arc.from] = scores[node] + prizes[arc.item];
        if (next) next[arc.from] = arc;
      }
      node = -1;
      for (let other = 0, top = -Infinity; other < nodes; other++) if (!done[other] && scores[other] > top) top = scores[(node = other)];
    }
    return scores;
  }

  function remembered(prizes: Float64Array): Float64Array {
    return known.get(prizes) ?? (known.set(prizes, toGo(prizes)).get(prizes) as Float64Array);
  }

  return {
    exact: true,
    solve(prizes) {
      const next: Network['arcs'][number][] = [];
      const items: number[] = [];
      toGo(prizes, next);
      for (let node = source; node !== target; node = next[node].to) items.push(next[node].item);
      return provenSet(items, prizes);
    },
    above(scenarios, first, visit, budget) {
      // A path that passes the floor on every day passes it on their mean, which often prunes where no single day does.
      const mean = new Float64Array(scenarios[0].length);
      for (const scenario of scenarios) for (let item = 0; item < mean.length; item++) mean[item] += scenario[item] / scenarios.length;
      const [prizes, rests] = [
        [mean, ...scenarios],
        [toGo(mean), ...scenarios.map(remembered)],
      ];
      const width = scenarios.length > 1 ? prizes.length : 1;
      const scores = new Float64Array((nodes + 1) * width);
      const visited = new Uint8Array(nodes);
      const path: number[] = [];
      let [floor, steps, stopped] = [first, 0, false];

      function extend(node: number, row: number): void {
        if (node === target) return void (floor = visit(candidateOf([...path])));
        if (++steps % NODES_PER_STEP === 0) {
          budget.spend(1);
          stopped = budget.over();
        }
        visited[node] = 1;
        for (const { to, item } of leaving[node]) {
          if (visited[to] || stopped) continue;
          let at = 0;
          while (at < width && (scores[row + width + at] = scores[row + at] + prizes[at][item]) + rests[at][to] > floor) at++;
          if (at < width) continue;
          path.push(item);
          extend(to, row + width);
          path.pop();
        }
        visited[node] = 0;
      }
      extend(source, 0);
      return !stopped;
    },
  };
}

function candidateOf(items: Items): Candidate<Items> {
  return { plan: items, items, cost: 0, missing: 0, unevenness: 0 };
}
