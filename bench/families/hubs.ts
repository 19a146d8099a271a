/** Hub location (Kämmerling and Kurtz, section 3.1): open hubs now, and give each node one of them once the flows are known. */
import type { Terms } from '../../solver/core/lp/highs.ts';
import { range, sum } from '../../solver/core/numbers.ts';
import type { Random } from '../../solver/core/random.ts';
import {
  type Choice,
  type ChoiceOracle,
  type Description,
  type Fixings,
  FREE,
  type TwoStage,
} from '../../solver/methods/two-stage/problem.ts';

type Matrix = readonly (readonly number[])[];

export interface Hubs {
  readonly points: readonly (readonly [number, number])[];
  readonly openings: readonly number[];
  readonly flows: Matrix;
  readonly surges: Matrix;
  /** The shares of the surges add up to at most this. */
  readonly count: number;
}

/** Each node's hub. */
type Allocation = readonly number[];

/** Per unit of flow and of distance: to the first hub, between hubs, and from the last. */
const [COLLECTION, TRANSFER, DELIVERY] = [3, 0.75, 2];

/** Our own data in the manner of the paper's postal networks. Each flow may rise by up to `surge` times itself. */
export function sampleHubs(nodes: number, surge: number, random: Random): Hubs {
  const sizes = range(nodes).map(() => 0.5 + random.fraction());
  const flows = sizes.map((from) => sizes.map((to) => from * to * (0.5 + random.fraction())));
  return {
    points: sizes.map(() => [random.fraction(), random.fraction()]),
    openings: sizes.map(() => 0.1 * nodes ** 2 * (0.75 + 0.5 * random.fraction())),
    flows,
    surges: flows.map((row) => row.map((flow) => flow * surge * random.fraction())),
    count: Math.floor(0.1 * nodes ** 2),
  };
}

const distancesOf = ({ points }: Hubs): Matrix => points.map(([x, y]) => points.map(([u, v]) => Math.hypot(x - u, y - v)));
const flowsOn = ({ flows, surges }: Hubs, shares: Float64Array): Matrix =>
  flows.map((row, from) => row.map((flow, to) => flow + surges[from][to] * shares[from * row.length + to]));
const handlingOf = (flows: Matrix): number[] =>
  flows.map((row, node) => sum(row.keys(), (other) => COLLECTION * row[other] + DELIVERY * flows[other][node]));

export function hubChoice(hubs: Hubs, plan: Allocation, first: Fixings): Choice<Allocation> {
  const distances = distancesOf(hubs);
  const ways = plan.flatMap((out, from) =>
    plan.map((back, to) => COLLECTION * distances[from][out] + TRANSFER * distances[out][back] + DELIVERY * distances[back][to]),
  );
  const [flows, surges] = [hubs.flows.flat(), hubs.surges.flat()];
  return {
    plan,
    first,
    level: -sum(first.keys(), (hub) => first[hub] * hubs.openings[hub]) - sum(ways.keys(), (pair) => flows[pair] * ways[pair]),
    slopes: ways.map((way, pair) => surges[pair] * way),
  };
}

/**
 * Depth first over sets of hubs, and then over allocations. The way between two hubs is at least its projection on the
 * line between the two nodes that it serves, which gives each node and hub a cost of their own, and a close bound.
 */
