import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SCENARIO_GOALS } from '../../../model/outlook.ts';
import { assignmentOf } from '../../../model/questions.ts';
import { projectOf, shift, type Tables } from '../../../model/testing/tables.ts';
import { Budget } from '../../core/budget.ts';
import { loadLinearSolver } from '../../core/lp/highs.ts';
import { range } from '../../core/numbers.ts';
import { Random } from '../../core/random.ts';
import { Instance } from '../../schedule/instance.ts';
import { Recovery } from '../../schedule/recovery/recovery.ts';
import { scenariosOf } from '../../schedule/recovery/scenarios.ts';
import { hindsight } from './hindsight.ts';
import { answerTo, clock, smallTables } from '../../testing/projects.ts';
import { allPlans, bestOf, subsets, total } from '../../testing/reference.ts';
import { scenarioScorer } from '../../testing/scenario-reference.ts';
import { climbHills } from '../../methods/decomposition/hill-climbing.ts';
import { solveSizeRobust } from '../../methods/decomposition/size-robust.ts';

const SCENARIOS = [
  { scenario: 'Ill', probability: 0.1, subject: 'W0', change: 'absent' },
  { scenario: 'Called away', probability: 0.25, subject: 'W0', change: 'leaves', to: '10:30' },
  { scenario: 'Frost', probability: 0.2, subject: 'J0', change: 'duration', to: 130 },
  { scenario: 'Slump', probability: 0.15, subject: 'J0', change: 'value', to: -5 },
];

test.each(SCENARIO_GOALS)('for the %s, plan proves the optimum that enumeration finds', async (goal) => {
  await fc.assert(
    fc.asyncProperty(smallTables(4, 2), fc.subarray(SCENARIOS), async (base, scenarios) => {
      const tables = { ...base, scenarios, settings: { ...base.settings, miss_cost: 60 } };
      const project = projectOf(tables);
      const score = scenarioScorer(project, goal);
      const best = bestOf(project, allPlans(project, false), score);
      const answer = await answerTo(tables, { kind: 'scenarios', goal });
      if (best.missing > 0) return void expect(answer).toMatchObject({ status: 'infeasible', value: null });
      expect(answer.status).toBe('optimal');
      expect(answer.value).toBeCloseTo(best.value, 4);
      expect(score(project, assignmentOf(answer.plans[0], project))).toBeCloseTo(best.value, 4);
    }),
    { seed: 1, numRuns: 100, endOnFailure: true },
  );
});

test('with no time for any scenario, hindsight has a value that is reached and a bound that is never passed', async () => {
  await loadLinearSolver();
  const kinder = [
    { scenario: 'Quick', subject: 'J0', change: 'duration', to: 1 },
    { scenario: 'Boom', subject: 'J0', change: 'value', to: 900 },
  ];
  fc.assert(
    fc.property(smallTables(4, 2), (tables) => {
      const instance = new Instance(projectOf({ ...tables, scenarios: [...SCENARIOS, ...kinder] }));
      const [recovery, empty] = [new Recovery(scenariosOf(instance)), instance.shifts.map(() => [])];
      const [hurried, exact] = [0, 100].map((seconds) => hindsight(recovery, empty, new Random(1), Budget.ofSeconds(seconds, 20_000)));
      for (const [at, { value }] of exact.entries()) {
        expect(hurried[at].value).toBeLessThanOrEqual(value + 1e-6);
        expect(hurried[at].bound).toBeGreaterThanOrEqual(value - 1e-6);
      }
    }),
    { seed: 1, numRuns: 30 },
  );
});

function knapsacks(seed: number, shifts: number): Tables {
  const random = new Random(seed);
  const workers = range(shifts).map((at) => ({ name: `W${at}`, minutes: 25 + random.below(25) }));
  return {
    shifts: workers.map(({ name, minutes }) => shift(name, '08:00', clock(480 + minutes))),
    jobs: range(7)
      .map((at) => ({ name: `J${at}`, duration: 3 + random.below(20), required: at === 0 && seed % 2 ? 'yes' : 'no' }))
      .map((job) => ({ ...job, value: job.duration + 3 })),
    scenarios: range(4)
      .map((at) => [at, random.pick(workers)] as const)
      .map(([at, { name, minutes }]) => ({
        scenario: `S${at}`,
        probability: 0.2,
        subject: name,
        change: 'leaves',
        to: clock(480 + random.below(minutes)),
      })),
    settings: { miss_cost: 10 },
  };
}

test.each(['separate', 'combined'] as const)('the %s decomposition agrees with the listing', async (method) => {
  for (const seed of range(12)) {
    const tables = knapsacks(seed, 1 + (seed % 3));
    const listed = await answerTo(tables, { kind: 'scenarios', goal: 'average', method: 'listing' }, 1e7);
    expect(await answerTo(tables, { kind: 'scenarios', goal: 'average', method }, 1e7)).toMatchObject({
      status: 'optimal',
      value: expect.closeTo(listed.value!, 4),
    });
  }
});

