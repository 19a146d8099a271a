import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SCENARIO_GOALS } from '../../../model/outlook.ts';
import { projectOf, shift } from '../../../model/testing/tables.ts';
import { answerTo } from '../../testing/projects.ts';
import { allPlans, assignmentOf, bestOf, isTied, judge, ROUNDING, standing, topRanked } from '../../testing/reference.ts';
import { ALL_FEATURES, mixedTables, tablesWith, TIES } from '../../testing/rule-projects.ts';
import { scenarioScorer } from '../../testing/scenario-reference.ts';

const SCENARIOS = [
  { scenario: 'Ill', probability: 0.1, subject: 'W0', change: 'absent' },
  { scenario: 'Called away', probability: 0.25, subject: 'W0', change: 'leaves', to: '10:30' },
  { scenario: 'Frost', probability: 0.2, subject: 'J0', change: 'duration', to: 130 },
];
const FEATURES = ALL_FEATURES.filter((feature) => feature !== 'repeats' && feature !== 'magnitudes');

test('under any rules, short or not, the value is true and no enumerated plan does better', async () => {
  await fc.assert(
    fc.asyncProperty(mixedTables(FEATURES, 4, 2), fc.constantFrom(...SCENARIO_GOALS), async (base, goal) => {
      const tables = { ...base, scenarios: SCENARIOS, settings: { ...base.settings, miss_cost: 60 } };
      const project = projectOf(tables);
      const plans = allPlans(project, false);
      const best = bestOf(project, plans, scenarioScorer(project, goal));
      const answer = await answerTo(tables, { kind: 'scenarios', goal }, 1000, true);
      const plan = assignmentOf(project, answer.plans[0]);
      expect(judge(project, plan, ROUNDING).faults).toEqual([]);
      expect(standing(project, plan)).toEqual(standing(project, topRanked(project, plans)[0]));
      expect(answer.value).toBeCloseTo(scenarioScorer(project, goal, ROUNDING)(project, plan), 1);
      expect(answer.bound ?? Infinity).toBeGreaterThan(best.value - 1e-4);
      expect(answer.value).toBeGreaterThanOrEqual(answer.outlook!.ordinary - 1e-6);
      if (project.jobs.some((_, job) => isTied(project, job))) return;
      expect(answer).toMatchObject({ status: best.missing > 0 ? 'short' : 'optimal', value: expect.closeTo(best.value, 4) });
    }),
    { seed: 1, numRuns: 30, endOnFailure: true },
  );
});

test('on a larger project with ties, the cancellations that are shown leave a valid plan', async () => {
  for (const seed of [1, 2]) {
    const tables = { ...tablesWith([...TIES, 'faces', 'break'], seed, 20, 7), scenarios: SCENARIOS };
    const project = projectOf(tables);
    const { plans, outlook } = await answerTo(tables, { kind: 'scenarios', goal: 'average' }, 600, true);
    const plan = assignmentOf(project, plans[0]);
    const [, ill] = outlook!.outcomes;
    const kept = plan.map((jobs) => jobs.filter((job) => ill.cancelled.every((gone) => gone.job !== project.jobs[job].name)));
    expect(plan.flat().length).toBeGreaterThan(8);
    expect(kept[0]).toEqual([]);
    expect(judge(project, Object.assign(kept, { waits: plan.waits }), ROUNDING).faults).toEqual([]);
  }
});

test('a tied job that loses a worker goes with its partner and the job that needs it', async () => {
  const { outlook } = await answerTo(
    {
      shifts: [shift('W0'), shift('Ben')],
      jobs: [
        { name: 'Lift', duration: 60, people: 2, value: 100 },
        { name: 'Wash', duration: 30, value: 20, worker: 'Ben' },
        { name: 'Shop', duration: 30, value: 5, worker: 'Ben' },
      ],
      links: [{ first: 'Lift', then: 'Wash', needs: 'first' }],
      scenarios: SCENARIOS.slice(0, 1),
    },
    { kind: 'scenarios', goal: 'average' },
    200,
  );
  expect(outlook!.outcomes.map(({ value }) => value)).toEqual([125, 5]);
  expect(outlook!.outcomes[1].cancelled.map(({ worker, job }) => `${worker} ${job}`).sort()).toEqual(['Ben Lift', 'Ben Wash', 'W0 Lift']);
});

test('required jobs that cannot all fit are infeasible, unless a short plan will do', async () => {
  const tables = { shifts: [shift('W0', '08:00', '09:00')], jobs: ['A', 'B'].map((name) => ({ name, duration: 60 })) };
  expect(await answerTo(tables, { kind: 'scenarios', goal: 'worst' })).toMatchObject({ status: 'infeasible', value: null });
  expect(await answerTo(tables, { kind: 'scenarios', goal: 'regret' }, 1000, true)).toMatchObject({ status: 'short', value: 0 });
});
