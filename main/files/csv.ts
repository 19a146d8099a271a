import Papa from 'papaparse';
import { InputError, refuse } from '../../model/faults.ts';
import { declaredColumn } from '../../model/sheets.ts';
import { PLAN_TABLE, READINGS_TABLE, type TableDeclaration, TABLES } from '../../model/tables.ts';
import { decodeText } from './decode.ts';
import type { Grid, OutputCell, OutputTable } from './grid.ts';

const SEPARATORS = [',', ';', '\t', '|'];
const DECLARATIONS: readonly TableDeclaration[] = [...Object.values(TABLES), READINGS_TABLE, PLAN_TABLE];
// Spreadsheets run a cell that starts like this as a formula. An apostrophe in front makes it text, and is taken off again on reading.
const LOOKS_LIKE_FORMULA = /^'*[=+\-@\t\r]/;
const PLAIN_NUMBER = /^[+-]?\d+([.,]\d+)?$/;

/** The separator under which some early row has the most known headings, and then the most cells. Lists and decimal commas mislead a plain count. */
function separatorOf(text: string): string {
  const scores = SEPARATORS.map((delimiter) => Math.max(0, ...Papa.parse<string[]>(text.slice(0, 20_000), { delimiter, preview: 12 }).data.map((row) => (
    1000 * row.slice(0, 50).filter((cell) => cell.length < 40 && DECLARATIONS.some((table) => declaredColumn(table, cell))).length + Math.min(999, row.length)
  ))));
  return SEPARATORS[scores.indexOf(Math.max(...scores))];
}

export function readCsv(title: string, bytes: Uint8Array): Grid {
  const whole = decodeText(bytes).replace(/\r\n?/g, '\n');
  if (whole.includes('\0')) refuse(title, 'This is not a text file.', 'Save it from your spreadsheet as CSV or as .xlsx.');
  const declared = /^"?sep=(.)"?\n/i.exec(whole);
  const text = whole.slice(declared?.[0].length ?? 0);
  const delimiter = declared?.[1] ?? separatorOf(text);
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n' });
  const unclosed = errors.find((error) => error.type === 'Quotes');
  if (unclosed) throw new InputError([{ table: title, row: (unclosed.row ?? 0) + 1, problem: 'A quotation mark is opened here and not properly closed.', remedy: 'Close it or remove it.' }]);
  const cells = data.map((row) => row.map((cell) => (cell.startsWith("'") && LOOKS_LIKE_FORMULA.test(cell) ? cell.slice(1) : cell)));
  return { title, cells, semicolons: delimiter === ';' };
}

function asText(cell: OutputCell): OutputCell {
  return typeof cell === 'string' && LOOKS_LIKE_FORMULA.test(cell) && !PLAIN_NUMBER.test(cell) ? `'${cell}` : cell;
}

/** UTF-8 with a byte-order mark, without which Excel misreads accents. */
export function writeCsv({ rows }: OutputTable): Uint8Array {
  return Buffer.from(`\uFEFF${Papa.unparse(rows.map((row) => row.map(asText)), { newline: '\r\n' })}\r\n`);
}
