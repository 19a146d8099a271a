import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Answer } from '../../../model/answer.ts';
import { type FallbackMethod, type FallbacksQuestion, THREATS } from '../../../model/fallbacks/types.ts';
import type { Assignment, Project } from '../../../model/project.ts';
import { assignmentOf } from '../../../model/questions.ts';
import { projectOf, shift, type Tables } from '../../../model/testing/tables.ts';
import { range } from '../../core/numbers.ts';
import { Random } from '../../core/random.ts';
import { answerTo, clock, randomTables } from '../../testing/projects.ts';
import { guarantee, total } from '../../testing/reference.ts';
import { completePlans } from '../../testing/sensor-reference.ts';
import { bestOnScenarios, scenariosOf, togetherOn } from './testing/scenarios.ts';
import { bestFew, together } from '../../methods/k-adaptability/testing/enumeration.ts';

const seeds = fc.noBias(fc.nat());
const fallbacks = (tables: Tables, question: FallbacksQuestion, steps = 1e6) => answerTo(tables, { kind: 'fallbacks', ...question }, steps);
const plansOf = (answer: Answer, project: Project) => answer.plans.map((plan) => assignmentOf(plan, project));

function troubled(seed: number, jobs: number, shifts: number): Tables {
  const random = new Random(seed);
  const tables = randomTables(seed, jobs, shifts);
  const [worker, job] = [() => `W${random.below(shifts)}`, () => `J${random.below(jobs)}`];
  const scenarios = [
    { scenario: 'ill', subject: worker(), change: 'absent' },
    { scenario: 'away', subject: worker(), change: 'leaves', to: clock(560 + random.below(150)) },
    { scenario: 'slow', subject: job(), change: 'duration', to: 5 + random.below(150) },
    { scenario: 'slow', subject: job(), change: 'value', to: random.below(200) },
    { scenario: 'quick', subject: job(), change: 'duration', to: random.below(30) },
  ];
  return { ...tables, scenarios, settings: { ...tables.settings, absences: random.below(shifts), overrun_jobs: random.below(3) } };
}

function expectProven(answer: Answer, optimum: number) {
  expect(answer.status).toBe(optimum === -Infinity ? 'infeasible' : 'optimal');
  if (optimum === -Infinity) expect(answer.message).toMatch(/No plan holds|cannot cover/);
  else expect(answer.value).toBeCloseTo(optimum, 4);
}

describe('against enumeration', () => {
  test('against drops, whole or not', async () => {
    await fc.assert(
      fc.asyncProperty(seeds, fc.constantFrom(1, 2, 3, 'any' as const), async (seed, plans) => {
        const made = randomTables(seed, 5, 1 + (seed % 2));
        const tables = made.settings!.drop_total || seed % 3 ? made : { ...made, settings: { ...made.settings, whole_drops: 'yes' } };
        const project = projectOf(tables);
        const { jobs, settings } = project;
        const falls = {
          values: jobs.map((job) => job.value),
          drops: jobs.map((job) => job.value - job.minValue),
          count: settings.drops,
          total: settings.dropTotal,
          whole: settings.wholeDrops,
        };
        const steady = { ...project, settings: { ...settings, drops: 0 } };
        const bare = (plan: Assignment) => ({
          items: plan.flat(),
          cost: total(plan.flat().map((job) => jobs[job].value)) - guarantee(steady, plan),
        });
        const answer = await fallbacks(tables, { plans });
        expectProven(answer, bestFew(completePlans(project).map(bare), plans === 'any' ? Infinity : plans, falls));
        if (answer.value !== null) expect(together(plansOf(answer, project).map(bare), falls)).toBeCloseTo(answer.value, 6);
      }),
      { seed: 1, numRuns: 25 },
    );
  });

  test.each(['scenarios', 'disruptions'] as const)('against %s, by each exact method', async (against) => {
    await fc.assert(
      fc.asyncProperty(seeds, fc.constantFrom(1, 2, 3, 'any' as const), async (seed, plans) => {
        const tables = troubled(seed, 4, 2 + (seed % 2));
        const project = projectOf(tables);
        const scenarios = scenariosOf(project, against);
        const optimum = bestOnScenarios(scenarios, plans === 'any' ? Infinity : plans);
        const methods: (FallbackMethod | undefined)[] = plans === 'any' ? [undefined] : [undefined, 'tree', 'rows', 'listing', 'benders'];
        for (const method of methods) {
          const answer = await fallbacks(tables, { plans, against, method });
          expectProven(answer, optimum);
          expect(answer.plans.length).toBeLessThanOrEqual(plans === 'any' ? Infinity : plans);
          if (answer.value !== null) expect(togetherOn(scenarios, plansOf(answer, project))).toBeCloseTo(answer.value, 6);
          for (const { plans: count, value, proven } of method ? [] : answer.fallbacks!.curve) {
            if (proven) expect(value ?? -Infinity).toBeCloseTo(bestOnScenarios(scenarios, count === 'any' ? Infinity : count), 4);
          }
        }
      }),
      { seed: 2, numRuns: 25 },
    );
  });

  test.each(['scenarios', 'disruptions'] as const)(
    'against %s, a project too large to list claims no more than its plans guarantee',
    async (against) => {
      await fc.assert(
        fc.asyncProperty(seeds, fc.constantFrom(3, 'any' as const), async (seed, plans) => {
          const made = troubled(seed, 16, 3);
          const tables = { ...made, jobs: (made.jobs as object[]).map((job) => ({ ...job, required: 'no' })) };
          const project = projectOf(tables);
          const answer = await fallbacks(tables, { plans, against }, 6000);
          const truth = togetherOn(scenariosOf(project, against), plansOf(answer, project));
          expect(answer.value).toBeLessThan(truth + 1e-6);
          expect(answer.value).toBeGreaterThan(truth - 0.1 * Math.abs(truth) - 1e-6);
          expect(answer.bound ?? Infinity).toBeGreaterThan(truth - 1e-6);
        }),
        { seed: 3, numRuns: 4 },
      );
    },
  );
});

