/** Settles how each sheet is read: by her choices first, then by its own headings, then by what the other sheets show. */
import { quoted } from '../cells/cell.ts';
import { nameKey } from '../names.ts';
import { declaredTable, isBlank, type Sheets } from '../sheets.ts';
import { TABLE_NAMES, type TableName, TABLES } from '../tables.ts';
import { choiceKey, NONE, NOTE } from './choices.ts';
import { Evidence, mostlyAmong, projectValues, valuesOf } from './evidence.ts';
import { headingsOf } from './grid.ts';
import { guessLayout, guessTable, isOwnForm, NAME_PARTS, NUMBERED_SKILL } from './guess.ts';
import type { Part, Source } from './part.ts';
import { rolesOf, takesMany, unfilled } from './roles.ts';
import { samplesOf } from './samples.ts';
import { words } from './shapes.ts';

/** Keys such as postcodes are written with and without spaces. */
export const joinKey = (text: string): string => nameKey(text).replaceAll(' ', '');

function partAs(source: Source, table: TableName | undefined): Part {
  const { grid, choices } = source;
  const row = choices.headings === NONE ? -1 : Number(choices.headings) - 1;
  const guessed = guessLayout(grid, table ?? 'jobs', Number.isInteger(row) && row < grid.cells.length ? row : undefined);
  const headings = headingsOf(grid, guessed.top);
  const part = { ...source, table, headings, own: false, leftovers: { questions: [], warnings: [] } };
  if (!table) return { ...part, layout: { top: guessed.top, columns: [] } };

  const roles = rolesOf(table);
  const chosen = headings
    .map((heading) => choices[choiceKey('column', heading)])
    .map((role) => (role === NOTE || roles[role] ? role : undefined));
  const own = isOwnForm(grid, table, guessed.top);
  const questions = [];
  const columns: (string | undefined)[] = [];
  for (const [at, heading] of headings.entries()) {
    const guess = guessed.columns[at];
    const isPart = [...NAME_PARTS, NUMBERED_SKILL].some((pattern) => pattern.test(words(heading)));
    const shared = guess !== undefined && (roles[guess]?.many ?? isPart);
    const repeated = guess !== undefined && !shared && columns.includes(guess) && !chosen.includes(guess);
    if (repeated && !chosen[at] && !roles[guess]?.rule && !('rule' in TABLES[table])) {
      const text = `${quoted(headings[columns.indexOf(guess)])} and ${quoted(heading)} both stand for ${roles[guess]?.label}. What is the second?`;
      questions.push({
        key: choiceKey('column', heading),
        text,
        answers: { [NOTE]: 'Keep it as a note', [guess]: 'Read it, and not the first' },
      });
    }
    const role = chosen[at] ?? (repeated || (!shared && chosen.includes(guess)) ? undefined : guess);
    columns.push(role === NOTE || (role !== undefined && columns.includes(role) && !takesMany(table, role)) ? undefined : role);
  }
  const join = headings.findIndex((heading) => nameKey(heading) === nameKey(choices.join ?? ''));
  return { ...part, own, layout: { top: guessed.top, columns }, join: join < 0 ? undefined : join, leftovers: { questions, warnings: [] } };
}

function tableOf({ grid, choices }: Source, likely?: TableName): TableName | undefined {
  if ('table' in choices) return TABLE_NAMES.find((table) => table === choices.table);
  if (grid.hidden && choices.hidden !== 'yes') return undefined;
  return grid.cells.every(isBlank) ? declaredTable(grid.title) : guessTable(grid, likely);
}

interface Key {
  readonly table: TableName;
  readonly heading: string;
  readonly role?: string;
  readonly values: () => string[];
}

/** The columns by which another sheet might add to the workers, jobs or sites. */
function keysIn(parts: readonly Part[], present: Sheets): Key[] {
  const tables = ['sites', 'jobs', 'workers'] as const;
  const brought = parts.flatMap((part) =>
    part.headings.flatMap((heading, at): Key[] => {
      const [role, owner = part.table] = (part.layout.columns[at]?.split('.').reverse() ?? []) as (string | undefined)[];
      const table = tables.find((known) => known === owner);
      return table ? [{ table, heading, role, values: () => valuesOf(part, at) }] : [];
    }),
  );
  const kept = tables.flatMap((table) =>
    (present[table]?.columns ?? []).map((role) => ({ table, heading: role, role, values: () => projectValues(present, table, role) })),
  );
  return [...brought, ...kept];
}

