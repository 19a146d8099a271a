/** Incoming rows among those that are there: added below them, in their place, or updating them. */
import { spellingOf } from '../cells/spelling.ts';
import { headingKey, nameKey } from '../names.ts';
import { freshId } from '../row-ids.ts';
import { completeSheet, isBlank, type Sheet } from '../sheets.ts';
import { type TableName, TABLES } from '../tables.ts';
import { joinedLists } from './frame.ts';
import type { Gathered, Origin } from './gather.ts';
import { rolesOf } from './roles.ts';
import { readAs } from './shapes.ts';

export type Destination = 'add' | 'update' | 'replace';

/** The columns by which a row is known again, surest first. Rows of other tables are known by their name, or else by all their cells. */
const KEYS: Partial<Record<string, readonly (readonly string[])[]>> = {
  shifts: [
    ['worker', 'date', 'days', 'start'],
    ['worker', 'date', 'days', 'end'],
    ['worker', 'date', 'days'],
  ],
  travel: [['from', 'to', 'by']],
  links: [['first', 'then']],
  logs: [['job', 'date']],
  actuals: [
    ['job', 'worker', 'date', 'start'],
    ['job', 'worker', 'date'],
  ],
  away: [['subject', 'from']],
  resources: [['name', 'date']],
  scenarios: [['scenario', 'subject', 'change', 'date']],
  settings: [['setting']],
};

function keysOf(table: TableName): readonly (readonly string[])[] {
  const columns = Object.keys(TABLES[table].columns);
  return KEYS[table] ?? [columns.includes('name') ? ['name'] : columns];
}

/** Each row's key, which is the same however its dates and times are written. */
export function rowKeys(table: TableName, sheet: Sheet, key = keysOf(table)[0]): string[] {
  const spelling = spellingOf(TABLES[table], sheet, {});
  const readers = key.map((column) => {
    const [at, kind] = [sheet.columns.indexOf(column), rolesOf(table)[column]?.kind];
    return (row: readonly string[]): string => {
      const cell = row[at] ?? '';
      const value = cell !== '' && (kind === 'date' || kind === 'time') ? readAs(kind, cell, spelling) : undefined;
      return value === undefined ? (table === 'settings' ? headingKey : nameKey)(cell) : JSON.stringify(value);
    };
  });
  return sheet.rows.map((row) => readers.map((read) => read(row)).join('\n'));
}

/** A row in a few words, such as “Ana 2027-03-01 08:00”. */
export function rowLabel(table: TableName, { columns }: Pick<Sheet, 'columns'>, row: readonly string[]): string {
  return keysOf(table)[0]
    .flatMap((column) => row[columns.indexOf(column)]?.trim() || [])
    .join(table === 'links' || table === 'travel' ? ' → ' : ' ');
}

type Row = readonly string[];

export interface TableChange {
  readonly table: TableName;
  readonly columns: readonly string[];
  readonly added: readonly Row[];
  readonly changed: readonly { readonly before: Row; readonly after: Row }[];
  /** They came from an earlier import of this file, which no longer has them. */
  readonly gone: readonly Row[];
  readonly same: number;
}

export interface Merged {
  readonly sheet: Sheet;
  /** By row. Those that the import does not speak of have none. */
  readonly origins: readonly (Origin | undefined)[];
  readonly change: TableChange;
}

export interface MergeRules {
  readonly destination: Destination;
  /** The keys of the rows that the same files brought last time. */
  readonly earlier: ReadonlySet<string>;
  readonly keepGone?: boolean;
}

