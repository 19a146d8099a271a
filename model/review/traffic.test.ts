import { expect, test } from 'vitest';
import { answerTo } from '../../solver/testing/projects.ts';
import { settingText } from '../sheets.ts';
import { applyEdit } from '../editing/edits.ts';
import { projectOf, sheetsOf, shift } from '../testing/tables.ts';
import { trafficEdit, trafficOf } from './traffic.ts';

test('the traffic factor is fitted to the drives between timed jobs', async () => {
  // Seven sites in a row, ten minutes apart.
  const sites = [0, 1, 2, 3, 4, 5, 6].map((at) => ({ name: `S${at}`, x: 5 * at, y: 0 }));
  const tables = {
    sites,
    shifts: [shift('Ana', '08:00', '16:00', { from: 'S0' })],
    jobs: sites.map(({ name }) => ({ name, site: name, duration: 20 })),
    settings: { traffic_factor: 1.2 },
  };
  const [plan] = (await answerTo(tables)).plans;
  const car = Float32Array.from({ length: 49 }, (_, pair) => 10 * Math.abs(Math.floor(pair / 7) - (pair % 7)));
  const time = (minutes) => new Date(Date.UTC(2027, 2, 1, 8, minutes)).toISOString().slice(0, 16);
  const driven = (minutes, timed = sites) => {
    const actuals = timed.map(({ name }, at) => ({ job: name, start: time(at * (20 + minutes)), end: time(at * (20 + minutes) + 20) }));
    return trafficOf(plan, { ...projectOf({ ...tables, actuals }), streetTimes: { car } });
  };
  expect([driven(15), driven(10), driven(15, sites.slice(0, 4))]).toEqual([{ trips: 6, ratio: 1.5 }, undefined, undefined]);
  const sheets = sheetsOf(tables);
  expect(settingText(applyEdit(sheets, trafficEdit(sheets, driven(15))), 'traffic_factor')).toBe('1.80');
});
