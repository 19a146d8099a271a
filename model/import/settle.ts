/** Dates and numbers that could be read two ways, such as 03/04/26 and 1,250. */
import { LONGEST_FIGURE, type Spelling, Unreadable } from '../cells/cell.ts';
import { isoDate, parseDate } from '../cells/dates.ts';
import { EITHER_WAY, parseNumber } from '../cells/numbers.ts';
import { spelledColumns, type SpellingChoices, spellingOf } from '../cells/spelling.ts';
import type { Fault, SpellingSetting } from '../faults.ts';
import type { Sheet } from '../sheets.ts';
import type { TableDeclaration } from '../table-declaration.ts';
import type { Question } from './choices.ts';

const DAY_AND_MONTH = /(?<![\d-])\d{1,2}([-/])\d{1,2}\1(\d{4}|\d{2})(?!\d)/;
const FIGURE = /\d[\d.,]*\d/;

export type Doubt = Pick<Fault, 'problem'> & { readonly settledBy: SpellingSetting };

export const SPELLING_QUESTIONS = {
  date_order: { question: 'Which comes first?', answers: { 'day-month': 'The day, as in 31/12', 'month-day': 'The month, as in 12/31' } },
  decimal_mark: { question: 'How do you write one and a half?', answers: { point: '1.5, with a point', comma: '1,5, with a comma' } },
} as const;

/** A sheet's own cells come first. Only what they leave open is taken from elsewhere. */
export function spellingWith(own: Spelling, { dateOrder, decimalMark }: SpellingChoices): Spelling {
  const [point, comma] = decimalMark === 'point' ? (['decimal', 'thousands'] as const) : (['thousands', 'decimal'] as const);
  const marks = decimalMark && (own.comma === 'unclear' ? { point, comma } : own.point === 'unclear' && { point });
  return { ...own, ...marks, dateOrder: own.dateOrder === 'unclear' ? (dateOrder ?? 'unclear') : own.dateOrder };
}

/** Each such date or number, with what it means. */
function* figuresIn(
  sheet: Sheet,
  table: TableDeclaration,
  spelling: Spelling,
): Generator<{ row: number; at: number; written: string; isDate: boolean; value: number | Unreadable }> {
  const { dates, numbers } = spelledColumns(table, sheet);
  for (const at of [...dates, ...numbers.filter((place) => table.columns[sheet.columns[place]].kind !== 'share')]) {
    const isDate = dates.includes(at);
    for (const [row, cells] of sheet.rows.entries()) {
      const cell = cells[at] ?? '';
      const written = cell.length > LONGEST_FIGURE || cell.length < 5 ? undefined : (isDate ? DAY_AND_MONTH : FIGURE).exec(cell)?.[0];
      if (written !== undefined && (isDate || EITHER_WAY.test(written)))
        yield { row, at, written, isDate, value: (isDate ? parseDate : parseNumber)(written, spelling) };
    }
  }
}

/** One question for each setting that the sheet leaves open. */
export function spellingQuestions(sheet: Sheet, table: TableDeclaration, spelling: Spelling): Question[] {
  const questions = new Map<SpellingSetting, Question>();
  for (const { value } of figuresIn(sheet, table, spelling)) {
    if (!(value instanceof Unreadable) || !value.settledBy || questions.has(value.settledBy)) continue;
    const { question, answers } = SPELLING_QUESTIONS[value.settledBy];
    questions.set(value.settledBy, { key: value.settledBy, text: `${value.problem} ${question}`, answers });
  }
  return [...questions.values()];
}

/**
 * Cells stay as she typed them wherever the project will read them as the file meant them. The others are rewritten to read one way only.
 * `together` is how the table will be read with all its rows, and `settings` are the project's.
 */
export function settled(sheet: Sheet, table: TableDeclaration, meant: Spelling, together: Spelling, settings: SpellingChoices): Sheet {
  const readings = [together, spellingOf(table, { ...sheet, semicolons: false }, settings)];
  if (readings.every((reading) => JSON.stringify(reading) === JSON.stringify(meant))) return sheet;
  const keepsDates = readings.every(({ dateOrder }) => dateOrder === meant.dateOrder) || meant.dateOrder === 'unclear';
  const rows = [...sheet.rows];
  for (const { row, at, written, isDate, value } of figuresIn(sheet, table, meant)) {
    if (value instanceof Unreadable || (isDate ? keepsDates : readings.every((reading) => parseNumber(written, reading) === value)))
      continue;
    rows[row] = rows[row].with(
      at,
      rows[row][at].replace(written, isDate ? isoDate(value) : value.toFixed(Number.isInteger(value) ? 0 : 4)),
    );
  }
  return { ...sheet, rows };
}
