import { formatList } from '../format.ts';
import { headingKey } from '../names.ts';
import type { ColumnDeclaration } from '../table-declaration.ts';
import { LONGEST_FIGURE, quoted, type Spelling, Unreadable } from './cell.ts';
import { parseDate } from './dates.ts';
import { parseDuration } from './durations.ts';
import { parseMoney, parseNumber, parseShare } from './numbers.ts';
import { parseTime, type WrittenTime } from './times.ts';

export interface CellValues {
  text: string;
  /** Still whole: only the reader knows which names to keep together. */
  list: string;
  number: number;
  money: number;
  share: number;
  duration: number;
  date: number;
  time: WrittenTime;
  flag: boolean;
}

const YES = ['yes', 'y', 'true', '1', 'x', '✓', '✔', 'on', 'ja', 'oui', 'si', 'sí', 'wahr', 'waar', 'vrai'];
const NO = ['no', 'n', 'false', '0', 'off', 'nein', 'nee', 'non', 'falsch', 'onwaar', 'faux'];

const SPREADSHEET_ERROR = /^#(N\/A|NV|(REF|VALUE|DIV\/0|NUM|NULL|SPILL|CALC)!|NAME\?|#+)$/;

function parseFlag(text: string): boolean | Unreadable {
  const word = text.toLowerCase().replace(/\.0*$/, '');
  if (YES.includes(word) || NO.includes(word)) return YES.includes(word);
  return new Unreadable(`${quoted(text)} is neither yes nor no.`, 'Write yes or no.');
}

const PARSERS: { [Kind in keyof CellValues]: (text: string, spelling: Spelling) => CellValues[Kind] | Unreadable } = {
  text: (text) => text,
  list: (text) => text,
  number: parseNumber,
  money: parseMoney,
  share: parseShare,
  duration: parseDuration,
  date: parseDate,
  time: parseTime,
  flag: parseFlag,
};

/** A dash stands for an empty cell, except as a name, or as an amount, where accountants mean 0 by it. */
export function isEmptyCell(text: string, { kind, rule }: ColumnDeclaration): boolean {
  return text === '' || (text.length === 1 && '-–—'.includes(text) && (kind !== 'text' || rule !== undefined) && kind !== 'money');
}

/** Reads a trimmed, non-empty cell and holds it to its column's limits. */
export function parseCell(text: string, column: ColumnDeclaration, spelling: Spelling): CellValues[keyof CellValues] | Unreadable {
  if (text.startsWith('#') && SPREADSHEET_ERROR.test(text))
    return new Unreadable(`${quoted(text)} is an error from a spreadsheet.`, 'Mend the formula there, or write the value.');
  if (column.choices) {
    const choice = column.choices.find((option) =>
      [option, ...(column.synonyms?.[option] ?? [])].map(headingKey).includes(headingKey(text)),
    );
    return choice ?? new Unreadable(`${quoted(text)} is not one of the choices.`, `Write ${formatList(column.choices, 'or')}.`);
  }
  const isText = column.kind === 'text' || column.kind === 'list';
  if (!isText && text.length > LONGEST_FIGURE) {
    return new Unreadable(`${quoted(text)} is too long for this column.`, 'Move any remarks to a column of their own.');
  }
  // Normalising turns full-width digits and no-break spaces into plain ones.
  const value = PARSERS[column.kind](isText ? text : text.normalize('NFKC'), spelling);
  if (column.whole && typeof value === 'number' && !Number.isInteger(value))
    return new Unreadable(`${quoted(text)} is not a whole number.`, 'Write a whole number.');
  const { min = -Infinity, max = Infinity } = column;
  if (typeof value !== 'number' || (value >= min && value <= max)) return value;
  const range = max === Infinity ? `of ${min} or more` : `from ${min} to ${max}`;
  return new Unreadable(`${quoted(text)} is too ${value < min ? 'low' : 'high'}.`, `Write a number ${range}.`);
}
