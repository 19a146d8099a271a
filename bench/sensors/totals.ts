import { figure, type ReportRow } from '../suite.ts';

export function median(amounts: readonly number[]): number {
  const sorted = amounts.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const spreadOf = (seconds: readonly number[]): string => `median ${figure(median(seconds))}, most ${figure(Math.max(...seconds))}`;

/** A last row with the columns of another, empty but for those given. */
export function totalRow(like: ReportRow, cells: ReportRow): ReportRow {
  return { ...Object.fromEntries(Object.keys(like).map((column) => [column, ''])), ...cells };
}
