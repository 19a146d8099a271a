import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Answer } from '../../../model/answer.ts';
import { assignmentOf } from '../../../model/questions.ts';
import { projectOf, shift, type Tables } from '../../../model/testing/tables.ts';
import { instantOf } from '../../../model/zone.ts';
import { answerTo, randomTables, smallTables } from '../../testing/projects.ts';
import { allPlans, bestOf, guarantee } from '../../testing/reference.ts';

const ILL = [{ scenario: 'Ill', subject: 'W0', change: 'absent' }];
const movesBetween = (before: readonly (readonly number[])[], after: readonly (readonly number[])[]) =>
  after.flatMap((jobs, at) => jobs.filter((job) => !before[at].includes(job))).length;

function written(answer: Answer, tables: Tables) {
  const plan = assignmentOf(answer.plans[0], projectOf(tables));
  return {
    plan,
    stops: plan.map((jobs, at) => jobs.map((job, rank) => ({ job, start: instantOf(answer.plans[0].shifts[at].jobs[rank].start) }))),
  };
}

test('replan proves the best that enumeration finds within the moves', async () => {
  await fc.assert(
    fc.asyncProperty(smallTables(6, 3), fc.nat(2), async (base, moves) => {
      const tables = { ...base, scenarios: ILL };
      const project = projectOf(tables);
      const { plan, stops } = written(await answerTo(tables), tables);
      const best = bestOf(
        project,
        allPlans(project).filter((other) => other[0].length === 0 && movesBetween(plan, other) <= moves),
      );
      const answer = await answerTo(tables, { kind: 'replan', plan: stops, scenario: 0, moves });
      expect(answer).toMatchObject(
        best.missing > 0 ? { status: 'infeasible', value: null } : { status: 'optimal', value: expect.closeTo(best.value, 4) },
      );
      expect(answer.replanning!.moves).toBe(movesBetween(plan, assignmentOf(answer.plans[0], project)));
      expect(answer.replanning!.moves).toBeLessThanOrEqual(moves);
    }),
    { seed: 1, numRuns: 120, endOnFailure: true },
  );
});

test('on larger projects started jobs stay, the rest starts later, and each move gains', async () => {
  const now = instantOf('2027-03-01T09:40:00Z');
  for (const seed of [1, 2, 3, 4]) {
    const base = randomTables(seed, 30, 7);
    const tables = { ...base, jobs: (base.jobs as object[]).map((job) => ({ ...job, required: 'no' })), scenarios: ILL };
    const first = await answerTo(tables, { kind: 'plan' }, 2000);
    const { plan, stops } = written(first, tables);
    const answer = await answerTo(tables, { kind: 'replan', plan: stops, scenario: 0, now, moves: 2 }, 6000);
    const begun = (result: Answer) =>
      result.plans[0].shifts.map((own) =>
        own.jobs.filter((job) => instantOf(job.start) < now).map((job) => `${job.name} ${job.start.slice(0, 16)}`),
      );
    expect(answer.status).toBe('feasible');
    expect(begun(answer).slice(1)).toEqual(begun(first).slice(1));
    expect(answer.plans[0].shifts[0].jobs).toEqual([]);
    expect(movesBetween(plan, assignmentOf(answer.plans[0], projectOf(tables)))).toBeLessThanOrEqual(2);
    const values = answer.replanning!.curve.map((point) => point.value);
    expect(values).toEqual(values.toSorted((a, b) => a - b));
  }
});

test('what changed is told per worker, and nothing moves for no gain', async () => {
  const tables = {
    shifts: ['W0', 'W1', 'W2'].map((name) => shift(name, '08:00', '10:00')),
    jobs: ['A', 'B', 'C'].map((name, at) => ({ name, duration: 60 + 30 * (at >> 1), value: 10 })),
    scenarios: ILL,
  };
  const answer = await answerTo(tables, {
    kind: 'replan',
    plan: [0, 1, 2].map((job) => [{ job, start: instantOf('2027-03-01T08:00:00Z') }]),
    scenario: 0,
  });
  expect(answer.replanning!.changes).toMatchObject([
    { worker: 'W0', loses: [{ job: 'A', to: 'W1’s shift' }] },
    { worker: 'W1', gains: [{ job: 'A', from: 'W0’s shift' }] },
  ]);
  expect(answer.replanning!.curve.map(({ moves, value }) => [moves, value])).toEqual([
    [0, 20],
    [1, 30],
  ]);
  expect(guarantee(projectOf(tables), assignmentOf(answer.plans[0], projectOf(tables)))).toBe(answer.value);
});
