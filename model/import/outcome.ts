/** What an import would do to a project: its edits, what they change, and every fault under its row in her file. */
import { quoted } from '../cells/cell.ts';
import type { Fault } from '../faults.ts';
import { limitFault } from '../limits.ts';
import { nameKey } from '../names.ts';
import { cellOf, completeSheet, settingText, type Sheets } from '../sheets.ts';
import { applyEdit, type Edit, settingEdit } from '../editing/edits.ts';
import { TABLE_NAMES, type TableName } from '../tables.ts';
import { validate } from '../validate/project.ts';
import type { Gathered, Origin } from './gather.ts';
import { numbered } from './jobs.ts';
import { type Mapping, remember, sameTitle, type SheetMapping } from './mapping.ts';
import { type Destination, type Merged, mergeTable, rowKeys, type TableChange } from './merge.ts';
import { remark, type Source } from './part.ts';
import { readSources, type SourcesRead, type Surroundings } from './read.ts';
import type { Reading } from './reshape.ts';

/** Tables that only grow, or are too long to keep a list of: an update removes none of their rows. */
const NEVER_GONE: readonly string[] = ['travel', 'history', 'logs', 'actuals', 'settings'];

export interface KnownSource extends Source {
  /** What is remembered of the sheet that it resembles. */
  readonly known?: SheetMapping;
}

export interface ImportChoices extends Omit<Surroundings, 'present' | 'replace'> {
  readonly destination: Destination;
  /** Rows that have gone from the files stay in the project. */
  readonly keepGone?: boolean;
  readonly mapping?: Mapping;
}

export interface PartOutcome extends Reading {
  readonly missing: readonly string[];
}

export interface ImportOutcome {
  /** Together, one undo step. */
  readonly edits: readonly Edit[];
  readonly parts: readonly PartOutcome[];
  readonly changes: readonly TableChange[];
  /** Faults that the import would cause in rows that are there already. */
  readonly elsewhere: readonly Fault[];
  readonly repeatsNames: boolean;
  /** What the project is to remember. */
  readonly mapping: Mapping;
  /** The limit that the project would be past. Nothing else is then checked, and it cannot be imported. */
  readonly tooLarge?: Fault;
}

export function keysBrought({ incoming, readings }: SourcesRead): Map<Reading, Partial<Record<TableName, string[]>>> {
  const brought = new Map<Reading, Partial<Record<TableName, string[]>>>(readings.map((reading) => [reading, {}]));
  for (const table of TABLE_NAMES.filter((name) => !NEVER_GONE.includes(name))) {
    const gathered = incoming[table];
    for (const [row, key] of gathered ? rowKeys(table, gathered.toSheet()).entries() : []) {
      const reading = gathered?.origins[row].reading;
      const keys = reading && (reading.part.join === undefined ? brought.get(reading) : undefined);
      if (keys) (keys[table] ??= []).push(key);
    }
  }
  return brought;
}

/** Another team's file may have the same headings. The same file keeps its title, or most of its names. */
function isSameSheet(known: SheetMapping, { part: { table, grid } }: Reading, rows: SheetMapping['rows']): boolean {
  const [before, now] = [known.rows, rows].map((keys) => new Set((table && keys?.[table])?.map((key) => key.split('\n')[0])));
  return sameTitle(known.title, grid.title) || (before.size > 0 && [...before].filter((name) => now.has(name)).length >= before.size / 2);
}

/** Numbers the names that are taken, where she has asked for it, and tells whether there are any. */
function numberNames(table: TableName, { sheet, origins, change }: Merged): { sheet: Merged['sheet']; repeats: boolean } {
  const at = table === 'resources' ? -1 : sheet.columns.indexOf('name');
  const names = at < 0 ? [] : sheet.rows.map((row) => row[at] ?? '');
  const first = names.length - change.added.length;
  const renamed = [...names.slice(0, first), ...numbered(names.slice(first), names.slice(0, first))];
  const rows = sheet.rows.map((row, index) =>
    renamed[index] !== names[index] && origins[index]?.reading.part.choices.names === 'number' ? row.with(at, renamed[index]) : row,
  );
  return { sheet: { ...sheet, rows }, repeats: renamed.some((name, index) => name !== names[index]) };
}

