import { useMemo, useState } from 'react';
import type { PlannedShift } from '../../model/answer.ts';
import { Axis, type Stretch, workingStretches } from './axis.ts';
import { type Period, periodsOf, shiftsIn } from './periods.ts';

export type Mode = 'day' | 'week' | 'map';

export const MOST_ZOOM = 32;

/** Which part of a schedule is on screen, and how. */
export interface View {
  readonly mode: Mode;
  readonly periods: readonly Period[];
  /** Absent where there are no shifts. */
  readonly period?: Period;
  readonly axis: Axis;
  readonly hasSeveralDays: boolean;
  readonly zoom: number;
  readonly setMode: (mode: Mode) => void;
  readonly goTo: (day: string) => void;
  readonly zoomBy: (factor: number) => void;
}

export function useView(shifts: readonly PlannedShift[]): View {
  const [{ mode, day, zoom }, set] = useState({ mode: 'day' as Mode, day: '', zoom: 1 });
  const periods = useMemo(() => periodsOf(shifts, mode === 'week'), [shifts, mode]);
  const period = periods.find(({ last }) => last >= day) ?? periods.at(0);
  // The axis stays the same object while the hours do, so that a move redraws only the shifts that it changed.
  const hours = useMemo(() => JSON.stringify(period ? workingStretches(shiftsIn(shifts, period)) : []), [shifts, period]);
  const axis = useMemo(() => new Axis(JSON.parse(hours) as Stretch[]), [hours]);
  return {
    mode, periods, period, axis, zoom,
    hasSeveralDays: periods.length > 1 || period?.first !== period?.last,
    setMode: (next) => set((view) => ({ ...view, mode: next, zoom: 1 })),
    goTo: (next) => set((view) => (view.day === next ? view : { ...view, day: next })),
    zoomBy: (factor) => set((view) => ({ ...view, zoom: Math.min(MOST_ZOOM, Math.max(1, view.zoom * factor)) })),
  };
}
