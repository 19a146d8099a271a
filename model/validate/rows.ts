import { quoted, type Spelling, Unreadable } from '../cells/cell.ts';
import { splitList } from '../cells/lists.ts';
import { type CellValues, isEmptyCell, parseCell } from '../cells/parse.ts';
import { type SpellingChoices, spellingOf } from '../cells/spelling.ts';
import type { Fault, Findings, Mend, SpellingSetting } from '../faults.ts';
import { formatCount, formatList } from '../format.ts';
import { MOST_CACHED_ROWS } from '../limits.ts';
import { NameIndex, nearestName } from '../names.ts';
import { isBlank, type Sheet } from '../sheets.ts';
import type { ColumnDeclaration, TableDeclaration } from '../table-declaration.ts';
import type { SlipWatch } from './slips.ts';

type Column<Table extends TableDeclaration> = keyof Table['columns'] & string;
type Cells<Table extends TableDeclaration> = { [Name in Column<Table>]?: CellValues[Table['columns'][Name]['kind']] };

/** What reading any table needs: where faults go, and what the settings say about spelling. */
export interface Reader extends Findings, SpellingChoices {
  /** Shared by the tables of a project, which must spell these alike. */
  readonly slips?: Readonly<Record<'skills' | 'kind' | 'scenario', SlipWatch>>;
}

/** One parsed row, which knows where it came from. A cell that is empty or unreadable is undefined. */
export class Row<Table extends TableDeclaration> {
  readonly cells: Cells<Table> = {};
  readonly number: number;
  /** Its position in the sheet. */
  readonly index: number;
  readonly spelling: Spelling;
  private readonly table: string;
  private readonly findings: Findings;
  private faulty?: Set<string>;
  private warned?: Set<string>;

  constructor(table: string, number: number, index: number, spelling: Spelling, findings: Findings) {
    this.number = number;
    this.index = index;
    this.spelling = spelling;
    this.table = table;
    this.findings = findings;
  }

  private get place(): Pick<Fault, 'table' | 'row' | 'index'> {
    return { table: this.table, row: this.number, index: this.index };
  }

  /** Only a cell's first fault is kept: the rest tend to follow from it. */
  fault(column: Column<Table>, problem: string, remedy: string, settledBy?: SpellingSetting): undefined {
    if (!this.hasFault(column)) this.findings.faults.push({ ...this.place, column, problem, remedy, ...(settledBy && { settledBy }) });
    (this.faulty ??= new Set()).add(column);
    return undefined;
  }

  /** A row that repeats says each thing once. */
  warn(column: Column<Table>, problem: string, remedy: string, mend?: Mend): void {
    if (!this.warned?.has(column + problem)) this.findings.warnings.push({ ...this.place, column, problem, remedy, ...(mend && { mend }) });
    (this.warned ??= new Set()).add(column + problem);
  }

  hasFault(...columns: Column<Table>[]): boolean {
    return columns.some((column) => this.faulty?.has(column));
  }

  /** Reads text of this row as the given kind of cell. */
  parse<Declared extends ColumnDeclaration>(
    column: Column<Table>,
    text: string,
    declared: Declared,
  ): CellValues[Declared['kind']] | undefined {
    return this.accept(column, parseCell(text, declared, this.spelling)) as CellValues[Declared['kind']] | undefined;
  }

  /** The value of a parsed cell, or its fault. */
  accept<Value>(column: Column<Table>, value: Value | Unreadable): Value | undefined {
    return value instanceof Unreadable ? this.fault(column, value.problem, value.remedy, value.settledBy) : value;
  }

  /** The position of the row that a name refers to. */
  refer(column: Column<Table>, name: string | undefined, index: NameIndex, what: string): number | undefined {
    if (name === undefined) return undefined;
    const found = index.find(name);
    if (found !== undefined) return found;
    const meant = index.suggest(name);
    const remedy = `${meant === undefined ? 'Correct the name' : `Write ${quoted(meant)} if you meant that`}, or add the ${what}.`;
    return this.fault(column, `There is no ${what} called ${quoted(name)}.`, remedy);
  }

  /** The positions of the rows that a list of names refers to, each once. */
  referAll(column: Column<Table>, list: string | undefined, index: NameIndex, what: string): number[] {
    const names = list === undefined ? [] : splitList(list, (name) => index.find(name) !== undefined);
    return [...new Set(names.flatMap((name) => this.refer(column, name, index, what) ?? []))];
  }
}

/** A heading that says that its column is a note on purpose. */
export const noteHeading = (column: string): string => `${column} (note)`;

