import type { Settings } from '../project.ts';
import type { Sheet } from '../sheets.ts';
import type { TableDeclaration } from '../table-declaration.ts';
import { LONGEST_FIGURE, type Spelling } from './cell.ts';
import { dateOrderShown } from './dates.ts';
import { decimalMarkShown } from './numbers.ts';

/** What the planner has said about how she writes. */
export type SpellingChoices = Pick<Settings, 'dateOrder' | 'decimalMark'>;

/** The positions of the columns that may hold dates, and of those that may hold numbers. */
export function spelledColumns(table: TableDeclaration, sheet: Sheet): { dates: number[]; numbers: number[] } {
  const dates: number[] = [];
  const numbers: number[] = [];
  for (const [name, { kind, names }] of Object.entries(table.columns)) {
    const at = sheet.columns.indexOf(name);
    if (at < 0 || names || kind === 'flag') continue;
    if (kind === 'date' || kind === 'time') dates.push(at);
    // A scenario's new figure and a setting's value are declared as text, as their kind varies by row.
    else if (kind !== 'text' || name === 'to' || name === 'value') numbers.push(at);
  }
  return { dates, numbers };
}

/** Her choices or, where she has made none, what the table's other cells leave no doubt about. */
export function spellingOf(table: TableDeclaration, sheet: Sheet, choices: SpellingChoices): Spelling {
  const { dates, numbers } = spelledColumns(table, sheet);
  function shown<Sign>(columns: readonly number[], signIn: (text: string) => Sign | undefined): Set<Sign | undefined> {
    // Most cells repeat, so each text is looked at once.
    const texts = new Set<string>();
    for (const row of sheet.rows) for (const at of columns) if (row[at] && row[at].length <= LONGEST_FIGURE) texts.add(row[at]);
    const signs = new Set([...texts].map(signIn));
    signs.delete(undefined);
    return signs;
  }
  const orders = shown(dates, dateOrderShown);
  const marks = shown(numbers, decimalMarkShown);
  const dateOrder = choices.dateOrder ?? (orders.size === 1 ? [...orders][0] : undefined) ?? 'unclear';
  if (choices.decimalMark === 'point' || (!choices.decimalMark && marks.has('.') && !marks.has(',')))
    return { point: 'decimal', comma: 'thousands', dateOrder };
  if (choices.decimalMark === 'comma') return { point: 'thousands', comma: 'decimal', dateOrder };
  if (marks.has(',')) return { point: 'unclear', comma: marks.has('.') ? 'unclear' : 'decimal', dateOrder };
  return { point: sheet.semicolons ? 'unclear' : 'decimal', comma: 'unclear', dateOrder };
}
