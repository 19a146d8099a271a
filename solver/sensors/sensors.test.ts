import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import type { Answer } from '../../model/answer.ts';
import type { Project } from '../../model/project.ts';
import { assignmentOf } from '../../model/questions.ts';
import { projectOf, shift, type Tables } from '../../model/testing/tables.ts';
import { loadLinearSolver } from '../lp/highs.ts';
import { Random } from '../random.ts';
import { answerTo, randomTables } from '../testing/projects.ts';
import { bestOf } from '../testing/reference.ts';
import { bestPlacement, guaranteeSeeing } from '../testing/sensor-reference.ts';

beforeAll(loadLinearSolver);

const seenIn = (answer: Answer, project: Project) => [...new Set(project.sensors.filter(({ name }) => answer.sensors.includes(name)).flatMap((sensor) => sensor.jobs))];

// Sensors matter only where jobs compete for time and may fall far.
const contested = fc.tuple(fc.noBias(fc.nat()), fc.constantFrom(1, 1, 2), fc.constantFrom(0.5, 1, 1.5, 2)).map(([seed, shifts, drops]) => {
  const tables = randomTables(seed, 5, shifts);
  const jobs = (tables.jobs as Record<string, number>[]).map((job, at) => ({ ...job, duration: 60 + job.duration, max_duration: 60 + job.max_duration, value: 100 + job.value, ...(at > 0 && { required: 'no' }) }));
  return { ...tables, jobs, settings: { ...tables.settings, drops } };
});

test('sensors proves the optimum that enumeration finds', async () => {
  let helped = 0;
  await fc.assert(fc.asyncProperty(contested, async (tables) => {
    const project = projectOf(tables);
    const answer = await answerTo(tables, { kind: 'sensors' }, 1e6);
    if (bestOf(project).missing > 0) return void expect(answer).toMatchObject({ status: 'infeasible', value: null });
    expect(answer.status).toBe('optimal');
    expect(answer.value).toBeCloseTo(bestPlacement(project), 4);
    expect(guaranteeSeeing(project, seenIn(answer, project))).toBeCloseTo(answer.value!, 4);
    helped += Number(answer.sensors.length > 0);
  }), { seed: 4, numRuns: 250 });
  expect(helped).toBeGreaterThan(50);
});

// Omer and Poss's example 1 minimises the cost of one item of five. Here each is worth 20 less its cost.
test.each([[0, 6], [1, 34 / 9], [5, 162 / 47]])('the published example with %i sensors costs %f', async (budget, cost) => {
  const jobs = [1, 2, 3, 4, 5].map((item) => ({ name: `J${item}`, duration: 60, value: 20 - item, min_value: 14 }));
  const tables = { shifts: [shift('W', '08:00', '09:00')], jobs, sensors: jobs.map(({ name }) => ({ name, jobs: name })), settings: { sensor_budget: budget } };
  expect((await answerTo(tables, { kind: 'sensors' })).value).toBeCloseTo(20 - cost, 6);
});

test('the published three-site round guarantees nothing blind, and half with one sensor', async () => {
  const names = ['1', '2', '3'];
  const travel = [...names.map((to) => ({ from: '0', to, minutes: 10 })), { from: '1', to: '2', minutes: 14.14 }, { from: '2', to: '3', minutes: 14.14 }, { from: '1', to: '3', minutes: 20 }];
  const answer = await answerTo({
    shifts: [shift('W', '08:00', '08:35', { from: '0', to: '0' })], sites: ['0', ...names].map((name) => ({ name })), travel,
    jobs: names.map((name) => ({ name, site: name, duration: 0, value: 1, min_value: 0 })), sensors: names.map((name) => ({ name, jobs: name })), settings: { drop_total: 2 },
  }, { kind: 'sensors' });
  expect(answer).toMatchObject({ status: 'optimal', value: 0.5, sensors: [expect.stringMatching(/[13]/)], sensing: { blind: 0 } });
});

test('a whole team keeps its promise on random readings, even with no time to search', async () => {
  const base = randomTables(11, 40, 3);
  const jobs = (base.jobs as Record<string, unknown>[]).map((job) => ({ ...job, required: 'no', min_value: 0 }));
  const tables: Tables = { ...base, jobs, sensors: jobs.map(({ name }) => ({ name, jobs: name })), settings: { drops: 3, sensor_budget: 8 } };
  const project = projectOf(tables);
  const promised = await answerTo(tables, { kind: 'sensors' }, 60_000);
  expect(promised.value).toBeGreaterThan(promised.sensing!.blind + 1);
  const random = new Random(5);
  for (let day = 0; day < 40; day++) {
    let left = 3;
    const readings = seenIn(promised, project).map((job) => {
      const share = Math.min(left, random.pick([0, 1, random.fraction()]));
      left -= share;
      return { job, value: project.jobs[job].value * (1 - share) };
    });
    const answer = await answerTo(tables, { kind: 'plan', readings, prepared: promised.plans.map((plan) => assignmentOf(plan, project)) }, 0);
    expect(answer.value).toBeGreaterThan(promised.value! - 1e-5);
  }
});

test('where no value can fall, sensors are worth nothing and the answer says why', async () => {
  const tables = { shifts: [shift('W')], jobs: [{ name: 'A', duration: 60, value: 10, min_value: 0 }], sensors: [{ name: 'S', jobs: 'A' }], settings: { drops: 0 } };
  expect(await answerTo(tables, { kind: 'sensors' })).toMatchObject({ status: 'optimal', value: 10, sensors: [], warnings: [expect.stringContaining('No value can fall')] });
});
