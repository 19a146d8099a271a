import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { CRITERIA, type Criterion } from '../../../model/priorities/types.ts';
import { Budget, UNHURRIED } from '../../core/budget.ts';
import { loadLinearSolver, withProgram } from '../../core/lp/highs.ts';
import { range, dot } from '../../core/numbers.ts';
import { Random } from '../../core/random.ts';
import { Interview } from './interview.ts';
import { type Elicitation, inconsistencyOf, Knowledge, lossWhenKnown, minus, negated, simplex, type Vector } from './knowledge.ts';
import { allQueries, exactQuestionnaire, greedyQuestionnaire, lossAfter } from './queries.ts';

beforeAll(loadLinearSolver);

const onSimplex = (items: Vector[], criterion: Criterion): Elicitation => ({ items, criterion, weights: simplex(items[0].length) });
const THREE = [
  [1, 0],
  [0, 1],
  [0.4, 0.4],
];
const FOUR = [
  [9, 1, 2],
  [2, 8, 1],
  [1, 3, 9],
  [5, 5, 3],
];

/** The reference: every program afresh in HiGHS, and every answer to every set of questions. */
function plainLoss({ items, weights, criterion }: Elicitation, answers: Vector[], allowance: number): number {
  return withProgram((program) => {
    const columns = weights.lower.map((lower, at) => program.addColumn(0, lower, weights.upper[at]));
    const slacks = answers.map(() => program.addColumn(0));
    if (weights.total !== undefined)
      program.addRow(
        weights.total,
        weights.total,
        columns.map((column) => [column, 1]),
      );
    program.addRow(
      0,
      allowance,
      slacks.map((slack) => [slack, 1]),
    );
    answers.forEach((answer, at) => program.addRow(0, Infinity, [...answer.entries(), [slacks[at], 1]]));
    function most(gains: Vector) {
      gains.forEach((gain, at) => program.setObjective(at, gain));
      const solution = program.solve();
      return typeof solution === 'string' ? -Infinity : solution.objective;
    }
    return Math.min(
      ...items.map((item) => (criterion === 'utility' ? most(negated(item)) : Math.max(...items.map((rival) => most(minus(rival, item)))))),
    );
  });
}

function plainWorst(problem: Elicitation, given: Vector[], [first, ...rest]: Vector[], allowance: number): number {
  if (!first) return plainLoss(problem, given, allowance);
  return Math.max(...[first, negated(first)].map((answer) => plainWorst(problem, [...given, answer], rest, allowance)));
}

function randomProblem(seed: number, count: number) {
  const random = new Random(seed);
  const size = 2 + random.below(3);
  const weights = random.pick([simplex(size), { lower: range(size).fill(-1), upper: range(size).fill(1) }]);
  const items = range(count).map(() => range(size).map(() => random.below(10) - 2));
  return { random, problem: { items, weights, criterion: random.pick(CRITERIA) }, tolerance: random.pick([0, 0, 0.3, 2]) };
}

const check = (runs: number, property: (seed: number) => void) =>
  fc.assert(fc.property(fc.noBias(fc.nat()), property), { seed: 16, numRuns: runs });

test.each([
  ['utility', -0.4, -0.5, -0.45],
  ['regret', 0.6, 0, 0.1],
] as const)('three items by %s, before and after one question', (criterion, ...losses) => {
  const problem = onSimplex(THREE, criterion);
  const [first] = allQueries(THREE);
  const found = [
    Knowledge.of(problem, [], 0).loss,
    ...[0, 0.1].map((allowance) => lossAfter(Knowledge.of(problem, [], allowance, 1), [first])),
  ];
  expect(found).toEqual(losses.map((loss) => expect.closeTo(loss, 9)));
});

test.each([
  ['utility', [-3, -4.2, -4.2, -4.31429]],
  ['regret', [6, 4, 2, 0.44]],
] as const)('four items by %s, with fixed questions', (criterion, losses) => {
  const found = range(4).map((size) => new Interview(onSimplex(FOUR, criterion), 0, []).questionnaire(size, UNHURRIED, 'exact'));
  expect(found).toMatchObject(losses.map((loss) => ({ loss: expect.closeTo(loss, 4), proven: true })));
  expect(found[1].queries).toMatchObject([{ first: 2, second: 3 }]);
});

