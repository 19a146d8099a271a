import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assignmentOf } from '../../../model/questions.ts';
import { projectOf, shift } from '../../../model/testing/tables.ts';
import { answerTo, randomTables, smallTables } from '../../testing/projects.ts';
import { bestOf, guarantee, missingFrom } from '../../testing/reference.ts';

test('plan proves the optimum that enumeration finds', async () => {
  await fc.assert(
    fc.asyncProperty(smallTables(), async (tables) => {
      const project = projectOf(tables);
      const answer = await answerTo(tables);
      const plan = assignmentOf(answer.plans[0], project);
      const best = bestOf(project);
      expect(answer.status).toBe(best.missing > 0 ? 'short' : 'optimal');
      expect(missingFrom(project, plan)).toBe(best.missing);
      expect(answer.value).toBeCloseTo(best.value, 5);
      expect(guarantee(project, plan)).toBeCloseTo(best.value, 5);
    }),
    { seed: 3, numRuns: 200 },
  );
});

test('on larger projects the value is what the plan guarantees, and a seeded run repeats', async () => {
  for (const seed of [1, 2, 3, 4, 5, 6]) {
    const tables = randomTables(seed, 45, 8);
    const project = projectOf(tables);
    const answer = await answerTo(tables, { kind: 'plan' }, 3000);
    expect(answer.value).toBeCloseTo(guarantee(project, assignmentOf(answer.plans[0], project)), 5);
    expect(await answerTo(tables, { kind: 'plan' }, 3000)).toEqual(answer);
  }
});

test('like workers get like workloads', async () => {
  for (const [count, each] of [
    [9, 3],
    [36, 12],
  ]) {
    const jobs = Array.from({ length: count }, (_, at) => ({ name: `J${at}`, duration: 180 / each }));
    const answer = await answerTo({ shifts: ['A', 'B', 'C'].map((worker) => shift(worker)), jobs });
    expect(answer.plans[0].shifts.map((planned) => planned.jobs.length)).toEqual([each, each, each]);
  }
});

test('readings use up the limits, and those outside them are used with a warning', async () => {
  const tables = { shifts: [shift('Ana')], jobs: ['A', 'B'].map((name) => ({ name, duration: 60, value: 100, min_value: 20 })) };
  const given = (value: number) => answerTo(tables, { kind: 'plan', readings: [{ job: 0, value }] });
  expect(await given(60)).toMatchObject({ value: 60 + 100 - 40, warnings: [] });
  expect(await given(150)).toMatchObject({ value: 150 + 20, warnings: [expect.stringContaining('outside the expected range for A')] });
  expect((await given(5)).value).toBe(105);
});

test('check names each rule that a plan breaks', async () => {
  const tables = {
    shifts: [shift('Ana', '08:00', '10:00')],
    jobs: [
      { name: 'A', duration: 60, max_duration: 90, skills: 'gas' },
      { name: 'B', duration: 45, latest: '10:00' },
    ],
  };
  const answer = await answerTo(tables, {
    kind: 'check',
    plan: [
      [
        { job: 0, start: 0 },
        { job: 1, start: 1 },
      ],
    ],
  });
  expect(answer).toMatchObject({ status: 'infeasible', value: null });
  expect(answer.plans[0].broken.map(({ rule }) => rule)).toEqual(['skill', 'latest', 'end']);
  expect(answer.message).toContain('On a bad day Ana does not finish B by 10:00: up to 15 min late.');
});

test('a project with no jobs or no shifts gets an answer that says so', async () => {
  expect(await answerTo({ shifts: [shift('Ana')], jobs: [] })).toMatchObject({
    status: 'optimal',
    value: 0,
    warnings: ['There are no jobs to plan.'],
  });
  expect(await answerTo({ shifts: [], jobs: [{ name: 'A', duration: 5 }] })).toMatchObject({ status: 'short', value: 0 });
});

test.each(['plan', 'sensors'] as const)(
  '%s is never worse than a valid plan in hand, and passes over one that is no longer valid',
  async (kind) => {
    const base = randomTables(11, 60, 8);
    const tables = { ...base, jobs: base.jobs!.map((job) => ({ ...job, required: 'no' })) };
    const good = await answerTo(tables, { kind: 'plan' }, 5000);
    const plan = assignmentOf(good.plans[0], projectOf(tables));
    const hurried = await answerTo(tables, { kind }, 0);
    expect(hurried.value).toBeLessThan(good.value!);
    expect((await answerTo(tables, { kind, prepared: [plan] }, 0)).value).toBeGreaterThanOrEqual(good.value! - 1e-6);
    expect((await answerTo(tables, { kind, prepared: [plan.map((_, shift) => (shift === 0 ? plan.flat() : []))] }, 0)).value).toBe(
      hurried.value,
    );
  },
);
