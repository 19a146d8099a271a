import { PLAIN_SPELLING, Unreadable } from '../cells/cell.ts';
import { parseNumber } from '../cells/numbers.ts';
import { parseCell } from '../cells/parse.ts';
import { type SpellingChoices, spellingOf } from '../cells/spelling.ts';
import { nameKey } from '../names.ts';
import { isBlank, type Sheet } from '../sheets.ts';
import type { TableDeclaration } from '../table-declaration.ts';
import { MINUTES_PER_DAY } from '../zone.ts';

export interface Sorting {
  readonly column: string;
  readonly descending: boolean;
}

const COLLATOR = new Intl.Collator(undefined, { numeric: true, sensitivity: 'base' });

/** For searching, "jose" finds José. */
const loosely = (text: string): string =>
  /\P{ASCII}/u.test(text) ? nameKey(text).normalize('NFD').replace(/\p{M}/gu, '') : text.toLowerCase();

/** The positions of the rows that hold every word searched for. */
export function searchRows(sheet: Sheet, search: string): number[] {
  const words = loosely(search).split(' ');
  return [...sheet.rows.keys()].filter((at) => {
    const text = search === '' ? '' : loosely(sheet.rows[at].join(' '));
    return !isBlank(sheet.rows[at]) && words.every((word) => text.includes(word));
  });
}

/** Orders rows by what a column's cells mean, so that 90 comes before 2h. Unreadable cells follow, and empty ones come last either way. */
export function sortRows(
  table: TableDeclaration,
  sheet: Sheet,
  positions: readonly number[],
  { column, descending }: Sorting,
  choices: SpellingChoices,
): number[] {
  const at = sheet.columns.indexOf(column);
  const declared = Object.hasOwn(table.columns, column) ? table.columns[column] : undefined;
  const spelling = spellingOf(table, sheet, choices);
  const keyed = positions.map((position) => {
    const text = (sheet.rows[position][at] ?? '').trim();
    const value = text === '' ? text : declared ? parseCell(text, declared, spelling) : parseNumber(text, PLAIN_SPELLING);
    if (typeof value === 'string' || value instanceof Unreadable) return { position, text, rank: text === '' ? 2 : 1, figure: 0 };
    return {
      position,
      text: '',
      rank: 0,
      figure: typeof value === 'object' ? (value.day ?? 0) * MINUTES_PER_DAY + value.minutes : Number(value),
    };
  });
  return keyed
    .sort((a, b) => a.rank - b.rank || (descending ? -1 : 1) * (a.figure - b.figure || COLLATOR.compare(a.text, b.text)))
    .map(({ position }) => position);
}
