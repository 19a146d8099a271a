/** Cells as spreadsheets put them on the clipboard: tabs between them, and quotes only around a cell that holds a tab or a line break. */
import type { Cells } from './rows.ts';

const NEEDS_QUOTES = /[\t\n]/;

export function clipboardText(rows: readonly Cells[]): string {
  const written = (cell: string): string => (NEEDS_QUOTES.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return rows.map((row) => row.map(written).join('\t')).join('\n');
}

/** Every row is as long as the longest. */
export function clipboardCells(copied: string): string[][] {
  const text = copied.replace(/\r\n?/g, '\n').replace(/\n$/, '');
  const [quoted, plain] = [/"([^"]*(?:""[^"]*)*)"(?=[\t\n]|$)/y, /[^\t\n]*/y];
  const rows: string[][] = [[]];
  for (let at = 0; at <= text.length; at++) {
    quoted.lastIndex = plain.lastIndex = at;
    const inQuotes = quoted.exec(text);
    const isQuoted = inQuotes !== null && NEEDS_QUOTES.test(inQuotes[1]);
    const raw = isQuoted ? inQuotes[0] : (plain.exec(text)?.[0] ?? '');
    rows[rows.length - 1].push(isQuoted ? inQuotes[1].replaceAll('""', '"') : raw);
    at += raw.length;
    if (text[at] === '\n') rows.push([]);
  }
  const width = rows.reduce((most, row) => Math.max(most, row.length), 0);
  return rows.map((row) => Array.from({ length: width }, (_, at) => row[at] ?? ''));
}
