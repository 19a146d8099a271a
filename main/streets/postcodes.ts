import Papa from 'papaparse';
import { refuse } from '../../model/faults.ts';
import { headingKey } from '../../model/names.ts';
import type { Postcode } from '../../streets/map.ts';
import { decodeText } from '../files/decode.ts';
import type { NamedBytes } from '../files/disk.ts';

const HEADINGS = [/^(postcode|postalcode|zip|zipcode|plz|pcds?|codepostal|cap)$/, /^lat(itude)?$/, /^(lon|lng|long|longitude)$/];
/** GeoNames' files have no headings. */
const GEONAMES = { width: 12, columns: [1, 9, 10] };

const degrees = (cell = ''): number => (cell.trim() === '' ? NaN : Number(cell.replace(',', '.')));

/** A whole country's list is far longer than a table may be, so it is read row by row. Postcodes without a position are passed over. */
export function readPostcodes({ name, bytes }: NamedBytes): Postcode[] {
  const postcodes: Postcode[] = [];
  let columns: number[] | undefined;
  Papa.parse<string[]>(decodeText(name, bytes, 'windows-1252').text, {
    skipEmptyLines: true,
    step({ data: row }) {
      if (!columns) {
        const headed = HEADINGS.map((heading) => row.findIndex((cell) => heading.test(headingKey(cell))));
        columns = headed.includes(-1) && row.length === GEONAMES.width ? GEONAMES.columns : headed;
      }
      const [code = '', north, east] = columns.map((column) => row[column] as string | undefined);
      const [lat, lon] = [degrees(north), degrees(east)];
      if (code.trim() && Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && (lat !== 0 || lon !== 0))
        postcodes.push({ code: code.trim(), lat, lon });
    },
  });
  if (postcodes.length === 0)
    refuse(name, 'No postcode with a position was found in this file.', 'Save it as CSV, with the headings postcode, lat and lon.');
  return postcodes;
}
