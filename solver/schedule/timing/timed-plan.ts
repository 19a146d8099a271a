/** All that a rule across shifts may read of a plan, and its one way to change it. `Timetable` and `Track` implement these. */
import type { Ties } from '../ties.ts';
import type { ShiftTimes } from './shift-times.ts';

export interface TimedShift {
  readonly jobs: readonly number[];
  readonly workedMinutes: number;
  readonly worstBack: number;
  readonly worstLateness: number;
  start(position: number): number;
  worstStart(position: number): number;
  end(position: number): number;
  worstEnd(position: number): number;
}

export interface TimedPlan {
  readonly instance: {
    readonly shifts: readonly ShiftTimes[];
    readonly duration: Float64Array;
    readonly people: Uint16Array;
    readonly ties: Ties;
  };
  /** By shift. */
  readonly tracks: readonly TimedShift[];
  /** By job: the shifts that it is on. */
  readonly shiftsOf: readonly (readonly number[])[];
  isStaffed(job: number): boolean;
  /** The earliest of its visits. */
  usualStart(job: number): number;
  /** Makes a planned job start no sooner than `until`. False where that breaks a rule. */
  delay(job: number, until: number, cause: number): boolean;
}