/** A sheet that is no table by itself, but shares a key with one, such as a list of postcodes with their positions. */
function asJoined(part: Part, keys: readonly Key[]): Part | undefined {
  const allowed = keys.filter(({ table }) => !('table' in part.choices) || table === part.table);
  for (const [table, ofTable] of Map.groupBy(allowed, (key) => key.table)) {
    const tried = partAs(part, table);
    const join = tried.headings.findIndex((heading, at) => {
      const role = tried.layout.columns[at];
      const alike = ofTable.filter((key) => (role !== undefined && key.role === role) || words(key.heading) === words(heading));
      const values = alike.length > 0 ? valuesOf(tried, at) : [];
      const rows = tried.grid.cells.slice(tried.layout.top + 1).filter((row) => !isBlank(row)).length;
      return (
        values.length >= 0.9 * rows &&
        alike.some((key) => mostlyAmong(key.values(), values, 0.5, joinKey) || mostlyAmong(values, key.values(), 0.8, joinKey))
      );
    });
    if (join >= 0 && tried.headings.length > 1) return { ...tried, join };
  }
  return undefined;
}

/** Shifts may name their worker by a number that the list of workers has too. */
function withWorker(part: Part, keys: readonly Key[]): Part | undefined {
  const { table, layout, headings, choices } = part;
  if (table !== 'shifts' || unfilled(table, layout.columns).join() !== 'worker') return undefined;
  const isKey = (heading: string, at: number): boolean =>
    keys.some((key) => key.table === 'workers' && words(key.heading) === words(heading) && mostlyAmong(valuesOf(part, at), key.values()));
  const at = headings.findIndex(
    (heading, column) => !layout.columns[column] && !(choiceKey('column', heading) in choices) && isKey(heading, column),
  );
  return at < 0 ? part : { ...part, layout: { ...layout, columns: layout.columns.with(at, 'worker') } };
}

/** With nothing else to name its rows, a first column of unique values does. */
function withName(part: Part): Part {
  const { table, layout, headings, choices, grid } = part;
  const at = headings.findIndex((_, column) => grid.cells[layout.top]?.[column]?.trim());
  if (!table || part.join !== undefined || at < 0 || layout.columns[at] || choiceKey('column', headings[at]) in choices) return part;
  if (!unfilled(table, layout.columns).includes('name')) return part;
  const rows = Math.max(...headings.map((_, column) => samplesOf(grid, layout.top, column, Infinity).length));
  return valuesOf(part, at).length === rows ? { ...part, layout: { ...layout, columns: layout.columns.with(at, 'name') } } : part;
}

export interface Arrangement {
  readonly parts: readonly Part[];
  readonly subjectName: (heading: string) => string;
}

/** `likely` is the table that she is looking at. */
export function arrange(sources: readonly Source[], present: Sheets, likely?: TableName): Arrangement {
  const alone = sources.map((source) => partAs(source, tableOf(source, likely)));
  const mayJoin = ({ table, layout, choices, grid }: Part): boolean =>
    !('join' in choices) &&
    (table ? unfilled(table, layout.columns).length > 0 && !declaredTable(grid.title) : !('table' in choices) && !grid.hidden);
  const joined = alone.map((part) => {
    const others = alone.filter(
      (other) =>
        other !== part &&
        (!mayJoin(other) || (other.table && other.layout.columns.includes('name') && alone.indexOf(other) < alone.indexOf(part))),
    );
    const keys = mayJoin(part) || part.table === 'shifts' ? keysIn(others, present) : [];
    return withWorker(part, keys) ?? withName((mayJoin(part) ? asJoined(part, keys) : undefined) ?? part);
  });
  const evidence = new Evidence(joined, present);
  return { parts: joined.map((part) => evidence.applyTo(part)), subjectName: evidence.subjectName };
}
