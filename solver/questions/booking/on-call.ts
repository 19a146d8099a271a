import { type CallShift, isOnCall } from '../../../model/booking/types.ts';
import type { Project } from '../../../model/project.ts';
import type { Instance } from '../../schedule/instance.ts';
import { Wording } from '../../schedule/wording.ts';

export interface OnCall {
  readonly shift: number;
  /** The callout. */
  readonly now: number;
  /** The late price, and the most that it may rise by. */
  readonly low: number;
  readonly rise: number;
}

export const NOBODY_ON_CALL = 'No shift is on call, so there is nothing to book. Give a shift a late_callout.';

export function onCallIn({ shifts }: Project): OnCall[] {
  return shifts.flatMap((call, shift) => {
    const { callout: now, lateCallout: low = 0, maxLateCallout: high = low } = call;
    return isOnCall(call) ? [{ shift, now, low, rise: high - low }] : [];
  });
}

export function describeCalls(
  instance: Instance,
  onCall: readonly OnCall[],
  fate: (at: number) => Pick<CallShift, 'booked' | 'hardPrice' | 'works'>,
): CallShift[] {
  const words = new Wording(instance);
  return onCall.map(({ shift, now, low, rise }, at) => {
    const times = instance.shifts[shift];
    return {
      shift,
      worker: words.worker(times),
      start: words.iso(times.start),
      end: words.iso(times.end),
      callout: now,
      latePrice: low,
      highestPrice: low + rise,
      ...fate(at),
    };
  });
}

export const bookedIn = (shifts: readonly CallShift[]): { worker: string; start: string }[] =>
  shifts.filter(({ booked }) => booked).map(({ worker, start }) => ({ worker, start }));
