/** Where a paper's print is wrong or leaves a trap, the smallest case that shows it. Costs are negative values. */
import { beforeAll, describe, expect, test } from 'vitest';
import type { FallbackMethod } from '../../../model/fallbacks/types.ts';
import { Budget } from '../../core/budget.ts';
import { loadLinearSolver, type Terms } from '../../core/lp/highs.ts';
import { range } from '../../core/numbers.ts';
import { selectionOracle } from '../../../bench/families/selection.ts';
import { Random } from '../../core/random.ts';
import { BudgetedDrops } from '../uncertainty/budgeted-drops.ts';
import { Ellipsoid } from '../uncertainty/ellipsoid.ts';
import { Polytope } from '../uncertainty/polytope.ts';
import type { ValueSet } from '../uncertainty/value-set.ts';
import { WholeDrops } from '../uncertainty/whole-drops.ts';
import { fixed } from './linear/model.ts';
import { linearProblem } from './linear/problem.ts';
import { branchAndBound } from './branch-and-bound.ts';
import { replanFreely } from './column-generation.ts';
import { centre } from './cover.ts';
import { doubleOracle, generateRowsAndColumns, logicBenders } from './double-oracle.ts';
import { generateScenarios, growPool } from './scenario-generation.ts';
import { splitByBlocks, splitByBranching } from './splitting.ts';
import { amongScenarios, obeys } from './problem.ts';
import { Shortlist } from './shortlist.ts';
import { prepare, startAlone } from './strategy.ts';
import { type Bare, candidates, oracleOver } from './testing/enumeration.ts';
import { type ValueProblem, valueProblem } from './values.ts';

beforeAll(loadLinearSolver);
const steps = () => Budget.ofSeconds(100, 1e6);
const EXACT: FallbackMethod[] = ['rows', 'listing', 'tree', 'benders', 'enumeration'];
const negated = (costs: number[]) => Float64Array.from(costs, (cost) => -cost);
const whole = (costs: number[], rises: number[], count: number) => new WholeDrops(negated(costs), Float64Array.from(rises), count);
const partial = (costs: number[], rises: number[], count: number) =>
  Polytope.ofDrops(new BudgetedDrops(negated(costs), Float64Array.from(rises), { count, total: Infinity }));
const choosing = (count: number, set: ValueSet) => valueProblem(selectionOracle(set.usual.length, count), set);
const bare = (...sets: number[][]): Bare[] => sets.map((items) => ({ items, cost: 0 }));
const [COSTS, RISES] = [
  [2, 1, 5, 3, 4],
  [8, 9, 2, 6, 1],
];

function prepared<Plan>(problem: ValueProblem<Plan>, most: number, method?: FallbackMethod) {
  const list = new Shortlist(problem, most);
  prepare(list, { budget: steps(), random: new Random(1), method });
  return list;
}

const replanned = <Plan>(problem: ValueProblem<Plan>) => replanFreely(new Shortlist(problem, Infinity), steps());

function expectCosts<Plan>(problem: ValueProblem<Plan>, costs: number[], methods = EXACT) {
  for (const method of methods) {
    for (const [at, cost] of costs.entries()) {
      const { value, ceiling } = prepared(problem, at + 1, method);
      for (const figure of [value, ceiling]) expect(-figure, `${method}, ${at + 1} plans`).toBeCloseTo(cost, 4);
    }
  }
}

