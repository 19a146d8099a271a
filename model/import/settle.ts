import { LONGEST_FIGURE, type Spelling, Unreadable } from '../cells/cell.ts';
import { isoDate, parseDate } from '../cells/dates.ts';
import { EITHER_WAY, parseNumber } from '../cells/numbers.ts';
import { spelledColumns, type SpellingChoices, spellingOf } from '../cells/spelling.ts';
import type { Fault, SpellingSetting } from '../faults.ts';
import type { Sheet } from '../sheets.ts';
import type { TableDeclaration } from '../tables.ts';

const DAY_AND_MONTH = /(?<![\d-])\d{1,2}([-/])\d{1,2}\1(\d{4}|\d{2})(?!\d)/;
const FIGURE = /\d[\d.,]*\d/;

export type Doubt = Pick<Fault, 'problem'> & { readonly settledBy: SpellingSetting };

/** The cell in a spelling that reads only one way, or the reason why it cannot be told. */
function settled(cell: string, holdsDate: boolean, spelling: Spelling): string | Unreadable {
  const written = cell.length > LONGEST_FIGURE ? undefined : (holdsDate ? DAY_AND_MONTH : FIGURE).exec(cell)?.[0];
  if (written === undefined || !(holdsDate || EITHER_WAY.test(written))) return cell;
  const value = holdsDate ? parseDate(written, spelling) : parseNumber(written, spelling);
  if (value instanceof Unreadable) return value.settledBy ? value : cell;
  return cell.replace(written, holdsDate ? isoDate(value) : value.toFixed(Number.isInteger(value) ? 0 : 4));
}

/**
 * Rewrites the dates and numbers that mean one thing in this file and might mean another among the rows of a project,
 * such as 03/04/26 and 1,250. Those that the file itself leaves open are returned as doubts, one for each setting.
 */
export function settleSpelling(sheet: Sheet, table: TableDeclaration, choices: SpellingChoices): { sheet: Sheet; doubts: Doubt[] } {
  const spelling = spellingOf(table, sheet, choices);
  const { dates, numbers } = spelledColumns(table, sheet);
  const doubts = new Map<SpellingSetting, Doubt>();
  const rows = sheet.rows.map((row) =>
    row.map((cell, at) => {
      const isShare = table.columns[sheet.columns[at]]?.kind === 'share';
      const result = dates.includes(at) || (numbers.includes(at) && !isShare) ? settled(cell, dates.includes(at), spelling) : cell;
      if (typeof result === 'string') return result;
      if (result.settledBy && !doubts.has(result.settledBy))
        doubts.set(result.settledBy, { problem: result.problem, settledBy: result.settledBy });
      return cell;
    }),
  );
  return { sheet: { columns: sheet.columns, rows, lines: sheet.lines }, doubts: [...doubts.values()] };
}
