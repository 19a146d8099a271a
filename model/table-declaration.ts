/** How a table and its columns are declared. `tables.ts` holds the declarations. */

export type CellKind = 'text' | 'list' | 'number' | 'money' | 'share' | 'duration' | 'date' | 'time' | 'flag';

/** What a name in a cell can stand for. */
export type NameKind = 'worker' | 'job' | 'site' | 'skill' | 'kind' | 'resource';

export interface ColumnDeclaration {
  readonly kind: CellKind;
  readonly label: string;
  readonly help: string;
  /** The column must exist and, unless `mayBeEmpty`, be filled. */
  readonly required?: true;
  readonly mayBeEmpty?: true;
  readonly min?: number;
  readonly max?: number;
  readonly whole?: true;
  readonly choices?: readonly string[];
  /** Other words for each choice. */
  readonly synonyms?: Readonly<Record<string, readonly string[]>>;
  /** The rule that it states, by name. A grid shows it only once it is used or added, and in format 1 it was a note. */
  readonly rule?: string;
  /** Its cells hold names of these kinds, which other tables share. */
  readonly names?: readonly NameKind[];
  /** Shown in an empty grid and in the template. */
  readonly example?: string;
}

export interface TableDeclaration {
  readonly label: string;
  readonly help: string;
  readonly required?: true;
  /** It holds rules. In format 1 it was not read. */
  readonly rule?: true;
  readonly columns: Readonly<Record<string, ColumnDeclaration>>;
}