describe('Goerigk, Kurtz and Poss', () => {
  test.each([
    [1, [15, 10, 9, 9], [15, 10, 10, 10]],
    [2, [20, 16, 13, 12], [20, 16, 13, 13]],
  ])('%i whole drops: optimum, Heuristic 2 as evaluated, and bound', (count, best, split) => {
    const problem = choosing(3, whole(COSTS, RISES, count));
    expectCosts(problem, best);
    const regions = (most: number) =>
      splitByBranching({ oracle: problem.oracle, values: negated(COSTS), drops: Float64Array.from(RISES), count }, most, [], steps());
    expect([1, 2, 3, 4].map((most) => -problem.worst(regions(most), steps()).value)).toEqual(split);
    expect(-replanned(problem).bound).toBe(best[3]);
  });

  test('the best two plans may have equal sums of indices, which the strict symmetry rows forbid', () => {
    const problem = choosing(2, whole([1, 2, 2, 3], [8, 8, 8, 8], 1));
    const list = new Shortlist(problem, 2);
    generateRowsAndColumns(list, steps());
    expect([list.value, list.best!.plans.map(({ items }) => items.toSorted().join()).sort()]).toEqual([-4, ['0,3', '1,2']]);
  });

  test('costs of either sign need no one-sided linearisation', () => {
    expectCosts(choosing(2, whole([-9, -8, -8, -7], [8, 8, 8, 8], 1)), [-9, -16], ['rows']);
  });

  test('row-and-column generation keeps its best plans, though later ones are worse', () => {
    const problem = choosing(3, whole([...COSTS, 6, 3], [...RISES, 3, 7], 2));
    const seen: number[] = [];
    const list = new Shortlist(
      { ...problem, worst: (plans, budget) => (seen.push(problem.worst(plans, budget).value), problem.worst(plans, budget)) },
      2,
    );
    generateRowsAndColumns(list, steps());
    expect(seen.some((value, at) => value < Math.max(...seen.slice(0, at)))).toBe(true);
    expect(list.value).toBe(Math.max(...seen));
  });

  test('evaluation counts usual costs, and items that more plans share than there are drops', () => {
    expect(whole([1, 2, 3, 4], [20, 9, 9, 9], 1).worst(bare([0, 1], [0, 2], [0, 3]), steps()).value).toBe(-23);
  });

  test('the heuristics bear more plans than items, no drops, and a plan with nothing to split on', () => {
    const problem = { oracle: selectionOracle(5, 3), values: negated(COSTS), drops: Float64Array.from(RISES), count: 1 };
    expect([2, 9].map((most) => splitByBlocks(problem, most, [], steps()).length)).toEqual([2, 5]);
    expect(splitByBlocks({ ...problem, count: 0 }, 3, [], steps())).toEqual([]);
    expect(splitByBranching({ ...problem, drops: Float64Array.of(0, 0, 2, 0, 1) }, 3, [], steps())).toHaveLength(1);
  });
});

describe('Buchheim and Kurtz', () => {
  test.each([
    [1, [15, 13.6, 384 / 29]],
    [2, [20, 120 / 7, 467 / 29]],
  ])('a budget of %i', (count, costs) => {
    const problem = choosing(3, partial(COSTS, RISES, count));
    expectCosts(problem, costs);
    expect(-replanned(problem).prepared!.value).toBeCloseTo(costs[2], 7);
  });

  test('the weights are the duals: those of the printed step 7 would keep one plan, and cost 1', () => {
    const { value, weights } = replanned(choosing(1, partial([0, 0], [1, 1], 1))).prepared!;
    expect([value, ...Array.from(weights!)]).toEqual([-0.5, 0.5, 0.5]);
  });

  test('a share stops at 1, and a deviation lowers a profit', () => {
    expect(replanned(choosing(1, partial([-10, -9], [4, 4], 5))).prepared!.value).toBe(6);
  });

  test('for whole drops the convex hull gives only a bound', () => {
    expect([whole, partial].map((set) => replanned(choosing(1, set([0, 0], [1, 1], 1))).prepared!.value + 0)).toEqual([0, -0.5]);
  });

  test('Example 1: one arc costs √(4 + a)/5, and two 1/√(9 + 1/a)', () => {
    // The columns of this matrix are the axes of the ellipse, for a = 5.
    const [long, short] = [Math.sqrt(5) / 5, 1 / 5];
    const set = new Ellipsoid(
      new Float64Array(2),
      [
        [
          [0, 2 * short],
          [1, long],
        ],
        [
          [0, short],
          [1, -2 * long],
        ],
      ],
      { dimensions: 2, radius: 1 },
    );
    expectCosts(choosing(1, set), [3 / 5, 1 / Math.sqrt(9.2)], ['tree']);
  });

  test('Example 2: the two heaviest plans cost √2 − 1 where the best two cost 0', () => {
    const [side, centreward] = [3, (Math.sqrt(1.5) - 3) / 3];
    const loadings = range(3).map((item): Terms => range(3).map((factor) => [factor, (item === factor ? side : 0) + centreward]));
    const problem = valueProblem(
      oracleOver(bare([], [0], [1], [2])),
      new Ellipsoid(Float64Array.of(1, 1, 1), loadings, { dimensions: 3, radius: 1 }),
    );
    const { plans, value } = replanned(problem).prepared!;
    expect(-value).toBeCloseTo(Math.SQRT1_2 - 1, 5);
    expect(-problem.worst(plans.slice(0, 2), steps()).value).toBeCloseTo(Math.SQRT2 - 1, 5);
    expect(prepared(problem, 2).value).toBeCloseTo(0, 5);
  });
});

