import Papa from 'papaparse';
import { InputError, refuse } from '../../model/faults.ts';
import { type Grid, ROWS_ABOVE_HEADINGS } from '../../model/import/grid.ts';
import { expectFileWithin, LIMITS } from '../../model/limits.ts';
import { declaredColumn, isBlank } from '../../model/sheets.ts';
import { PLAN_TABLE, READINGS_TABLE, TABLES } from '../../model/tables.ts';
import type { TableDeclaration } from '../../model/table-declaration.ts';
import type { OutputCell, OutputTable } from '../../model/output.ts';
import { ANY_ROWS, expectRoom } from './grid-size.ts';

const SEPARATORS = [',', ';', '\t', '|'];
const DECLARATIONS: readonly TableDeclaration[] = [...Object.values(TABLES), READINGS_TABLE, PLAN_TABLE];
// Spreadsheets run a cell that starts like this as a formula. An apostrophe in front makes it text, and is taken off again on reading.
const LOOKS_LIKE_FORMULA = /^'*[=+\-@\t\r]/;
// Other programs keep a leading zero by writing ="0123".
const TEXT_FORMULA = /^="([^"]*)"$/;
const PLAIN_NUMBER = /^[+-]?\d+([.,]\d+)?$/;
// eslint-disable-next-line no-control-regex -- these are the very characters to remove
const PADDING = /(?<!\0)\0+(?=["\n,;\t|]|$)|\x1A$/g;
const NO_CELLS: readonly string[] = [];

const isHeading = (cell: string): boolean => /^\D+$/.test(cell) && DECLARATIONS.some((table) => declaredColumn(table, cell));

/** The separator under which an early row has the most known headings, or else the most rows are of one width. Lists and decimal commas mislead a plain count. */
function separatorOf(text: string): string {
  // A bare list of workers or sites has no separator, whatever their names hold.
  if (/^name\n/i.test(text)) return SEPARATORS[0];
  const scores = SEPARATORS.map((delimiter) => {
    const rows = Papa.parse<string[]>(text.slice(0, 50_000), { delimiter, newline: '\n', preview: ROWS_ABOVE_HEADINGS }).data.filter(
      (row) => row.length > 1,
    );
    const known = rows.map((row) => row.slice(0, 50).filter(isHeading).length);
    const alike = rows.map((row) => rows.filter((other) => other.length === row.length).length + row.length / 1000);
    return 100 * Math.max(0, ...known) + Math.max(0, ...alike);
  });
  return SEPARATORS[scores.indexOf(Math.max(...scores))];
}

/** Takes off what is wrapped round a table: a code fence, the padding of fixed-width exports and an old end-of-file mark. */
function unwrapped(text: string): string {
  return text
    .replace(/\r\n?/g, '\n')
    .replace(/^```\w*(\n[^]*\n)```\s*$/, '$1')
    .replace(PADDING, '');
}

/** In `a, "b, c"` the space hides the quotation mark from the parser. */
function withoutSpacesBeforeQuotes(text: string, delimiter: string): string {
  return text.replace(
    /(?<=^|[\n,;\t|])( *)("[^"]*(?:""[^"]*)*")(?= *(?:[\n,;\t|]|$))/g,
    (whole, spaces: string, cell: string, at: number) => (spaces !== '' && text[at - 1] === delimiter ? cell : whole),
  );
}

function plainCell(cell: string): string {
  return cell.startsWith("'") && LOOKS_LIKE_FORMULA.test(cell) ? cell.slice(1) : cell.replace(TEXT_FORMULA, '$1');
}

/** Refuses a file of countless cells before any is made. */
export function expectFewSeparators(name: string, bytes: Uint8Array): void {
  const separates = new Uint8Array(256);
  for (const mark of [...SEPARATORS, '\n', '\r']) separates[mark.charCodeAt(0)] = 1;
  let places = 0;
  for (let at = 0; at < bytes.length; at++) places += separates[bytes[at]];
  expectRoom(name, places);
}

export function readCsv(title: string, decoded: string, checkRows = ANY_ROWS): Grid {
  const whole = unwrapped(decoded);
  if (whole.includes('\0')) refuse(title, 'This is not a text file.', 'Save it from your spreadsheet as CSV or as .xlsx.');
  const declared = /^"?sep=(.)"?\n/i.exec(whole);
  const text = whole.slice(declared?.[0].length ?? 0);
  const delimiter = declared?.[1] ?? separatorOf(text);
  const spaced = text
    .slice(0, 2000)
    .split('\n')
    .some((line) => !line.includes('"') && line.includes(`${delimiter} `));
  const cells: (readonly string[])[] = [];
  const check = checkRows(title);
  let [filled, places, written] = [0, 0, 0];
  // Row by row, so that a limit stops it early. The fast mode would split the whole text first.
  Papa.parse<string[]>(spaced ? withoutSpacesBeforeQuotes(text, delimiter) : text, {
    delimiter,
    newline: '\n',
    fastMode: false,
    step({ data: row, errors }) {
      if (errors.some((error) => error.type === 'Quotes')) {
        throw new InputError([
          {
            table: title,
            row: cells.length + 1,
            problem: 'A quotation mark is opened here and not properly closed.',
            remedy: 'Close it or remove it.',
          },
        ]);
      }
      const blank = isBlank(row);
      expectRoom(title, (places += row.length), cells.push(blank ? NO_CELLS : row.map(plainCell)));
      if (blank) return;
      check(++filled);
      expectFileWithin(title, (written += row.filter(Boolean).length), LIMITS.cells, 'cells');
    },
  });
  return { title, cells, separator: delimiter };
}

function asText(cell: OutputCell): OutputCell {
  return typeof cell === 'string' && LOOKS_LIKE_FORMULA.test(cell) && !PLAIN_NUMBER.test(cell) ? `'${cell}` : cell;
}

/** UTF-8 with a byte-order mark, without which Excel misreads accents. */
export function writeCsv({ rows }: OutputTable): Uint8Array {
  return Buffer.from(
    `\uFEFF${Papa.unparse(
      rows.map((row) => row.map(asText)),
      { newline: '\r\n' },
    )}\r\n`,
  );
}
