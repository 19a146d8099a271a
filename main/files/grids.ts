import { parse } from 'node:path';
import { refuse } from '../../model/faults.ts';
import type { Encoding } from '../../model/import/encodings.ts';
import type { Grid } from '../../model/import/grid.ts';
import { expectFileSize } from '../../model/limits.ts';
import { expectFewSeparators, readCsv } from './csv.ts';
import { decodeText, unicodeForm } from './decode.ts';
import type { NamedBytes } from './disk.ts';
import { ANY_ROWS, expectGridsWithinLimits, ROWS_BY_TITLE } from './grid-size.ts';
import { workbookGrids } from './workbook-thread.ts';

export const TEXT_ENDINGS = ['.csv', '.tsv', '.txt'];
export const WORKBOOK_ENDINGS = ['.xlsx', '.xlsm', '.xls', '.ods'];
/** The sheet of a template that explains the others. */
export const GUIDE_SHEET = 'Read me';

const ZIP = '504b03';
const OLD_OFFICE = 'd0cf11';

export interface FileRead {
  readonly grids: readonly Grid[];
  /** How a text file was decoded, where it does not say so itself. */
  readonly notice?: string;
}

/** It is text that does not say how its letters are stored. */
export function hasCodePage({ name, bytes }: NamedBytes): boolean {
  return TEXT_ENDINGS.includes(parse(name).ext.toLowerCase()) && unicodeForm(bytes) === undefined;
}

/** A text file's cells, or those of each sheet of a workbook. The content says which it is, as endings often lie. */
export async function gridsIn({ name, bytes }: NamedBytes, encoding?: Encoding, byTitle = false): Promise<FileRead> {
  expectFileSize(name, bytes.length);
  const start = Buffer.from(bytes.subarray(0, 200));
  if ([ZIP, OLD_OFFICE].includes(start.toString('hex', 0, 3))) {
    const grids = await workbookGrids({ name, bytes, byTitle });
    return { grids: grids.filter(({ title }) => title !== GUIDE_SHEET || grids.length === 1) };
  }
  if (/\.headroom$/i.test(name)) refuse(name, 'This is a whole project, not a table.', 'Choose Open to see it.');
  if (/^(%PDF|\x89PNG|\xFF\xD8\xFF|\s*<(\?xml|!doctype|html|table))/i.test(start.toString('latin1')) || /\.xls[xm]$/i.test(name)) {
    refuse(name, 'This is neither a workbook nor a CSV file.', 'Open the table in Excel and save it as .xlsx, without a password.');
  }
  expectFewSeparators(name, bytes);
  const { text, notice } = decodeText(name, bytes, encoding);
  const grids = [readCsv(parse(name).name, text, byTitle ? ROWS_BY_TITLE : ANY_ROWS)];
  expectGridsWithinLimits(name, grids, byTitle);
  return { grids, notice };
}