describe('Arslan, Poss and Silva', () => {
  test('Example 1: M + 1 with one route, and 2 with both', () => {
    const scenarios = [negated([101, 2]), negated([2, 101])];
    const problem = { ...amongScenarios(choosing(1, partial([2, 2], [99, 99], 1)), scenarios), usual: scenarios[0] };
    expect([1, 2].map((most) => Math.round(-generateScenarios(new Shortlist(problem, most), candidates(bare([0], [1])), steps())))).toEqual(
      [101, 2],
    );
  });

  test('a cover moves the bisection the right way, and its bound holds after any number of steps', () => {
    const worths = [
      [9, 1, 4, 2],
      [1, 9, 4, 3],
      [3, 2, 5, 9],
    ].map((row) => Float64Array.from(row));
    expect([1, 2, 3].map((most) => centre(worths, most, { bar: 0 }, steps()).bound)).toEqual([4, 4, 9]);
    for (const count of [1, 2, 3]) expect([4, 5, 9]).toContain(centre(worths, 2, { bar: 0, steps: count }, steps()).bound);
  });

  test('no cover above the incumbent proves it best, even where the listing has lost its plans', () => {
    const problem = choosing(1, partial([1, 5], [0, 0], 1));
    const list = new Shortlist(problem, 2);
    startAlone(list, steps());
    expect(problem.list!(list.bar, steps())).toEqual([]);
    expect(generateScenarios(list, [], steps())).toBeCloseTo(-1, 5);
  });

  test('of two plans that dominate each other, one stays', () => {
    expect(choosing(1, partial([1, 1, 7], [0, 0, 0], 1)).list!(-9, steps())).toHaveLength(1);
  });

  test('the heuristic extends its pool, and takes no bound from it', () => {
    const list = new Shortlist(choosing(3, partial(COSTS, RISES, 2)), 3);
    startAlone(list, steps());
    const before = list.pool;
    growPool(list, steps());
    expect(list.pool.slice(0, before.length)).toEqual(before);
    expect([list.value, list.ceiling]).toEqual([expect.closeTo(-467 / 29, 6), Infinity]);
  });

  test('a gap is measured rightly where values are negative', () => {
    const list = new Shortlist(choosing(3, partial(COSTS, RISES, 2)), 1, { gap: 0.05 });
    startAlone(list, steps());
    expect([list.value, list.bar]).toEqual([-20, -19]);
  });
});

describe('Ghahtarani, Saif, Ghasemi and Delage', () => {
  const three = choosing(1, partial([1, 1, 1], [1, 1, 1], 1));

  test('the worst days are not corners, on which two plans would seem to cost 1', () => {
    expectCosts(three, [2, 3 / 2, 4 / 3]);
    const corners = amongScenarios(
      three,
      range(3).map((item) => negated([1, 1, 1]).with(item, -2)),
    );
    // Propositions 4 and 5 ignore the number of plans, and would give 1 for both.
    expect([1, 2].map((most) => Math.round(-branchAndBound(new Shortlist(corners, most), steps())))).toEqual([2, 1]);
  });

  test('the assignment costs 18, and 50/3 with more plans, from a pool smaller than their number', () => {
    const costs = [4, 5, 5, 5, 4, 6, 6, 5, 4];
    const orders = [
      [0, 1, 2],
      [0, 2, 1],
      [1, 0, 2],
      [1, 2, 0],
      [2, 0, 1],
      [2, 1, 0],
    ];
    const problem = valueProblem(
      oracleOver(bare(...orders.map((order) => order.map((column, row) => 3 * row + column)))),
      partial(
        costs,
        costs.map((cost) => cost / 2),
        3,
      ),
    );
    for (const [most, cost] of [
      [1, 18],
      [2, 50 / 3],
      [4, 50 / 3],
    ])
      expect(-doubleOracle(new Shortlist(problem, most), steps())).toBeCloseTo(cost, 4);
  });

  test('one broken row rules a plan out, and a day with no plan costs infinity', () => {
    const rows = [1, -1].map((side) => ({ offset: { constant: 0, slopes: [[0, side]] as Terms }, terms: [[0, fixed(-1)] as const] }));
    const factors = { lower: Float64Array.of(-1), upper: Float64Array.of(1), rows: [] };
    const problem = linearProblem({ variables: [{ lower: 0, upper: 1, gain: fixed(-1) }], rows, factors, tolerance: 1e-6 });
    expect([0.5, 1].map((amount) => problem.worst([problem.candidate(Float64Array.of(amount))], steps()).value)).toEqual([-Infinity, -1]);
  });

  test('the master rules out a first stage that has no plan', () => {
    const plans = bare([0, 2], [0, 3], [0, 1, 2]);
    const oracleUnder = (fixings: ReadonlyMap<number, boolean>) => oracleOver(candidates(plans).filter((plan) => obeys(plan, fixings)));
    const list = new Shortlist(valueProblem(oracleOver(plans), partial([3, 1, 1, 1], [0, 0, 2, 2], 1), { items: [0, 1], oracleUnder }), 2);
    expect([logicBenders(list, steps()), list.value]).toEqual([expect.closeTo(-5, 4), expect.closeTo(-5, 6)]);
  });
});
