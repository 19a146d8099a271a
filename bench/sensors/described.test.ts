import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { Budget } from '../../solver/core/budget.ts';
import { loadLinearSolver } from '../../solver/core/lp/highs.ts';
import { range } from '../../solver/core/numbers.ts';
import { contenders } from '../families/contenders.ts';
import { Pool } from '../../solver/methods/oracles/pool.ts';
import { type Items, provenSet, selectionOracle } from '../families/selection.ts';
import { type Edge, spanningTreeOracle } from '../families/spanning-tree.ts';
import { Random } from '../../solver/core/random.ts';
import { subsets } from '../../solver/testing/reference.ts';
import { BudgetedDrops } from '../../solver/methods/uncertainty/budgeted-drops.ts';
import { sensorGuarantee } from '../../solver/methods/discovery/guarantee.ts';
import { ignoring, type SensorProblem } from '../../solver/methods/discovery/problem.ts';
import { byDescription, type DescribedOracle } from './described.ts';

beforeAll(loadLinearSolver);
const budget = () => Budget.ofSeconds(100);

function problemOf(
  oracle: DescribedOracle<Items>,
  costs: number[],
  rises: number[],
  count: number,
  allowance: number,
): SensorProblem<Items> {
  const set = new BudgetedDrops(
    Float64Array.from(costs, (cost) => -cost),
    Float64Array.from(rises),
    { count, total: Infinity },
  );
  return {
    oracle,
    set,
    allowance,
    sensors: costs.map((_, item) => ({ items: [item], cost: 1 })),
    pool: new Pool([oracle.solve(set.values, { budget: budget() }).best]),
  };
}

const place = (problem: SensorProblem<Items>) =>
  byDescription(problem, problem.oracle).place({
    allowance: problem.allowance,
    start: ignoring(problem, [], [...problem.pool.plans()][0]),
    budget: budget(),
  });

function agreesWithEnumeration(oracle: DescribedOracle<Items>, size: number, plans: Items[]) {
  fc.assert(
    fc.property(fc.noBias(fc.nat()), (seed) => {
      const random = new Random(seed);
      const [costs, rises] = [1, 2].map((scale) => range(size).map(() => scale * (0.05 + random.fraction())));
      const problemFor = (by: DescribedOracle<Items>) => problemOf(by, costs, rises, 1 + (seed % 3), 2);
      const all = new Pool(plans.map((plan) => provenSet(plan, new Float64Array(size)).best));
      const best = Math.max(
        ...subsets(range(size), 2).map((chosen) => sensorGuarantee(problemFor(all.asOracle()), chosen, { budget: budget() }).value),
      );
      const kept = contenders(oracle, problemFor(oracle).set, budget());
      const few = new Pool([...all.plans()].filter(({ items }) => items.every((item) => kept.includes(item))));
      for (const { placement, bound } of [oracle, { ...oracle, description: undefined }, few.asOracle()].map((by) =>
        place(problemFor(by)),
      )) {
        expect(placement.value).toBeCloseTo(best, 5);
        expect(bound).toBeCloseTo(best, 5);
      }
    }),
    { seed: 1, numRuns: 15 },
  );
}

test('the compact model and branch and price agree with enumeration on selection', () => {
  agreesWithEnumeration(
    selectionOracle(8, 3),
    8,
    subsets(range(8), 3).filter((items) => items.length === 3),
  );
});

test('cutting planes and branch and price agree with enumeration on spanning trees', () => {
  const edges: Edge[] = [
    [0, 1],
    [1, 2],
    [2, 0],
    [2, 3],
    [3, 4],
    [4, 2],
    [4, 5],
    [5, 3],
    [0, 5],
  ];
  const spans = (items: number[]) =>
    range(5).reduce(
      (reached) => new Set([...reached, ...items.flatMap((item) => (edges[item].some((end) => reached.has(end)) ? edges[item] : []))]),
      new Set([0]),
    ).size === 6;
  agreesWithEnumeration(
    spanningTreeOracle(6, edges),
    9,
    subsets(range(9), 5).filter((items) => items.length === 5 && spans(items)),
  );
});

test('Omer and Poss’s example 1 has the published value for each placement', () => {
  const problem = problemOf(selectionOracle(5, 1), [1, 2, 3, 4, 5], [5, 4, 3, 2, 1], 1, 1);
  const costs = [[0], [1], [2], [3], [4], [0, 1]].map((chosen) => -sensorGuarantee(problem, chosen, { budget: budget() }).value);
  for (const [at, cost] of [34 / 9, 34 / 9, 33 / 8, 32 / 7, 31 / 6, 162 / 47].entries()) expect(costs[at]).toBeCloseTo(cost, 8);
  expect(place(problem).placement.value).toBeCloseTo(-34 / 9, 8);
});
