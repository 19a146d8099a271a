/** The generators of the five papers. Costs are negative values. */
import type { Terms } from '../../solver/core/lp/highs.ts';
import { highest, range, sum } from '../../solver/core/numbers.ts';
import type { AbleOracle } from '../../solver/methods/oracles/abilities.ts';
import { conflictKnapsackOracle } from '../families/conflict-knapsack.ts';
import { packNominal } from '../../solver/methods/oracles/knapsack/nominal.ts';
import { type Items, provenSet } from '../families/selection.ts';
import { shortestPathOracle } from '../families/shortest-path.ts';
import { Random } from '../../solver/core/random.ts';
import { Polytope } from '../../solver/methods/uncertainty/polytope.ts';

export interface Family {
  readonly oracle: AbleOracle<Items>;
  readonly values: Float64Array;
  readonly drops: Float64Array;
}

const between = (random: Random, low: number, high: number): number => low + random.below(high - low + 1);

/** With `covering`, a plan is the items that are left out of the knapsack. */
function knapsackOracle(weights: readonly number[], capacity: number, covering: boolean): AbleOracle<Items> {
  const all = range(weights.length);
  return {
    exact: true,
    solve(prizes, { budget }) {
      const profits = covering ? prizes.map((prize) => -prize) : prizes;
      const packing = packNominal(
        { profits, weights, capacity, regular: capacity, rate: 0 },
        all.filter((item) => profits[item] > 0),
        -Infinity,
        budget,
      );
      const packed = new Set(packing.items);
      const { best, bound } = provenSet(
        all.filter((item) => packed.has(item) !== covering),
        prizes,
      );
      return { best, bound: bound + packing.bound - packing.value };
    },
  };
}

/** Buchheim and Kurtz. */
export function knapsack(size: number, seed: number): Family {
  const random = new Random(seed);
  const weights = range(size).map(() => between(random, 100, 1500));
  const values = Float64Array.from(weights, () => between(random, 10_000, 15_000));
  return { oracle: knapsackOracle(weights, 100 * size, false), values, drops: values.map((value) => value / 10) };
}

/** Random orthonormal axes, each as long as a random share of one item's value. */
export function randomAxes(values: Float64Array, seed: number): Terms[] {
  const random = new Random(seed);
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - random.fraction())) * Math.cos(2 * Math.PI * random.fraction());
  const dot = (a: Float64Array, b: Float64Array): number => a.reduce((total, amount, at) => total + amount * b[at], 0);
  const axes: Float64Array[] = [];
  while (axes.length < values.length) {
    const axis = values.map(normal);
    for (const other of axes) for (let at = 0, along = dot(axis, other); at < axis.length; at++) axis[at] -= along * other[at];
    const length = Math.sqrt(dot(axis, axis));
    axes.push(axis.map((amount) => amount / length));
  }
  const lengths = values.map((value) => value * random.fraction());
  return range(values.length).map((item) => axes.map((axis, at) => [at, axis[item] * lengths[at]]));
}

/** Goerigk, Kurtz and Poss: the cheapest items with 35% of the weight. */
export function coveringKnapsack(size: number, seed: number): Family {
  const random = new Random(seed);
  const [weights, costs] = range(2).map(() => range(size).map(() => between(random, 1, 100)));
  const oracle = knapsackOracle(weights, 0.65 * sum(weights, (weight) => weight), true);
  return { oracle, values: Float64Array.from(costs, (cost) => -cost), drops: Float64Array.from(costs, (cost) => between(random, 1, cost)) };
}

/**
 * The shortest 30% of the roads between random points, from one of the farthest pair to the other. It is drawn again until they are
 * joined.
 */
export function paths(nodes: number, seed: number, directed: boolean): Family {
  for (const random = new Random(seed); ;) {
    const points = range(nodes).map(() => [10 * random.fraction(), 10 * random.fraction()]);
    const pairs = range(nodes).flatMap((to) =>
      range(to).map((from) => ({ from, to, length: Math.hypot(points[from][0] - points[to][0], points[from][1] - points[to][1]) })),
    );
    const roads = pairs.toSorted((a, b) => a.length - b.length).slice(0, pairs.length - Math.floor(0.7 * pairs.length + 1e-9));
    const { from: source, to: target } = highest(pairs, ({ length }) => length) as (typeof pairs)[number];
    const arcs = roads.flatMap(({ from, to }, item) => [
      { from, to, item },
      { from: to, to: from, item: directed ? item + roads.length : item },
    ]);
    const reached = new Set([source]);
    for (const node of reached) for (const { from, to } of arcs) if (from === node) reached.add(to);
    if (!reached.has(target)) continue;
    const values = Float64Array.from(directed ? [...roads, ...roads] : roads, ({ length }) => -length);
    return { oracle: shortestPathOracle({ nodes, arcs, source, target }), values, drops: values.map((value) => -value / 2) };
  }
}

/** Arslan, Poss and Silva: half of all pairs conflict, and profits move with four factors. */
export function conflictKnapsack(size: number, seed: number): { oracle: AbleOracle<Items>; set: Polytope } {
  const random = new Random(seed);
  const weights = range(size).map(() => 100 * random.fraction());
  const conflicts = range(size).flatMap((a) =>
    range(a)
      .filter(() => random.fraction() < 0.5)
      .map((b) => [a, b] as const),
  );
  const values = Float64Array.from(weights, (weight) => weight / 5);
  const loadings = Array.from(values, (value): Terms => {
    const shares = range(4).map(() => -Math.log(1 - random.fraction()));
    return shares.map((share, factor) => [factor, (random.pick([-1, 1]) * value * share) / sum(shares, (one) => one) / 2]);
  });
  const factors = { lower: new Float64Array(4).fill(-1), upper: new Float64Array(4).fill(1), rows: [] };
  return {
    oracle: conflictKnapsackOracle({ weights, capacity: sum(weights, (weight) => weight) / 2, conflicts }),
    set: new Polytope(values, loadings, factors),
  };
}
