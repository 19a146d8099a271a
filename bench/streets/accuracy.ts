/** Addresses and trips against a region's reference tables. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { writeCsv } from '../../main/files/csv.ts';
import { writeFiles } from '../../main/files/disk.ts';
import { TRAVEL_MODES } from '../../model/project.ts';
import { Random } from '../../solver/core/random.ts';
import { metresBetween } from '../../streets/geometry.ts';
import { headroom, scratchPath } from '../product.ts';
import { type Bench, figure, met, type ReportRow } from '../suite.ts';

type Row = Record<string, string>;

export interface Region {
  readonly name: string;
  readonly folder: string;
  readonly map: string;
}

const NEAR_METRES = 50;

export const rowsIn = (...path: string[]): Row[] =>
  Papa.parse<Row>(readFileSync(join(...path), 'utf8'), { header: true, skipEmptyLines: true }).data;

/** Each folder osm-… of the data, with its extract, sites.csv and reference-MODE.csv. */
export function regionsIn(data: string): Region[] {
  return readdirSync(data)
    .filter((name) => name.startsWith('osm-'))
    .map((name) => {
      const folder = join(data, name);
      return { name, folder, map: join(folder, readdirSync(folder).find((file) => file.endsWith('.pbf')) ?? '') };
    });
}

export function tablesFolder(name: string, tables: Record<string, readonly Readonly<Record<string, string | number>>[]>): string {
  const folder = scratchPath(name);
  const files = Object.entries(tables).map(([title, rows]) => ({
    path: join(folder, `${title}.csv`),
    bytes: writeCsv({ title, rows: [Object.keys(rows[0]), ...rows.map((row) => Object.values(row))] }),
  }));
  writeFiles(files);
  return folder;
}

function withSlip(text: string, random: Random): string {
  const at = 1 + Math.floor(random.fraction() * (text.length - 2));
  const [before, letter, next, after] = [text.slice(0, at), text[at], text[at + 1], text.slice(at + 2)];
  return before + [next, next + letter, letter + letter + next, `e${next}`][Math.floor(4 * random.fraction())] + after;
}

function spellings(random: Random): Record<string, (site: Row) => Row> {
  const parts = ({ address }: Row): string[] => /^(.*?) (\d.*)$/.exec(address)?.slice(1) ?? [address, ''];
  const plain = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '');
  const short = (text: string): string => text.replace(/(s)tra(ss|ß)e/i, '$1tr.').replace(/street/i, 'St');
  const oneCell = (address: string): Row => ({ address, postcode: '', town: '' });
  return {
    clean: () => ({}),
    'capitals, no accents': ({ address, town }) => ({ address: plain(address).toUpperCase(), town: plain(town).toUpperCase() }),
    'abbreviated, one cell': ({ address, postcode, town }) => oneCell(`${short(address)}, ${postcode} ${town}`),
    'number first, no postcode': (site) => oneCell(`${parts(site).reverse().join(' ')} ${site.town}`),
    'a slip': (site) => ({ address: `${withSlip(parts(site)[0], random)} ${parts(site)[1]}` }),
    'all at once': (site) =>
      oneCell(plain(`${parts(site)[1]} ${withSlip(short(parts(site)[0]), random)} ${site.postcode} ${site.town}`).toLowerCase()),
  };
}

export function* addresses({ data, wants, seed }: Bench): Generator<ReportRow> {
  for (const { name, folder, map } of regionsIn(data).filter((region) => wants(region.name))) {
    const sites = rowsIn(folder, 'sites.csv');
    for (const [spelling, spelt] of Object.entries(spellings(new Random(seed)))) {
      const typed = sites.map((site) => ({
        name: site.name,
        address: site.address,
        postcode: site.postcode,
        town: site.town,
        ...spelt(site),
      }));
      headroom('streets', tablesFolder('addresses', { sites: typed }), map, '--out', scratchPath('found'));
      const far = rowsIn(scratchPath('found'), 'sites.csv').filter((found, at) => {
        const [here, there] = [found, sites[at]].map(({ lat, lon }) => ({ lat: Number(lat), lon: Number(lon) }));
        return metresBetween(here, there) > NEAR_METRES;
      });
      const unflagged = far.filter((found) => found.map_match === 'Exact').length;
      yield {
        region: name,
        spelling,
        sites: sites.length,
        'within 50 m': sites.length - far.length,
        'others, unflagged': unflagged,
        target: met(unflagged === 0 && far.length <= (spelling === 'clean' ? 0 : 0.02 * sites.length)),
      };
    }
  }
}

export function* trips({ data, wants }: Bench): Generator<ReportRow> {
  for (const { name, folder, map } of regionsIn(data).filter((region) => wants(region.name))) {
    const workers = TRAVEL_MODES.map((mode) => ({ name: mode, travel_by: mode }));
    headroom('streets', tablesFolder('trips', { sites: rowsIn(folder, 'sites.csv'), workers }), map, '--out', scratchPath('timed'));
    const ours = new Map(rowsIn(scratchPath('timed'), 'travel.csv').map((trip) => [`${trip.by} ${trip.from} ${trip.to}`, trip]));
    for (const by of TRAVEL_MODES) {
      const reference = rowsIn(folder, `reference-${by}.csv`).filter(({ minutes, km }) => Number(minutes) > 0 && Number(km) > 0);
      const quantile = (column: string, share: number, size = Math.abs): number =>
        reference
          .map((trip) => size(100 * (Number(ours.get(`${by} ${trip.from} ${trip.to}`)?.[column] ?? Infinity) / Number(trip[column]) - 1)))
          .sort((a, b) => a - b)[Math.floor(share * reference.length)];
      const [median, ninth, km] = [quantile('minutes', 0.5), quantile('minutes', 0.9), quantile('km', 0.5)];
      yield {
        region: name,
        by,
        pairs: reference.length,
        'minutes, median %': figure(median, 1),
        'minutes, 9 in 10 %': figure(ninth, 1),
        'slower by, median %': figure(quantile('minutes', 0.5, Number), 1),
        'km, median %': figure(km, 1),
        target: met(median <= 10 && ninth <= 22 && km <= 3),
      };
    }
  }
}
