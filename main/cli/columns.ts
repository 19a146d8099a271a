/** The lines of a table. Columns of text, by default the first, are flush left, and those of figures flush right. */
export function inColumns(rows: readonly (readonly string[])[], isText = (column: number): boolean => column === 0): string[] {
  const widths = rows[0].map((_, column) => rows.reduce((widest, row) => Math.max(widest, row[column].length), 0));
  const padded = (cell: string, column: number): string => (isText(column) ? cell.padEnd(widths[column]) : cell.padStart(widths[column]));
  return rows.map((row) => `  ${row.map(padded).join('  ')}`.trimEnd());
}
