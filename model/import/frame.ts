import { splitList } from '../cells/lists.ts';
import { nameKey } from '../names.ts';
import type { Sheet } from '../sheets.ts';

export interface Column {
  /** A role, or a note's heading. */
  readonly name: string;
  readonly note?: boolean;
  /** Its heading in the file, if it came from one. */
  readonly heading?: string;
  readonly cells: string[];
}

/** Rows on their way from a file's shape to a table's. They are held by column, as columns are what come and go. */
export class Frame {
  columns: Column[];
  /** Each row's number in the file. */
  lines: readonly number[];

  constructor(lines: readonly number[], columns: Column[] = []) {
    this.lines = lines;
    this.columns = columns;
  }

  get length(): number {
    return this.lines.length;
  }

  find(role: string): Column | undefined {
    return this.columns.find(({ name, note }) => name === role && !note);
  }

  /** A role's cells, trimmed. They are empty where no column has it. */
  read(role: string): string[] {
    return this.find(role)?.cells.map((cell) => cell.trim()) ?? this.lines.map(() => '');
  }

  /** Removes the columns of these roles, and returns them. */
  take(...roles: string[]): Column[] {
    const taken = this.columns.filter(({ name, note }) => !note && roles.includes(name));
    this.columns = this.columns.filter((column) => !taken.includes(column));
    return taken;
  }

  /** Makes a role's column the first. */
  lead(role: string): void {
    const first = this.take(role);
    this.columns = [...first, ...this.columns];
  }

  /** A role's cells, to be written to. The column is added if need be. */
  cells(role: string): string[] {
    const column = this.find(role) ?? { name: role, cells: this.lines.map(() => '') };
    if (!this.columns.includes(column)) this.columns.push(column);
    return column.cells;
  }

  /** Writes to those cells of a role that are empty. */
  fill(role: string, cellAt: (row: number) => string): void {
    const cells = this.cells(role);
    for (const [row, cell] of cells.entries()) if (cell.trim() === '') cells[row] = cellAt(row);
  }

  /** Adds an item to each row's list. */
  append(role: string, itemAt: (row: number) => string): void {
    const cells = this.cells(role);
    for (const [row, cell] of cells.entries()) cells[row] = joinedLists(cell, itemAt(row));
  }

  /** Keeps these rows, in this order. One may come several times. */
  pick(rows: readonly number[]): void {
    this.columns = this.columns.map((column) => ({ ...column, cells: rows.map((row) => column.cells[row]) }));
    this.lines = rows.map((row) => this.lines[row]);
  }

  rowsWhere(holds: (row: number) => boolean): number[] {
    return [...this.lines.keys()].filter(holds);
  }

  toSheet(): Sheet {
    const { columns, lines } = this;
    return { columns: columns.map(({ name }) => name), rows: lines.map((_, row) => columns.map(({ cells }) => cells[row])), lines };
  }
}

/** The first list, with what it lacks of the second. */
export function joinedLists(list: string, more: string): string {
  if (list.trim() === '' || more.trim() === '') return list.trim() === '' ? more : list;
  const listed = new Set(splitList(list).map(nameKey));
  return splitList(more).every((item) => listed.has(nameKey(item))) ? list : `${list}; ${more}`;
}
