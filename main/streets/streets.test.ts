import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { expect, onTestFinished, test } from 'vitest';
import { Store } from '../../db/store.ts';
import { cellOf, rowWith } from '../../model/sheets.ts';
import { MAP_CREDIT } from '../../model/streets/types.ts';
import { sheetsOf, shift } from '../../model/testing/tables.ts';
import { at, Drawn, twoVillages } from '../../streets/testing/towns.ts';
import { createApi } from '../api/api.ts';
import { headroom } from '../testing/command-line.ts';
import { scratchFolder } from '../testing/scratch.ts';

const MAP = twoVillages().file();
const TABLES = {
  'week/sites.csv': [
    'name,address,town,lat,lon,Key safe',
    'Office,2 High St,Ashby,,,1234',
    '"Mill, the",Muhlenstr. 12a,,,,',
    `Typed,10 High Street,Ashby,${at([6000, 900]).lat},${at([6000, 900]).lon},`,
    'Island,1 Heron Walk,,,,',
  ].join('\n'),
  'week/workers.csv': 'name,base,travel_by\nAna,Office,car\nBen,Office,bike',
  'week/shifts.csv': 'worker,date,start,end\nAna,2027-03-01,08:00,12:00',
  'week/jobs.csv': 'name,duration,site\nGrind,30,"Mill, the"\nFeed,30,Island',
  'week/travel.csv': 'from,to,minutes\nTyped,Office,99',
  'town.osm.pbf': MAP,
};
const rowsIn = (...path: string[]) => Papa.parse(readFileSync(join(...path), 'utf8'), { header: true, skipEmptyLines: true }).data;

test('--out writes positions and trips for each way of travelling, keeps what was typed, and names what cannot be reached', () => {
  const folder = scratchFolder(TABLES);
  const { status, stdout } = headroom(folder, ['streets', 'week', 'town.osm.pbf', '--out', 'out', '--set', 'traffic_factor=2']);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/“Island”.*Cannot be reached[^]*OpenStreetMap/)]);
  const [office, , typed] = rowsIn(folder, 'out', 'sites.csv');
  expect(office).toMatchObject({ lat: at([15, 120]).lat.toFixed(6), 'Key safe': '1234', map_match: 'Exact', map_credit: MAP_CREDIT });
  expect(typed.lon).toBe(`${at([6000, 900]).lon}`);
  const trips = rowsIn(folder, 'out', 'travel.csv');
  expect(trips.filter(({ from, to }) => [from, to].sort().join() === 'Office,Typed').map(({ from, by }) => `${from} ${by}`)).toEqual([
    'Typed car',
    'Office bike',
    'Typed bike',
  ]);
  expect([trips[0].minutes, trips.length]).toEqual(['99', 11]);
  const drive = trips.find(({ from, to, by }) => from === 'Office' && to === 'Mill, the' && by === 'car');
  // 6.05 km at 60 km/h and 1.02 km at 35, twice over.
  expect([drive.km, Math.round(drive.minutes)]).toEqual(['7.07', 16]);
});

test('a project plans on its streets once the file is gone, and its day sheets have a map', () => {
  const folder = scratchFolder(TABLES);
  expect(headroom(folder, ['import', 'week', 'Week.headroom']).status).toBe(0);
  expect(headroom(folder, ['streets', 'Week.headroom']).stderr).toContain('no street map yet');
  expect(headroom(folder, ['streets', 'Week.headroom', 'town.osm.pbf']).status).toBe(0);
  const { plans, warnings } = headroom(folder, ['plan', 'Week.headroom', '--json', '--time-limit', '20', '--out', 'sheets.html']).json();
  expect(plans[0].shifts[0].jobs.map(({ name, travelMinutes }) => [name, Math.round(travelMinutes)])).toEqual([['Grind', 8]]);
  expect(warnings.join()).toContain('no way by car to “Island”');
  expect(readFileSync(join(folder, 'sheets.html'), 'utf8')).toMatch(/7\.1 km[^]*<svg[^]*Brünnau[^]*14\.1 km in all.*OpenStreetMap/);
});

test('a wrong file, and a map of somewhere else, are refused', () => {
  const elsewhere = new Drawn();
  elsewhere.way({ highway: 'primary' }, [90_000, 0], [91_000, 0]);
  const folder = scratchFolder({ ...TABLES, 'far.osm.pbf': elsewhere.file() });
  for (const [file, problem] of [
    ['week/jobs.csv', 'not an OpenStreetMap extract'],
    ['far.osm.pbf', 'None of your sites'],
  ]) {
    const { status, stderr } = headroom(folder, ['streets', 'week', file, '--out', 'out']);
    expect([status, stderr]).toEqual([2, expect.stringContaining(problem)]);
  }
});

