import { z } from 'zod';
import {
  AGAINST,
  type BookingOptions,
  type BookingQuestion,
  DAY_METHODS,
  DOUBTED,
  HEADCOUNT_METHODS,
  PLAN_METHODS,
} from '../../../model/booking/types.ts';
import { quoted } from '../../../model/cells/cell.ts';
import { refuse } from '../../../model/faults.ts';
import { formatList } from '../../../model/format.ts';
import type { RequestForm } from './request.ts';

const count = z.number().int().nonnegative().optional();

function check({ plans, need, swaps, against, offBy, doubted, method }: BookingOptions): void {
  const forHeadcount = Object.entries({
    '--swaps': swaps,
    [against === 'ranges' ? '--regret' : '--scenarios']: against,
    '--off-by': offBy,
  });
  for (const [flag, given] of forHeadcount) {
    if (need === undefined && given !== undefined) refuse(flag, 'This goes with a number of people.', 'Add --need, as in --need 3.');
  }
  if (need !== undefined && plans !== undefined)
    refuse('--plans', 'With --need the jobs are ignored, so there are no plans.', 'Leave out one of the two.');
  if (against === 'ranges' && swaps !== 0)
    refuse('--regret', 'Regret over the price ranges is for a team that cannot change.', 'Add --swaps 0.');
  if (doubted && offBy === undefined)
    refuse('--doubt', 'This says which prices may be off, but not by how much.', 'Add --off-by, as in --off-by 10.');
  const methods: readonly string[] = need !== undefined ? HEADCOUNT_METHODS : plans === undefined ? DAY_METHODS : PLAN_METHODS;
  if (method !== undefined && !methods.includes(method))
    refuse('--method', `${quoted(method)} does not answer this question.`, `Choose ${formatList(methods, 'or')}.`);
}

export const BOOKING_REQUEST: RequestForm<BookingOptions, BookingQuestion> = {
  input: z.object({
    plans: z.number().int().positive().optional(),
    need: count,
    swaps: count,
    against: z.enum(AGAINST).optional(),
    offBy: z.number().positive().optional(),
    doubted: z.array(z.enum(DOUBTED)).optional(),
    method: z.string().optional(),
  }),
  toRequest(options, { inHand }) {
    check(options);
    return { options, prepared: inHand() };
  },
};
