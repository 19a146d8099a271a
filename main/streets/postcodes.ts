import Papa from 'papaparse';
import { PLAIN_SPELLING } from '../../model/cells/cell.ts';
import { parseNumber } from '../../model/cells/numbers.ts';
import { refuse } from '../../model/faults.ts';
import { headingKey } from '../../model/names.ts';
import type { Postcode } from '../../streets/map.ts';
import { decodeText } from '../files/decode.ts';
import type { NamedBytes } from '../files/disk.ts';

const HEADINGS = [/^(postcode|postalcode|zip|zipcode|plz|pcds?|codepostal|cap)$/, /^lat(itude)?$/, /^(lon|lng|long|longitude)$/];
/** GeoNames' files have no headings. */
const GEONAMES = { width: 12, columns: [1, 9, 10] };

const REMEDY = 'Save it as CSV, with those three columns and a row for each postcode.';
const SEPARATORS = [',', ';', '\t', '|'];
const OPENING_CHARACTERS = 5000;

function degrees(cell = ''): number {
  const number = parseNumber(cell.normalize('NFKC').trim(), { ...PLAIN_SPELLING, comma: 'decimal' });
  return typeof number === 'number' ? number : NaN;
}

/** The separator and the columns of postcode, latitude and longitude. A title may stand above the headings. */
function layoutOf(text: string): { delimiter: string; columns: number[] } | undefined {
  for (const delimiter of SEPARATORS) {
    for (const row of Papa.parse<string[]>(text.slice(0, OPENING_CHARACTERS), { delimiter }).data) {
      const columns = HEADINGS.map((heading) => row.findIndex((cell) => heading.test(headingKey(cell))));
      if (!columns.includes(-1)) return { delimiter, columns };
      if (delimiter === '\t' && row.length === GEONAMES.width) return { delimiter, columns: GEONAMES.columns };
    }
  }
  return undefined;
}

/** A whole country's list is far longer than a table may be, so it is read row by row. Postcodes without a position are passed over. */
export function readPostcodes({ name, bytes }: NamedBytes): Postcode[] {
  const text = decodeText(name, bytes, 'windows-1252').text.replace(/\r\n?/g, '\n');
  const { delimiter, columns } = layoutOf(text) ?? refuse(name, 'This file lacks the headings postcode, lat and lon.', REMEDY);
  const postcodes: Postcode[] = [];
  Papa.parse<string[]>(text, {
    delimiter,
    step({ data: row }) {
      const [code = '', north, east] = columns.map((column) => row[column] as string | undefined);
      const [lat, lon] = [degrees(north), degrees(east)];
      if (code.trim() && Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && (lat !== 0 || lon !== 0))
        postcodes.push({ code: code.trim(), lat, lon });
    },
  });
  if (postcodes.length === 0) refuse(name, 'No row of this file has a postcode, a latitude and a longitude.', REMEDY);
  return postcodes;
}
