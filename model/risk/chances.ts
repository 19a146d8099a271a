import type { ShiftChances } from '../stress/types.ts';
import type { RiskMethod } from './types.ts';

/** Plans that were each made on one half of history, and their mean risk. */
export interface Trials {
  /** On the half that each was made on. */
  readonly seen: number;
  /** On the other half. */
  readonly unseen: number;
}

/** What stands behind an answer's `risk` and `expected`. */
export interface Chances {
  readonly level: number;
  readonly method: RiskMethod;
  /** The plan's risk on the history that it was made on. `risk` is this raised by what the trials showed or, with `heldOut`, that on the rest. */
  readonly fitted: number;
  /** Absent until they are done, and where there is no history. */
  readonly trials?: Trials;
  readonly heldOut?: boolean;
  /** How far other cases of the same kinds could move `risk` either way, nine times in ten. Absent where there was no time to tell. */
  readonly margin?: number;
  readonly days: number;
  /** On average, over all shifts. */
  readonly overtimeMinutes: number;
  /** The riskiest first. On all of history or, with `heldOut`, on the half that was. */
  readonly shifts: readonly ShiftChances[];
}

/** A share as a planner reads it. Nothing that can happen is shown as 0%, and nothing that can fail to as 100%. */
export function formatChance(share: number): string {
  if (share > 0 && share < 0.0005) return 'under 0.1%';
  if (share < 1 && share > 0.9995) return 'over 99.9%';
  return `${Number((100 * share).toFixed(1))}%`;
}
