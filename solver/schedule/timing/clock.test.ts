import fc from 'fast-check';
import { expect, test } from 'vitest';
import { projectOf } from '../../../model/testing/tables.ts';
import { Budget } from '../../core/budget.ts';
import { scoreOf } from '../../methods/oracles/oracle.ts';
import { Random } from '../../core/random.ts';
import { smallTables } from '../../testing/projects.ts';
import { bestOf, shiftCost } from '../../testing/reference.ts';
import { scheduleOf } from '../candidate.ts';
import { ShiftClock } from './clock.ts';
import { Instance } from '../instance.ts';
import { Search } from '../search/search.ts';

test('the clock agrees with trying every set of overruns', () => {
  let valid = 0;
  fc.assert(
    fc.property(smallTables(7), fc.shuffledSubarray([0, 1, 2, 3, 4, 5, 6], { maxLength: 4 }), (tables, order) => {
      const project = projectOf(tables);
      const instance = new Instance(project);
      const jobs = order.filter((job) => job < instance.jobCount);
      const expected = shiftCost(project, project.shifts[0], jobs) - (project.shifts[0].booked ? project.shifts[0].callout : 0);
      expect(new ShiftClock(instance).costOf(instance.shifts[0], jobs)).toBeCloseTo(expected, 6);
      valid += Number(jobs.length > 1 && expected < Infinity);
    }),
    { seed: 1, numRuns: 2000 },
  );
  expect(valid).toBeGreaterThan(100);
});

test('local search alone gives valid plans, and nearly always the best', () => {
  let missed = 0;
  fc.assert(
    fc.property(smallTables(), (tables) => {
      const project = projectOf({ ...tables, settings: { ...tables.settings, drops: 0 } });
      const instance = new Instance(project);
      const prizes = Float64Array.from(project.jobs, (job) => job.value);
      const found = scheduleOf(instance, new Search(instance, new Random(1)).run(prizes, { budget: Budget.ofSeconds(60, 1500) }));
      const best = bestOf(project);
      expect(found.cost).toBeLessThan(Infinity);
      missed += Number(found.missing > best.missing || scoreOf(found, prizes) < best.value - 1e-6);
    }),
    { seed: 2, numRuns: 150 },
  );
  expect(missed).toBeLessThanOrEqual(2);
});
