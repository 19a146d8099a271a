import fc from 'fast-check';
import { expect, test } from 'vitest';
import { projectOf } from '../../../model/testing/tables.ts';
import { Random } from '../../core/random.ts';
import { tablesWith } from '../../testing/rule-projects.ts';
import { Instance } from '../instance.ts';
import { ShiftClock } from '../timing/clock.ts';
import { Route } from './route.ts';
import { Vacancies } from './vacancies.ts';

test('a route that grows job by job agrees with the clock, and its vacancy turns away no job that fits', () => {
  const seen = { patched: 0, turnedAway: 0 };
  fc.assert(
    fc.property(fc.nat(), fc.subarray(['loads', 'turnover'] as const), (seed, features) => {
      const tables = tablesWith(features, seed, 16, 1);
      const site = tables.sites?.at(0)?.name;
      const instance = new Instance(projectOf({ ...tables, jobs: tables.jobs?.map((job) => ({ ...job, site: job.site || site })) }));
      const [[shift], clock, vacancies, random] = [instance.shifts, new ShiftClock(instance), new Vacancies(instance), new Random(seed)];
      const route = new Route(instance, shift, new ShiftClock(instance), vacancies);
      for (let job = 0; job < instance.jobCount; job++) {
        if (!instance.mayDo(shift, job)) continue;
        const position = random.below(route.jobs.length + 1);
        const cost = clock.costOf(shift, route.jobs.toSpliced(position, 0, job));
        if (!vacancies.mayHold(0, job) && !instance.shortCuts) {
          expect(cost).toBe(Infinity);
          seen.turnedAway++;
        }
        expect(route.insert(job, position)).toBe(cost < Infinity);
        if (cost < Infinity) expect(route.cost).toBeCloseTo(cost, 6);
        seen.patched += Number(cost < Infinity && instance.plainJobs && route.jobs.length > 1);
      }
    }),
    { seed: 1, numRuns: 600 },
  );
  expect(seen.patched).toBeGreaterThan(100);
  expect(seen.turnedAway).toBeGreaterThan(100);
});
