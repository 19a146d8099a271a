import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import type { Assignment, Project } from '../../../model/project.ts';
import { assignmentOf } from '../../../model/questions.ts';
import { projectOf, shift, type Tables } from '../../../model/testing/tables.ts';
import { Budget } from '../../core/budget.ts';
import { loadLinearSolver } from '../../core/lp/highs.ts';
import { scheduleOf } from '../candidate.ts';
import { Instance } from '../instance.ts';
import { Incumbent } from '../incumbent.ts';
import { knapsacksOf } from '../pricing/knapsack-relaxation.ts';
import { answerTo, smallTables } from '../../testing/projects.ts';
import { allPlans, bestOf, guarantee, subsets, total, walk } from '../../testing/reference.ts';
import { costliestFilling } from './convex-knapsack.ts';
import { closeByScenarios } from './scenario-generation.ts';

beforeAll(loadLinearSolver);

/** The cost is convex, so its worst is at a corner: some take all that they can, and one takes the rest. */
function corners(rooms: Map<number, number>, minutes: number): Map<number, number>[] {
  return subsets([...rooms]).flatMap((full) => {
    const left = minutes - total(full.map(([, room]) => room));
    return left < 0 ? [] : [new Map(full), ...[...rooms].map(([key, room]) => new Map([[key, Math.min(room, left)], ...full]))];
  });
}

function teamGuarantee(project: Project, plan: Assignment) {
  const rooms = new Map(plan.flat().map((job) => [job, project.jobs[job].maxDuration - project.jobs[job].duration]));
  const costs = corners(rooms, project.settings.overrunMinutes!).map((day) =>
    total(
      project.shifts.map((own, at) =>
        plan[at].length === 0
          ? 0
          : (walk(project, own, plan[at], (job) => day.get(job) ?? 0).overtime * project.workers[own.worker].overtimeCost) / 60,
      ),
    ),
  );
  return guarantee(project, plan) - Math.max(...costs);
}

const bins = fc.array(fc.record({ rate: fc.integer({ min: 1, max: 4 }), slack: fc.nat(30), room: fc.nat(60) }), {
  minLength: 1,
  maxLength: 8,
  size: 'max',
});

test('the convex knapsack agrees with enumeration, and its approximation brackets it', () => {
  fc.assert(
    fc.property(bins, fc.nat(150), (list, minutes) => {
      const costOf = (day: Map<number, number>) =>
        total([...day].map(([bin, taken]) => list[bin].rate * Math.max(0, taken - list[bin].slack)));
      const best = Math.max(...corners(new Map(list.map(({ room }, bin) => [bin, room])), minutes).map(costOf));
      const fill = (mostStates: number) =>
        costliestFilling(
          list.map(({ rate, ...exposure }) => ({ rate, exposures: [exposure] })),
          minutes,
          mostStates,
        );
      expect(fill(Infinity)).toMatchObject({ cost: best, bound: best });
      const rough = fill(6);
      expect(costOf(new Map(rough.shares.map((share) => [share.bin, share.minutes])))).toBe(rough.cost);
      expect(rough.cost).toBeLessThanOrEqual(best);
      expect(rough.bound).toBeGreaterThanOrEqual(best);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test.each([
  [8, 8],
  [6, 5],
])('the checked knapsack with %i to share costs %i', (minutes, cost) => {
  expect(
    costliestFilling(
      [3, 5, 4].map((room) => ({ rate: 2, exposures: [{ slack: room / 2, room }] })),
      minutes,
      Infinity,
    ).cost,
  ).toBe(cost);
});

test('with travel, windows and breaks, plan proves the optimum that enumeration finds', async () => {
  let spread = 0;
  await fc.assert(
    fc.asyncProperty(smallTables(5, 2), fc.nat(90), async (base, minutes) => {
      const shifts = (base.shifts as Record<string, unknown>[]).map((own) => ({ ...own, end: '10:45', overtime_limit: 120 }));
      const tables = { ...base, shifts, settings: { ...base.settings, overrun_minutes: minutes } };
      const project = projectOf(tables);
      const answer = await answerTo(tables);
      const best = bestOf(project, allPlans(project, false), teamGuarantee);
      expect(answer.status).toBe(best.missing > 0 ? 'short' : 'optimal');
      expect(answer.value).toBeCloseTo(best.value, 5);
      expect(teamGuarantee(project, assignmentOf(answer.plans[0], project))).toBeCloseTo(best.value, 5);
      const taken = total(answer.plans[0].shifts.flatMap((own) => own.jobs.map((job) => job.spread?.minutes ?? 0)));
      expect(taken).toBeLessThanOrEqual(minutes + 1e-9);
      spread += Number(taken > 0);
    }),
    { seed: 2, numRuns: 120 },
  );
  expect(spread).toBeGreaterThan(15);
});

const packing = (minutes: number): Tables => ({
  workers: ['A', 'B', 'C', 'D', 'E'].map((name) => ({ name, overtime_cost: 18 })),
  shifts: ['A', 'B', 'C', 'D', 'E'].map((name) => shift(name, '08:00', '08:10', { callout: 1, overtime_limit: 60 })),
  jobs: [
    [5, 2],
    [4, 3],
    [4, 1],
    [3, 2],
    [2, 1],
  ].map(([duration, extra], at) => ({ name: `J${at}`, duration, max_duration: duration + extra })),
  settings: { overruns_per_shift: 0, overrun_minutes: minutes },
});

test.each([
  [0, 2],
  [3, 2.6],
  [5, 3],
])('the checked packing with %i minutes of overrun costs %f, by scenario generation too', async (minutes, cost) => {
  expect(await answerTo(packing(minutes))).toMatchObject({ status: 'optimal', value: -cost });
  const instance = new Instance(projectOf(packing(minutes)));
  const incumbent = new Incumbent(instance, new Float64Array(5), scheduleOf(instance, [[0], [1], [2], [3], [4]]));
  expect(closeByScenarios(incumbent, knapsacksOf(instance), Budget.ofSeconds(100))).toBeCloseTo(-cost, 5);
  expect(incumbent.score).toBeCloseTo(-cost, 6);
});
