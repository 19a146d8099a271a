/** Where the tables name one another's rows, and what follows when such a name changes or goes. */
import { splitList } from '../cells/lists.ts';
import { nameKey } from '../names.ts';
import { splitRepeatName } from '../repeats.ts';
import { cellOf, isNote, type Sheet, type Sheets } from '../sheets.ts';
import type { Edit } from './edits.ts';
import { TABLE_NAMES, type TableName, TABLES } from '../tables.ts';
import type { ColumnDeclaration, NameKind, TableDeclaration } from '../table-declaration.ts';
import { type Cells, editsBetween, sameCells, withCell } from './rows.ts';
import { withChancesKept } from './stories.ts';

interface NameColumn {
  readonly table: TableName;
  readonly column: string;
  readonly declared: ColumnDeclaration;
}

/** How many rows of a table name something. `cleared`: without it they only lose a cell; else they have no meaning left. */
export interface Use {
  readonly table: TableName;
  readonly rows: number;
  readonly cleared: boolean;
}

export interface Consequences {
  readonly renamed: readonly { readonly from: string; readonly to: string }[];
  /** The edits that carry those new names into other tables, and the rows that they reach. */
  readonly carried: { readonly edits: readonly Edit[]; readonly uses: readonly Use[] };
  /** Names that go although other rows use them. */
  readonly removed: readonly string[];
  /** As `carried`, and removing the uses of those names too. */
  readonly cleaned: { readonly edits: readonly Edit[]; readonly uses: readonly Use[] };
}

const NAME_COLUMNS: readonly NameColumn[] = TABLE_NAMES.flatMap((table) =>
  Object.entries((TABLES[table] as TableDeclaration).columns).flatMap(([column, declared]) =>
    declared.names ? [{ table, column, declared }] : [],
  ),
);

/** The columns that bring a name into being. A worker may be named under shifts alone. */
const SOURCES: Readonly<Partial<Record<TableName, { readonly kind: NameKind; readonly column: string }>>> = {
  workers: { kind: 'worker', column: 'name' },
  shifts: { kind: 'worker', column: 'worker' },
  jobs: { kind: 'job', column: 'name' },
  sites: { kind: 'site', column: 'name' },
  resources: { kind: 'resource', column: 'name' },
};

function namesIn(sheet: Sheet | undefined, column: string, isList = false): Map<string, string> {
  const at = sheet?.columns.indexOf(column) ?? -1;
  const texts = new Set(sheet?.rows.map((row) => (row[at] ?? '').trim()));
  return new Map([...texts].flatMap((text) => (isList ? splitList(text) : text || [])).map((name) => [nameKey(name), name]));
}

/** Every name of a kind, for a picker to offer. */
export function knownNames(sheets: Sheets, kind: NameKind): string[] {
  const columns = NAME_COLUMNS.filter(({ table, column }) => !isNote(table, sheets[table] ?? {}, column)).filter(
    ({ table, column, declared }) =>
      kind === 'skill' || kind === 'kind'
        ? declared.names?.includes(kind)
        : SOURCES[table]?.kind === kind && SOURCES[table].column === column,
  );
  return [
    ...new Map(columns.flatMap(({ table, column, declared }) => [...namesIn(sheets[table], column, declared.kind === 'list')])).values(),
  ];
}

/** A subject may be a worker or a job of the same name: the rest of its row says which. */
function subjectKind(sheet: Sheet, row: Cells): NameKind {
  return ['duration', 'value'].includes(nameKey(cellOf(sheet, row, 'change'))) || cellOf(sheet, row, 'max_duration').trim() !== ''
    ? 'job'
    : 'worker';
}

function isAbout(table: TableName, sheet: Sheet, row: Cells, kind: NameKind): boolean {
  if (table !== 'away') return subjectKind(sheet, row) === kind;
  return ['', kind, ...(kind === 'site' ? ['client'] : [])].includes(nameKey(cellOf(sheet, row, 'about')));
}

