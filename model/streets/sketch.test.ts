import { expect, test } from 'vitest';
import { answerTo } from '../../solver/testing/projects.ts';
import { projectOf, shift } from '../testing/tables.ts';
import { pixelOf, viewportAround } from './mercator.ts';
import { sketchOf } from './sketch.ts';

test('the map runs from base to base, with north up and true proportions across the date line', async () => {
  const tables = {
    sites: [
      { name: 'Depot', lat: 60, lon: 179.9 },
      { name: 'East', lat: 60, lon: -179.9 },
      { name: 'North', lat: 60.1, lon: 179.9 },
    ],
    workers: [{ name: 'Ana', base: 'Depot' }],
    shifts: [shift('Ana')],
    jobs: [
      { name: 'Call', duration: 5 },
      { name: 'E', duration: 5, site: 'East' },
      { name: 'N', duration: 5, site: 'North' },
    ],
  };
  const [plan] = (await answerTo(tables, { kind: 'check', plan: [[0, 1, 2].map((job) => ({ job, start: 0 }))] })).plans;
  const { routes, unplaced } = sketchOf(projectOf(tables), plan, plan.shifts, []);
  const [{ path, stops }] = routes;
  expect([path.map(({ name }) => name), stops.map(({ number }) => number), unplaced]).toEqual([['Depot', 'E', 'N', 'Depot'], [2, 3], 1]);
  const viewport = viewportAround(path, 100, 100, 0);
  expect(path.slice(0, 3).map((spot) => pixelOf(spot, viewport).map((pixel) => Math.abs(Math.round(pixel))))).toEqual([
    [0, 100],
    [100, 100],
    [0, 0],
  ]);
});
