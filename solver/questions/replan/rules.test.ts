import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Answer } from '../../../model/answer.ts';
import type { Assignment, Project } from '../../../model/project.ts';
import { projectOf } from '../../../model/testing/tables.ts';
import { instantOf } from '../../../model/zone.ts';
import { answerTo } from '../../testing/projects.ts';
import { allPlans, assignmentOf, bestOf, judge, ROUNDING, standing, topRanked } from '../../testing/reference.ts';
import { ALL_FEATURES, mixedTables, tablesWith } from '../../testing/rule-projects.ts';

const ILL = [{ scenario: 'Ill', subject: 'W0', change: 'absent' }];
const FEATURES = ALL_FEATURES.filter((feature) => feature !== 'magnitudes');
const movesBetween = (before: Assignment, after: Assignment) =>
  new Set(after.flatMap((jobs, at) => jobs.filter((job) => !before[at].includes(job)))).size;
const written = (project: Project, { plans: [plan] }: Answer) =>
  assignmentOf(project, plan).map((jobs, at) => jobs.map((job, rank) => ({ job, start: instantOf(plan.shifts[at].jobs[rank].start) })));

test('under any rules, short or not, replan proves the best that enumeration finds within the moves', async () => {
  await fc.assert(
    fc.asyncProperty(mixedTables(FEATURES, 4, 3), fc.nat(2), async (base, moves) => {
      const tables = { ...base, scenarios: ILL };
      const project = projectOf(tables);
      const first = await answerTo(tables);
      const before = assignmentOf(project, first.plans[0]);
      const best = bestOf(
        project,
        allPlans(project).filter(
          (plan) => plan.every((jobs, at) => project.shifts[at].worker > 0 || jobs.length === 0) && movesBetween(before, plan) <= moves,
        ),
      );
      const answer = await answerTo(tables, { kind: 'replan', plan: written(project, first), scenario: 0, moves }, 20_000, true);
      const after = assignmentOf(project, answer.plans[0]);
      expect(answer).toMatchObject({ status: best.missing > 0 ? 'short' : 'optimal', value: expect.closeTo(best.value, 4) });
      expect(judge(project, after, ROUNDING).faults).toEqual([]);
      expect(answer.replanning!.moves).toBe(movesBetween(before, after));
    }),
    { seed: 1, numRuns: 40, endOnFailure: true },
  );
});

test('under any rules, jobs that have started stay with their people, and the moves are kept to', async () => {
  const now = instantOf('2027-03-01T09:40:00Z');
  const begun = ({ plans: [{ shifts }] }: Answer) =>
    shifts.map(({ jobs }) => jobs.filter(({ start }) => instantOf(start) < now).map(({ name, start }) => `${name} ${start.slice(0, 16)}`));
  await fc.assert(
    fc.asyncProperty(
      fc.noBias(fc.shuffledSubarray(FEATURES, { minLength: 5, maxLength: 8 })),
      fc.noBias(fc.nat()),
      async (features, seed) => {
        const tables = { ...tablesWith(features, seed, 18, 5), scenarios: [{ ...ILL[0], subject: 'J0', change: 'value', to: 0 }] };
        const project = projectOf(tables);
        const first = await answerTo(tables, { kind: 'plan' }, 300);
        const answer = await answerTo(tables, { kind: 'replan', plan: written(project, first), scenario: 0, now, moves: 2 }, 600, true);
        expect(begun(answer)).toEqual(begun(first));
        expect(movesBetween(assignmentOf(project, first.plans[0]), assignmentOf(project, answer.plans[0]))).toBeLessThanOrEqual(2);
      },
    ),
    { seed: 2, numRuns: 6, endOnFailure: true },
  );
});

test('under any rules, a mend covers as much by rank as enumeration, and no plan that holds its jobs has fewer new visits', async () => {
  const visitsAdded = (before: Assignment, after: Assignment) =>
    after.flatMap((jobs, at) => jobs.filter((job) => !before[at].includes(job))).length;
  const keepsOrder = (before: Assignment, after: Assignment) =>
    after.every(
      (jobs, at) => jobs.filter((job) => before[at].includes(job)).join() === before[at].filter((job) => jobs.includes(job)).join(),
    );
  await fc.assert(
    fc.asyncProperty(fc.noShrink(mixedTables(FEATURES, 4, 3)), async (base) => {
      const tables = { ...base, jobs: (base.jobs as object[]).map((job) => ({ ...job, required: 'yes' })) };
      const project = projectOf(tables);
      const first = await answerTo(tables);
      const before = assignmentOf(project, first.plans[0]);
      const away = [{ subject: 'W0', from: '2027-02-01', until: '2027-04-01' }];
      const answer = await answerTo({ ...tables, away }, { kind: 'replan', plan: written(project, first), aim: 'fewest' }, 20_000, true);
      const after = assignmentOf(project, answer.plans[0]);
      const without = allPlans(project).filter((plan) => plan.every((jobs, at) => project.shifts[at].worker > 0 || jobs.length === 0));
      const best = topRanked(project, without);
      expect(judge(project, after, ROUNDING).faults).toEqual([]);
      expect(standing(project, after)).toEqual(standing(project, best[0]));
      const rivals = best.filter((plan) => keepsOrder(before, plan) && plan.flat().sort().join() === after.flat().sort().join());
      for (const rival of rivals) expect(visitsAdded(before, after)).toBeLessThanOrEqual(visitsAdded(before, rival));
    }),
    { seed: 3, numRuns: Number(process.env.RUNS ?? 25), endOnFailure: true },
  );
});
