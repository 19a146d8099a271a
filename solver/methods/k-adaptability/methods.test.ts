import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { FALLBACK_METHODS, type FallbackMethod } from '../../../model/fallbacks/types.ts';
import { Budget } from '../../core/budget.ts';
import { loadLinearSolver } from '../../core/lp/highs.ts';
import { range } from '../../core/numbers.ts';
import { conflictKnapsackOracle } from '../../../bench/families/conflict-knapsack.ts';
import { shortestPathOracle } from '../../../bench/families/shortest-path.ts';
import { Random } from '../../core/random.ts';
import { subsets, total } from '../../testing/reference.ts';
import { BudgetedDrops } from '../uncertainty/budgeted-drops.ts';
import { Polytope } from '../uncertainty/polytope.ts';
import { WholeDrops } from '../uncertainty/whole-drops.ts';
import { branchAndBound } from './branch-and-bound.ts';
import { replanFreely } from './column-generation.ts';
import { generateRowsAndColumns, logicBenders } from './double-oracle.ts';
import { enumerate } from './enumeration.ts';
import { byFirstStage, generateScenarios } from './scenario-generation.ts';
import { obeys } from './problem.ts';
import { Shortlist } from './shortlist.ts';
import { prepare, startAlone } from './strategy.ts';
import { type Bare, bestFew, candidates, type Falls, oracleOver, together } from './testing/enumeration.ts';
import { type ValueProblem, valueProblem } from './values.ts';

beforeAll(loadLinearSolver);
const steps = () => Budget.ofSeconds(100, 1e6);
const seeds = fc.noBias(fc.nat());
const EXACT: FallbackMethod[] = ['rows', 'listing', 'tree', 'benders', 'enumeration'];

function setOf({ values, drops, count, total: money = Infinity, whole }: Falls) {
  const [usual, falls] = [Float64Array.from(values), Float64Array.from(drops)];
  return whole ? new WholeDrops(usual, falls, count) : Polytope.ofDrops(new BudgetedDrops(usual, falls, { count, total: money }));
}

function randomCase(seed: number, size = 7) {
  const random = new Random(seed);
  const whole = random.below(3) === 0;
  const falls: Falls = {
    values: range(size).map(() => random.below(30) - 3),
    drops: range(size).map(() => random.below(5) && random.below(30)),
    count: whole ? 1 + random.below(3) : random.below(7) / 2,
    total: whole || random.below(2) ? undefined : random.below(40),
    whole,
  };
  const plans = range(12)
    .map(() => ({ items: range(size).filter(() => random.below(5) < 2), cost: 0 }))
    .map((plan) => ({ ...plan, cost: total(plan.items.map((item) => falls.values[item])) * 0.7 - random.below(5) }));
  return { random, falls, plans, most: 1 + random.below(3) };
}

/** Each exact method from the best single plan alone, so that no heuristic does its work for it. */
function bareRuns<Plan>(problem: ValueProblem<Plan>, most: number) {
  const listing = (list: Shortlist<Plan, Float64Array>, budget: Budget) =>
    generateScenarios(list, problem.list!(list.bar, budget)!, budget);
  const enumeration: typeof listing = (list, budget) =>
    byFirstStage(list, problem.list!(list.bar, budget)!, budget, (plans) => enumerate(list, plans, budget, []));
  return [branchAndBound, logicBenders, listing, enumeration, generateRowsAndColumns].map((method) => {
    const list = new Shortlist(problem, most);
    startAlone(list, steps());
    method(list, steps());
    return list;
  });
}

function expectProven(list: Shortlist<unknown, Float64Array>, optimum: number) {
  expect(list.value).toBeCloseTo(optimum, 4);
  expect(list.ceiling).toBeGreaterThan(optimum - 1e-7);
  expect(list.ceiling - list.value).toBeLessThan(1e-6 * Math.max(1, Math.abs(optimum)));
  expect(list.best!.plans.length).toBeLessThanOrEqual(list.most);
}

