/** A project's positions and trips as tables that any project can use. */
import { TRAVEL_MODES } from '../../model/project.ts';
import { cellOf, completeSheet, isBlank, rowWith, type Sheet, type Sheets } from '../../model/sheets.ts';
import { decodeAmount, UNREACHABLE } from '../../model/streets/amounts.ts';
import { streetsOf } from '../../model/streets/record.ts';
import { streetReport } from '../../model/streets/report.ts';
import { readerFor } from '../../model/streets/sites.ts';
import { MAP_CREDIT, MAP_LICENCE, pointKey } from '../../model/streets/types.ts';
import { standingOf } from '../../model/streets/words.ts';
import { readPlaces } from '../../model/validate/places.ts';
import { writeCsv } from '../files/csv.ts';
import type { NamedBytes } from '../files/disk.ts';

const TRIP_COLUMNS = ['from', 'to', 'by', 'minutes', 'km'];
const REPORT_COLUMNS = ['map_match', 'map_found', 'map_credit'];

/** These columns, and any other that she filled. */
function filledOf(sheet: Sheet, always: readonly string[]): { columns: string[]; rows: string[][] } {
  const rows = sheet.rows.filter((row) => !isBlank(row));
  const columns = sheet.columns.filter((column) => always.includes(column) || rows.some((row) => cellOf(sheet, row, column)));
  return { columns, rows: rows.map((row) => columns.map((column) => cellOf(sheet, row, column))) };
}

function sitesFile(sheets: Sheets): Uint8Array {
  const old = completeSheet('sites', sheets.sites);
  const sheet = { columns: [...new Set([...old.columns, ...REPORT_COLUMNS])], rows: [...old.rows] };
  const { map, sites } = streetReport(sheets);
  for (const site of sites) {
    const { label, tone } = standingOf(site);
    // A position that an earlier run wrote keeps what that run said of it.
    if (site.match === 'typed' && tone === 'good' && cellOf(old, old.rows[site.index], 'map_match')) continue;
    sheet.rows[site.index] = rowWith(sheet, old.rows[site.index], {
      map_match: label,
      map_found: site.found ?? site.candidates.map((candidate) => `${candidate.label} (${pointKey(candidate)})`).join(' or '),
      map_credit: map && site.match !== 'typed' && site.position ? MAP_CREDIT : '',
    });
  }
  const { columns, rows } = filledOf(sheet, ['name', 'lat', 'lon']);
  return writeCsv({ title: 'sites', rows: [columns, ...rows] });
}

/** Her own rows as they stand, and then every trip that they do not give. Millions of rows are never held as cells. */
function travelFile(sheets: Sheets): Uint8Array {
  const typed = completeSheet('travel', sheets.travel);
  const order = [...new Set([...TRIP_COLUMNS, ...typed.columns])];
  const own = typed.rows
    .filter((row) => !isBlank(row))
    .map((row) => order.map((column) => cellOf(typed, row, column) || (column === 'by' ? 'car' : '')));
  const { columns, rows } = filledOf({ columns: order, rows: own }, TRIP_COLUMNS);
  const parts = [writeCsv({ title: 'travel', rows: [columns, ...rows] })];

  const reader = readerFor(sheets);
  const given = new Set(
    readPlaces(sheets, reader).trips.flatMap(({ from, to, by = 'car' }) => [`${by} ${from} ${to}`, `${by} ${to} ${from}`]),
  );
  const { points = [], modes = {} } = streetsOf(sheets)?.trips ?? {};
  const filed = new Map(points.map((key, at) => [key, at]));
  const sites = streetReport(sheets).sites.map(({ name, position }) => ({
    cell: Buffer.from(writeCsv({ title: '', rows: [[name]] }))
      .toString()
      .trim(),
    point: position && filed.get(pointKey(position)),
  }));
  const ending = `${','.repeat(columns.length - TRIP_COLUMNS.length)}\r\n`;
  for (const by of TRAVEL_MODES) {
    const matrix = modes[by];
    const scale = (by === 'car' ? reader.trafficFactor : 1) / 60;
    for (const [a, from] of sites.entries()) {
      const lines = sites.map((to, b) => {
        if (!matrix || a === b || from.point === undefined || to.point === undefined) return '';
        const cell = from.point * points.length + to.point;
        if (matrix.seconds[cell] === UNREACHABLE || (given.size > 0 && given.has(`${by} ${a} ${b}`))) return '';
        const [minutes, km] = [scale * decodeAmount(matrix.seconds[cell]), decodeAmount(matrix.decametres[cell]) / 100];
        return `${from.cell},${to.cell},${by},${minutes.toFixed(2)},${km.toFixed(2)}${ending}`;
      });
      parts.push(Buffer.from(lines.join('')));
    }
  }
  return Buffer.concat(parts);
}

export function streetFiles(sheets: Sheets): NamedBytes[] {
  const sites = { name: 'sites.csv', bytes: sitesFile(sheets) };
  if (!streetsOf(sheets)?.map) return [sites];
  const credit = Buffer.from(`The positions and trips in sites.csv and travel.csv come from map data ${MAP_LICENCE}\r\n`);
  return [sites, { name: 'travel.csv', bytes: travelFile(sheets) }, { name: 'map-credit.txt', bytes: credit }];
}
