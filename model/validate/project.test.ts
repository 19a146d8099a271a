import { expect, test } from 'vitest';
import { describeFault } from '../faults.ts';
import { projectOf, sheetsOf, shift } from '../testing/tables.ts';
import { validate } from './project.ts';

const faultsIn = (tables: object) => validate(sheetsOf({ shifts: [shift('Ana')], jobs: [{ name: 'A', duration: 30 }], ...tables })).faults;

test('all faults come at once, each with its table, row, column and remedy', () => {
  const faults = faultsIn({
    shifts: [shift('Ana', 'soon')],
    jobs: [
      { name: 'A', duration: 'abc' },
      { name: 'a ', duration: 30, max_duration: 10, worker: 'Anna' },
    ],
    settings: { drop: 2 },
  });
  expect(faults.map(({ table, row, column }) => `${table} ${row} ${column}`).sort()).toEqual([
    'jobs 1 duration',
    'jobs 2 max_duration',
    'jobs 2 name',
    'jobs 2 worker',
    'settings 2 setting',
    'shifts 1 start',
  ]);
  expect(faults.map(describeFault)).toContain(
    'jobs, row 2, column worker: There is no worker called “Anna”. Write “Ana” if you meant that, or add the worker.',
  );
});

test('a pair of sites with neither a travel row nor positions is a fault', () => {
  const tables = {
    sites: [{ name: 'X' }, { name: 'Y' }],
    jobs: [
      { name: 'A', duration: 5, site: 'X' },
      { name: 'B', duration: 5, site: 'Y' },
    ],
  };
  expect(faultsIn(tables)).toHaveLength(1);
  expect(faultsIn({ ...tables, travel: [{ from: 'Y', to: 'X', minutes: 4 }] })).toEqual([]);
});

test('the defaults are those of the manual', () => {
  const { jobs, settings, workers } = projectOf({
    shifts: [shift('Ana')],
    jobs: [
      { name: 'A', duration: 30 },
      { name: 'B', duration: 30, value: 5 },
    ],
    settings: { drop_total: 9 },
  });
  expect(jobs.map(({ required, maxDuration, minValue }) => [required, maxDuration, minValue])).toEqual([
    [true, 30, 0],
    [false, 30, 5],
  ]);
  expect(settings).toMatchObject({ overrunsPerShift: 1, drops: Infinity, dropTotal: 9, sensorBudget: 1, speed: 30 });
  expect(workers).toMatchObject([{ name: 'Ana', skills: [], overtimeCost: 0 }]);
});
