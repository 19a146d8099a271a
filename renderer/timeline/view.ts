import { useDeferredValue, useMemo, useState } from 'react';
import type { PlannedShift } from '../../model/plan.ts';
import { Axis, overflowOf, workingStretches } from './axis.ts';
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

/** The same object for as long as it says the same, so that what is drawn from it is not drawn again. */
function useSteady<Value>(value: Value): Value {
  const text = JSON.stringify(value);
  return useMemo(() => JSON.parse(text) as Value, [text]);
}

/** `together` shows shifts that start on several days as one day. */
export function useView(shifts: readonly PlannedShift[], together = false): View {
  const [{ mode, day, zoom }, set] = useState({ mode: 'day' as Mode, day: '', zoom: 1 });
  const periods = useSteady(useMemo(() => periodsOf(shifts, together || mode === 'week'), [shifts, mode, together]));
  const period = periods.find(({ last }) => last >= day) ?? periods.at(0);
  const shown = useMemo(() => (period ? shiftsIn(shifts, period) : []), [shifts, period]);
  // A longer axis moves every bar, which must not hold up the news that a shift is overfilled.
  const overflow = useDeferredValue(useMemo(() => overflowOf(shown), [shown]));
  const stretches = useSteady(useMemo(() => workingStretches(shown, overflow), [shown, overflow]));
  const axis = useMemo(() => new Axis(stretches), [stretches]);
  return useMemo(
    () => ({
      mode,
      periods,
      period,
      axis,
      zoom,
      hasSeveralDays: periods.length > 1 || period?.first !== period?.last,
      setMode: (next) => set((view) => ({ ...view, mode: next, zoom: 1 })),
      goTo: (next) => set((view) => (view.day === next ? view : { ...view, day: next })),
      zoomBy: (factor) => set((view) => ({ ...view, zoom: Math.min(MOST_ZOOM, Math.max(1, view.zoom * factor)) })),
    }),
    [mode, periods, period, axis, zoom],
  );
}