/** A site whose address changes still has the position of its old one. */
function warnOfMoves({ sheet, origins, change }: Merged): void {
  for (const { before, after } of change.changed) {
    const differs = (column: string): boolean => nameKey(cellOf(sheet, before, column)) !== nameKey(cellOf(sheet, after, column));
    const had = (column: string): boolean => cellOf(sheet, before, column) !== '';
    const moved =
      ['address', 'postcode'].some((column) => had(column) && differs(column)) &&
      ['lat', 'x'].some((column) => had(column) && !differs(column));
    const origin = moved ? origins[sheet.rows.indexOf(after)] : undefined;
    const problem = `${quoted(cellOf(sheet, after, 'name'))} has a new address, but the position of its old one.`;
    origin?.reading.warnings.push(
      remark(origin.reading.part, problem, 'Add the file of positions, or correct it under Sites.', { row: origin.line }),
    );
  }
}

/** Each fault goes to the part that brought its row. The others are returned. */
function assign(
  found: readonly Fault[],
  kind: 'faults' | 'warnings',
  origins: Partial<Record<string, readonly (Origin | undefined)[]>>,
): Fault[] {
  const said = new Set<string>();
  return found.filter((fault) => {
    const origin = origins[fault.table]?.[fault.index ?? -1];
    if (!origin) return true;
    const { reading, line } = origin;
    // A row of a rota is several shifts, and an open question is asked once, not listed for every cell.
    const key = `${reading.part.grid.title} ${line} ${fault.column} ${fault.problem}`;
    const problem = fault.problem.replace(/(?<=\b[Rr]ow )\d+/, (row) =>
      String(origins[fault.table]?.[Number(row) - 1]?.line ?? `${row} of the project`),
    );
    if (!said.has(key) && !reading.questions.some((question) => question.key === fault.settledBy))
      reading[kind].push({ ...fault, problem, row: line });
    said.add(key);
    return false;
  });
}

export function importOutcome(present: Sheets, sources: readonly KnownSource[], choices: ImportChoices): ImportOutcome {
  const { destination, keepGone } = choices;
  const read = readSources(sources, { ...choices, present, replace: destination === 'replace' });
  const brought = keysBrought(read);
  const same = read.readings.flatMap((reading, at) =>
    [sources[at].known ?? []].flat().filter((known) => isSameSheet(known, reading, brought.get(reading))),
  );
  const mapping = [
    ...read.readings.map((reading) => remember(reading.part, brought.get(reading))),
    ...(choices.mapping ?? []).filter((known) => !same.includes(known)),
  ];

  const edits: Edit[] = [];
  const changes: TableChange[] = [];
  const origins: Partial<Record<string, Merged['origins']>> = {};
  let repeatsNames = false;
  for (const table of TABLE_NAMES) {
    const earlier = new Set(same.flatMap((known) => known.rows?.[table] ?? []));
    const gathered: Gathered | undefined = read.incoming[table];
    // An empty sheet, such as a template's, must not wipe a table.
    if (!gathered || (gathered.rows.length === 0 && (earlier.size === 0 || read.readings.some(({ part }) => part.table === table))))
      continue;
    const replaced = destination === 'replace' && gathered.origins.some(({ implied }) => !implied);
    const merged = mergeTable(table, replaced ? undefined : present[table], gathered, { destination, earlier, keepGone });
    const { sheet, repeats } = numberNames(table, merged);
    if (table === 'sites') warnOfMoves(merged);
    repeatsNames ||= repeats;
    origins[table] = merged.origins;
    changes.push(merged.change);
    edits.push({ table, sheet });
  }

  const before: Sheets = { shifts: completeSheet('shifts'), jobs: completeSheet('jobs'), ...present };
  const changed = edits.reduce(applyEdit, before);
  // Without its zone, the project's times would change their meaning on another machine.
  const zone = settingText(before, 'time_zone');
  if (zone !== '' && settingText(changed, 'time_zone') === '') edits.push(settingEdit(changed, 'time_zone', zone));
  const imported = edits.reduce(applyEdit, before);
  const parts = read.readings.map((reading, at) => ({ ...reading, missing: read.missing[at] }));
  const tooLarge = limitFault(imported);
  if (tooLarge) return { edits, parts, changes, mapping, repeatsNames: false, elsewhere: [], tooLarge };

  // With ids the tables are checked as strictly as the project will check them.
  const stored = Object.entries(imported).map(([table, sheet]) => [
    table,
    { ...sheet, ids: sheet.ids ?? sheet.rows.map((_, at) => String(at)) },
  ]);
  const after = validate(Object.fromEntries(stored) as Sheets);
  assign(after.warnings, 'warnings', origins);
  const key = ({ table, column, problem }: Fault): string => `${table} ${column} ${problem}`;
  const others = assign(after.faults, 'faults', origins);
  const known = new Set(others.length > 0 ? validate(before).faults.map(key) : []);
  return { edits, parts, changes, mapping, repeatsNames, elsewhere: others.filter((fault) => !known.has(key(fault))) };
}
