import type { Against, BookingOptions } from '../../model/booking/types.ts';

/** The options as she sets them. Text is a field that holds no number. What does not apply is kept, for when she switches back. */
export interface Draft {
  readonly byHeadcount: boolean;
  readonly plans?: number;
  readonly need: number | string;
  readonly swaps?: number;
  readonly against?: Against;
  readonly offBy: number | string;
}

export function draftOf({ need, plans, swaps, against, offBy }: BookingOptions = {}): Draft {
  return { byHeadcount: need !== undefined, plans, need: need ?? 1, swaps, against, offBy: offBy ?? '' };
}

/** Undefined while the number of people is missing. */
export function optionsOf({ byHeadcount, plans, need, swaps, against, offBy }: Draft): BookingOptions | undefined {
  if (!byHeadcount) return { plans };
  if (need === '') return undefined;
  return {
    need: Number(need),
    swaps,
    against: against === 'ranges' && swaps !== 0 ? undefined : against,
    offBy: Number(offBy) || undefined,
  };
}
