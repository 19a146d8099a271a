import { readFileSync } from 'node:fs';
import { openStore } from '../../main/api/sources.ts';
import { writeBytes } from '../../main/files/disk.ts';
import { startUpdate } from '../../main/streets/updating.ts';
import { completeSheet, rowWith } from '../../model/sheets.ts';
import { Random } from '../../solver/core/random.ts';
import { positionOf } from '../../streets/map.ts';
import { Extract } from '../../streets/osm/extract.ts';
import { readMap, WHOLE_WORLD } from '../../streets/osm/reader.ts';
import { type Osm, osmFile, type OsmNode, type OsmWay } from '../../streets/testing/osm-file.ts';
import { at, sourceOf } from '../../streets/testing/towns.ts';
import { headroom, projectFile, scratchPath } from '../product.ts';
import { type Bench, figure, met, type ReportRow } from '../suite.ts';
import { regionsIn, rowsIn, tablesFolder } from './accuracy.ts';

type Site = Readonly<Record<string, string | number>>;

export const BLOCK_METRES = 100;
const BLOCKS_PER_WAY = 5;

/** A grid with uneven blocks, a main road at every tenth street and a one-way street at every seventh. */
export function gridOf(side: number, random: Random): Osm {
  const jitter = (): number => 40 * (random.fraction() - 0.5);
  function* nodes(): Generator<OsmNode> {
    for (let id = 0; id < side * side; id++)
      yield { id: id + 1, ...at([BLOCK_METRES * (id % side) + jitter(), BLOCK_METRES * Math.floor(id / side) + jitter()]) };
  }
  function* ways(): Generator<OsmWay> {
    let id = 0;
    for (const [along, across] of [
      [1, side],
      [side, 1],
    ]) {
      for (let street = 0; street < side; street++) {
        const oneway = street % 7 === 3 ? ['yes', '-1'][street % 2] : 'no';
        const tags = { highway: street % 10 === 0 ? 'secondary' : 'residential', oneway, name: `Street ${along} ${street}` };
        for (let first = 0; first < side - 1; first += BLOCKS_PER_WAY) {
          const length = Math.min(BLOCKS_PER_WAY + 1, side - first);
          yield { id: ++id, nodes: Array.from({ length }, (_, step) => 1 + street * across + (first + step) * along), tags };
        }
      }
    }
  }
  return { nodes: nodes(), ways: ways() };
}

export const teamOf = (name: string, sites: readonly Site[]): string =>
  tablesFolder(name, { sites, shifts: [{ worker: 'A', start: '08:00', end: '16:00' }], jobs: [{ name: 'J', duration: 5 }] });

function row(
  work: string,
  { seconds, megabytes }: { seconds: number; megabytes?: number },
  mostSeconds: number,
  mostMegabytes = Infinity,
): ReportRow {
  return {
    work,
    seconds: figure(seconds),
    MB: figure(megabytes, 0),
    target: met(seconds <= mostSeconds && (megabytes ?? 0) <= mostMegabytes),
  };
}

/** From the edit to the saved trips, in a project that is open. */
async function secondsToAdd(file: string, site: Site): Promise<number> {
  const store = await openStore(file);
  const sheet = completeSheet('sites', store.sheets.sites);
  const cells = Object.fromEntries(Object.entries(site).map(([column, cell]) => [column, String(cell)]));
  const began = performance.now();
  store.edit([{ table: 'sites', at: sheet.rows.length, remove: 0, rows: [rowWith(sheet, [], cells)] }]);
  const change = await startUpdate(store.sheets, store, {}, () => undefined).done;
  store.edit(change.editsTo(store.sheets), [], change.attachments);
  const seconds = (performance.now() - began) / 1000;
  store.close();
  return seconds;
}

/** Each is the whole command, from the file to travel.csv. */
export async function* speed({ data, wants, seed }: Bench): AsyncGenerator<ReportRow> {
  const random = new Random(seed);
  const out = scratchPath('streets');
  for (const { name, folder, map } of regionsIn(data)) {
    const listed = rowsIn(folder, 'sites.csv').map(({ name, address, postcode, town }) => ({ name, address, postcode, town }));
    if (wants(`${name} listed`))
      yield row(`${name}, ${listed.length} addresses`, headroom('streets', teamOf('listed', listed), map, '--out', out), 5);
    if (!wants(`${name} 2000`)) continue;
    const { houses } = readMap(new Extract(sourceOf(readFileSync(map))), WHOLE_WORLD, () => undefined);
    const many = teamOf(
      'many',
      Array.from({ length: 2000 }, (_, site) => ({
        name: `S${site}`,
        ...positionOf(houses, Math.floor((site * houses.lat.length) / 2000)),
      })),
    );
    yield row(`${name}, 2,000 sites`, headroom('streets', many, map, '--out', out), 30, 1024);
    const file = projectFile(many);
    yield row('the same, into a project file', headroom('streets', file, map), 30, 1024);
    yield row('one more site', { seconds: await secondsToAdd(file, listed[0]) }, 1);
  }
  for (const side of [100, 316, 1000].filter((size) => wants(`grid ${size}`))) {
    const map = scratchPath('grid.osm.pbf');
    writeBytes(map, osmFile(gridOf(side, random)));
    const anywhere = (): number => BLOCK_METRES * (side - 1) * random.fraction();
    const sites = Array.from({ length: 500 }, (_, site) => ({ name: `S${site}`, ...at([anywhere(), anywhere()]) }));
    yield row(`${side} × ${side} junctions, 500 sites`, headroom('streets', teamOf('grid', sites), map, '--out', out), 120, 2048);
  }
}
