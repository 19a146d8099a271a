import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import type { Answer } from '../../../model/answer.ts';
import { planFor } from '../../../model/playbook.ts';
import type { Project } from '../../../model/project.ts';
import { assignmentOf } from '../../../model/questions.ts';
import type { SensorOptions } from '../../../model/sensing.ts';
import { projectOf, shift, type Tables } from '../../../model/testing/tables.ts';
import { loadLinearSolver } from '../../core/lp/highs.ts';
import { Random } from '../../core/random.ts';
import { scheduleOf } from '../../schedule/candidate.ts';
import { Instance } from '../../schedule/instance.ts';
import { answerTo, randomTables } from '../../testing/projects.ts';
import { bestOf } from '../../testing/reference.ts';
import { bestPlacement, guaranteeSeeing } from '../../testing/sensor-reference.ts';
import { guaranteeOf } from '../../methods/uncertainty/drop-set.ts';
import { dropsAfter } from '../project-drops.ts';

beforeAll(loadLinearSolver);

const seenIn = (answer: Answer, project: Project) => [
  ...new Set(project.sensors.filter(({ name }) => answer.sensors.includes(name)).flatMap((sensor) => sensor.jobs)),
];

// Sensors matter only where jobs compete for time and may fall far.
const contested = (jobCount: number): fc.Arbitrary<Tables> =>
  fc.tuple(fc.noBias(fc.nat()), fc.constantFrom(1, 1, 2), fc.constantFrom(0.5, 1, 1.5, 2)).map(([seed, shifts, drops]) => {
    const tables = randomTables(seed, jobCount, shifts);
    const jobs = (tables.jobs as Record<string, number>[]).map((job, at) => ({
      ...job,
      duration: 60 + job.duration,
      max_duration: 60 + job.max_duration,
      value: 100 + job.value,
      ...(at > 0 && { required: 'no' }),
    }));
    return { ...tables, jobs, settings: { ...tables.settings, drops } };
  });

/** Checks the answer against enumeration, and counts the cases in which sensors helped. */
async function agreesWithEnumeration(cases: fc.Arbitrary<Tables>, options: SensorOptions, numRuns: number) {
  let helped = 0;
  await fc.assert(
    fc.asyncProperty(cases, async (tables) => {
      const project = projectOf(tables);
      const answer = await answerTo(tables, { kind: 'sensors', options }, 1e7);
      if (bestOf(project).missing > 0) return void expect(answer).toMatchObject({ status: 'infeasible', value: null });
      expect(answer.status).toBe('optimal');
      expect(answer.value).toBeCloseTo(bestPlacement(project, options.plans), 3);
      expect(answer.plans.length).toBeLessThanOrEqual(options.plans ?? Infinity);
      expect(
        guaranteeSeeing(
          project,
          seenIn(answer, project),
          answer.plans.map((plan) => assignmentOf(plan, project)),
        ),
      ).toBeCloseTo(answer.value!, 4);
      helped += Number(answer.value! > answer.sensing!.blind + 1e-6);
    }),
    { seed: 4, numRuns },
  );
  return helped;
}

const whole = (tables: Tables) => ({ ...tables, settings: { ...tables.settings, drop_total: undefined, whole_drops: 'yes' } });

test.each(['price', 'benders'])('%s proves the optimum that enumeration finds', async (method) => {
  expect(await agreesWithEnumeration(contested(5), { method }, 80)).toBeGreaterThan(15);
});

test('with whole drops it proves the optimum that enumeration finds', async () => {
  expect(await agreesWithEnumeration(contested(5).map(whole), {}, 60)).toBeGreaterThan(10);
});

test.each([1, 2, 3])('with %i prepared plans it proves the optimum that enumeration finds', async (plans) => {
  const helped = await agreesWithEnumeration(fc.oneof(contested(4), contested(4).map(whole)), { plans }, 40);
  expect(helped > 4).toBe(plans > 1);
});

test('every point of the curve is what enumeration finds for its budget', async () => {
  await fc.assert(
    fc.asyncProperty(contested(5), async (tables) => {
      const { sensing } = await answerTo(tables, { kind: 'sensors', options: { curve: true } }, 1e7);
      fc.pre(sensing?.curve !== undefined);
      expect(sensing!.curve![0].budget).toBe(0);
      for (const { budget, value, proven } of sensing!.curve!) {
        expect(value).toBeCloseTo(bestPlacement(projectOf({ ...tables, settings: { ...tables.settings, sensor_budget: budget } })), 3);
        expect(proven).toBe(true);
      }
    }),
    { seed: 5, numRuns: 20 },
  );
});

test('following the playbook keeps the guarantee on any allowed readings', async () => {
  await fc.assert(
    fc.asyncProperty(contested(5), async (tables) => {
      const project = projectOf(tables);
      const answer = await answerTo(tables, { kind: 'sensors', options: { plans: 2 } }, 1e7);
      fc.pre(answer.plans.length === 2);
      const random = new Random(1);
      const { playbook } = answer.sensing!;
      for (let day = 0; day < 20; day++) {
        const values = playbook!.jobs.map(({ value, minValue }) => value - random.pick([0, 1, random.fraction()]) * (value - minValue));
        const { set, warnings } = dropsAfter(
          project,
          playbook!.jobs.map(({ name }, at) => ({ job: project.jobs.findIndex((job) => job.name === name), value: values[at] })),
        );
        const plan = scheduleOf(new Instance(project), assignmentOf(answer.plans[planFor(playbook!, values)], project));
        if (warnings.length === 0) expect(guaranteeOf(set, plan)).toBeGreaterThan(answer.value! - 1e-5);
      }
    }),
    { seed: 6, numRuns: 15 },
  );
});

