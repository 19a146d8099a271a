/** How her files were read, kept so that next week's are read the same way without a question. */
import { refuse } from '../faults.ts';
import { nameKey } from '../names.ts';
import { declaredTable } from '../sheets.ts';
import type { TableName } from '../tables.ts';
import { choiceKey, type Choices, NONE } from './choices.ts';
import { dayHeading, withSerialDates } from './day-headings.ts';
import { type Grid, ROWS_ABOVE_HEADINGS } from './grid.ts';
import type { Part } from './part.ts';
import { words } from './shapes.ts';

/** The name under which a project keeps how its files were read. */
export const MAPPING_ATTACHMENT = 'import/mapping';
const MOST_SHEETS = 100;
/** The share of their headings that two sheets must have in common. Visits and shifts alone share a date, a start and an end. */
const LEAST_LIKENESS = { titledAlike: 0.5, otherwise: 0.75 };
/** Rows from the clipboard are no file that could come again. */
const PASTED = 'Pasted rows';
const CHANGES_WEEKLY =
  /\d+(st|nd|rd|th)?|\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*|\b(w c|wc|wk|week|copy|final|new|v)\b| /g;

export interface SheetMapping {
  readonly title: string;
  readonly headings: readonly string[];
  readonly choices: Choices;
  /** The keys of the rows that it brought, so that an update can tell which have gone. */
  readonly rows?: Partial<Record<TableName, readonly string[]>>;
}

export type Mapping = readonly SheetMapping[];

/** The days of a rota change from week to week, and its other headings do not. */
function signature(headings: readonly string[]): string[] {
  return [
    ...new Set(
      withSerialDates(headings)
        .filter((heading) => heading.trim() !== '')
        .map((heading) => (dayHeading(heading) ? '(a day)' : nameKey(heading))),
    ),
  ];
}

const stem = (title: string): string => words(title.replace(/(?<=\p{L})(?=\d)/gu, ' ')).replace(CHANGES_WEEKLY, '');

export const sameTitle = (a: string, b: string): boolean => stem(a) === stem(b);

/** The remembered sheet that has most nearly this one's headings, wherever they now stand, with its choices. */
export function recall(mapping: Mapping, grid: Grid): { known: SheetMapping; choices: Choices } | undefined {
  if (mapping.length === 0 || grid.title === PASTED) return undefined;
  const rows = grid.cells.slice(0, ROWS_ABOVE_HEADINGS).map((row) => new Set(signature(row)));
  const found = mapping.flatMap((known) => {
    const titled = known.title === grid.title ? 0.2 : sameTitle(known.title, grid.title) ? 0.1 : 0;
    if (known.choices.headings === NONE) return titled > 0 ? [{ known, choices: known.choices, score: titled }] : [];
    const likeness = rows.map((row) => {
      const shared = known.headings.filter((heading) => row.has(heading)).length;
      return shared / Math.max(1, row.size + known.headings.length - shared);
    });
    const best = Math.max(0, ...likeness);
    // Headings alone do not outweigh a table's name, and that one sheet was left out says nothing of another.
    const isOther =
      known.choices.table === NONE || grid.hidden === true || (declaredTable(grid.title) ?? known.choices.table) !== known.choices.table;
    if (titled > 0 ? best < LEAST_LIKENESS.titledAlike : best < LEAST_LIKENESS.otherwise || isOther) return [];
    return [{ known, choices: { ...known.choices, headings: String(likeness.indexOf(best) + 1) }, score: best + titled }];
  });
  return found.sort((a, b) => b.score - a.score).at(0);
}

/** Her choices, and the guesses that she let stand. A column that was merely left as a note is looked at afresh. */
export function remember({ grid, table, layout, headings, choices, join }: Part, rows?: SheetMapping['rows']): SheetMapping {
  const roles = headings.flatMap((heading, at) => {
    const role = layout.columns[at];
    return role === undefined || role === 'of_day' || dayHeading(heading) ? [] : [[choiceKey('column', heading), role] as const];
  });
  const lasting = Object.entries(choices).filter(([key, value]) => key !== 'week' && (key !== 'headings' || value === NONE));
  return {
    title: grid.title,
    headings: signature(grid.cells[layout.top] ?? []),
    choices: {
      ...Object.fromEntries([...lasting, ...roles]),
      ...(table && { table }),
      ...(join !== undefined && { join: headings[join] }),
    },
    rows,
  };
}

export function mappingText(mapping: Mapping): string {
  return JSON.stringify({ sheets: mapping.filter(({ title }) => title !== PASTED).slice(0, MOST_SHEETS) }, undefined, 1);
}

function isSheetMapping(value: unknown): value is SheetMapping {
  const { title, headings, choices, rows = {} } = (value ?? {}) as Record<string, unknown>;
  const isTexts = (list: unknown): boolean => Array.isArray(list) && list.every((item) => typeof item === 'string');
  const holds = (record: unknown, test: (values: unknown[]) => boolean): boolean =>
    typeof record === 'object' && record !== null && test(Object.values(record));
  return typeof title === 'string' && isTexts(headings) && holds(choices, isTexts) && holds(rows, (lists) => lists.every(isTexts));
}

/** `name` is where the text is from. */
export function parseMapping(name: string, text: string | null | undefined): Mapping {
  if (text === null || text === undefined) return [];
  try {
    const { sheets } = JSON.parse(text.replace(/^\uFEFF/, '')) as { sheets: unknown };
    if (Array.isArray(sheets) && sheets.every(isSheetMapping)) return sheets;
  } catch {
    // Whatever is wrong with it, the remedy is the same.
  }
  return refuse(name, 'This is not a mapping.', 'Name a project that was imported, or a file that import --mapping-out wrote.');
}
