/** A booking in the planner's words, the same on screen and on the command line. */
import type { Plan } from '../plan.ts';
import { formatClock, formatCount, formatDay, formatList, formatMoney } from '../format.ts';
import type { Alternative, Booking, CallShift, Doubt, Doubted } from './types.ts';

const RULES: Readonly<Record<Alternative['kind'], string>> = {
  everything: 'Booking everything now',
  nothing: 'Booking nothing',
  cheapest: 'Booking the lowest callouts',
};
const DOUBTED_WORDS: Readonly<Record<Doubted, string>> = { callout: 'callouts', late: 'late prices', rise: 'their rises' };
const MOST_IN_TITLE = 3;

export const isRegret = ({ options: { against } }: Booking): boolean => against === 'regret' || against === 'ranges';
export const hoursOf = ({ start, end }: CallShift): string => `${formatDay(start)} ${formatClock(start)}–${formatClock(end)}`;
export const ruleOf = ({ kind }: Alternative, { options: { need } }: Booking): string =>
  kind === 'everything' && need !== undefined ? `Booking ${need === 1 ? 'the one' : `all ${need}`} now` : RULES[kind];

/** Workers' names, with the day where a worker has several shifts on call. */
export function namesOf(some: readonly CallShift[], { shifts }: Booking): string[] {
  const byWorker = Map.groupBy(shifts, ({ worker }) => worker);
  return some.map(({ worker, start }) =>
    byWorker.get(worker)?.length === 1 ? worker : `${worker} (${formatDay(start)} ${formatClock(start)})`,
  );
}

export function priceRange({ latePrice, highestPrice }: Pick<CallShift, 'latePrice' | 'highestPrice'>, currency: string): string {
  return formatMoney(latePrice, currency) + (highestPrice > latePrice ? ` to ${formatMoney(highestPrice, currency)}` : '');
}

export function decisionLine({ shifts }: Booking, currency: string): string {
  const booked = shifts.filter((shift) => shift.booked);
  const paid = formatMoney(
    booked.reduce((total, { callout }) => total + callout, 0),
    currency,
  );
  if (booked.length === 0) return shifts.length === 0 ? 'There is nothing to book.' : 'Book nobody now.';
  return `Book ${formatCount(booked.length, 'shift')} now, for ${paid}${booked.length < shifts.length ? `, and keep ${shifts.length - booked.length} for the day` : ''}.`;
}

/** What the answer gains on a simple rule, if anything. */
export function savingOn({ value, proven }: Alternative, answered: number, currency: string): string | undefined {
  return answered - value < 0.005 ? undefined : `${proven ? '' : 'about '}${formatMoney(answered - value, currency)}`;
}

/** Whether a shift's late price is paid if it works. */
export const paysLate = ({ booked }: CallShift, { options: { swaps } }: Booking): boolean => !booked || swaps !== undefined;

export function fateOf(shift: CallShift, booking: Booking, currency: string): string {
  const price = formatMoney(shift.hardPrice, currency);
  if (!paysLate(shift, booking)) return shift.works ? 'Works' : 'Not needed';
  if (shift.works) return `${shift.booked ? 'Kept' : 'Called in'} at ${price}`;
  return `${shift.booked ? 'Swapped out' : 'Not called'} at ${price}`;
}

/** A plan is told from the others by whom it calls in. The first is the best for the hardest day. */
export function planTitle({ shifts }: Plan, at: number, booking: Booking): string {
  const called = namesOf(
    booking.shifts.filter(({ booked, shift }) => !booked && shifts[shift].jobs.length > 0),
    booking,
  );
  const whom = called.length > MOST_IN_TITLE ? formatCount(called.length, 'shift') : formatList(called) || 'nobody';
  return `Plan ${at + 1}${at === 0 ? ', for the hardest day' : ''}: call in ${whom}`;
}

/** The day that would hurt most, a sentence at a time. */
export function hardDayLines(booking: Booking, currency: string, most = 6): string[] {
  const { shifts, falls, scenario } = booking;
  const moved = shifts.filter((shift) => paysLate(shift, booking) && Math.abs(shift.hardPrice - shift.latePrice) >= 0.005);
  const prices = namesOf(moved, booking).map((name, at) => `${name} ${formatMoney(moved[at].hardPrice, currency)}`);
  const named = (test: (shift: CallShift) => boolean): string => formatList(namesOf(shifts.filter(test), booking), 'and', most);
  const [called, dropped] = [
    named(({ booked, works }) => works && !booked),
    named((shift) => shift.booked && !shift.works && paysLate(shift, booking)),
  ];
  return [
    scenario !== undefined && `It is “${scenario}”.`,
    prices.length > 0 && `Late prices move: ${formatList(prices, 'and', most)}.`,
    falls.length > 0 &&
      `Values fall: ${formatList(
        falls.map(({ job, to }) => `${job} to ${formatMoney(to, currency)}`),
        'and',
        most,
      )}.`,
    scenario === undefined && prices.length + falls.length === 0 && 'No allowed change hurts: it is a usual day.',
    shifts.length > 0 && `You would ${dropped ? `swap out ${dropped}, and ` : ''}call in ${called || 'nobody'}.`,
  ].filter((line) => typeof line === 'string');
}

export function doubtLines({ by, doubted, value, best, proven, shifts: moved }: Doubt, booking: Booking, currency: string): string[] {
  const money = (amount: number): string => formatMoney(amount, currency);
  if (doubted.length === 0) return ['Rises can be doubted only where nobody may be swapped, and not with scenarios.'];
  const others =
    formatList(
      namesOf(
        booking.shifts.filter((_, at) => moved[at].booked),
        booking,
      ),
    ) || 'nobody';
  return [
    `Say ${formatList(doubted.map((part) => DOUBTED_WORDS[part]))} are each off by up to ${money(by)}, and right on average.`,
    `At the most awkward such prices${proven ? '' : ' that were found'}, your booking’s ${isRegret(booking) ? 'regret' : 'cost'} is at most ${money(-value)}.`,
    best - value < 0.005
      ? 'No other booking would do better at them.'
      : `Knowing them, you would book ${others}, for at most ${money(-best)}.`,
  ];
}
