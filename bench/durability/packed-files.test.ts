/** The npm package holds only what package.json lists, and depends only on what it declares. The suite `installs` really installs it. */
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../../main/locations.ts';
import { scratchFolder } from '../../main/testing/scratch.ts';
import { twoVillages } from '../../streets/testing/towns.ts';
import { serve, succeed } from './child.ts';

function installed() {
  const folder = join(scratchFolder(), 'headroom');
  const { files, dependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  for (const path of ['package.json', ...files]) cpSync(join(ROOT, path), join(folder, path), { recursive: true });
  mkdirSync(join(folder, 'node_modules'));
  for (const name of Object.keys(dependencies))
    symlinkSync(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name), 'junction');
  return folder;
}

test('from the packed files alone it reads a workbook and a map, plans on the streets, scores a move and serves the page', async () => {
  const home = installed();
  const cwd = scratchFolder({
    'week/sites.csv': 'name,address,town\nOffice,2 High St,Ashby\nMill,Muhlenstr. 12a,',
    'week/shifts.csv': 'worker,date,start,end,from\nAna,2027-03-01,08:00,12:00,Office',
    'week/jobs.csv': 'name,duration,site\nGrind,30,Mill',
    'town.osm.pbf': twoVillages().file(),
  });
  const how = { cwd, command: [process.execPath, join(home, 'bin', 'headroom.js')] };
  await succeed(['import', 'week', 'Week.headroom'], how);
  await succeed(['streets', 'Week.headroom', 'town.osm.pbf'], how);
  await succeed(['plan', 'Week.headroom', '--time-limit', '60', '--out', 'plan.xlsx'], how);
  const { plans } = JSON.parse((await succeed(['check', 'Week.headroom', 'plan.xlsx', '--json'], how)).stdout);
  expect(plans[0].shifts[0].jobs).toMatchObject([{ name: 'Grind', travelMinutes: expect.closeTo(8, 0) }]);

  const { call, url, close } = await serve('Week.headroom', how);
  onTestFinished(close);
  const { id, answer } = (await call('state', {})).project.answers.plan;
  expect((await call('tryMove', { id })).value).toBe(answer.value);
  const assets = readdirSync(join(home, 'dist', 'renderer', 'assets'));
  const replies = await Promise.all(assets.map((name) => fetch(new URL(`/assets/${name}`, url))));
  expect(new Set(replies.map(({ status }) => status))).toEqual(new Set([200]));
  expect((await Promise.all(replies.map((reply) => reply.text()))).some((text) => text.includes('leaflet-container'))).toBe(true);
});
