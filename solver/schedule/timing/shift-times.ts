/** Shifts and time windows as the scheduler sees them, in minutes from the instance's origin. */

import type { FloatingBreak } from '../../../model/project.ts';
import { TravelTimes } from './travel.ts';

/** A job's window. Both ends count; a pinned start is both `open` and `lastStart`. */
export interface Slot {
  readonly open: number;
  readonly lastStart: number;
  readonly close: number;
  /** Infinity where it cannot be late. */
  readonly due: number;
}

export interface ShiftTimes {
  readonly index: number;
  readonly worker: number;
  readonly start: number;
  readonly end: number;
  readonly limit: number;
  /** Infinity where there is no fixed break. */
  readonly pauseStart: number;
  readonly pauseLength: number;
  readonly floatingBreak: FloatingBreak | undefined;
  readonly from: number;
  readonly to: number;
  readonly travel: TravelTimes;
  readonly turnover: number;
  /** Paid if it is used. A booked shift's callout is in `fixedCost`. */
  readonly callout: number;
  readonly overtimeRate: number;
  readonly closed: boolean;
  /** No trip starts sooner, but to a job that has started or to `heading`. −Infinity before the day has begun. */
  readonly resumes: number;
  readonly heading: number;
  /** Shifts of one kind can swap their jobs with no change. */
  readonly kind: number;
}
