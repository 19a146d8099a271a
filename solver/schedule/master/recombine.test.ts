import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { projectOf } from '../../../model/testing/tables.ts';
import { Budget } from '../../core/budget.ts';
import { loadLinearSolver } from '../../core/lp/highs.ts';
import { Random } from '../../core/random.ts';
import { roundTables } from '../../testing/projects.ts';
import { scheduleOf } from '../candidate.ts';
import { Incumbent } from '../incumbent.ts';
import { Instance } from '../instance.ts';
import { type Column, worthOf } from './columns.ts';
import { MasterProblem, pricingCacheFor } from './problem.ts';
import { recombine } from './recombine.ts';
import { violatedSubsetRows } from './subset-rows.ts';

beforeAll(loadLinearSolver);

test('three halves that share jobs in a ring are cut off, and two that could be whole are not', () => {
  const halves = (...sets: number[][]) => sets.map((jobs) => ({ column: { kind: 0, jobs, cost: 0 }, share: 0.5 }));
  expect(violatedSubsetRows(halves([0, 1], [1, 3], [3, 0, 2]), 4)).toEqual([[3, 1, 0]]);
  expect(violatedSubsetRows(halves([0, 1, 2], [2, 1, 0]), 4)).toEqual([]);
});

test('recombining, with its cuts, finds the best plan that enumeration finds among the same shifts', () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const tables = roundTables(seed, 12, 5);
      const instance = new Instance(projectOf({ ...tables, jobs: tables.jobs?.map((job) => ({ ...job, value: 20 })) }));
      const [random, cache, prizes] = [new Random(seed), pricingCacheFor(instance), new Float64Array(12).fill(20)];
      const empty = instance.shifts.map(() => []);
      const problem = new MasterProblem(new Incumbent(instance, prizes, scheduleOf(instance, empty)), cache);
      for (let drawn = 0; drawn < 50; drawn++) {
        const [kind, jobs] = [random.below(instance.kinds.length), random.shuffled([...prizes.keys()]).slice(0, 3 + random.below(2))];
        if (problem.costOf(kind, jobs) < Infinity) cache.pool.add(kind, jobs, problem.costOf(kind, jobs));
      }
      const bestOf = (columns: Column[], left: number[]): number =>
        Math.max(
          0,
          ...columns.map((column, at) => {
            if (left[column.kind] === 0) return 0;
            const rest = columns.slice(at + 1).filter(({ jobs }) => !jobs.some((job) => column.jobs.includes(job)));
            return worthOf(column, prizes) + bestOf(rest, left.with(column.kind, left[column.kind] - 1));
          }),
        );
      const best = bestOf(
        cache.pool.columns(),
        instance.kinds.map((kind) => kind.length),
      );
      recombine(problem, Budget.ofSeconds(100));
      expect(problem.incumbent.score).toBeCloseTo(best, 3);
    }),
    { seed: 1, numRuns: 60 },
  );
});