function oracleOf(hubs: Hubs): ChoiceOracle<Allocation> {
  const { points, openings } = hubs;
  const nodes = range(points.length);
  const distances = distancesOf(hubs);
  const along = nodes.map((a) =>
    nodes.map((b) =>
      points.map(([x, y]) => (x * (points[a][0] - points[b][0]) + y * (points[a][1] - points[b][1])) / (distances[a][b] || 1)),
    ),
  );
  return (shares, fixings) => {
    const flows = flowsOn(hubs, shares);
    const between = nodes.map((a) => nodes.map((b) => TRANSFER * (flows[a][b] + flows[b][a])));
    const own = handlingOf(flows).map((handling, a) =>
      nodes.map((hub) => handling * distances[a][hub] + sum(nodes, (b) => between[a][b] * along[a][b][hub])),
    );
    const plan = nodes.map(() => 0);
    let best: { cost: number; plan?: Allocation } = { cost: Infinity };

    function allocate(node: number, bound: number, options: readonly (readonly number[])[]): void {
      if (node === nodes.length) return void (best = { cost: bound, plan: [...plan] });
      for (const hub of options[node]) {
        let raised = bound + own[node][hub] - own[node][options[node][0]];
        for (let other = 0; other < node; other++)
          raised += between[node][other] * (distances[hub][plan[other]] - along[node][other][hub] + along[node][other][plan[other]]);
        plan[node] = hub;
        if (raised < best.cost - 1e-9) allocate(node + 1, raised, options);
      }
    }

    function descend(open: readonly number[], nearest: readonly number[], undecided: readonly number[]): void {
      const cost = sum(open, (hub) => openings[hub]) + sum(nearest, (least) => least);
      const gains = undecided
        .map((hub) => ({ hub, gain: sum(nodes, (node) => Math.max(0, nearest[node] - own[node][hub])) - openings[hub] }))
        .sort((a, b) => b.gain - a.gain);
      for (const [rank, { hub, gain }] of gains.entries()) {
        const rest = gains.slice(rank + 1);
        if (cost - gain - sum(rest, (other) => Math.max(0, other.gain)) >= best.cost) break;
        descend(
          [...open, hub],
          nearest.map((least, node) => Math.min(least, own[node][hub])),
          rest.map((other) => other.hub),
        );
      }
      if (open.length > 0 && cost < best.cost)
        allocate(
          0,
          cost,
          own.map((costs) => open.toSorted((a, b) => costs[a] - costs[b])),
        );
    }

    const opened = nodes.filter((hub) => fixings[hub] === 1);
    descend(
      opened,
      own.map((costs) => Math.min(Math.max(...costs), ...opened.map((hub) => costs[hub]))),
      nodes.filter((hub) => fixings[hub] === FREE),
    );
    const found = best.plan;
    return {
      bound: -best.cost,
      best:
        found &&
        hubChoice(
          hubs,
          found,
          fixings.map((side, hub) => Number(side === 1 || found.includes(hub))),
        ),
    };
  };
}

export function hubProblem(hubs: Hubs): TwoStage<Allocation> & Description {
  const nodes = range(hubs.points.length);
  const distances = distancesOf(hubs);
  return {
    fixings: new Int8Array(nodes.length).fill(FREE),
    set: { size: nodes.length ** 2, rows: [{ weights: new Float64Array(nodes.length ** 2).fill(1), limit: hubs.count }] },
    oracles: [oracleOf(hubs)],
    complete: true,
    /** The paper's model: each node's mail flows from its hub to the others. */
    addScenario(program, first, shares) {
      const flows = flowsOn(hubs, shares);
      const handling = handlingOf(flows);
      const served = nodes.map(() => nodes.map(() => program.addInteger(0)));
      return [
        ...nodes.map((hub) => [first[hub], -hubs.openings[hub]] as const),
        ...nodes.flatMap((node): Terms => {
          const sent = sum(flows[node], (flow) => flow);
          const carried = nodes.map((from) => nodes.map((to) => (from === to ? -1 : program.addColumn(0))));
          program.addRow(
            1,
            1,
            served[node].map((column) => [column, 1]),
          );
          return nodes.flatMap((hub): Terms => {
            const others = nodes.filter((other) => other !== hub);
            const leaving: Terms = others.map((to) => [carried[hub][to], 1]);
            const staying: Terms = nodes.map((to) => [served[to][hub], flows[node][to] - (to === node ? sent : 0)]);
            program.addRow(-Infinity, 0, [
              [served[node][hub], 1],
              [first[hub], -1],
            ]);
            program.addRow(0, 0, [...leaving, ...others.map((from) => [carried[from][hub], -1] as const), ...staying]);
            program.addRow(-Infinity, 0, [...leaving, [served[node][hub], -sent]]);
            return [
              [served[node][hub], -handling[node] * distances[node][hub]],
              ...others.map((to) => [carried[hub][to], -TRANSFER * distances[hub][to]] as const),
            ];
          });
        }),
      ];
    },
  };
}
