import fc from 'fast-check';
import { expect, test } from 'vitest';
import { projectOf, type Tables } from '../../model/testing/tables.ts';
import { range, sum } from '../core/numbers.ts';
import { mixedTables } from '../testing/rule-projects.ts';
import { Instance } from './instance.ts';
import { leastMinutes, minuteBound } from './minute-bound.ts';
import { ShiftClock, working } from './timing/clock.ts';

test('no valid shift takes less travel or time than its jobs are charged', () => {
  let valid = 0;
  fc.assert(
    fc.property(mixedTables(undefined, 6, 2), fc.shuffledSubarray(range(6), { minLength: 1, maxLength: 4 }), (tables, order) => {
      const instance = new Instance(projectOf(tables));
      const [[shift], clock] = [instance.shifts, new ShiftClock(instance, instance.charged)];
      const jobs = order.filter((job) => job < instance.jobCount);
      if (jobs.length === 0 || clock.costOf(shift, jobs) === Infinity) return;
      const { trips, minutes } = leastMinutes(instance);
      expect(sum(jobs, (job) => trips[job])).toBeLessThan(clock.travelMinutes + clock.leg + 1e-5);
      expect(sum(jobs, (job) => minutes[job])).toBeLessThan(working(shift, clock.worstBack) - shift.start + 1e-5);
      valid++;
    }),
    { seed: 1, numRuns: 600 },
  );
  expect(valid).toBeGreaterThan(60);
});

function boundOf(tables: Tables) {
  const instance = new Instance(projectOf(tables));
  const prizes = Float64Array.from(instance.project.jobs, (job) => job.value);
  return minuteBound(instance)(prizes, false);
}
const shiftOn = (date: string) => ({ worker: 'Ana', date, start: '8:00', end: '16:00' });
const jobs = (more: object) => range(20).map((job) => ({ name: `J${job}`, duration: 60, value: 10, ...more }));

test('an idle day lends no time to a full one', () => {
  expect(boundOf({ shifts: ['2027-03-01', '2027-03-02'].map(shiftOn), jobs: jobs({ date: '2027-03-01' }) })).toBeCloseTo(80, 1);
});

test('the way there and back, and room for an overrun, are taken from the day', () => {
  const tables = {
    workers: [{ name: 'Ana', base: 'Home' }],
    shifts: [shiftOn('2027-03-01')],
    jobs: jobs({ site: 'Far', max_duration: 120 }),
    sites: [
      { name: 'Home', x: 0, y: 0 },
      { name: 'Far', x: 60, y: 0 },
    ],
    settings: { speed: 60, travel_cost: 0, overruns_per_shift: 1 },
  };
  expect(boundOf(tables)).toBeCloseTo(50, 1);
});
