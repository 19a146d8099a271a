/** A headcount as it is answered, scored again from the project's own prices, for the gate. */
import type { CallShift } from '../../../model/booking/types.ts';
import { sum } from '../../core/numbers.ts';
import { bookingForPrices } from '../../methods/selection/hindsight.ts';
import { costAt, type Selection } from '../../methods/selection/problem.ts';
import { insist, isWithin } from '../gate.ts';

function isAllowed({ uncertainty, low, rise }: Selection, prices: Float64Array): boolean {
  if (uncertainty.kind === 'scenarios') return uncertainty.prices.some((own) => own.every((price, at) => price === prices[at]));
  const lifts = prices.map((price, at) => price - low[at]);
  const { count = Infinity, total = Infinity } = uncertainty.kind === 'limits' ? uncertainty : {};
  return (
    prices.every((price, at) => price >= low[at] && isWithin(price, low[at] + rise[at])) &&
    isWithin(
      sum(lifts.keys(), (at) => (rise[at] > 0 ? lifts[at] / rise[at] : 0)),
      count,
    ) &&
    isWithin(sum(lifts), total)
  );
}

/** What the bookings and those who work cost on the hardest day or, for regret, how much more than they need have. */
export function rescore(selection: Selection, shifts: readonly CallShift[]): number {
  const { now, need, swaps, uncertainty } = selection;
  const prices = Float64Array.from(shifts, ({ hardPrice }) => hardPrice);
  const count = (holds: (shift: CallShift) => boolean): number => shifts.filter(holds).length;
  insist(isAllowed(selection, prices), 'its worst day is outside the limits');
  insist(count(({ works }) => works) === need, `it does not find ${need} people`);
  insist(
    swaps === undefined || (count(({ booked }) => booked) === need && count(({ booked, works }) => booked && !works) <= swaps),
    'it exchanges more people than it may',
  );
  const cost = sum(
    shifts.entries(),
    ([at, { booked, works }]) => (booked ? now[at] : 0) + (works && (!booked || swaps !== undefined) ? prices[at] : 0),
  );
  const isRegret = uncertainty.kind === 'ranges' || (uncertainty.kind === 'scenarios' && uncertainty.regret);
  return cost - (isRegret ? costAt(selection, bookingForPrices(selection, prices), prices) : 0);
}
