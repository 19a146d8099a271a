/** The figures in a row of a log or of readings. */
import { cellOf, type Sheet } from '../sheets.ts';
import type { Figures } from './types.ts';

interface FiguresRow {
  readonly index: number;
  readonly cells: Figures & { readonly fill?: number };
}

/** Reads a row's figures, given its job's size. A fill of a job with no size counts in percent, and is no load. */
export function figuresReader(
  sheet: Sheet,
  rows: readonly FiguresRow[],
  fillValue = 1,
): (row: FiguresRow, size: number | undefined) => Figures {
  const isBare = (row: FiguresRow): boolean => !cellOf(sheet, sheet.rows[row.index], 'fill').includes('%');
  // Without a percent sign, 65 is 65% and 0.65 is too. The column as a whole says which is meant by 1.
  const bare = rows.flatMap((row) => (row.cells.fill !== undefined && isBare(row) ? [row.cells.fill] : []));
  const inPercent = bare.some((fill) => fill > 2) || bare.every(Number.isInteger);
  return (row, size) => {
    const { value, duration, load, fill } = row.cells;
    if (fill === undefined) return { value, duration, load };
    const held = ((inPercent && isBare(row) ? fill : fill * 100) * (size ?? 100)) / 100;
    return { value: value ?? held * fillValue, duration, load: load ?? (size === undefined ? undefined : held) };
  };
}