function checkHeadings(name: string, table: TableDeclaration, sheet: Sheet, reader: Reader): void {
  const declared = Object.keys(table.columns);
  const absent = declared.filter((column) => !sheet.columns.includes(column));
  for (const column of absent.filter((missing) => table.columns[missing].required)) {
    const found = formatList(sheet.columns.map(quoted)) || 'none';
    reader.faults.push({
      table: name,
      column,
      problem: `This column is missing; the headings are ${found}.`,
      remedy: `Add a column headed ${column}.`,
    });
  }
  for (const [at, column] of sheet.columns.entries()) {
    const meant =
      declared.includes(column) || column.endsWith(noteHeading('')) ? undefined : nearestName(column.replace(/\s*\(.*\)$/, ''), absent);
    if (meant)
      reader.warnings.push({
        table: name,
        column,
        problem: 'This column is kept as a note.',
        remedy: `Head it ${meant} if you meant that.`,
      });
    if (declared.includes(column) && sheet.columns.indexOf(column) < at) {
      reader.faults.push({ table: name, column, problem: 'Two columns have this heading.', remedy: 'Rename or remove one of them.' });
    }
  }
}

type ParsedCell = ReturnType<typeof parseCell> | undefined;

// An edit leaves all other rows the same objects, so in a long table only the edited ones are parsed again.
const parsedRows = new WeakMap<readonly string[], { readonly readAs: string; readonly values: readonly ParsedCell[] }>();

/** In a table of rules, the rows whose cells have all been put under headings for notes. Nobody should take them for rules. */
function rowsAside(name: string, table: TableDeclaration, sheet: Sheet, { warnings }: Reader): Set<readonly string[]> {
  const placesOf = (heading: (column: string) => string): number[] =>
    Object.keys(table.columns).flatMap((column) => [...sheet.columns.keys()].filter((at) => sheet.columns[at] === heading(column)));
  const [own, notes] = [placesOf((column) => column), placesOf(noteHeading)];
  const fills = (cells: readonly string[], places: readonly number[]): boolean => places.some((at) => cells[at]?.trim());
  const aside = table.rule && notes.length > 0 ? sheet.rows.filter((cells) => fills(cells, notes) && !fills(cells, own)) : [];
  if (aside.length > 0) {
    const index = sheet.rows.indexOf(aside[0]);
    const problem = `${formatCount(aside.length, 'row holds', 'rows hold')} only notes, which plans do not obey.`;
    warnings.push({
      table: name,
      row: sheet.lines?.[index] ?? index + 1,
      index,
      problem,
      remedy: 'Fill in the table’s own columns to make a rule.',
    });
  }
  return new Set(aside);
}

/** Parses every cell of a sheet by its declaration. Blank rows are passed over. */
export function readRows<Table extends TableDeclaration>(
  name: string,
  table: Table,
  written: Sheet | undefined,
  reader: Reader,
): Row<Table>[] {
  if (!written || written.rows.every(isBlank)) return [];
  const sheet = {
    ...written,
    columns: written.columns.map((column) =>
      Object.hasOwn(table.columns, column) && written.notes?.includes(column) ? noteHeading(column) : column,
    ),
  };
  const aside = rowsAside(name, table, sheet, reader);
  checkHeadings(name, table, sheet, reader);
  const spelling = spellingOf(table, sheet, reader);
  const present = Object.entries(table.columns)
    .map(([column, declared]) => ({ column, declared, at: sheet.columns.indexOf(column), seen: new Map<string, ParsedCell>() }))
    .filter(({ at }) => at >= 0);
  const readAs = JSON.stringify([name, sheet.columns, spelling]);
  const parse = (cells: readonly string[]): ParsedCell[] =>
    present.map(({ declared, at, seen }) => {
      const text = (cells[at] ?? '').trim();
      if (isEmptyCell(text, declared)) return undefined;
      // The longest tables repeat a few names and figures.
      if (!seen.has(text)) seen.set(text, parseCell(text, declared, spelling));
      return seen.get(text);
    });
  function remembered(cells: readonly string[]): readonly ParsedCell[] {
    let parsed = parsedRows.get(cells);
    if (parsed?.readAs !== readAs) parsedRows.set(cells, (parsed = { readAs, values: parse(cells) }));
    return parsed.values;
  }
  const valuesOf = sheet.rows.length > MOST_CACHED_ROWS ? parse : remembered;
  return sheet.rows.flatMap((cells, index) => {
    if (isBlank(cells) || aside.has(cells)) return [];
    const row = new Row<Table>(name, sheet.lines?.[index] ?? index + 1, index, spelling, reader);
    valuesOf(cells).forEach((value, at) => {
      const { column, declared } = present[at];
      if (value !== undefined) (row.cells as Record<string, unknown>)[column] = row.accept(column, value);
      else if (declared.required && !declared.mayBeEmpty) row.fault(column, 'This cell is empty.', 'Fill it in, or delete the row.');
    });
    return [row];
  });
}

type Named = TableDeclaration & { columns: { name: { kind: 'text' } } };

/** Indexes rows by name, in order. A repeated name is a fault. */
export function indexNames<Table extends Named>(rows: readonly Row<Table>[]): NameIndex {
  const index = new NameIndex();
  for (const row of rows) {
    const name = (row.cells.name as string | undefined) ?? '';
    const earlier = name === '' ? undefined : index.find(name);
    if (earlier !== undefined)
      row.fault('name', `${quoted(name)} is also the name in row ${rows[earlier].number}.`, 'Give each row its own name.');
    index.add(name);
  }
  return index;
}
