import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Project } from '../../../model/project.ts';
import { applyEdit } from '../../../model/editing/edits.ts';
import { savedAs, scenarioEdit } from '../../../model/stress/scenario.ts';
import type { StressOptions } from '../../../model/stress/types.ts';
import { projectOf, sheetsOf, shift, type Tables } from '../../../model/testing/tables.ts';
import { validProject } from '../../../model/validate/project.ts';
import { Budget } from '../../core/budget.ts';
import { loadLinearSolver } from '../../core/lp/highs.ts';
import { Recovery } from '../../schedule/recovery/recovery.ts';
import { projectIn, scenariosOf } from '../../schedule/recovery/scenarios.ts';
import { Instance } from '../../schedule/instance.ts';
import { answerTo, smallTables } from '../../testing/projects.ts';
import { allPlans, guarantee, shiftCost, subsets, total, walk } from '../../testing/reference.ts';
import { nearbyEstimates } from './hiro.ts';
import { type Choice, worstChoice } from './worst-choice.ts';

const stressed = (tables: Tables, plan: number[][], options: StressOptions = {}) =>
  answerTo(tables, { kind: 'stress', plan, days: 10, offBy: 0, ...options });
const fullest = (project: Project) => allPlans(project).sort((a, b) => b.flat().length - a.flat().length)[0];

test('the worst day of any plan is the worst that enumeration finds', async () => {
  let [valid, invalid] = [0, 0];
  await fc.assert(
    fc.asyncProperty(smallTables(5, 2), fc.boolean(), async (tables, byHand) => {
      const project = projectOf(tables);
      const { jobs, shifts, settings } = project;
      const plan = byHand ? shifts.map((_, at) => [...jobs.keys()].filter((job) => job % shifts.length === at)) : fullest(project);
      const { value, stress } = await stressed(tables, plan);
      const { delays, broken, ...day } = stress!.worstDay;
      const overrun = (job: number) => delays.find((delay) => delay.job === jobs[job].name)?.minutes ?? 0;
      const breakable = plan.map((own, at) => {
        const days = subsets(own, settings.overrunsPerShift).map((late) =>
          walk(project, shifts[at], own, (job) => (late.includes(job) ? jobs[job].maxDuration - jobs[job].duration : 0)),
        );
        const shown = walk(project, shifts[at], own, overrun);
        expect(own.filter(overrun).length).toBeLessThanOrEqual(settings.overrunsPerShift);
        expect(shown.valid).toBe(days.every((one) => one.valid));
        if (shown.valid) expect(shown.overtime).toBeCloseTo(Math.max(...days.map((one) => one.overtime)), 5);
        return own.length > 0 && !shown.valid;
      });
      expect(broken).toBe(breakable.filter(Boolean).length);
      if (value === null) return void invalid++;
      valid++;
      expect(day.value).toBeCloseTo(guarantee(project, plan), 5);
      expect(value).toBeCloseTo(day.value, 5);
    }),
    { seed: 7, numRuns: 120 },
  );
  expect(Math.min(valid, invalid)).toBeGreaterThan(20);
});

test('with minutes of overrun for the team, the worst day is their costliest spread', async () => {
  const { value, stress } = await stressed(
    {
      workers: [
        { name: 'Ana', overtime_cost: 60 },
        { name: 'Ben', overtime_cost: 120 },
      ],
      shifts: ['Ana', 'Ben'].map((name) => shift(name, '08:00', '09:00', { overtime_limit: 60 })),
      jobs: ['A', 'B'].map((name) => ({ name, duration: 60, max_duration: 90, value: 100 })),
      settings: { overrun_minutes: 40 },
    },
    [[0], [1]],
  );
  expect(stress!.worstDay.delays.map(({ job, minutes }) => [job, minutes])).toEqual([
    ['A', 10],
    ['B', 30],
  ]);
  expect([value, stress!.worstDay.value]).toEqual([130, 130]);
});

/** A plan's value under other estimates, by trying every set of jobs that each shift could keep. */
function worthUnder(project: Project, plan: number[][], changes: { change: 'duration' | 'value'; job: number; to: number }[]) {
  const scenario = projectIn(project, { changes });
  return total(
    plan.map((own, at) => {
      const { callout, booked } = scenario.shifts[at];
      const free = { ...scenario.shifts[at], callout: 0 };
      const lost = (kept: number[]) =>
        own.filter((job) => scenario.jobs[job].required && !kept.includes(job)).length * scenario.settings.missCost;
      const best = Math.max(
        ...subsets(own).map((kept) => total(kept.map((job) => scenario.jobs[job].value)) - lost(kept) - shiftCost(scenario, free, kept)),
      );
      return best - (booked || own.length > 0 ? callout : 0);
    }),
  );
}

