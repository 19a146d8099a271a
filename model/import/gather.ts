/** Puts the pieces of all parts together, a table at a time, and joins sheets by their shared keys. */
import { quoted } from '../cells/cell.ts';
import type { SpellingChoices } from '../cells/spelling.ts';
import { spellingOf } from '../cells/spelling.ts';
import { formatList } from '../format.ts';
import { nameKey } from '../names.ts';
import type { Sheet, Sheets } from '../sheets.ts';
import { type TableName, TABLES } from '../tables.ts';
import { joinKey } from './arrange.ts';
import { joinedLists } from './frame.ts';
import { noteHeading } from './grid.ts';
import { type Piece, remark } from './part.ts';
import type { Reading } from './reshape.ts';
import { rolesOf } from './roles.ts';
import { settled } from './settle.ts';

/** Where an incoming row is from. */
export interface Origin {
  readonly reading: Reading;
  readonly line?: number;
  readonly implied?: boolean;
}

/** A cell that no file speaks of is undefined, so that an update leaves it alone. */
type Cells = (string | undefined)[];

export class Gathered {
  readonly columns: string[] = [];
  readonly rows: Cells[] = [];
  readonly origins: Origin[] = [];
  semicolons = false;

  /** The position of a column, which is added if need be. `taken` ones are passed over, as two notes may share a heading. */
  place(name: string, taken: readonly number[] = []): number {
    const found = this.columns.findIndex((column, at) => nameKey(column) === nameKey(name) && !taken.includes(at));
    return found < 0 ? this.columns.push(name) - 1 : found;
  }

  places(names: readonly string[]): number[] {
    return names.reduce<number[]>((taken, name) => [...taken, this.place(name, taken)], []);
  }

  read(column: string): string[] {
    const at = this.columns.findIndex((name) => nameKey(name) === nameKey(column));
    return this.rows.map((row) => row[at]?.trim() ?? '');
  }

  add(cells: Readonly<Record<string, string>>, origin: Origin): void {
    const row: Cells = [];
    for (const [column, cell] of Object.entries(cells)) row[this.place(column)] = cell;
    this.rows.push(row);
    this.origins.push(origin);
  }

  toSheet(): Sheet {
    const rows = this.rows.map((row) => this.columns.map((_, at) => row[at] ?? ''));
    return { columns: [...this.columns], rows, lines: this.origins.map(({ line }, at) => line ?? at + 1), semicolons: this.semicolons };
  }
}

export type Incoming = Partial<Record<TableName, Gathered>>;

/** One worker, site or resource may be spoken of on several sheets, or on many rows of a rota. */
const KNOWN_BY_NAME: readonly TableName[] = ['workers', 'sites', 'resources'];

function addPiece(gathered: Gathered, { table, sheet, implied }: Piece, reading: Reading): void {
  const places = gathered.places(sheet.columns);
  const nameAt = sheet.columns.indexOf('name');
  const byName = KNOWN_BY_NAME.includes(table) && nameAt >= 0 && (implied ?? table !== 'resources');
  const known = new Map(byName ? gathered.read('name').map((name, row) => [nameKey(name), row]) : []);
  const disputed = new Set<string>();
  gathered.semicolons ||= sheet.semicolons ?? false;
  for (const [index, cells] of sheet.rows.entries()) {
    const found = byName && cells[nameAt].trim() !== '' ? known.get(nameKey(cells[nameAt])) : undefined;
    const row = found === undefined ? [] : gathered.rows[found];
    for (const [at, place] of places.entries()) {
      const [old, cell, column] = [row[place] ?? '', cells[at], sheet.columns[at]];
      if (old.trim() === '') row[place] = cell;
      else if (rolesOf(table)[column]?.kind === 'list') row[place] = joinedLists(old, cell);
      else if (cell.trim() !== '' && nameKey(cell) !== nameKey(old) && !disputed.has(column)) {
        disputed.add(column);
        const problem = `${quoted(cells[nameAt])} has ${quoted(cell)} here and ${quoted(old)} elsewhere, which is used.`;
        reading.warnings.push(remark(reading.part, problem, 'Make the two agree.', { row: sheet.lines?.[index], column }));
      }
    }
    if (found !== undefined) continue;
    if (implied && byName) known.set(nameKey(cells[nameAt]), gathered.rows.length);
    gathered.rows.push(row);
    gathered.origins.push({ reading, line: sheet.lines?.[index], implied });
  }
}

/** The name of the column by which a part is joined, as its piece has it. */
function keyColumn({ part: { layout, headings, join = 0, table = 'jobs' } }: Reading): string {
  return layout.columns[join] ?? noteHeading(TABLES[table], headings[join], join);
}