describe('against enumeration', () => {
  test('the sets find the worst day of several plans', () => {
    fc.assert(
      fc.property(seeds, (seed) => {
        const { falls, plans, random } = randomCase(seed, 9);
        const some = plans.slice(0, 1 + random.below(8));
        const { value, scenario } = setOf(falls).worst(some, steps());
        expect(value).toBeCloseTo(together(some, falls), 7);
        expect(Math.max(...some.map(({ items, cost }) => total(items.map((item) => scenario[item])) - cost))).toBeCloseTo(value, 7);
      }),
      { seed: 1, numRuns: 120 },
    );
  });

  test('the exact methods agree with it, and free replanning with all the plans', () => {
    fc.assert(
      fc.property(seeds, (seed) => {
        const { falls, plans, most } = randomCase(seed);
        const problem = valueProblem(oracleOver(plans), setOf(falls));
        const optimum = bestFew(plans, most, falls);
        for (const list of bareRuns(problem, most)) expectProven(list, optimum);
        const { prepared, bound } = replanFreely(new Shortlist(problem, Infinity), steps());
        for (const figure of [prepared!.value, bound, together(prepared!.plans, falls)])
          expect(figure).toBeCloseTo(together(plans, falls), 6);
      }),
      { seed: 2, numRuns: 40 },
    );
  });

  test('every method claims only what its plans guarantee', () => {
    fc.assert(
      fc.property(seeds, (seed) => {
        const { falls, plans, most, random } = randomCase(seed);
        const optimum = bestFew(plans, most, falls);
        for (const method of [undefined, ...FALLBACK_METHODS]) {
          const list = new Shortlist(valueProblem(oracleOver(plans), setOf(falls)), most);
          prepare(list, { budget: steps(), random, method });
          expect(list.value).toBeCloseTo(together(list.best!.plans, falls), 6);
          expect(list.ceiling).toBeGreaterThan(optimum - 1e-7);
          if (!method || EXACT.includes(method)) expectProven(list, optimum);
        }
      }),
      { seed: 3, numRuns: 15 },
    );
  });

  test('with a first stage, all the plans agree on it', () => {
    fc.assert(
      fc.property(seeds, (seed) => {
        const { falls, plans, most, random } = randomCase(seed);
        const items = [0, 1];
        const oracleUnder = (fixings: ReadonlyMap<number, boolean>) => oracleOver(candidates(plans).filter((plan) => obeys(plan, fixings)));
        const problem = valueProblem(oracleOver(plans), setOf(falls), { items, oracleUnder });
        const optimum = Math.max(
          ...subsets(items).map((taken) =>
            bestFew(
              plans.filter((plan) => items.every((item) => plan.items.includes(item) === taken.includes(item))),
              most,
              falls,
            ),
          ),
        );
        const whole = new Shortlist(problem, most);
        prepare(whole, { budget: steps(), random });
        for (const list of [...bareRuns(problem, most), whole]) expectProven(list, optimum);
      }),
      { seed: 4, numRuns: 40 },
    );
  });

  test('paths and knapsacks with conflicts list their own plans', () => {
    fc.assert(
      fc.property(seeds, (seed) => {
        const random = new Random(seed);
        const arcs = range(5)
          .flatMap((from) =>
            range(5)
              .filter((to) => to === from + 1 || (to !== from && random.below(2)))
              .map((to) => ({ from, to })),
          )
          .map((arc, item) => ({ ...arc, item }));
        const walks = (node: number, seen: number[]): number[][] =>
          node === 4
            ? [[]]
            : arcs
                .filter(({ from, to }) => from === node && !seen.includes(to))
                .flatMap(({ to, item }) => walks(to, [...seen, to]).map((rest) => [item, ...rest]));
        const [weights, conflicts] = [
          range(6).map(() => 1 + random.below(9)),
          subsets(range(6), 2).filter((pair) => pair.length === 2 && random.below(2)) as [number, number][],
        ];
        const packings = subsets(range(6)).filter(
          (set) => total(set.map((item) => weights[item])) <= 14 && !conflicts.some((pair) => pair.every((item) => set.includes(item))),
        );
        const cases = [
          {
            oracle: shortestPathOracle({ nodes: 5, arcs, source: 0, target: 4 }),
            sets: walks(0, [0]),
            values: arcs.map(({ from, to }) => -3 * (to - from) ** 2 - random.below(4)),
          },
          {
            oracle: conflictKnapsackOracle({ weights, capacity: 14, conflicts }),
            sets: packings,
            values: weights.map((weight) => weight + random.below(4)),
          },
        ];
        for (const { oracle, sets, values } of cases) {
          const falls = { values, drops: values.map(() => random.below(12)), count: 1.5 };
          const optimum = bestFew(
            sets.map((items): Bare => ({ items, cost: 0 })),
            2,
            falls,
          );
          for (const list of bareRuns(valueProblem(oracle, setOf(falls)), 2)) expectProven(list, optimum);
        }
      }),
      { seed: 5, numRuns: 15 },
    );
  });
});
