import type { CellKind } from './table-declaration.ts';

export type OutputCell = string | number;

/** A table on its way out. The first row holds the headings. */
export interface OutputTable {
  readonly title: string;
  readonly rows: readonly (readonly OutputCell[])[];
  /** By column. A workbook holds text of these kinds as real numbers, dates and times. */
  readonly kinds?: readonly (CellKind | undefined)[];
}

export interface OutputColumn<Item> {
  readonly heading: string;
  readonly kind?: CellKind;
  /** It is left out where no row fills it. */
  readonly optional?: boolean;
  cell(item: Item): OutputCell | undefined;
}

/** A row for each item. */
export function tableOf<Item>(title: string, items: readonly Item[], columns: readonly OutputColumn<NoInfer<Item>>[]): OutputTable {
  const shown = columns.filter((column) => !column.optional || items.some((item) => (column.cell(item) ?? '') !== ''));
  return {
    title,
    rows: [shown.map(({ heading }) => heading), ...items.map((item) => shown.map((column) => column.cell(item) ?? ''))],
    kinds: shown.map(({ kind }) => kind),
  };
}
