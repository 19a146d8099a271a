import { PLAIN_SPELLING, Unreadable } from '../cells/cell.ts';
import { parseDuration } from '../cells/durations.ts';
import { parseMoney } from '../cells/numbers.ts';

const TOTAL = /^((grand |sub-?)?totals?|sum|summe|gesamt|totaal|totale|suma|合计|合計):?$/i;

function figureIn(cell = ''): number {
  const text = cell.trim() || '0';
  const figures = [parseMoney, parseDuration].map((parse) => parse(text, { ...PLAIN_SPELLING, comma: 'thousands' }));
  return figures.find((figure): figure is number => !(figure instanceof Unreadable)) ?? NaN;
}

/** A job may be called Total, so the word is not enough: the row must hold nothing else, or only figures, one of them its column's sum. */
export function isTotalsRow(row: readonly string[], above: readonly (readonly string[])[]): boolean {
  const label = row.findIndex((cell) => TOTAL.test(cell.trim()));
  if (label < 0 || above.length === 0) return false;
  const others = [...row.keys()].filter((at) => at !== label && row[at].trim() !== '');
  const isSum = (at: number): boolean => Math.abs(above.reduce((sum, cells) => sum + figureIn(cells[at]), 0) - figureIn(row[at])) < 0.011;
  return others.length === 0 || (others.every((at) => !Number.isNaN(figureIn(row[at]))) && others.some(isSum));
}