test('for one shrinking knapsack, hill climbing nearly always finds, and branch and bound proves, what enumeration finds', () => {
  let climbed = 0;
  fc.assert(
    fc.property(fc.noBias(fc.nat()), (seed) => {
      const random = new Random(seed);
      const [items, weights] = [range(9), range(9).map(() => random.below(12))];
      const [rewards, required] = [weights.map((weight) => weight + random.below(4)), items.map((item) => Number(item === seed % 20))];
      const cuts = range(3).map(() => ({ capacity: random.below(24), probability: 0.3 }));
      const problem = { weights, rewards, required, knapsacks: [{ items, capacity: 24, cuts }] };
      const fits = (own: readonly number[], capacity: number) => total(own.map((item) => weights[item])) <= capacity;
      const kept = (own: readonly number[], capacity: number) =>
        Math.max(
          ...subsets([...own])
            .filter((part) => fits(part, capacity))
            .map((part) => total(part.map((item) => rewards[item]))),
        );
      const worth = (own: readonly number[]) =>
        fits(own, 24) && items.every((item) => !required[item] || own.includes(item))
          ? 0.1 * kept(own, 24) + total(cuts.map((cut) => 0.3 * kept(own, cut.capacity)))
          : -Infinity;
      const optimum = Math.max(...subsets(items).map(worth));
      const [hills, tree] = [0, 1].map(() => {
        let filling: readonly number[] = items.filter((item) => required[item]);
        return {
          value: () => worth(filling),
          fillings: () => [filling],
          offer: ([own]: number[][]) => void (worth(own) > worth(filling) && (filling = own)),
        };
      });
      climbHills(problem, hills, random, Budget.ofSeconds(60));
      climbed += Number(hills.value() > optimum - 1e-9);
      expect([solveSizeRobust(problem, tree, Budget.ofSeconds(60)), tree.value()]).toEqual([
        expect.closeTo(optimum, 6),
        expect.closeTo(optimum, 6),
      ]);
    }),
    { seed: 1, numRuns: 60 },
  );
  expect(climbed).toBeGreaterThanOrEqual(57);
});

test.each(['listing', 'separate', 'combined', 'search'] as const)(
  'the published shrinking knapsack is worth 12.5 by %s',
  async (method) => {
    const jobs = [
      [2, 9],
      [1, 5],
      [1, 5],
    ].map(([duration, value], at) => ({ name: `J${at}`, duration, value }));
    const tables = {
      shifts: [shift('W', '08:00', '08:03')],
      jobs,
      scenarios: [{ scenario: 'Short', probability: 0.3, subject: 'W', change: 'leaves', to: '08:02' }],
    };
    const { value, outlook } = await answerTo(tables, { kind: 'scenarios', goal: 'average', method });
    expect(value).toBe(12.5);
    expect(outlook!.outcomes.map((outcome) => [outcome.value, outcome.cancelled.length])).toEqual([
      [14, 0],
      [9, 1],
    ]);
  },
);

const maxMin = (weights: number[], capacity: number, first: number[], second: number[], extra = 0): Tables => ({
  shifts: [shift('W', '08:00', clock(480 + capacity))],
  jobs: weights.map((duration, at) => ({ name: `J${at}`, duration, max_duration: duration + extra * (at % 3), value: first[at] })),
  scenarios: second.map((to, at) => ({ scenario: 'Other', subject: `J${at}`, change: 'value', to })),
});

test('the max-min knapsack solves the checked examples, and agrees with the listing', async () => {
  const solved = (tables: Tables, method: 'max-min' | 'listing' = 'max-min') =>
    answerTo(tables, { kind: 'scenarios', goal: 'worst', method }, 1e7);
  expect(await solved(maxMin([3, 3, 4, 2], 7, [9, 2, 6, 3], [2, 9, 6, 3]))).toMatchObject({ status: 'optimal', value: 11 });
  expect(await solved(maxMin([2, 2, 2], 3, [10, 1, 4], [1, 10, 4]))).toMatchObject({ status: 'optimal', value: 4 });
  for (const seed of range(40)) {
    const random = new Random(seed);
    const [weights, first, second] = range(3).map(() => range(12).map(() => 1 + random.below(30)));
    const tables = maxMin(weights, 70, first, second, seed % 2);
    expect(await solved(tables)).toMatchObject({ status: 'optimal', value: (await solved(tables, 'listing')).value });
  }
});

test.each([3, 4])('with hindsight unproven, least regret on %i shifts is no worse than the ordinary plan beside it', async (count) => {
  const jobs = range(36).map((at) => {
    const duration = 40 + ((7 * at) % 50);
    return { name: `J${at}`, duration, max_duration: duration + 20 + ((11 * at) % 40), value: 20 + ((37 * at) % 200) };
  });
  const scenarios = [SCENARIOS[0], { ...SCENARIOS[1], subject: 'W1', to: '09:00' }, SCENARIOS[2]];
  const tables = { shifts: range(count).map((at) => shift(`W${at}`, '08:00', '12:00')), jobs, scenarios };
  for (const steps of [300, 1000]) {
    // The search aims at the best plans that were found, and the guarantee is against their bounds.
    const { value, outlook } = await answerTo(tables, { kind: 'scenarios', goal: 'regret', method: 'search' }, steps);
    expect(value).toBeGreaterThanOrEqual(outlook!.ordinary - 1e-6);
  }
});

test('the search that scores recovery beats the ordinary plan, and its value is true', async () => {
  const jobs = range(36).map((at) => ({ name: `J${at}`, duration: 40 + ((7 * at) % 50), value: 20 + ((37 * at) % 200) }));
  const tables = { shifts: range(6).map((at) => shift(`W${at}`, '08:00', '12:00')), jobs, scenarios: SCENARIOS };
  const project = projectOf(tables);
  const ordinary = assignmentOf((await answerTo(tables, { kind: 'plan' }, 8000)).plans[0], project);
  for (const goal of ['average', 'worst'] as const) {
    const answer = await answerTo(tables, { kind: 'scenarios', goal, method: 'search' }, 8000);
    expect(answer.value).toBeCloseTo(scenarioScorer(project, goal)(project, assignmentOf(answer.plans[0], project)), 5);
    expect(answer.value).toBeGreaterThan(scenarioScorer(project, goal)(project, ordinary));
    expect(answer.value).toBeGreaterThanOrEqual(answer.outlook!.ordinary);
    expect(answer.bound).toBeGreaterThanOrEqual(answer.value!);
  }
});