/** Gives each use of a name its new one, by the old one's key. An empty new name removes the use. */
function rewrite(
  sheets: Sheets,
  source: TableName,
  kind: NameKind,
  changes: ReadonlyMap<string, string>,
  known: ReadonlyMap<string, string>,
): { edits: Edit[]; uses: Use[]; used: Set<string> } {
  const result = { edits: [] as Edit[], uses: [] as Use[], used: new Set<string>() };
  // One day of a repeating job is named by its row, and a date.
  const keyOf = (name: string): string => nameKey(kind === 'job' && !known.has(nameKey(name)) ? splitRepeatName(name).name : name);
  function renamed(name: string): string {
    const fresh = changes.get(keyOf(name));
    return fresh && keyOf(name) !== nameKey(name) ? fresh + name.slice(splitRepeatName(name).name.length) : (fresh ?? name);
  }
  const users =
    changes.size === 0
      ? []
      : NAME_COLUMNS.filter(
          ({ table, column, declared }) =>
            table !== source && column !== 'name' && declared.names?.includes(kind) && !isNote(table, sheets[table] ?? {}, column),
        );
  for (const [table, columns] of Map.groupBy(users, (user) => user.table)) {
    const sheet = sheets[table];
    if (!sheet) continue;
    let [reached, dropped] = [0, 0];
    const rows = sheet.rows.flatMap((row) => {
      let next: Cells | undefined = row;
      for (const { column, declared } of columns) {
        const text = cellOf(sheet, row, column).trim();
        const names = declared.kind === 'list' ? splitList(text, (name) => known.has(keyOf(name))) : [text];
        const changing = names.map(keyOf).filter((key) => changes.has(key));
        if (!next || changing.length === 0 || (column === 'subject' && !isAbout(table, sheet, row, kind))) continue;
        for (const key of changing) result.used.add(key);
        const written = names.map(renamed).filter(Boolean).join('; ');
        next = written === '' && declared.required ? undefined : withCell(next, sheet.columns.indexOf(column), written);
      }
      if (next !== row) reached++;
      if (!next) dropped++;
      return next ? [next] : [];
    });
    if (reached > 0) result.edits.push(...editsBetween(table, sheet, table === 'scenarios' ? withChancesKept(sheet, rows) : rows));
    result.uses.push(
      ...[
        { table, rows: dropped, cleared: false },
        { table, rows: reached - dropped, cleared: true },
      ].filter((use) => use.rows > 0),
    );
  }
  return result;
}

/**
 * What else must change when a table gets these rows. `changed` pairs each edited row with what it was.
 * A row is renamed if its name alone changes, to one that is new; any other name that goes is removed.
 */
export function consequencesOf(
  sheets: Sheets,
  table: TableName,
  rows: readonly Cells[],
  changed: readonly (readonly [before: Cells, after: Cells])[],
): Consequences | undefined {
  const [source, sheet] = [SOURCES[table], sheets[table]];
  if (!source || !sheet) return undefined;
  const at = sheet.columns.indexOf(source.column);
  if (sheet.rows.every((row, index) => row[at] === rows[index]?.[at])) return undefined;
  const listed = table === 'shifts' ? namesIn(sheets.workers, 'name') : new Map<string, string>();
  const [before, after] = [namesIn(sheet, source.column), namesIn({ ...sheet, rows }, source.column)];
  const gone = new Map([...before.keys()].filter((key) => !after.has(key) && !listed.has(key)).map((key) => [key, '']));
  const renames = new Map(
    changed.flatMap(([old, edited]) => {
      const [key, name] = [nameKey(old[at] ?? ''), (edited[at] ?? '').trim()];
      const fresh = name !== '' && !before.has(nameKey(name)) && !listed.has(nameKey(name));
      return gone.has(key) && fresh && sameCells(withCell(old, at, edited[at]), edited) ? [[key, name] as const] : [];
    }),
  );

  const rewritten = (changes: ReadonlyMap<string, string>): ReturnType<typeof rewrite> =>
    rewrite(sheets, table, source.kind, changes, before);
  const carried = rewritten(renames);
  const orphaned = rewritten(new Map([...gone].filter(([key]) => !renames.has(key))));
  return {
    renamed: [...renames].map(([key, to]) => ({ from: before.get(key) ?? key, to })),
    carried,
    removed: [...orphaned.used].map((key) => before.get(key) ?? key),
    cleaned: { edits: rewritten(new Map([...gone, ...renames])).edits, uses: orphaned.uses },
  };
}
