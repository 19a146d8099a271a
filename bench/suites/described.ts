/** Omer and Poss's selection and spanning-tree instances. No project has these forms, so they run in this process. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { meetsBound } from '../../model/answer.ts';
import { Budget } from '../../solver/core/budget.ts';
import { loadLinearSolver } from '../../solver/core/lp/highs.ts';
import { range } from '../../solver/core/numbers.ts';
import { contenders } from '../families/contenders.ts';
import { Pool } from '../../solver/methods/oracles/pool.ts';
import { type Items, selectionOracle } from '../families/selection.ts';
import { type Edge, spanningTreeOracle } from '../families/spanning-tree.ts';
import { robustPlan } from '../../solver/methods/robust-plan.ts';
import { Random } from '../../solver/core/random.ts';
import { ignoring } from '../../solver/methods/discovery/problem.ts';
import { byDescription, type DescribedOracle } from '../sensors/described.ts';
import { BudgetedDrops } from '../../solver/methods/uncertainty/budgeted-drops.ts';
import { figure, met, type ReportRow, type Suite, timed } from '../suite.ts';

interface Costs {
  readonly usual: readonly number[];
  readonly rises: readonly number[];
  /** How many may rise, and how many may be seen. */
  readonly count: number;
  readonly allowance: number;
}

/** The oracle for some of the items, numbered afresh. */
type OracleOver = (items: Items) => DescribedOracle<Items>;

function solve(
  oracleOver: OracleOver,
  { usual, rises, count, allowance }: Costs,
  seconds: number,
): { cost: number; least: number; blind: number; proven: boolean } {
  const budget = Budget.ofSeconds(seconds);
  const setOver = (items: Items): BudgetedDrops =>
    new BudgetedDrops(
      Float64Array.from(items, (item) => -usual[item]),
      Float64Array.from(items, (item) => rises[item]),
      { count, total: Infinity },
    );
  const kept = contenders(oracleOver(range(usual.length)), setOver(range(usual.length)), budget);
  const [oracle, set] = [oracleOver(kept), setOver(kept)];
  const blind = robustPlan(oracle, set, { budget });
  const problem = { oracle, set, allowance, pool: new Pool([blind.best]), sensors: kept.map((_, item) => ({ items: [item], cost: 1 })) };
  const { placement, bound } = byDescription(problem, oracle).place({ allowance, start: ignoring(problem, [], blind.best), budget });
  return { cost: -placement.value, least: -bound, blind: -blind.value, proven: meetsBound(placement.value, bound) };
}

/** The baseline is planning blind. */
function rowFor(instance: string, oracleOver: OracleOver, costs: Costs, allowed: number, target: number): ReportRow {
  const { result, seconds } = timed(() => solve(oracleOver, costs, allowed));
  return {
    instance,
    cost: figure(result.cost, 5),
    'at least': figure(result.least, 5),
    status: result.proven ? 'optimal' : 'feasible',
    seconds: figure(seconds),
    blind: figure(result.blind, 5),
    'seconds to beat': target,
    target: met(result.proven && seconds <= target),
  };
}

/** One draw for each way of setting the picks, the sensors and the rises to a tenth or a fifth of the items. */
export const selection: Suite = async function* ({ wants }) {
  await loadLinearSolver();
  for (const [size, target] of [
    [50, 2],
    [200, 60],
  ]) {
    for (const setting of range(8)) {
      const [picks, allowance, count] = [4, 2, 1].map((bit) => size / (setting & bit ? 5 : 10));
      const name = `n${size}-p${picks}-q${allowance}-G${count}`;
      const random = new Random(size + setting);
      const [usual, rises] = range(2).map(() => range(size).map(() => random.fraction()));
      if (wants(name))
        yield rowFor(
          name,
          (items) => selectionOracle(items.length, picks),
          { usual, rises, count, allowance },
          Math.max(10, target),
          target,
        );
    }
  }
};

/** Seconds of the published cutting planes, in CPLEX. */
const TREES = { burma14: 4, ulysses22: 25, bays29: 200, swiss42: 102, eil51: 3478 };
const NEIGHBOURS = 6;
const MOST_TREE_SECONDS = 120;

/** The listed distances of a TSPLIB file, or else plane distances between its raw coordinates. */
function distancesIn(path: string): number[][] {
  const text = readFileSync(path, 'utf8');
  const size = Number(/DIMENSION\s*:\s*(\d+)/.exec(text)?.[1]);
  const section = (name: string): number[] | undefined => text.split(`${name}_SECTION`).at(1)?.trim().split(/\s+/).map(Number);
  const [listed, points = []] = [section('EDGE_WEIGHT'), section('NODE_COORD')];
  return range(size).map((a) =>
    range(size).map(
      (b) => listed?.[a * size + b] ?? Math.hypot(points[3 * a + 1] - points[3 * b + 1], points[3 * a + 2] - points[3 * b + 2]),
    ),
  );
}

export const spanningTrees: Suite = async function* ({ data, wants }) {
  await loadLinearSolver();
  for (const [name, published] of Object.entries(TREES).filter(([instance]) => wants(instance))) {
    const distances = distancesIn(join(data, 'tsplib', `${name}.tsp`));
    const nodes = range(distances.length);
    const nearest = nodes.map((a) =>
      nodes
        .filter((b) => b !== a)
        .sort((b, c) => distances[a][b] - distances[a][c])
        .slice(0, NEIGHBOURS),
    );
    const edges = nodes.flatMap((a) =>
      range(a)
        .filter((b) => nearest[a].includes(b) || nearest[b].includes(a))
        .map((b): Edge => [a, b]),
    );
    const usual = edges.map(([a, b]) => distances[a][b]);
    const count = Math.round(nodes.length / 5);
    yield rowFor(
      `${name}, ${edges.length} edges`,
      (items) =>
        spanningTreeOracle(
          nodes.length,
          items.map((item) => edges[item]),
        ),
      { usual, rises: usual.map((cost) => cost / 2), count, allowance: count },
      MOST_TREE_SECONDS,
      published,
    );
  }
};
