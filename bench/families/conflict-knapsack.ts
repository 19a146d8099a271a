import type { Budget } from '../../solver/core/budget.ts';
import { range } from '../../solver/core/numbers.ts';
import type { AbleOracle } from '../../solver/methods/oracles/abilities.ts';
import type { Candidate } from '../../solver/methods/oracles/oracle.ts';
import { type Items, provenSet } from './selection.ts';

export interface ConflictKnapsack {
  readonly weights: ArrayLike<number>;
  readonly capacity: number;
  /** Pairs of items that no packing holds both of. */
  readonly conflicts: readonly (readonly [number, number])[];
}

const NODES_PER_STEP = 64;

/** A knapsack with conflicts, by depth-first search. It suits dense conflicts, which keep packings short. */
export function conflictKnapsackOracle({ weights, capacity, conflicts }: ConflictKnapsack): AbleOracle<Items> {
  const size = weights.length;
  const clashes = new Uint8Array(size * size);
  for (const [a, b] of conflicts) clashes[a * size + b] = clashes[b * size + a] = 1;

  function above(scenarios: readonly Float64Array[], first: number, visit: (plan: Candidate<Items>) => number, budget: Budget): boolean {
    let [floor, nodes, stopped] = [first, 0, false];

    function extend(items: Items, scores: readonly number[], room: number, open: Items): void {
      if (++nodes % NODES_PER_STEP === 0) {
        budget.spend(1);
        stopped = budget.over();
      }
      if (scores.every((score) => score > floor)) floor = visit(provenSet(items, scenarios[0]).best);
      const hopes = scenarios.map((scenario, at) => open.reduce((hope, item) => hope + Math.max(0, scenario[item]), scores[at]));
      for (const [rank, item] of open.entries()) {
        if (stopped || hopes.some((hope) => hope <= floor)) return;
        const left = room - weights[item];
        const rest = open.filter((other, at) => at > rank && !clashes[item * size + other] && weights[other] <= left);
        extend(
          [...items, item],
          scores.map((score, at) => score + scenarios[at][item]),
          left,
          rest,
        );
        for (const [at, scenario] of scenarios.entries()) hopes[at] -= Math.max(0, scenario[item]);
      }
    }
    extend(
      [],
      scenarios.map(() => 0),
      capacity,
      range(size)
        .filter((item) => weights[item] <= capacity)
        .sort((a, b) => scenarios[0][b] - scenarios[0][a]),
    );
    return !stopped;
  }

  return {
    exact: true,
    above,
    solve(prizes, { budget }) {
      let found = provenSet([], prizes);
      const finished = above([prizes], 0, ({ items }) => (found = provenSet(items, prizes)).bound, budget);
      return finished ? found : { best: found.best, bound: Infinity };
    },
  };
}