describe('what a planner sees', () => {
  const team = {
    workers: [{ name: 'Ana', skills: 'gas' }, { name: 'Ben', skills: 'gas' }, { name: 'Cy' }],
    shifts: ['Ana', 'Ben', 'Cy'].map((worker) => shift(worker, '08:00', '10:00')),
    jobs: range(6).map((at) => ({
      name: `J${at}`,
      duration: 60,
      value: 60 - 10 * at,
      required: at === 0 ? 'yes' : 'no',
      skills: at === 0 ? 'gas' : '',
    })),
    settings: { absences: 1, overruns_per_shift: 0 },
  };

  test('a few plans leave people idle, and any has a sheet for each absence', async () => {
    const few = (await fallbacks(team, { plans: 2, against: 'disruptions' })).fallbacks!;
    expect(few.curve.map(({ plans, value, proven }) => [plans, value, proven])).toEqual([
      [1, null, true],
      [2, 110, true],
      [3, 180, true],
      ['any', 180, true],
    ]);
    expect([few.plans.map(({ idle }) => idle.length), few.days[0].worths[0], few.ordinary]).toEqual([[1, 2], 180, 210]);
    expect(few.uncovered).toEqual([expect.stringMatching(/^\w+ and \w+ are absent$/)]);
    const any = (await fallbacks(team, { plans: 'any', against: 'disruptions' })).fallbacks!;
    expect(any.days.map(({ name, use }) => [name, any.plans[use!].idle])).toEqual([
      ['Nothing happens', []],
      ['Ana is absent', ['Ana']],
      ['Ben is absent', ['Ben']],
      ['Cy is absent', ['Cy']],
    ]);
  });

  test('a day that no plan covers is named', async () => {
    const one = await fallbacks(team, { plans: 1, against: 'disruptions' });
    expect([one.status, one.value]).toEqual(['infeasible', null]);
    expect(one.message).toMatch(/^One plan cannot cover .*“(Ana|Ben) is absent”.* 2 plans would do\.$/);
    const both = await fallbacks({ ...team, settings: { absences: 2 } }, { plans: 'any', against: 'disruptions' });
    expect(both.message).toMatch(/“Ana and Ben are absent”.*J0/);
  });

  test('a worker whose attendance was bought is never absent', async () => {
    const measures = [{ name: 'Taxi', subject: 'Ana', cost: 5, bought: 'yes' }];
    expect((await fallbacks({ ...team, measures }, { plans: 1, against: 'disruptions' })).value).toBe(110);
  });

  test('today picks the best plan that holds, or says that none does', async () => {
    const on = async (absent: number[]) =>
      (await fallbacks(team, { plans: 'any', against: 'disruptions', today: { absent, long: [], values: [{ job: 1, value: 5 }] } }))
        .fallbacks!;
    const { today, plans } = await on([2]);
    expect([today!.name, plans[today!.use!].idle, today!.worths[today!.use!]]).toEqual(['Cy is absent; J1 is worth 5', ['Cy'], 135]);
    expect((await on([0, 1])).today!.use).toBeNull();
  });

  const choice = {
    shifts: ['Ana', 'Ben', 'Cy'].map((worker) => shift(worker, '08:00', '10:00')),
    jobs: [
      ...range(5).map((at) => ({ name: `Sure ${at}`, duration: 60, value: 200 })),
      ...['X', 'Y', 'Z'].map((name) => ({ name, duration: 60, value: 100, min_value: 40, kind: name === 'Z' ? 'dry' : 'wet' })),
    ],
  };

  test('among equals, the plans differ least', async () => {
    const answer = await fallbacks(choice, { plans: 3 });
    expect(answer.value).toBeCloseTo(1080, 6);
    expect(answer.fallbacks!.plans.map(({ differing }) => differing.length)).toEqual([0, 2, 2]);
  });

  test('values may fall by kind, or many at once', async () => {
    expect((await fallbacks(choice, { plans: 'any', falls: 'by-kind' })).value).toBeCloseTo(1070, 5);
    expect((await fallbacks(choice, { plans: 'any', falls: 'widespread' })).value).toBeCloseTo(1100 - 60 / Math.sqrt(3), 4);
    const two = await fallbacks(choice, { plans: 2, falls: 'widespread' });
    expectProven(two, 1100 - 60 / Math.SQRT2);
  });

  test('no jobs, or no shifts, is an answer too', async () => {
    for (const against of THREATS) {
      for (const empty of [{ jobs: [] }, { shifts: [], jobs: team.jobs.slice(1), settings: { agency_cost: 0 } }]) {
        const { status, value, warnings } = await fallbacks({ ...team, ...empty }, { against });
        expect([status, value, warnings[0]], against).toEqual(['optimal', 0, expect.stringMatching(/^There are no (jobs|shifts)/)]);
      }
    }
  });

  test('a question whose trouble is switched off answers, and warns', async () => {
    for (const against of ['drops', 'scenarios', 'disruptions'] as const) {
      const answer = await fallbacks({ ...team, settings: {} }, { plans: 2, against });
      expect([answer.status, answer.value, answer.plans.length, answer.warnings]).toEqual([
        'optimal',
        210,
        1,
        [expect.stringContaining('one plan is enough')],
      ]);
    }
  });
});