async function windowOn(sites: Record<string, string>[]) {
  const folder = scratchFolder();
  const store = Store.create(
    join(folder, 'Week.headroom'),
    sheetsOf({ sites, shifts: [shift('Ana')], jobs: [{ name: 'J', duration: 5 }] }),
  );
  store.close();
  const invoke = createApi({ projectsFolder: folder, settingsFolder: folder, emit: () => undefined });
  async function ask(method: string, input = {}) {
    const reply = await invoke(method, input);
    if (!reply.ok) throw new Error(reply.message);
    return reply.output;
  }
  await ask('open', { path: store.path });
  onTestFinished(() => ask('close'));
  const project = async () => (await ask('state')).project;
  return {
    ask,
    project,
    sites: async () => (await ask('streetReport')).sites,
    async upload(bytes: Buffer, kind = 'map') {
      const half = bytes.length >> 1;
      for (const [offset, end] of [
        [0, half],
        [half, bytes.length],
      ])
        await ask('uploadStreetFile', { kind, name: 'file', size: bytes.length, offset, base64: bytes.toString('base64', offset, end) });
    },
    async type(row: number, cells: Record<string, string>) {
      const { revision, sheets } = await project();
      const old = sheets.sites.rows[row];
      await ask('edit', {
        revision,
        edits: [{ table: 'sites', at: row, remove: old ? 1 : 0, rows: [rowWith(sheets.sites, old ?? [], cells)] }],
      });
    },
  };
}

test('reading a map can be stopped, spares what she types meanwhile, and is one step of undo', async () => {
  const { ask, project, sites, upload, type } = await windowOn([
    { name: 'A', address: '2 High Street, Ashby' },
    { name: 'B', address: '7 St Marys Lane' },
  ]);
  await upload(MAP);
  const stopped = ask('updateStreets', { useUpload: true });
  await ask('stopStreets');
  expect([await stopped, (await project()).canUndo]).toEqual([{ stopped: true }, false]);

  await upload(MAP);
  const reading = ask('updateStreets', { useUpload: true });
  await type(1, { lat: '52.001', lon: '-1' });
  await reading;
  const latitudes = async () => (await sites()).map(({ position }) => position?.lat);
  expect(await latitudes()).toEqual([52.001079, 52.001]);
  expect((await sites()).map(({ match, pending }) => [match, pending])).toEqual([
    ['exact', false],
    ['typed', true],
  ]);

  const before = (await project()).fingerprints.plan;
  await ask('updateStreets');
  expect((await project()).fingerprints.plan).not.toBe(before);
  await ask('undo');
  expect((await project()).fingerprints.plan).toBe(before);
  await ask('undo');
  expect([await latitudes(), await ask('drawStreets', { zoom: 1, left: 0, top: 0, width: 9, height: 9 })]).toEqual([
    [undefined, 52.001],
    null,
  ]);
});

test('a found position follows its address, and one that she chose stays', async () => {
  const { ask, sites, upload, type } = await windowOn([
    { name: 'A', address: '2 High Street, Ashby' },
    { name: 'B', address: '4 High Street' },
  ]);
  await upload(MAP);
  await ask('updateStreets', { useUpload: true });
  const [, { key, match, candidates }] = await sites();
  expect(match).toBe('ambiguous');
  await ask('updateStreets', { choices: [{ site: key, place: candidates[1] }] });
  for (const row of [0, 1]) await type(row, { address: '7 St Marys Lane' });
  await type(2, { name: 'Far', lat: '53', lon: '0' });
  await ask('updateStreets');
  expect(await sites()).toMatchObject([
    { found: 'St Mary’s Lane 7, AB1 2CD Ashby', moved: false, pending: false },
    { found: 'High Street 4, BR3 4EF Brünnau', match: 'chosen', moved: true, pending: false },
    { offMap: true, pending: false },
  ]);
});

test('a postcode file places sites without a map, and a later map does better where it can', async () => {
  const { ask, project, sites, upload } = await windowOn([
    { name: 'A', address: '2 High Street', postcode: 'AB1 2CD' },
    { name: 'B', address: 'Glebe Farm', postcode: 'zz9 1aa', town: 'Ashby' },
  ]);
  await upload(Buffer.from('Our area\r\nPostcode;Latitude;Longitude\nAB12CD;52,002;−1\nZZ9 1AA;52,003;-0,99\nXX1 1XX;;\n'), 'postcodes');
  await ask('updateStreets', { useUpload: true });
  const { sites: sheet } = (await project()).sheets;
  expect(sheet.rows.map((row) => cellOf(sheet, row, 'lat'))).toEqual(['52.002000', '52.003000']);
  await upload(MAP);
  await ask('updateStreets', { useUpload: true });
  expect((await sites()).map(({ match }) => match)).toEqual(['exact', 'postcode']);
});
