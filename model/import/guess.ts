/** Guesses which table a file holds and which column is which, from its headings and from what its cells look like. */
import { PLAIN_SPELLING, Unreadable } from '../cells/cell.ts';
import { parseCell } from '../cells/parse.ts';
import { nameKey, nearestName } from '../names.ts';
import { declaredTable, isBlank } from '../sheets.ts';
import { type ColumnDeclaration, TABLE_NAMES, type TableDeclaration, type TableName, TABLES } from '../tables.ts';
import { type Grid, knownHeadings, type Layout, missingColumns, plainLayout, ROWS_ABOVE_HEADINGS } from './grid.ts';
import { SYNONYMS } from './synonyms.ts';

const ROWS_SAMPLED = 40;
const SHARE_THAT_MUST_FIT = 0.5;

/** Lower-case words with a space either side, so that a phrase is found only whole. */
function words(text: string): string {
  return ` ${nameKey(text.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2'))
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()} `;
}

/** Above 1 for the whole heading, below 1 for a part of it, and 0 for no likeness. */
function likeness(heading: string, phrases: readonly string[], wholeOnly: boolean): number {
  return Math.max(
    0,
    ...phrases.map((phrase, rank) => {
      if (words(heading) === words(phrase) || (phrase.length > 5 && nearestName(heading, [phrase]))) return 2 - rank / 100;
      return !wholeOnly && phrase.length > 2 && words(heading).includes(words(phrase)) ? 1 - rank / 100 : 0;
    }),
  );
}

function fits(samples: readonly string[], declared: ColumnDeclaration): boolean {
  const readable = samples
    .map((text) => parseCell(text, declared, PLAIN_SPELLING))
    .filter((value) => !(value instanceof Unreadable) || value.settledBy);
  return readable.length >= SHARE_THAT_MUST_FIT * samples.length;
}

/** The first row that is about as wide as the table, which a title is not. */
function widestRow({ cells }: Grid): number {
  const first = Math.max(
    0,
    cells.findIndex((row) => !isBlank(row)),
  );
  const widths = cells.slice(first, first + ROWS_ABOVE_HEADINGS).map((row) => row.filter((cell) => cell.trim() !== '').length);
  return (
    first +
    Math.max(
      0,
      widths.findIndex((width) => width > 0.6 * Math.max(...widths)),
    )
  );
}

export function guessLayout(grid: Grid, table: TableName, headingRow?: number): Layout {
  const declaration: TableDeclaration = TABLES[table];
  const plain = plainLayout(grid, declaration);
  const top = headingRow ?? (knownHeadings(plain) >= 2 ? plain.top : widestRow(grid));
  const headings = grid.cells.at(top) ?? [];
  const named = plainLayout({ ...grid, cells: [headings] }, declaration).columns;
  const columns = headings.map((_, at) => (named.indexOf(named[at]) === at ? named[at] : undefined));
  // A file in our own headings means its other columns as notes.
  if (declaredTable(grid.title) === table && missingColumns(declaration, { top, columns }).length === 0) return { top, columns };

  const body = grid.cells.slice(top + 1, top + 1 + ROWS_SAMPLED);
  const synonyms: Readonly<Record<string, string | undefined>> = SYNONYMS[table]?.columns ?? {};
  const guesses = Object.entries(declaration.columns).flatMap(([column, declared]) =>
    headings.flatMap((heading, at) => {
      const samples = body.map((row) => (row[at] ?? '').trim()).filter((text) => text !== '');
      // A wrong pin or place would quietly change the plan, so a part of a heading is not enough for those.
      const wholeOnly = !declared.required && (declared.kind === 'time' || declared.names !== undefined);
      const score = likeness(heading, [column, declared.label, ...(synonyms[column]?.split(', ') ?? [])], wholeOnly);
      const repeatedName = column === 'name' && new Set(samples).size < samples.length;
      return score > 0 && fits(samples, declared) ? [{ column, at, score: repeatedName ? score / 4 : score }] : [];
    }),
  );
  for (const { column, at } of guesses.sort((a, b) => b.score - a.score)) {
    // A rota's From and To hold times, though those headings are ours for sites.
    const holder = named[at] === undefined ? undefined : declaration.columns[named[at]];
    const yields =
      columns[at] === named[at] &&
      holder?.kind === 'text' &&
      !holder.required &&
      declaration.columns[column].kind === 'time' &&
      declaration.columns[column].required;
    if ((columns[at] === undefined || yields) && !columns.includes(column)) columns[at] = column;
  }
  return { top, columns };
}

/** Undefined where the grid looks like none of the tables. `likely` wins a tie. */
export function guessTable(grid: Grid, likely?: TableName): TableName | undefined {
  const titled = declaredTable(grid.title);
  if (titled) return titled;
  const scores = TABLE_NAMES.map((table) => {
    const layout = guessLayout(grid, table);
    const missing = missingColumns(TABLES[table], layout).length;
    const hinted = [table, ...(SYNONYMS[table]?.titles.split(', ') ?? [])].some((title) => words(grid.title).includes(words(title)));
    return knownHeadings(layout) - 2 * missing + (hinted ? 3 : 0) + (table === likely ? 1.5 : 0) + ('required' in TABLES[table] ? 0.25 : 0);
  });
  const best = Math.max(...scores);
  return best >= 2 ? TABLE_NAMES[scores.indexOf(best)] : undefined;
}
