import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { shift } from '../../../../model/testing/tables.ts';
import { Budget } from '../../../core/budget.ts';
import { loadLinearSolver } from '../../../core/lp/highs.ts';
import { range } from '../../../core/numbers.ts';
import { Random } from '../../../core/random.ts';
import { answerTo } from '../../../testing/projects.ts';
import { subsets, total } from '../../../testing/reference.ts';
import { branchAndBound, sequential } from '../branch-and-bound.ts';
import { generateScenarios } from '../scenario-generation.ts';
import { Shortlist } from '../shortlist.ts';
import { planForAll } from './master.ts';
import { type Affine, fixed, type LinearModel, type Row, withRules } from './model.ts';
import { linearProblem } from './problem.ts';

beforeAll(loadLinearSolver);
const steps = (count = 1e7) => Budget.ofSeconds(100, count);
const box = (size: number, low: number, high: number) => ({
  lower: new Float64Array(size).fill(low),
  upper: new Float64Array(size).fill(high),
  rows: [],
});
const line = (constant: number, ...slopes: number[]): Affine => ({ constant, slopes: slopes.map((slope, factor) => [factor, slope]) });

function searched(model: LinearModel, most: number, method: (list: Shortlist<never, never>, budget: Budget) => unknown = branchAndBound) {
  const list = new Shortlist(linearProblem(model), most);
  method(list as never, steps());
  return list;
}

describe('the examples of Subramanyam, Gounaris and Wiesemann', () => {
  const corners: LinearModel = {
    variables: range(4).map(() => ({ lower: 0, upper: 10, gain: fixed(-1) })),
    rows: [
      [1, 1],
      [1, -1],
      [-1, 1],
      [-1, -1],
    ].map((signs, at): Row => ({ offset: line(0, ...signs), terms: [[at, fixed(-1)]] })),
    factors: box(2, -1, 1),
    tolerance: 1e-4,
  };
  const ruled = withRules(corners, () => [0, 1], { steepest: 1, always: false }).model;

  test('one constant plan costs 8, one affine rule 4, and the printed two rules 2', () => {
    for (const [model, cost] of [
      [corners, 8],
      [ruled, 4],
    ] as const) {
      expect(planForAll(model, steps()).bound).toBeCloseTo(-cost, 6);
      expect(searched(model, 1).value).toBeCloseTo(-cost, 3);
    }
    const problem = linearProblem(ruled);
    const rules = [
      [0, 1, 1, 0, 0, 0, 1, 0, 0, 1, -1, -1],
      [0, 1, 1, 0, 1, 1, 0, -1, -1, 0, 0, 0],
    ].map((amounts) => problem.candidate(Float64Array.from(amounts)));
    expect(problem.worst(rules, steps()).value).toBeCloseTo(-2, 6);
    expect(problem.worst(rules.slice(1), steps()).value).toBe(-Infinity);
  });

  test('the search finds two rules that cost 2', () => {
    const list = new Shortlist(linearProblem(ruled), 2, { gap: 0.01 });
    branchAndBound(list, steps(2e5));
    expect(list.value).toBeGreaterThan(-2.03);
    expect(list.ceiling).toBeGreaterThan(-2 - 1e-6);
  });

  // Cost (ξ − 1)(1 − 2y), with y at least ξ. A variable fixed at 1 carries the constant.
  const unattained: LinearModel = {
    variables: [
      { lower: 0, upper: 1, whole: true, gain: line(-2, 2) },
      { lower: 1, upper: 1, gain: line(1, -1) },
    ],
    rows: [{ offset: line(0, 1), terms: [[0, fixed(-1)]] }],
    factors: box(1, 0, 1),
    tolerance: 1e-4,
  };

  test('a supremum that is never attained ends at the tolerance, in the tree and in scenario generation', () => {
    const problem = linearProblem(unattained);
    const listed = new Shortlist(problem, 2);
    generateScenarios(
      listed,
      [0, 1].map((taken) => problem.candidate(Float64Array.of(taken, 1))),
      steps(),
    );
    for (const list of [searched(unattained, 2), listed])
      for (const figure of [list.value, list.ceiling]) expect(figure).toBeCloseTo(-1, 3);
  });

  test('three stages in series take 3 with one plan and 8/3 with two; the sequential heuristic cannot beat one', () => {
    // Each factor is how far a stage's tasks are from a half, up or down. The plan gives each stage a length.
    const project: LinearModel = {
      variables: range(3).map(() => ({ lower: 0, upper: 1, gain: fixed(-1) })),
      rows: range(3).map((at): Row => ({ offset: { constant: 0.5, slopes: [[at, 1]] }, terms: [[at, fixed(-1)]] })),
      factors: { ...box(3, 0, 0.5), rows: [{ weights: new Float64Array(3).fill(1), limit: 0.5 }] },
      tolerance: 1e-4,
    };
    expect(searched(project, 2, sequential).value).toBeCloseTo(-3, 3);
    expect(searched(project, 2).value).toBeCloseTo(-8 / 3, 2);
  });
});

