import fc from 'fast-check';
import { expect, test } from 'vitest';
import { projectOf } from '../../../model/testing/tables.ts';
import { Random } from '../../core/random.ts';
import { roundTables } from '../../testing/projects.ts';
import { tablesWith } from '../../testing/rule-projects.ts';
import { Instance } from '../instance.ts';
import { ShiftClock } from '../timing/clock.ts';
import { type Insertion, Route } from './route.ts';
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

test('on long routes, after removals too, the gap chosen for a job is the cheapest that the clock finds', () => {
  let longest = 0;
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const instance = new Instance(projectOf(roundTables(seed, 70, 1)));
      const [[shift], clock, random] = [instance.shifts, new ShiftClock(instance), new Random(seed)];
      const route = new Route(instance, shift, new ShiftClock(instance), new Vacancies(instance));
      for (let job = 0; job < instance.jobCount; job++) {
        const costs = Array.from({ length: route.jobs.length + 1 }, (_, at) => clock.costOf(shift, route.jobs.toSpliced(at, 0, job)));
        const best: Insertion = { route: undefined, position: 0, cost: Infinity };
        route.tryJob(job, best);
        expect(route.cost + best.cost).toBeCloseTo(Math.min(...costs), 6);
        if (best.route) expect(route.insert(job, best.position)).toBe(true);
        if (random.fraction() < 0.15) expect(route.remove(random.below(route.jobs.length), 1 + random.below(3))).toBe(-1);
        expect(route.cost).toBeCloseTo(clock.costOf(shift, route.jobs), 6);
        longest = Math.max(longest, route.jobs.length);
      }
    }),
    { seed: 2, numRuns: 60 },
  );
  expect(longest).toBeGreaterThan(40);
});
