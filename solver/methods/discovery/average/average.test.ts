import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { planFor } from '../../../../model/playbook.ts';
import { assignmentOf } from '../../../../model/questions.ts';
import { projectOf, shift, type Tables } from '../../../../model/testing/tables.ts';
import { Budget } from '../../../core/budget.ts';
import { loadLinearSolver } from '../../../core/lp/highs.ts';
import { range } from '../../../core/numbers.ts';
import { Random } from '../../../core/random.ts';
import { answerTo } from '../../../testing/projects.ts';
import { bestOf } from '../../../testing/reference.ts';
import { bestPlacement, meanOfPolicy } from '../../../testing/sensor-reference.ts';
import { bestExpectation } from './expectation.ts';

beforeAll(loadLinearSolver);

const onAverage = (tables: Tables, plans?: number) => answerTo(tables, { kind: 'sensors', options: { average: true, plans } }, 1e6);

/** Jobs of an hour each, of which `room` fit. */
function hourlyJobs(seed: number, count: number, room: number, spread: (random: Random) => number) {
  const random = new Random(seed);
  const jobs = range(count).map((at) => {
    const [value, min_value] = [90 + random.below(30), random.below(40)];
    return { name: `J${at}`, duration: 60, value, min_value, mean_value: value - random.below(15), value_spread: spread(random) };
  });
  const sensors = jobs.map(({ name }) => ({ name, jobs: name }));
  return {
    jobs,
    sensors,
    shifts: [shift('W', '08:00', `${8 + room}:00`)],
    settings: { drops: random.pick([1, 1.5, 2]), sensor_budget: 2 },
  };
}
const seeds = fc.noBias(fc.nat());

test('with spreads of 0 it is the best plan at the means', async () => {
  await fc.assert(
    fc.asyncProperty(seeds, async (seed) => {
      const tables = hourlyJobs(seed, 4, 2, () => 0);
      const atMeans = bestOf(
        projectOf({ ...tables, jobs: tables.jobs.map((job) => ({ ...job, value: job.mean_value, min_value: job.mean_value })) }),
      );
      const answer = await onAverage(tables);
      expect(answer).toMatchObject({ status: 'optimal', sensors: [] });
      expect(answer.value).toBeCloseTo(atMeans.value, 4);
    }),
    { seed: 1, numRuns: 8 },
  );
});

test.each([undefined, 2])('with spreads that bind nothing, and %s plans, it is the worst day', async (plans) => {
  await fc.assert(
    fc.asyncProperty(seeds, async (seed) => {
      const tables = hourlyJobs(seed, 3, 1, () => 1000);
      const answer = await onAverage(tables, plans);
      expect(answer.status).toBe('optimal');
      expect(answer.value).toBeCloseTo(bestPlacement(projectOf(tables), plans), 3);
    }),
    { seed: 2, numRuns: 6 },
  );
});

// With two jobs and room for one, a policy is the reading of the first below which the second is done.
test('it agrees with trying every threshold, and its playbook keeps the mean', async () => {
  let helped = 0;
  await fc.assert(
    fc.asyncProperty(seeds, async (seed) => {
      const both = hourlyJobs(seed, 2, 1, (random) => 20 + random.below(50));
      const tables = { ...both, settings: { drops: 0.6 }, sensors: both.sensors.slice(0, 1) };
      const project = projectOf(tables);
      const meanAt = (threshold: number, before = [[0]], after = [[1]]) =>
        meanOfPolicy(project, 0, [
          { from: 0, to: threshold, plan: before },
          { from: threshold, to: 1, plan: after },
        ]);
      let [best, threshold] = [-Infinity, 0.5];
      for (let width = 0.5; width > 1e-5; width /= 8) {
        for (const next of range(21).map((step) => Math.min(1, Math.max(0, threshold + width * (step / 10 - 1)))))
          if (meanAt(next) > best) [best, threshold] = [meanAt(next), next];
      }
      const answer = await onAverage(tables);
      expect(answer.status).toBe('optimal');
      expect(answer.value).toBeCloseTo(Math.max(best, meanAt(0.5, [[0]], [[0]]), meanAt(0.5, [[1]], [[1]])), 2);
      if (answer.sensors.length === 0) return;
      helped++;
      const { value, minValue } = project.jobs[0];
      const planAt = (share: number) => planFor(answer.sensing!.playbook!, [value - share * (value - minValue)]);
      const turn = range(30).reduce(
        (share, halving) => (planAt(share + 2 ** -(halving + 1)) === planAt(0) ? share + 2 ** -(halving + 1) : share),
        0,
      );
      const [before, after] = [0, 1].map((share) => assignmentOf(answer.plans[planAt(share)], project) as number[][]);
      expect(meanAt(turn, before, after)).toBeGreaterThan(answer.value! - 1e-3);
    }),
    { seed: 3, numRuns: 15 },
  );
  expect(helped).toBeGreaterThan(2);
});

test('averages that no run of days can have are refused by name', async () => {
  const tables = hourlyJobs(1, 3, 1, () => 1);
  const tooHigh = { ...tables, jobs: tables.jobs.map((job, at) => (at === 1 ? { ...job, mean_value: 500 } : job)) };
  expect(await onAverage(tooHigh)).toMatchObject({
    status: 'infeasible',
    value: null,
    message: expect.stringContaining('mean_value of J1 is further outside'),
  });
  const allLow = { ...tables, jobs: tables.jobs.map((job) => ({ ...job, mean_value: job.min_value })) };
  expect((await onAverage(allLow)).message).toContain('needs more falls');
});

// The bold plan may be used only up to a reading of 0.5. Readings are 0.1 from 0 on average, so at most a fifth are higher.
test('a plan with an uncertain limit is used only where the limit holds', () => {
  const point = [[0, 1]] as const;
  const problem = {
    dimension: 1,
    limits: [],
    observed: [point],
    moments: [{ deviation: { constant: 0, terms: point }, spread: 0.1 }],
    plans: [
      { value: { constant: 0, terms: [] }, excess: { constant: -1, terms: [] } },
      { value: { constant: 10, terms: [] }, excess: { constant: -0.5, terms: point } },
    ],
  };
  const request = { budget: Budget.ofSeconds(100, 1e5) };
  expect(bestExpectation(problem, 2, request).value).toBeCloseTo(8, 2);
  expect(bestExpectation({ ...problem, observed: [] }, 2, request).value).toBeCloseTo(0, 6);
});