// Omer and Poss's example 1 minimises the cost of one item of five. Here each is worth 20 less its cost.
test.each([
  [0, 6],
  [1, 34 / 9],
  [5, 162 / 47],
])('the published example with %i sensors costs %f', async (budget, cost) => {
  const jobs = [1, 2, 3, 4, 5].map((item) => ({ name: `J${item}`, duration: 60, value: 20 - item, min_value: 14 }));
  const tables = {
    shifts: [shift('W', '08:00', '09:00')],
    jobs,
    sensors: jobs.map(({ name }) => ({ name, jobs: name })),
    settings: { sensor_budget: budget },
  };
  expect((await answerTo(tables, { kind: 'sensors' })).value).toBeCloseTo(20 - cost, 6);
});

test('the published three-site round guarantees nothing blind, and half with one sensor', async () => {
  const names = ['1', '2', '3'];
  const travel = [
    ...names.map((to) => ({ from: '0', to, minutes: 10 })),
    { from: '1', to: '2', minutes: 14.14 },
    { from: '2', to: '3', minutes: 14.14 },
    { from: '1', to: '3', minutes: 20 },
  ];
  const answer = await answerTo(
    {
      shifts: [shift('W', '08:00', '08:35', { from: '0', to: '0' })],
      sites: ['0', ...names].map((name) => ({ name })),
      travel,
      jobs: names.map((name) => ({ name, site: name, duration: 0, value: 1, min_value: 0 })),
      sensors: names.map((name) => ({ name, jobs: name })),
      settings: { drop_total: 2 },
    },
    { kind: 'sensors' },
  );
  expect(answer).toMatchObject({ status: 'optimal', value: 0.5, sensors: [expect.stringMatching(/[13]/)], sensing: { blind: 0 } });
});

test('a whole team keeps its promise on random readings, even with no time to search', async () => {
  const base = randomTables(11, 40, 3);
  const jobs = (base.jobs as Record<string, unknown>[]).map((job) => ({ ...job, required: 'no', min_value: 0 }));
  const tables: Tables = {
    ...base,
    jobs,
    sensors: jobs.map(({ name }) => ({ name, jobs: name })),
    settings: { drops: 3, sensor_budget: 8 },
  };
  const project = projectOf(tables);
  const promised = await answerTo(tables, { kind: 'sensors' }, 40_000);
  expect(promised.value).toBeGreaterThan(promised.sensing!.blind + 1);
  const random = new Random(5);
  for (let day = 0; day < 40; day++) {
    let left = 3;
    const readings = seenIn(promised, project).map((job) => {
      const share = Math.min(left, random.pick([0, 1, random.fraction()]));
      left -= share;
      return { job, value: project.jobs[job].value * (1 - share) };
    });
    const answer = await answerTo(
      tables,
      { kind: 'plan', readings, prepared: promised.plans.map((plan) => assignmentOf(plan, project)) },
      0,
    );
    expect(answer.value).toBeGreaterThan(promised.value! - 1e-5);
  }
});

test('where no value can fall, sensors are worth nothing and the answer says why', async () => {
  const tables = {
    shifts: [shift('W')],
    jobs: [{ name: 'A', duration: 60, value: 10, min_value: 0 }],
    sensors: [{ name: 'S', jobs: 'A' }],
    settings: { drops: 0 },
  };
  expect(await answerTo(tables, { kind: 'sensors' })).toMatchObject({
    status: 'optimal',
    value: 10,
    sensors: [],
    warnings: [expect.stringContaining('No value can fall')],
  });
});

test.each([{ drop_total: 60 }, { drops: 4 }])(
  'a round too large for the table gets the value that Benders finds, with %j',
  async (limit) => {
    const random = new Random(3);
    const sites = Array.from({ length: 19 }, (_, at) => ({ name: `P${at}`, x: random.below(20), y: random.below(20) }));
    const jobs = sites
      .slice(1)
      .map(({ name }) => ({ name, site: name, duration: 0, value: 10, min_value: 'drops' in limit ? random.below(7) : 0 }));
    const tables = {
      sites,
      jobs,
      shifts: [shift('W', '08:00', '09:30', { from: 'P0', to: 'P0' })],
      sensors: jobs.map(({ name }) => ({ name, jobs: name })),
      settings: { ...limit, sensor_budget: 16 },
    };
    const [priced, cut] = await Promise.all(
      ['price', 'benders'].map((method) => answerTo(tables, { kind: 'sensors', options: { method } }, 1e8)),
    );
    expect([priced.status, cut.status]).toEqual(['optimal', 'optimal']);
    expect(priced.value).toBeCloseTo(cut.value!, 4);
    expect(priced.value).toBeGreaterThan(priced.sensing!.blind + 0.1);
  },
);

test('stopped at any point, the value is kept and the bound is true', async () => {
  await fc.assert(
    fc.asyncProperty(
      contested(5),
      fc.integer({ min: 0, max: 600 }),
      fc.constantFrom<SensorOptions>({}, { method: 'benders' }),
      async (tables, steps, options) => {
        const project = projectOf(tables);
        const answer = await answerTo(tables, { kind: 'sensors', options }, steps);
        fc.pre(answer.value !== null);
        expect(
          guaranteeSeeing(
            project,
            seenIn(answer, project),
            answer.plans.map((plan) => assignmentOf(plan, project)),
          ),
        ).toBeGreaterThan(answer.value! - 1e-5);
        expect(answer.bound ?? Infinity).toBeGreaterThan(bestPlacement(project) - 1e-3);
      },
    ),
    { seed: 7, numRuns: 60 },
  );
});
