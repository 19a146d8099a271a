/** A validated log. */

export const FIGURES = ['value', 'duration', 'load'] as const;
export type Figure = (typeof FIGURES)[number];
export type Figures = Partial<Record<Figure, number>>;

/** The log of one row of `jobs`: for each figure that it has, an amount for each logged day. NaN is a gap. */
export interface Series extends Readonly<Partial<Record<Figure, Float64Array>>> {
  readonly name: string;
  /** The log states values of its own, so a fill does not stand in for one. */
  readonly priced: boolean;
}

export interface Logs {
  /** In rising order, as zone.ts counts days. */
  readonly days: readonly number[];
  readonly series: readonly Series[];
}
