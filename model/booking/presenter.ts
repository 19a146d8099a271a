import type { Answer } from '../answer.ts';
import { formatCount, formatDateTime, formatList, formatMoney, formatNumber, rounded } from '../format.ts';
import type { OutputTable } from '../output.ts';
import { guaranteeHeadline, type Presenter } from '../presenter.ts';
import type { Booking, CallShift } from './types.ts';
import { isRegret, paysLate, ruleOf } from './words.ts';

const yesNo = (flag: boolean): string => (flag ? 'yes' : 'no');

/** Nothing where the limits allow no move. */
function allowedMoves({ caution: { drops, dropTotal }, currency }: Answer, { shifts, valuesCanFall }: Booking): string | undefined {
  const pricesCanRise = shifts.some((shift) => shift.highestPrice > shift.latePrice);
  if (drops === 0 || dropTotal === 0 || (!pricesCanRise && !valuesCanFall)) return undefined;
  const [one, several] = !pricesCanRise
    ? ['value', 'values']
    : valuesCanFall
      ? ['value or late price', 'values or late prices']
      : ['late price', 'late prices'];
  const subject = drops === null ? `${several} turn` : drops === 1 ? `any one ${one} turns` : `any ${formatNumber(drops)} ${several} turn`;
  return `${subject} against you${dropTotal === null ? '' : `, by up to ${formatMoney(dropTotal, currency)} in all`}`;
}

function headcountPromise(answer: Answer, booking: Booking): string {
  const { need = 0, swaps, against } = booking.options;
  const who = `For ${formatCount(need, 'person', 'people')}${swaps === undefined ? '' : `, with ${swaps === 0 ? 'no swaps' : `at most ${formatCount(swaps, 'swap')}`}`}`;
  if (against === 'worst') return `${who}, in every scenario.`;
  if (against)
    return `${who}: the most you could pay above a booking made ${against === 'regret' ? 'knowing the scenario' : 'knowing the day’s prices'}.`;
  const moves = allowedMoves(answer, booking);
  return moves ? `${who}, even if ${moves}.` : `${who}, at the usual prices.`;
}

function promise(answer: Answer): string {
  const {
    booking,
    caution: { overrunsPerShift },
    plans,
  } = answer;
  if (!booking) return '';
  if (booking.options.need !== undefined) return headcountPromise(answer, booking);
  const mayRunLate = plans.some(({ shifts }) => shifts.some(({ jobs }) => jobs.some((job) => job.worstEnd !== job.end)));
  const overruns =
    mayRunLate && `${overrunsPerShift === 1 ? 'one job on each shift overruns' : `${overrunsPerShift} jobs on each shift overrun`}`;
  const troubles = [allowedMoves(answer, booking), overruns].filter((trouble) => typeof trouble === 'string');
  const day =
    booking.options.plans === undefined
      ? 'You plan afresh once the day is known.'
      : plans.length === 1
        ? 'It rests on one prepared plan.'
        : `On the day, use the best of the ${plans.length} prepared plans.`;
  return `${troubles.length > 0 ? `This holds even if ${formatList(troubles)}.` : 'This holds on a usual day.'} ${day}`;
}

function tables({ booking, value, timeZone }: Answer): OutputTable[] {
  if (!booking || value === null) return [];
  const { shifts, falls, alternatives, doubt } = booking;
  const whose = ({ worker, start, end }: CallShift): string[] => [worker, formatDateTime(start, timeZone), formatDateTime(end, timeZone)];
  const kinds = ['text', 'time', 'time', 'text', 'money', 'money', 'money', 'money'] as const;
  const headings = ['worker', 'start', 'end', 'booked', 'callout', 'late_callout', 'max_late_callout'];
  const made: (OutputTable | false | undefined)[] = [
    {
      title: 'Bookings',
      kinds,
      rows: [
        [...headings, 'hardest_day_price', 'works_on_hardest_day'],
        ...shifts.map((shift) => [
          ...whose(shift),
          yesNo(shift.booked),
          ...[shift.callout, shift.latePrice, shift.highestPrice].map(rounded),
          paysLate(shift, booking) ? rounded(shift.hardPrice) : '',
          yesNo(shift.works),
        ]),
      ],
    },
    alternatives.length > 0 && {
      title: 'Compared with',
      kinds: ['text', 'money', 'money'],
      rows: [
        ['rule', 'guarantee', 'saving', 'proven'],
        ...alternatives.map((rule) => [ruleOf(rule, booking), rule.value, rounded(value - rule.value), yesNo(rule.proven)]),
      ],
    },
    falls.length > 0 && {
      title: 'Hardest day',
      kinds: ['text', 'money', 'money'],
      rows: [['job', 'usual_value', 'value'], ...falls.map((fall) => [fall.job, fall.value, rounded(fall.to)])],
    },
    doubt && {
      title: 'If prices are off',
      kinds,
      rows: [
        headings,
        ...doubt.shifts.map((moved, at) => [...whose(shifts[at]), yesNo(moved.booked), moved.callout, moved.latePrice, moved.highestPrice]),
      ],
    },
  ];
  return made.filter((table) => typeof table === 'object');
}

export const BOOKING_PRESENTER: Presenter = {
  headline(answer, value) {
    if (answer.booking?.options.need === undefined) return guaranteeHeadline(answer, value);
    return { label: isRegret(answer.booking) ? 'Regret at most' : 'Costs at most', amount: formatMoney(-value, answer.currency) };
  },
  promise,
  tables,
  listName: 'Bookings',
  listFirst: true,
};
