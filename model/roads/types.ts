export const USUAL_LATE_FACTOR = 2;

export interface RoadOptions {
  /** The site to set out from. Else where the first shift starts. */
  readonly from?: string;
  /** How many times dearer a leg is on the day. */
  readonly lateFactor?: number;
  /** Sites whose calls have a factor of their own. */
  readonly factors?: readonly { readonly site: string; readonly factor: number }[];
}

/** The part of the travel table that can be reached from the first of `places`, which `a`, `b` and `sink` point into. */
export interface RoadsQuestion {
  readonly places: readonly string[];
  readonly edges: readonly { readonly a: number; readonly b: number; readonly cost: number }[];
  readonly scenarios: readonly { readonly sink: number; readonly factor: number }[];
}

export interface Leg {
  readonly from: string;
  readonly to: string;
  readonly price: number;
}

export interface Call {
  readonly site: string;
  readonly factor: number;
  /** The legs still to book if this site calls, at their late prices. */
  readonly late: readonly Leg[];
  /** With what was booked ahead. */
  readonly total: number;
}

export interface Roads {
  readonly from: string;
  readonly now: readonly Leg[];
  /** The dearest first. */
  readonly calls: readonly Call[];
  /** The worst total if nothing is booked ahead. */
  readonly unprepared: number;
}
