import { quoted } from '../cells/cell.ts';
import { formatCount, formatNumber } from '../format.ts';
import type { JobRow } from '../validate/windows.ts';
import { type Kind, LONGEST_SHARE } from './kinds.ts';

type Column = 'duration' | 'max_duration';

const FEWEST_CASES = 5;
/** A typed figure within this share of history's is never worth a warning. */
const SLACK = 0.1;
const STANDARD_ERRORS = 2;

const longerThan = ({ cases }: Kind, minutes: number): number => cases.length - 1 - cases.findLastIndex((past) => past <= minutes);

/** Far more cases fall beyond a figure than the `expected` share, and not by chance. */
function tooMany(count: number, { cases }: Kind, expected: number, bearable: number): boolean {
  return count / cases.length > Math.max(bearable, expected + STANDARD_ERRORS * Math.sqrt((expected * (1 - expected)) / cases.length));
}

/** How history contradicts a typed figure, if it does. */
function objection(kind: Kind, column: Column, minutes: number): string | undefined {
  const { cases, usual, longest } = kind;
  const longer = longerThan(kind, minutes);
  const shorter = cases.findLastIndex((past) => past < minutes) + 1;
  if (column === 'max_duration') {
    if (minutes < (1 - SLACK) * longest && tooMany(longer, kind, 1 - LONGEST_SHARE, 0.25)) return `${formatNumber(longer)} took longer`;
    return minutes > 1.5 * Math.max(longest, cases[cases.length - 1])
      ? `none took over ${formatNumber(cases[cases.length - 1])} min`
      : undefined;
  }
  if (Math.abs(minutes - usual) <= SLACK * usual) return undefined;
  if (tooMany(longer, kind, 0.5, 0.75)) return `${formatNumber(longer)} took longer`;
  return tooMany(shorter, kind, 0.5, 0.75) ? `${formatNumber(shorter)} took less` : undefined;
}

/** Warns, once for each column, where the figures typed for the jobs of one kind disagree with its history. */
export function warnOfDisagreement(rows: readonly JobRow[], kind: Kind): void {
  if (kind.cases.length < FEWEST_CASES) return;
  for (const column of ['duration', 'max_duration'] as const) {
    const found = rows.flatMap((row) => {
      const minutes = row.cells[column];
      const objected = minutes === undefined ? undefined : objection(kind, column, minutes);
      return minutes === undefined || objected === undefined ? [] : [{ row, minutes, objected }];
    });
    if (found.length === 0) continue;
    const [{ row, minutes, objected }] = found;
    const past = `${formatCount(kind.cases.length, 'past job')} of the kind ${quoted(row.cells.kind ?? '')}`;
    const others = found.length > 1 ? ` It disagrees with ${formatCount(found.length - 1, 'more job')} of this kind too.` : '';
    const remedy = `Check it, or clear it to use history’s ${formatNumber(column === 'duration' ? kind.usual : kind.longest)} min.`;
    row.warn(column, `History disagrees with ${formatNumber(minutes)} min: of ${past}, ${objected}.${others}`, remedy);
  }
}