test('the nearby estimates are allowed, are scored truly, and hurt as much as any corner of durations or of values', async () => {
  let hurt = 0;
  await fc.assert(
    fc.asyncProperty(smallTables(4, 2), async (tables) => {
      const project = projectOf(tables);
      const plan = fullest(project);
      const nearby = (await stressed(tables, plan, { offBy: 0.2 })).stress!.nearby!;
      const changes = nearby.changes.map(({ job, change, to }) => ({
        change,
        to,
        job: project.jobs.findIndex(({ name }) => name === job),
      }));
      const added = (change: string) => total(nearby.changes.filter((one) => one.change === change).map(({ from, to }) => to - from));
      for (const { from, to } of nearby.changes) expect(Math.abs(to - from)).toBeLessThanOrEqual(0.2 * from + 1e-9);
      expect(Math.max(added('duration'), -added('value'))).toBeLessThan(1e-5);
      expect(nearby.before).toBeCloseTo(worthUnder(project, plan, []), 5);
      expect(nearby.after).toBeCloseTo(worthUnder(project, plan, changes), 5);
      expect(nearby.oneSided).toBeLessThanOrEqual(nearby.after + 1e-6);
      const corners = plan.flat().reduce<number[][]>((found) => found.flatMap((signs) => [-1, 0, 1].map((sign) => [...signs, sign])), [[]]);
      for (const [change, way] of [
        ['duration', 1],
        ['value', -1],
      ] as const) {
        for (const signs of corners) {
          const moves = plan.flat().map((job, at) => 0.2 * signs[at] * project.jobs[job][change]);
          if (way * total(moves) > 1e-9) continue;
          const corner = plan.flat().map((job, at) => ({ change, job, to: project.jobs[job][change] + moves[at] }));
          if (change === 'duration' || added('duration') === 0)
            expect(nearby.after).toBeLessThanOrEqual(worthUnder(project, plan, corner) + 0.05);
        }
      }
      if (nearby.after < nearby.before - 1) hurt++;
    }),
    { seed: 3, numRuns: 70 },
  );
  expect(hurt).toBeGreaterThan(5);
});

const TIGHT = {
  shifts: [shift('Ana', '08:00', '11:30'), shift('Ben')],
  jobs: [
    ['A', 100, 100],
    ['B', 100, 80],
    ['C', 200, 500],
  ].map(([name, duration, value]) => ({ name, duration, value })),
};

test('errors that cancel out still cost a job, and raise the value of the one that is lost', async () => {
  const nearby = (await stressed(TIGHT, [[0, 1], [2]], { offBy: 0.2 })).stress!.nearby!;
  // Ana loses the cheaper of A and B, which is dearest when both are worth 96.
  expect(nearby).toMatchObject({ before: 680, after: 584, oneSided: 480, cancelled: [{ worker: 'Ana' }] });
  expect((await stressed(TIGHT, [[0, 1], [2]], { offBy: 0.2, method: 'one-sided' })).stress!.nearby!.after).toBe(480);
});

test('a search with no time still finds the lost job, and says that it was hurried', async () => {
  await loadLinearSolver();
  const nearby = nearbyEstimates(new Instance(projectOf(TIGHT)), [[0, 1], [2]], 0.2, 'balanced', Budget.ofSeconds(0));
  expect(nearby).toMatchObject({ after: 600, hurried: true, cancelled: [{ job: 'B' }] });
});

test('the choice among shifts is that of enumeration, and still fits when totals share slots', () => {
  const choice = fc.record({ size: fc.integer({ min: -30, max: 30 }), loss: fc.integer({ min: -20, max: 50 }) });
  fc.assert(
    fc.property(fc.array(fc.array(choice, { maxLength: 4 }), { maxLength: 5 }), (given) => {
      const lists = given.map((list) => [...list, { size: 0, loss: 0 }]);
      const all = lists.reduce<Choice[][]>((found, list) => found.flatMap((some) => list.map((next) => [...some, next])), [[]]);
      const totalOf = (chosen: Choice[], field: keyof Choice) => total(chosen.map((own) => own[field]));
      const most = Math.max(...all.filter((chosen) => totalOf(chosen, 'size') <= 0).map((chosen) => totalOf(chosen, 'loss')));
      expect(totalOf(worstChoice(lists), 'loss')).toBe(most);
      for (const slots of [4096, 5]) expect(totalOf(worstChoice(lists, slots), 'size')).toBeLessThanOrEqual(0);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('saved as a scenario, the nearby estimates give the same value there', async () => {
  const nearby = (await stressed(TIGHT, [[0, 1], [2]], { offBy: 0.123 })).stress!.nearby!;
  const once = applyEdit(sheetsOf(TIGHT), scenarioEdit(sheetsOf(TIGHT), nearby).edit);
  expect([savedAs(sheetsOf(TIGHT), nearby), savedAs(once, nearby)]).toEqual([undefined, 'Estimates off by 12.3%']);
  expect(scenarioEdit(once, nearby).name).toBe('Estimates off by 12.3% (2)');
  const [usual, saved] = new Recovery(scenariosOf(new Instance(validProject(once).project))).ofPlan([[0, 1], [2]]);
  expect(usual).toBe(nearby.before);
  expect(saved).toBeCloseTo(nearby.after, 6);
});

test('an empty plan, and one with nothing uncertain, get an answer and a warning', async () => {
  const [empty, certain] = [await stressed(TIGHT, [[], []], { offBy: 0.1 }), await stressed(TIGHT, [[0], [2]])];
  expect(empty).toMatchObject({
    value: 0,
    warnings: [expect.stringContaining('no jobs')],
    stress: { replay: { risk: 0 }, nearby: { changes: [] } },
  });
  expect(certain).toMatchObject({
    warnings: [expect.stringContaining('every replayed day is the same')],
    stress: { replay: { expected: 600 } },
  });
});
