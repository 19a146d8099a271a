import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Answer } from '../../../model/answer.ts';
import type { Assignment, Project } from '../../../model/project.ts';
import { projectOf, shift } from '../../../model/testing/tables.ts';
import { bestFew } from '../../methods/k-adaptability/testing/enumeration.ts';
import { answerTo } from '../../testing/projects.ts';
import { allPlans, assignmentOf, isTied, jobsIn, judge, missingFrom, ROUNDING, topRanked } from '../../testing/reference.ts';
import { ALL_FEATURES, mixedTables, tablesWith, TIES } from '../../testing/rule-projects.ts';
import { bestOnScenarios, scenariosOf, togetherOn } from './testing/scenarios.ts';

const FEATURES = ALL_FEATURES.filter((feature) => feature !== 'repeats' && feature !== 'magnitudes');
const UNRANKED = FEATURES.filter((feature) => feature !== 'priority');
const SCENARIOS = [
  { scenario: 'Ill', subject: 'W0', change: 'absent' },
  { scenario: 'Away', subject: 'W0', change: 'leaves', to: '10:30' },
  { scenario: 'Slow', subject: 'J0', change: 'duration', to: 110 },
  { scenario: 'Quick', subject: 'J1', change: 'duration', to: 5 },
];
const numRuns = 25;
const plansOf = (answer: Answer, project: Project) => answer.plans.map((plan) => assignmentOf(project, plan));

test('against drops, under any rules and short or not, two plans are the best that enumeration finds', async () => {
  await fc.assert(
    fc.asyncProperty(mixedTables(FEATURES, 4, 2), async (tables) => {
      const project = projectOf(tables);
      const { jobs, settings } = project;
      const falls = {
        values: jobs.map((job) => job.value),
        drops: jobs.map((job) => job.value - job.minValue),
        count: settings.drops,
        total: settings.dropTotal,
        whole: false,
      };
      const top = topRanked(project, allPlans(project));
      const bare = (plan: Assignment) => ({ items: jobsIn(plan), cost: judge(project, plan).cost });
      const answer = await answerTo(tables, { kind: 'fallbacks', plans: 2 }, 1e6, true);
      expect(answer.status).toBe(missingFrom(project, top[0]) > 0 ? 'short' : 'optimal');
      expect(answer.value).toBeCloseTo(bestFew(top.map(bare), 2, falls), 4);
      for (const plan of plansOf(answer, project)) expect(judge(project, plan, ROUNDING).faults).toEqual([]);
    }),
    { seed: 1, numRuns, endOnFailure: true },
  );
});

test.each(['scenarios', 'disruptions'] as const)('against %s, under any rules, the value is true and a proof is right', async (against) => {
  await fc.assert(
    fc.asyncProperty(
      mixedTables(UNRANKED, 4, 2),
      fc.subarray(SCENARIOS),
      fc.nat(3),
      fc.constantFrom(1, 2, 'any' as const),
      async (base, listed, troubles, plans) => {
        const tables = { ...base, scenarios: listed, settings: { ...base.settings, absences: troubles & 1, overrun_jobs: troubles >> 1 } };
        const project = projectOf(tables);
        const scenarios = scenariosOf(project, against);
        const optimum = bestOnScenarios(scenarios, plans === 'any' ? Infinity : plans);
        const answer = await answerTo(tables, { kind: 'fallbacks', plans, against }, 4000);
        if (answer.value !== null) expect(togetherOn(scenarios, plansOf(answer, project), ROUNDING)).toBeCloseTo(answer.value, 1);
        if (answer.status === 'infeasible') expect(optimum).toBe(-Infinity);
        expect(answer.bound ?? Infinity).toBeGreaterThan(optimum - 1e-4);
        if (project.jobs.some((_, job) => isTied(project, job))) return;
        expect(answer).toMatchObject(
          optimum === -Infinity ? { status: 'infeasible' } : { status: 'optimal', value: expect.closeTo(optimum, 4) },
        );
      },
    ),
    { seed: 2, numRuns, endOnFailure: true },
  );
});

test('a larger project with ties claims no more than its plans guarantee', async () => {
  const made = tablesWith([...TIES, 'hours', 'traffic', 'late'], 3, 12, 4);
  const jobs = (made.jobs as object[]).map((job) => ({ ...job, required: 'no' }));
  const tables = { ...made, jobs, settings: { ...made.settings, absences: 1, overrun_jobs: 1 } };
  const project = projectOf(tables);
  const answer = await answerTo(tables, { kind: 'fallbacks', plans: 3, against: 'disruptions' }, 1500);
  expect(answer.value).toBeGreaterThan(0);
  expect(togetherOn(scenariosOf(project, 'disruptions'), plansOf(answer, project), ROUNDING)).toBeCloseTo(answer.value!, 1);
});

test('where short plans will do, each day gets the fullest, though a shorter one costs less', async () => {
  const tables = {
    shifts: ['Ana', 'Ben'].map((worker) => shift(worker, '08:00', '09:00', { callout: 50 })),
    jobs: [1, 2].map((priority) => ({ name: `P${priority}`, duration: 60, priority, required: 'yes' })),
    settings: { absences: 1 },
  };
  const question = { kind: 'fallbacks', plans: 'any', against: 'disruptions' } as const;
  expect(await answerTo(tables, question)).toMatchObject({ status: 'infeasible', value: null });
  const { status, value, plans, fallbacks } = await answerTo(tables, question, 20_000, true);
  expect([status, value]).toEqual(['short', -100]);
  expect(fallbacks!.days.map(({ use, worths }) => [plans[use!].left.map(({ name }) => name), worths[use!]])).toEqual([
    [[], -100],
    [['P2'], -50],
    [['P2'], -50],
  ]);
});
