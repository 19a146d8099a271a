import type { CellKind } from './tables.ts';

export type OutputCell = string | number;

/** A table on its way out. The first row holds the headings. */
export interface OutputTable {
  readonly title: string;
  readonly rows: readonly (readonly OutputCell[])[];
  /** By column. A workbook holds text of these kinds as real numbers, dates and times. */
  readonly kinds?: readonly (CellKind | undefined)[];
}