/** Rows of the project that only a joined sheet speaks of come in by their name and key, to be filled like the others. */
function addPresentRows(
  gathered: Gathered,
  present: Sheet | undefined,
  key: string,
  keys: ReadonlyMap<string, unknown>,
  reading: Reading,
): void {
  const [nameAt, keyAt] = ['name', key].map((column) => present?.columns.findIndex((name) => nameKey(name) === nameKey(column)) ?? -1);
  if (gathered.origins.some(({ implied }) => !implied) || nameAt < 0) return;
  const names = new Set(gathered.read('name').map(nameKey));
  for (const row of present?.rows ?? []) {
    if (keys.has(joinKey(row[keyAt] ?? '')) && !names.has(nameKey(row[nameAt])))
      gathered.add({ name: row[nameAt], [key]: row[keyAt] }, { reading, implied: true });
  }
}

function joinPiece(gathered: Gathered, { sheet }: Piece, reading: Reading, present: Sheet | undefined): void {
  const { part, faults, warnings } = reading;
  const key = keyColumn(reading);
  const keyAt = sheet.columns.indexOf(key);
  const byKey = new Map<string, readonly string[]>();
  for (const [index, row] of sheet.rows.entries()) {
    const earlier = byKey.get(joinKey(row[keyAt] ?? ''));
    if (earlier?.some((cell, at) => at !== keyAt && cell !== row[at]))
      faults.push(
        remark(part, `${quoted(row[keyAt])} is in an earlier row too, with other cells.`, 'Keep one of the two.', {
          row: sheet.lines?.[index],
        }),
      );
    else if (row[keyAt]?.trim()) byKey.set(joinKey(row[keyAt]), row);
  }
  addPresentRows(gathered, present, key, byKey, reading);
  const keys = gathered.read(key);
  const places = gathered.places(sheet.columns);
  for (const [index, row] of gathered.rows.entries()) {
    for (const [at, cell] of byKey.get(joinKey(keys[index]))?.entries() ?? []) {
      const isList = part.table && rolesOf(part.table)[sheet.columns[at]]?.kind === 'list';
      row[places[at]] = isList ? joinedLists(row[places[at]] ?? '', cell) : row[places[at]]?.trim() ? row[places[at]] : cell;
    }
  }
  const lacking = [...new Set(keys.filter((value) => value !== '' && !byKey.has(joinKey(value))))];
  if (keys.every((value) => !byKey.has(joinKey(value))))
    faults.push(
      remark(
        part,
        `No row of the other sheets has the same ${quoted(part.headings[part.join ?? 0])}.`,
        'Match its rows by another column, or leave it out.',
      ),
    );
  else if (lacking.length > 0)
    warnings.push(remark(part, `It has no row for ${formatList(lacking.map(quoted), 'or')}.`, 'Add one for each.'));
}

/** `kept` are the project's tables that the rows will stand among, and `settings` say how it reads dates and numbers. */
export function gather(readings: readonly Reading[], kept: Sheets, settings: SpellingChoices): Incoming {
  const incoming: Incoming = {};
  const all = readings.flatMap((reading) =>
    reading.pieces.map((piece) => ({ reading, piece, joins: !piece.implied && reading.part.join !== undefined })),
  );
  for (const [table, entries] of Map.groupBy(all, ({ piece }) => piece.table)) {
    const sheets = [...entries.map(({ piece }) => piece.sheet), ...(kept[table] ? [kept[table]] : [])];
    const columns = Object.keys(TABLES[table].columns);
    const aligned = (sheet: Sheet, places = columns.map((column) => sheet.columns.indexOf(column))): string[][] =>
      sheet.rows.map((row) => places.map((at) => row[at] ?? ''));
    const whole = sheets.length === 1 ? sheets[0] : { columns, rows: sheets.flatMap((sheet) => aligned(sheet)) };
    const together = spellingOf(TABLES[table], { ...whole, semicolons: kept[table]?.semicolons }, settings);

    const gathered = (incoming[table] = new Gathered());
    const turn = ({ piece, joins }: (typeof all)[number]): number => (joins ? 2 : piece.implied ? 1 : 0);
    for (const { reading, piece, joins } of entries.toSorted((a, b) => turn(a) - turn(b))) {
      const ready = { ...piece, sheet: settled(piece.sheet, TABLES[table], piece.spelling, together, settings) };
      if (joins) joinPiece(gathered, ready, reading, kept[table]);
      else addPiece(gathered, ready, reading);
    }
  }
  return incoming;
}
