import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Assignment } from '../../../model/project.ts';
import { projectOf, shift, type Tables } from '../../../model/testing/tables.ts';
import { Instance } from '../../schedule/instance.ts';
import { answerTo } from '../../testing/projects.ts';
import { allPlans, guarantee, judge } from '../../testing/reference.ts';
import { ALL_FEATURES, mixedTables } from '../../testing/rule-projects.ts';
import { replay } from './replay.ts';

const FEATURES = ALL_FEATURES.filter((feature) => feature !== 'magnitudes');
const numRuns = 45;
const fullest = (plans: Assignment[]) => plans.sort((a, b) => b.flat().length - a.flat().length)[0];

test('under any rules, the worst day of a valid plan breaks nothing and costs what the reference says', async () => {
  await fc.assert(
    fc.asyncProperty(mixedTables(FEATURES, 4, 2), async (tables) => {
      const project = projectOf(tables);
      const plan = fullest(allPlans(project));
      const { value, stress } = await answerTo(tables, { kind: 'stress', plan, days: 10 });
      expect(value).toBeCloseTo(guarantee(project, plan), 4);
      expect(stress!.worstDay.broken).toBe(0);
      if (project.jobs.some(({ lateCost }) => lateCost !== undefined)) expect(stress!.worstDay.value).toBeGreaterThan(value! - 1e-4);
      else expect(stress!.worstDay.value).toBeCloseTo(value!, 4);
      expect(stress!.nearby!.after).toBeLessThanOrEqual(stress!.nearby!.before);
    }),
    { seed: 1, numRuns, endOnFailure: true },
  );
});

test('under any rules, a plan that allows for everything at once never breaks in a replay, nor falls below its guarantee', () => {
  fc.assert(
    fc.property(mixedTables(FEATURES, 4, 3), (base) => {
      const project = projectOf({ ...base, settings: { ...base.settings, overruns_per_shift: 9, drops: 9, drop_total: undefined } });
      const plan = fullest(allPlans(project));
      const { risk, values } = replay(new Instance(project), plan, { days: 200, seed: 1 });
      expect(judge(project, plan).faults).toEqual([]);
      expect(risk).toBe(0);
      expect(Math.min(...values)).toBeGreaterThan(guarantee(project, plan) - 1e-4);
    }),
    { seed: 2, numRuns: Math.ceil(numRuns / 3), endOnFailure: true },
  );
});

/** On one day in four, Slow takes two hours in place of one. Every shift is planned to end just in time. */
function played(tables: Tables, plan: number[][]) {
  const history = [60, 60, 60, 120].flatMap((duration) => Array.from({ length: 25 }, () => ({ kind: 'slow', duration })));
  const jobs = [{ name: 'Slow', kind: 'slow', duration: 60 }, ...(tables.jobs as object[])];
  const project = projectOf({ ...tables, jobs, history, settings: { overruns_per_shift: 0, ...tables.settings } });
  return replay(new Instance(project), plan, { days: 1000, seed: 1, blame: true });
}
const [ana, ben] = [shift('Ana', '08:00', '12:00'), shift('Ben', '08:00', '10:00')];

test.each([
  ['a partner', { jobs: [{ name: 'Lift', duration: 60, people: 2 }] }, [[0, 1], [1]]],
  ['a link', { jobs: [{ name: 'Next', duration: 30 }], links: [{ first: 'Slow', then: 'Next', min_gap: 30 }] }, [[0], [1]]],
  [
    'a resource',
    {
      jobs: [
        { name: 'A', duration: 30, resources: 'Laser' },
        { name: 'B', duration: 30, earliest: '09:30', resources: 'Laser' },
      ],
      resources: [{ name: 'Laser' }],
    },
    [[0, 1], [2]],
  ],
])('a delay passes to another shift through %s, and is blamed on its cause', (_, tables, plan) => {
  const { shifts, jobs } = played({ shifts: [ana, ben], ...tables }, plan);
  expect(shifts.map(({ broken }) => broken)).toEqual([0, 0.25]);
  expect(shifts[1].overtimeMinutes).toBeCloseTo(15, 0);
  expect(jobs.find(({ job }) => job === 0)!.breaks).toBe(0.25);
});

test('a late return holds up the same worker’s next shift', () => {
  const shifts = [shift('Ana', '08:00', '09:00', { overtime_limit: 90 }), shift('Ana', '09:30', '10:30')];
  expect(played({ shifts, jobs: [{ name: 'Later', duration: 60 }] }, [[0], [1]]).shifts.map(({ broken }) => broken)).toEqual([0.25, 0.25]);
});

test('a break that the plan does without is taken on a long day', () => {
  const shifts = [shift('Ana', '08:00', '10:00', { break_minutes: 20, break_start: '09:00', break_end: '10:00', overtime_limit: 60 })];
  expect(played({ shifts, jobs: [] }, [[0]]).shifts[0]).toMatchObject({ missed: 0.25, overtimeMinutes: expect.closeTo(5, 0) });
});

test('turnover counts, and lateness is charged', () => {
  const tables = {
    workers: [{ name: 'Ana', turnover: 10 }],
    shifts: [ana],
    jobs: [{ name: 'Due', duration: 10, due: '09:00' }],
    settings: { late_cost: 60, worst_late_cost: 60 },
  };
  expect(played(tables, [[0, 1]]).expected).toBeCloseTo(-2 * (10 + 15), 0);
});
