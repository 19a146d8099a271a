/** As much of an import as a screen shows. It stays small however long the files are. */
import type { Fault } from '../faults.ts';
import { isBlank } from '../sheets.ts';
import type { TableName } from '../tables.ts';
import { changeSummary, type RowChange, rowChanges } from './changes.ts';
import { usedColumns } from './grid.ts';
import type { ImportOutcome, PartOutcome } from './outcome.ts';
import type { Part, Piece } from './part.ts';

const MOST_ROWS = 50;
const MOST_FAULTS = 200;
const MOST_CHANGES_OF_A_KIND = 8;

/** The first few of `count`. */
export interface Excerpt<Item> {
  readonly first: readonly Item[];
  readonly count: number;
}

export interface FileRow {
  readonly line: number;
  readonly cells: readonly string[];
  /** It is not hidden, and holds no totals. */
  readonly read: boolean;
  readonly faults: readonly Fault[];
}

export interface PiecePreview extends Pick<Piece, 'table' | 'implied'> {
  readonly columns: readonly string[];
  readonly rows: Excerpt<Pick<FileRow, 'cells'> & { readonly line?: number }>;
}

export interface SheetPreview
  extends Pick<Part, 'file' | 'table' | 'layout' | 'headings' | 'choices' | 'join'>, Pick<PartOutcome, 'missing' | 'questions'> {
  readonly title: string;
  readonly hidden: boolean;
  readonly hasHiddenRows: boolean;
  /** How many rows the sheet has, and how many of them are read. */
  readonly height: number;
  readonly rowsRead: number;
  readonly usedColumns: readonly number[];
  readonly rows: Excerpt<FileRow>;
  readonly faultyRows: Excerpt<FileRow>;
  readonly faults: Excerpt<Fault>;
  readonly warnings: Excerpt<Fault>;
  readonly pieces: readonly PiecePreview[];
}

export interface ChangePreview {
  readonly table: TableName;
  readonly summary: string;
  readonly rows: Excerpt<RowChange>;
}

export interface ImportPreview extends Pick<ImportOutcome, 'repeatsNames' | 'tooLarge'> {
  readonly sheets: readonly SheetPreview[];
  readonly changes: readonly ChangePreview[];
  /** How many rows it brings or speaks of. */
  readonly rows: number;
  readonly someGone: boolean;
  readonly elsewhere: Excerpt<Fault>;
}

function excerpt<Item, Shown>(all: readonly Item[], most: number, shown: (item: Item, at: number) => Shown): Excerpt<Shown> {
  return { first: all.slice(0, most).map(shown), count: all.length };
}

const someFaults = (faults: readonly Fault[]): Excerpt<Fault> => excerpt(faults, MOST_FAULTS, (fault) => fault);

function sheetPreview({ part, lines, missing, questions, faults, warnings, pieces }: PartOutcome): SheetPreview {
  const { grid, file, table, layout, headings, choices, join } = part;
  const byLine = Map.groupBy(faults, (fault) => fault.row);
  const below = [...grid.cells.keys()].slice(layout.top + 1);
  const rowsWhere = (holds: (at: number) => boolean): Excerpt<FileRow> =>
    excerpt(below.filter(holds), MOST_ROWS, (at) => ({
      line: at + 1,
      cells: grid.cells[at],
      read: lines.includes(at + 1),
      faults: byLine.get(at + 1) ?? [],
    }));
  return {
    ...{ file, table, layout, headings, choices, join, missing, questions },
    title: grid.title,
    hidden: grid.hidden ?? false,
    hasHiddenRows: Boolean(grid.hiddenRows?.length),
    height: grid.cells.length,
    rowsRead: lines.length,
    usedColumns: usedColumns(grid, layout.top),
    rows: rowsWhere((at) => !isBlank(grid.cells[at])),
    faultyRows: rowsWhere((at) => byLine.has(at + 1)),
    faults: someFaults(faults),
    warnings: someFaults(warnings),
    pieces: pieces.map(({ sheet, ...piece }) => ({
      table: piece.table,
      implied: piece.implied,
      columns: sheet.columns,
      rows: excerpt(sheet.rows, MOST_ROWS, (cells, at) => ({ cells, line: sheet.lines?.[at] })),
    })),
  };
}

export function previewOf({ parts, changes, elsewhere, repeatsNames, tooLarge }: ImportOutcome, keepGone = false): ImportPreview {
  return {
    sheets: parts.map(sheetPreview),
    changes: changes.map((change) => ({
      table: change.table,
      summary: changeSummary(change, keepGone),
      rows: { first: rowChanges(change, MOST_CHANGES_OF_A_KIND), count: change.added.length + change.changed.length + change.gone.length },
    })),
    rows: changes.reduce((sum, { added, changed, same }) => sum + added.length + changed.length + same, 0),
    someGone: changes.some(({ gone }) => gone.length > 0),
    elsewhere: someFaults(elsewhere),
    repeatsNames,
    tooLarge,
  };
}