/** For each incoming row, the present row that it is. */
function matches(
  table: TableName,
  present: Sheet,
  incoming: Gathered,
  { destination, earlier }: MergeRules,
  presentKeys: readonly string[],
): (number | undefined)[] {
  const found = new Array<number | undefined>(incoming.rows.length).fill(undefined);
  const seeks = (row: number): boolean => destination === 'update' || table === 'settings' || incoming.origins[row].implied === true;
  const free = new Set(incoming.origins.some((_, row) => seeks(row)) ? present.rows.keys() : []);
  const fresh = free.size > 0 ? incoming.toSheet() : undefined;
  // That a resource is used says nothing new where it has any row at all.
  const keys = table === 'resources' && incoming.origins.every(({ implied }) => implied) ? [['name']] : keysOf(table);
  for (const [turn, key] of fresh ? keys.entries() : []) {
    const [old, wanted] = [rowKeys(table, present, key), rowKeys(table, fresh ?? present, key)];
    // A looser key must not match a row that she added by hand.
    const open = [...free].filter((row) => turn === 0 || earlier.size === 0 || earlier.has(presentKeys[row]));
    const waiting = Map.groupBy(open.reverse(), (row) => old[row]);
    for (const row of found.keys())
      if (found[row] === undefined && seeks(row)) free.delete((found[row] = waiting.get(wanted[row])?.pop()) ?? -1);
  }
  return found;
}

export function mergeTable(table: TableName, there: Sheet | undefined, incoming: Gathered, rules: MergeRules): Merged {
  const whole = completeSheet(table, there);
  const filled = [...whole.rows.keys()].filter((at) => !isBlank(whole.rows[at]));
  const present = { ...whole, rows: filled.map((at) => whole.rows[at]) };
  const columns = [...present.columns];
  const places: number[] = [];
  for (const name of incoming.columns) {
    // An export marks a note that bears a rule's name.
    const meant = present.notes?.find((note) => `${note} (note)` === name) ?? name;
    const found = columns.findIndex((column, at) => !places.includes(at) && nameKey(column) === nameKey(meant));
    places.push(found < 0 ? columns.push(name) - 1 : found);
  }
  const sources = columns.map((_, at) => places.indexOf(at));
  const keys = rules.earlier.size > 0 ? rowKeys(table, present) : [];
  const found = matches(table, present, incoming, rules, keys);
  const byPresent = new Map(found.flatMap((row, at) => (row === undefined ? [] : [[row, at] as const])));

  const [rows, ids, origins]: [Row[], string[], (Origin | undefined)[]] = [[], [], []];
  const change = { table, columns, added: [] as Row[], changed: [] as { before: Row; after: Row }[], gone: [] as Row[], same: 0 };
  for (const [row, before] of present.rows.entries()) {
    const at = byPresent.get(row);
    const isGone = at === undefined && rules.destination !== 'add' && rules.earlier.has(keys[row]);
    if (isGone) change.gone.push(before);
    if (isGone && !rules.keepGone) continue;
    const fillsOnly = rules.destination === 'add' && table !== 'settings';
    const after =
      at === undefined
        ? before
        : columns.map((column, place) => {
            const [old, cell] = [before[place] ?? '', incoming.rows[at][sources[place]]];
            // A position that was found on the map is not in her file.
            if (cell === undefined || (cell === '' && table === 'sites' && /^(lat|lon)$/.test(column))) return old;
            if (!fillsOnly) return cell;
            return rolesOf(table)[column]?.kind === 'list' ? joinedLists(old, cell) : old || cell;
          });
    const differs = after.some((cell, place) => cell !== (before[place] ?? ''));
    if (differs) change.changed.push({ before, after });
    else if (at !== undefined) change.same++;
    rows.push(differs ? after : before);
    ids.push(whole.ids?.[filled[row]] ?? '');
    origins.push(at === undefined ? undefined : incoming.origins[at]);
  }
  for (const [at, cells] of incoming.rows.entries()) {
    if (found[at] !== undefined) continue;
    const row = sources.map((source) => cells[source] ?? '');
    change.added.push(row);
    rows.push(row);
    if (whole.ids) ids.push(freshId());
    origins.push(incoming.origins[at]);
  }
  const notes = (present.notes ?? []).filter((note) => !incoming.columns.includes(note));
  return { sheet: { ...present, columns, rows, notes, ids: whole.ids && ids }, origins, change };
}