test('with a first stage and an uncertain budget, the tree agrees with enumeration', () => {
  fc.assert(
    fc.property(fc.noBias(fc.nat()), (seed) => {
      const random = new Random(seed);
      const items = range(3).map(() => ({
        cost: 1 + random.below(9),
        dearer: random.below(9) - 4,
        profit: 3 + random.below(9),
        richer: random.below(7) - 3,
      }));
      const capacity = 5 + random.below(9);
      const model: LinearModel = {
        variables: [1, 0.8].flatMap((share) =>
          items.map(({ profit, richer }) => ({
            lower: 0,
            upper: 1,
            whole: true,
            first: share === 1,
            gain: line(share * profit, share * richer),
          })),
        ),
        rows: [
          { offset: fixed(-capacity), terms: [...items, ...items].map(({ cost, dearer }, at) => [at, line(cost, dearer)]) },
          ...range(3).map((at): Row => ({
            offset: fixed(-1),
            terms: [
              [at, fixed(1)],
              [at + 3, fixed(1)],
            ],
          })),
        ],
        factors: box(1, -1, 1),
        tolerance: 1e-5,
      };
      const scenarios = range(3361).flatMap((at) => [-1e-7, 0, 1e-7].map((nudge) => Math.max(-1, Math.min(1, at / 1680 - 1 + nudge))));
      const optimum = Math.max(
        ...subsets(range(3)).flatMap((early) => {
          const rows = subsets(range(3).filter((at) => !early.includes(at))).map((late) =>
            scenarios.map((scenario) =>
              total([...early, ...late].map((at) => items[at].cost + scenario * items[at].dearer)) > capacity + 1e-9
                ? -Infinity
                : total([...early, ...late].map((at) => (early.includes(at) ? 1 : 0.8) * (items[at].profit + scenario * items[at].richer))),
            ),
          );
          return rows.flatMap((a) =>
            rows.map((b) => a.reduce((least, worth, scenario) => Math.min(least, Math.max(worth, b[scenario])), Infinity)),
          );
        }),
      );
      const list = searched(model, 2);
      for (const figure of [list.value, list.ceiling]) expect(figure).toBeCloseTo(optimum, 2);
    }),
    { seed: 1, numRuns: 4 },
  );
});

describe('orders against the workload', () => {
  const tables = {
    workers: [
      { name: 'Ana', skills: 'gas', overtime_cost: 60 },
      { name: 'Ben', skills: 'power', overtime_cost: 60 },
      { name: 'Cy', skills: 'gas' },
    ],
    shifts: [
      shift('Ana', '08:00', '10:00', { overtime_limit: 60 }),
      shift('Ben', '08:00', '10:00', { overtime_limit: 60 }),
      shift('Cy', '08:00', '10:00', { callout: 100 }),
    ],
    jobs: ['gas', 'power'].map((skills) => ({ name: skills, skills, duration: 120, max_duration: 180 })),
    settings: { overrun_minutes: 60 },
  };
  const ask = (question: object, changes = {}) =>
    answerTo({ ...tables, ...changes }, { kind: 'fallbacks', against: 'workload', ...question }, 6e4);

  test('one order covers both overruns, two cover half the days each, and a rule follows the day', async () => {
    const two = await ask({ plans: 2, today: { absent: [], long: [0], values: [] } });
    expect(two.fallbacks!.curve[0]).toEqual({ plans: 1, value: -120, proven: true });
    expect(two.value).toBeCloseTo(-90, 2);
    const { orders, today } = two.fallbacks!;
    expect(orders!.map(({ name, amounts }) => [name, Math.round(amounts[today!.use!].minutes)])).toEqual([
      ['Ana’s overtime', 60],
      ['Ben’s overtime', 30],
    ]);
    const later = await ask({ decisions: two.fallbacks!.decisions, today: { absent: [], long: [1], values: [] } });
    expect(later.fallbacks!.today!.use).toBe(1 - today!.use!);
    const ruled = await ask({ plans: 1, rules: true });
    expect([ruled.status, ruled.value]).toEqual(['optimal', expect.closeTo(-60, 5)]);
    expect(ruled.fallbacks!.orders![0].amounts).toEqual([{ minutes: 0, follows: [{ work: 'gas work', share: 1 }] }]);
  });

  test('a shift is booked for all the plans, and hours that cannot be covered are named', async () => {
    const jobs = (extra: number) => [...tables.jobs, { name: 'more', skills: 'gas', duration: extra }];
    expect((await ask({ plans: 2 }, { jobs: jobs(30) })).booked.map(({ worker }) => worker)).toEqual(['Cy']);
    const short = await ask({ plans: 2 }, { jobs: jobs(150) });
    expect([short.status, short.message]).toEqual(['infeasible', expect.stringContaining('30 min short for gas work')]);
  });
});
