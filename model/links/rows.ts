/** The links table as sentences, and the edits that write sentences back. */
import { editsBetween } from '../editing/rows.ts';
import { nameKey } from '../names.ts';
import type { Settings } from '../project.ts';
import { cellOf, completeSheet, rowWith, type Sheet, type Sheets } from '../sheets.ts';
import type { Edit } from '../editing/edits.ts';
import { TABLES } from '../tables.ts';
import { termsOf } from '../validate/links.ts';
import { readRows } from '../validate/rows.ts';
import type { Pair } from './pairs.ts';
import type { LinkTerms } from './words.ts';

export interface WrittenLink extends Pair {
  /** Its position in the sheet. */
  readonly index: number;
  readonly terms: LinkTerms;
}

export type TermCells = Readonly<Partial<Record<Exclude<keyof typeof TABLES.links.columns, keyof Pair>, string>>>;

/** Every row, as far as it can be read. */
export function writtenLinks(sheet: Sheet | undefined, { dateOrder, decimalMark }: Settings): WrittenLink[] {
  return readRows('links', TABLES.links, sheet, { faults: [], warnings: [], dateOrder, decimalMark }).map((row) => ({
    index: row.index,
    first: row.cells.first ?? '',
    then: row.cells.then ?? '',
    terms: termsOf(row),
  }));
}

const keyOf = ({ first, then }: Pair): string => JSON.stringify([nameKey(first), nameKey(then)]);

function rowsByPair(sheet: Sheet): Map<string, number> {
  return new Map(sheet.rows.map((row, index) => [keyOf({ first: cellOf(sheet, row, 'first'), then: cellOf(sheet, row, 'then') }), index]));
}

export function alreadyLinked(sheets: Sheets, pairs: readonly Pair[]): Pair[] {
  const rows = rowsByPair(completeSheet('links', sheets.links));
  return pairs.filter((pair) => rows.has(keyOf(pair)));
}

/** A pair that is linked already has its link changed. */
export function linkingEdits(sheets: Sheets, pairs: readonly Pair[], cells: TermCells): Edit[] {
  const sheet = completeSheet('links', sheets.links);
  const [known, rows] = [rowsByPair(sheet), [...sheet.rows]];
  for (const pair of pairs) {
    const at = known.get(keyOf(pair)) ?? rows.length;
    rows[at] = rowWith(sheet, rows.at(at) ?? [], { ...pair, ...cells });
  }
  return editsBetween('links', sheet, rows);
}

/** Without cells, the links are deleted. */
export function relinkingEdits(sheets: Sheets, indexes: ReadonlySet<number>, cells?: TermCells & Partial<Pair>): Edit[] {
  const sheet = completeSheet('links', sheets.links);
  const rows = sheet.rows.flatMap((row, index) => (indexes.has(index) ? (cells ? [rowWith(sheet, row, cells)] : []) : [row]));
  return editsBetween('links', sheet, rows);
}
