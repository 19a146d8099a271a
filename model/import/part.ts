import type { Spelling } from '../cells/cell.ts';
import type { Fault, Findings } from '../faults.ts';
import type { Sheet } from '../sheets.ts';
import type { TableName } from '../tables.ts';
import type { Choices, Question } from './choices.ts';
import type { Frame } from './frame.ts';
import type { Grid, Layout } from './grid.ts';

/** A text file or one sheet of a workbook, with what the planner has said about it. */
export interface Source {
  readonly grid: Grid;
  /** The name of its file. */
  readonly file: string;
  readonly choices: Choices;
}

/** A source, and how it is read: by her choices, and else by guesses. Without a table it is passed over. */
export interface Part extends Source {
  readonly table?: TableName;
  readonly layout: Layout;
  readonly headings: readonly string[];
  /** It bears its table's name and headings. */
  readonly own: boolean;
  /** Where it adds no rows but fills in others: the position of the column by which they are matched. */
  readonly join?: number;
  /** About columns that may state a rule, but are notes as things stand. */
  readonly leftovers: Pick<Remarks, 'questions' | 'warnings'>;
}

/** Rows for one table. */
export interface Piece {
  readonly table: TableName;
  readonly sheet: Sheet;
  /** They follow from rows of another table, and so add to a row of the same name, if there is one. */
  readonly implied?: boolean;
  /** How its dates and numbers are written. */
  readonly spelling: Spelling;
}

/** What has been found in a part so far. Each `row` is a row of the file. */
export interface Remarks extends Findings {
  readonly questions: Question[];
}

/** A part while it is reshaped. */
export interface Draft extends Remarks {
  readonly part: Part;
  readonly table: TableName;
  readonly frame: Frame;
  readonly spelling: Spelling;
  /** Rows that it gives to other tables. */
  readonly implied: { readonly table: TableName; readonly frame: Frame }[];
  /** The one name of a skill or resource, however its headings put it. */
  readonly subjectName: (heading: string) => string;
  /** Days since 1970-01-01. */
  readonly today: number;
}

export function remark({ grid }: Source, problem: string, remedy: string, place: Pick<Fault, 'row' | 'column'> = {}): Fault {
  return { table: grid.title, ...place, problem, remedy };
}
