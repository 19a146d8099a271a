import { PLAIN_SPELLING } from '../cells/cell.ts';
import { figureOf } from './shapes.ts';

const WORD = '((grand |sub[- ]?)?totals?|sum|summe|zwischensumme|gesamt|totaal|totale|suma|合计|合計)';
const MEASURE = '(hours|hrs|minutes|mins|time|duration|cost|value|jobs|visits|cases|staff|(for|per|of) .{1,40})';
const TOTAL = new RegExp(`^(.{1,40} )?${WORD}( .{1,45})?:?$`, 'i');
const PERIOD = '((mon|tue|wed|thu|fri|sat|sun)(day|sday|nesday|rsday|urday)?|week|\\d+)\\b.*';
/** These always mark a total. “Total” alone, or “Subtotal gastrectomy”, may be a job's name. */
const SURELY = new RegExp(`^((grand total|sub[- ]?total|zwischensumme)s?( ${PERIOD})?|${WORD} ${MEASURE}):?$`, 'i');
const PERHAPS = new RegExp(`^(([^,]{1,40} )?${WORD}|${WORD} ${PERIOD}|sub[- ]?total .*):?$`, 'i');
const BARE = new RegExp(`^${WORD}:?$`, 'i');
const OF_A_PERIOD = new RegExp(`\\b${PERIOD}`, 'i');

type Cells = readonly string[];

function figureIn(cell = ''): number {
  const text = cell.trim() || '0';
  const spelling = { ...PLAIN_SPELLING, comma: 'thousands' } as const;
  return figureOf('money', text, spelling) ?? figureOf('duration', text, spelling) ?? NaN;
}

/** Each column's running sums, made when first needed. */
function summer(rows: readonly Cells[], skipped: ReadonlySet<number>): (at: number, from: number, to: number) => number {
  const sums = new Map<number, number[]>();
  return (at, from, to) => {
    const running = sums.get(at) ?? [0];
    sums.set(at, running);
    for (let row = running.length - 1; row < to; row++) running.push(running[row] + (skipped.has(row) ? 0 : figureIn(rows[row][at]) || 0));
    return running[to] - running[from];
  };
}

/** The positions of the rows of totals. Beside its word such a row holds only figures; where the word could be a name, one is a sum of rows above. */
export function totalsRows(rows: readonly Cells[]): Set<number> {
  const totals = new Set<number>();
  const sum = summer(rows, totals);
  let since = 0;
  for (const [index, row] of rows.entries()) {
    const label =
      index === 0
        ? -1
        : row.findIndex((cell) => cell.length > 1 && cell.length < 100 && /tota|sum|gesamt|合/i.test(cell) && TOTAL.test(cell.trim()));
    if (label < 0) continue;
    const word = row[label].trim();
    const others = [...row.keys()].filter((at) => at !== label && row[at].trim() !== '');
    if (others.some((at) => Number.isNaN(figureIn(row[at])))) continue;
    const isSum = (at: number): boolean =>
      [0, since].some((from) => [1, 60].some((scale) => Math.abs(sum(at, from, index) / scale - figureIn(row[at])) < 0.011));
    // The more its name says besides, the less a figure that happens to be a sum proves.
    const addsUp = BARE.test(word) ? others.some(isSum) : others.every(isSum) && (index - since > 1 || OF_A_PERIOD.test(word));
    if (!SURELY.test(word) && !(PERHAPS.test(word) && (others.length === 0 ? BARE.test(word) : addsUp))) continue;
    totals.add(index);
    since = index + 1;
  }
  return totals;
}

export function mayBeTotal(name: string): boolean {
  return name.length < 100 && PERHAPS.test(name.trim());
}