test.each([
  [[1, 2, 3], 0],
  [[1, 1, 4], 1],
])('the partition of %j in the hardness proof has utility %d', (sizes, utility) => {
  const items = [
    [...sizes.map((size) => 2 * size), -6],
    [...sizes.map((size) => -2 * size), 18],
  ];
  const queries = range(3).map((at) => ({ difference: [...range(3).map((other) => Number(other === at)), -1] }));
  const known = Knowledge.of({ items, criterion: 'utility', weights: { lower: [0, 0, 0, 0.5], upper: [1, 1, 1, 0.5] } }, [], 0, 3);
  expect(-lossAfter(known, queries)).toBeCloseTo(utility, 9);
});

test(
  'the exact questionnaire is the best of all, and the greedy one promises what it holds',
  () =>
    check(12, (seed) => {
      const { problem, tolerance: allowance, random } = randomProblem(seed, 4);
      const size = 2 + random.below(2);
      const open = allQueries(problem.items);
      const sets = range(2 ** open.length)
        .map((bits) => open.filter((_, at) => bits & (1 << at)))
        .filter((set) => set.length === size);
      const worth = (queries) =>
        plainWorst(
          problem,
          [],
          queries.map(({ difference }) => difference),
          allowance,
        );
      const known = Knowledge.of(problem, [], allowance, size);
      const greedy = greedyQuestionnaire(known, open, size, UNHURRIED);
      // Starting from a poor questionnaire leaves the search something to find.
      const exact = exactQuestionnaire(known, open, { queries: sets[0], loss: worth(sets[0]) }, lossWhenKnown(problem), UNHURRIED);
      expect(greedy.loss).toBeCloseTo(worth(greedy.queries), 6);
      expect(exact).toMatchObject({ proven: true, loss: expect.closeTo(Math.min(...sets.map(worth)), 6) });
      expect(worth(exact.queries)).toBeCloseTo(exact.loss, 6);
    }),
  60_000,
);

test(
  'the next question is the one whose worse answer loses least, after any answers at all',
  () =>
    check(25, (seed) => {
      const { problem, tolerance, random } = randomProblem(seed, 5);
      const answers = range(random.below(4)).map(() => minus(random.pick(problem.items), random.pick(problem.items)));
      const interview = new Interview(
        problem,
        tolerance,
        answers.map((difference) => ({ difference })),
      );
      const allowance = (count: number) => interview.inconsistency + tolerance * Math.sqrt(count);
      const worth = ({ difference }) => plainWorst(problem, answers, [difference], allowance(answers.length + 1));
      expect(interview.knowledge().loss).toBeCloseTo(plainLoss(problem, answers, allowance(answers.length)), 5);
      expect(worth(interview.next()!)).toBeCloseTo(Math.min(...interview.unasked().map(worth)), 5);
    }),
  60_000,
);

test('a true user never loses more than she is told, and ends with her best item', () =>
  check(20, (seed) => {
    const random = new Random(seed);
    const items = range(12).map(() => range(4).map(() => 100 * random.fraction()));
    const leanings = range(4).map(() => random.fraction());
    const truth = leanings.map((weight) => weight / dot(leanings, [1, 1, 1, 1]));
    const comparisons: { difference: Vector }[] = [];
    for (;;) {
      const interview = new Interview(onSimplex(items, 'regret'), 0, comparisons);
      const { item, loss } = interview.knowledge().recommendation();
      expect(Math.max(...items.map((other) => dot(truth, minus(other, items[item]))))).toBeLessThan(loss + 1e-6);
      expect(interview.settled).toBe(loss < 1e-7);
      if (interview.settled) break;
      const { difference } = interview.next()!;
      comparisons.push({ difference: dot(truth, difference) > 0 ? difference : negated(difference) });
    }
  }));

test('answers that contradict each other are allowed for by just as much', () => {
  // The first weight is at least 0.6, and at most 0.4.
  const answers = [
    [0.4, -0.6],
    [-0.6, 0.4],
  ];
  expect(inconsistencyOf(simplex(2), answers)).toBeCloseTo(0.2, 9);
  expect(Knowledge.of(onSimplex(THREE, 'regret'), answers, 0.1).loss).toBe(-Infinity);
  expect(
    new Interview(
      onSimplex(THREE, 'regret'),
      0,
      answers.map((difference) => ({ difference })),
    ).knowledge().loss,
  ).toBeCloseTo(0.2, 5);
});

test('an exact search that is cut short claims no proof', () => {
  const { problem } = randomProblem(3, 12);
  const interview = new Interview({ ...problem, criterion: 'regret' }, 1, []);
  expect(interview.questionnaire(3, Budget.ofSeconds(100, 50), 'exact')).toMatchObject({ proven: false, queries: { length: 3 } });
});
