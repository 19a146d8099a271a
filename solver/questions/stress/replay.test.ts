import fc from 'fast-check';
import { expect, test } from 'vitest';
import { projectOf, shift, type Tables } from '../../../model/testing/tables.ts';
import { Budget } from '../../core/budget.ts';
import { Instance } from '../../schedule/instance.ts';
import { smallTables } from '../../testing/projects.ts';
import { walk } from '../../testing/reference.ts';
import { replay } from './replay.ts';

const past = (kind: string, counts: Record<number, number>) =>
  Object.entries(counts).flatMap(([duration, count]) => Array.from({ length: count }, () => ({ kind, duration })));
const played = (tables: Tables, plan: number[][], more = {}) =>
  replay(new Instance(projectOf(tables)), plan, { days: 10_000, seed: 1, blame: true, ...more });
const near = (found: number, exact: number, within: number) => expect(Math.abs(found - exact)).toBeLessThan(within);

test('with history of two durations, the chances are binomial', () => {
  const {
    shifts: [own],
    risk,
    expected,
  } = played(
    {
      workers: [{ name: 'Ana', overtime_cost: 60 }],
      shifts: [shift('Ana', '08:00', '12:30', { overtime_limit: 60 })],
      jobs: [1, 2, 3, 4].map((at) => ({ name: `J${at}`, kind: 'a', duration: '', value: 100 })),
      history: past('a', { 60: 80, 120: 20 }),
    },
    [[0, 1, 2, 3]],
  );
  const [none, one] = [0.8 ** 4, 4 * 0.2 * 0.8 ** 3];
  near(own.overtime, 1 - none, 0.012);
  near(risk, 1 - none - one, 0.012);
  // Each long job adds 60 minutes, of which the first 30 are free.
  near(expected, 400 - (60 * 0.8 - 30 * (1 - none)), 0.5);
  expect(own.missed).toBe(0);
});

test('from ranges, two jobs overrun a limit as two half-uniform amounts do', () => {
  const jobs = ['A', 'B'].map((name) => ({ name, duration: 60, max_duration: 120, value: 100, min_value: 20 }));
  const { risk, falls, values } = played({ shifts: [shift('Ana', '08:00', '10:30')], jobs }, [[0, 1]]);
  // One overruns, by more than half its range; or both do, by more than that together.
  near(risk, 0.5 * 0.5 + 0.25 * (1 - 0.125), 0.012);
  near(falls, 2 * 80 * 0.25, 0.1);
  near(values.filter((value) => value === 200).length / 10_000, 0.25, 0.012);
});

test('a wait absorbs an overrun, so the blame goes to the job after it', () => {
  const {
    jobs,
    shifts: [own],
  } = played(
    {
      shifts: [shift('Ana')],
      history: past('a', { 60: 90, 100: 10 }),
      jobs: [
        { name: 'A', kind: 'a' },
        { name: 'B', kind: 'a', earliest: '10:00' },
        { name: 'C', duration: 10, start: '11:30' },
      ],
    },
    [[0, 1, 2]],
  );
  expect(own).toMatchObject({ missed: 0.1, broken: 0.1, overtime: 0 });
  expect(jobs.map(({ breaks, missed }) => [breaks, missed])).toEqual([
    [0, 0],
    [0.1, 0],
    [0, 0.1],
  ]);
});

test('a mean value sets how far values fall on average', () => {
  const jobs = [90, 30].map((mean, at) => ({ name: `J${at}`, duration: 5, value: 100, min_value: 0, mean_value: mean }));
  near(played({ shifts: [shift('Ana')], jobs }, [[0, 1]]).expected, 120, 0.1);
});

test('a seed repeats, and a replay that is out of time keeps its first days', () => {
  const tables = { shifts: [shift('Ana')], jobs: ['A', 'B'].map((name) => ({ name, duration: 60, value: 9, min_value: 0 })) };
  const { values } = played(tables, [[0, 1]]);
  expect(played(tables, [[0, 1]], { budget: Budget.ofSeconds(0) }).values).toEqual(values.slice(0, 1000));
  expect(played(tables, [[0, 1]], { seed: 2, days: 1000 }).values).not.toEqual(values.slice(0, 1000));
});

test('each day agrees with the reference, with travel, breaks, windows and pins', () => {
  fc.assert(
    fc.property(smallTables(5, 1), fc.array(fc.integer({ min: 0, max: 60 }), { minLength: 5, maxLength: 5 }), (tables, overruns) => {
      const project = projectOf(tables);
      const instance = new Instance(project);
      const jobs = [...project.jobs.keys()];
      const durations = jobs.map((job) => () => project.jobs[job].duration + overruns[job]);
      const [tally] = replay(instance, [jobs], { days: 1, seed: 1, durations }).shifts;
      const { valid, overtime } = walk(project, project.shifts[0], jobs, (job) => overruns[job]);
      expect(tally.broken).toBe(valid ? 0 : 1);
      expect(tally.overtimeMinutes).toBeCloseTo(overtime, 5);
    }),
    { seed: 4, numRuns: 200 },
  );
});
