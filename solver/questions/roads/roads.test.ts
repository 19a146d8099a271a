import { expect, test } from 'vitest';
import { networkOf } from '../../../model/roads/network.ts';
import { projectOf, shift } from '../../../model/testing/tables.ts';
import { Budget } from '../../core/budget.ts';
import { loadLinearSolver } from '../../core/lp/highs.ts';
import { range } from '../../core/numbers.ts';
import { Random } from '../../core/random.ts';
import { answerTo } from '../../testing/projects.ts';
import { subsets, total } from '../../testing/reference.ts';
import { lateCosts, solvePaths } from '../../methods/decomposition/paths.ts';

test('the demand-robust path agrees with enumeration, and with the corrected example', async () => {
  await loadLinearSolver();
  const fork = {
    nodes: 3,
    edges: [
      { a: 0, b: 1, cost: 7 },
      { a: 0, b: 2, cost: 7 },
    ],
    scenarios: [
      { sink: 1, factor: 2 },
      { sink: 2, factor: 2 },
    ],
  };
  expect(solvePaths(fork, Budget.ofSeconds(60)).cost).toBe(14);
  for (const seed of range(30)) {
    const random = new Random(seed);
    const edges = range(8).map((at) => ({
      a: at < 4 ? at + 1 : random.below(5),
      b: random.below(Math.min(5, at + 1)),
      cost: random.below(100),
    }));
    const problem = { nodes: 5, edges, scenarios: range(4).map((at) => ({ sink: at + 1, factor: 1 + 4 * random.fraction() })) };
    const least = Math.min(
      ...subsets(range(8)).map((bought) => total(bought.map((edge) => edges[edge].cost)) + Math.max(...lateCosts(problem, bought))),
    );
    expect(solvePaths(problem, Budget.ofSeconds(60))).toMatchObject({ cost: expect.closeTo(least, 3), bound: expect.closeTo(least, 3) });
  }
});

const ISLANDS = {
  workers: [{ name: 'Ana', base: 'Depot' }],
  shifts: [shift('Ana')],
  settings: { travel_cost: 60 },
  sites: ['Depot', 'Pier', 'North', 'South'].map((name, x) => ({ name, x, y: 0 })),
  travel: [
    ['Depot', 'Pier', 100],
    ['Pier', 'North', 20],
    ['South', 'Pier', 30],
    ['Pier', 'South', 25],
  ].map(([from, to, minutes]) => ({ from, to, minutes })),
  jobs: ['North', 'South'].map((site) => ({ name: site, duration: 10, site })),
};

test('a planner books the leg that every call needs, and leaves the rest for the day', async () => {
  const answer = await answerTo(ISLANDS, { kind: 'roads', ...networkOf(projectOf(ISLANDS), { lateFactor: 1.5 }) });
  expect(answer).toMatchObject({
    status: 'optimal',
    value: -145,
    roads: { unprepared: 195, now: [{ from: 'Depot', to: 'Pier', price: 100 }] },
  });
  expect(answer.roads!.calls.map(({ site, total: cost }) => [site, cost])).toEqual([
    ['South', 145],
    ['North', 130],
  ]);
});

test('a site that no leg leads to is named', () => {
  expect(() => networkOf(projectOf({ ...ISLANDS, travel: ISLANDS.travel.slice(0, 2) }), {})).toThrow(
    /No legs lead from “Depot” to “South”/,
  );
});
