import type { Answer } from '../../../model/answer.ts';
import type { Booking, CallPrices, CallShift } from '../../../model/booking/types.ts';
import { decisionLine, doubtLines, hardDayLines, hoursOf, planTitle, priceRange, ruleOf, savingOn } from '../../../model/booking/words.ts';
import { headline } from '../../../model/explain.ts';
import { formatMoney } from '../../../model/format.ts';
import { planLines } from '../plan-summary.ts';

const section = (title: string, lines: readonly string[]): string[] =>
  lines.length === 0 ? [] : ['', title, ...lines.map((line) => `  ${line}`)];

function priceLine(shift: CallShift, prices: CallPrices, currency: string): string {
  return `${shift.worker}, ${hoursOf(shift)}: ${formatMoney(prices.callout, currency)} now, ${priceRange(prices, currency)} on the day`;
}

function comparisonLines(answer: Answer, booking: Booking, value: number): string[] {
  return booking.alternatives.map((rule) => {
    const { label, amount } = headline({ ...answer, value: rule.value });
    const saving = savingOn(rule, value, answer.currency);
    return `${ruleOf(rule, booking)}: ${label.toLowerCase()} ${amount}. ${saving ? `You save ${saving}.` : 'That is as good.'}`;
  });
}

export function bookingLines(answer: Answer): string[] {
  const { booking, value, currency, plans } = answer;
  if (!booking || value === null) return [];
  const { shifts, doubt, options } = booking;
  const listed = (booked: boolean): string[] =>
    shifts.filter((shift) => shift.booked === booked).map((shift) => priceLine(shift, shift, currency));
  const prepared =
    options.plans === undefined ? [] : plans.flatMap((plan, at) => ['', planTitle(plan, at, booking), ...planLines(plan, answer)]);
  return [
    decisionLine(booking, currency),
    ...section('Book now', listed(true)),
    ...section('Keep for the day', listed(false)),
    ...section('Compared with', comparisonLines(answer, booking, value)),
    ...section('The day that would hurt most', hardDayLines(booking, currency)),
    ...(doubt ? section('If your prices are off', doubtLines(doubt, booking, currency)) : []),
    ...section(
      `Those prices${doubt?.scenario ? `, in “${doubt.scenario}”` : ''}`,
      (doubt?.shifts ?? []).map((moved, at) => priceLine(shifts[at], moved, currency)),
    ),
    ...prepared,
  ];
}
