/** Fallback plans in the planner's words, the same on screen and on the command line. */
import type { Answer } from '../answer.ts';
import { formatClock, formatCount, formatDay, formatList, formatMinutes, formatMoney, formatNumber } from '../format.ts';
import { isCostOnly } from '../presenter.ts';
import type { Amount, CurvePoint, Fallbacks, Occasion } from './types.ts';

const LETTERS = 26;

/** A to Z, then AA, as a spreadsheet names its columns. */
export function planLabel(at: number): string {
  return (at < LETTERS ? '' : planLabel(Math.floor(at / LETTERS) - 1)) + String.fromCharCode(65 + (at % LETTERS));
}

export const anyWords = (count: number, one: string, several: string): string =>
  `any ${count === 1 ? `one ${one}` : formatCount(count, one, several)}`;

export const speaksOfCost = (answer: Answer): boolean => answer.fallbacks?.against === 'workload' || isCostOnly(answer);

/** A net value or, where there are only costs, a cost. */
export function amountWords(answer: Answer, value: number): string {
  return formatMoney(speaksOfCost(answer) ? -value : value, answer.currency);
}

export function planWords({ plans }: Fallbacks, { use }: Occasion): string {
  return use === null ? 'No plan holds' : `Plan ${plans[use].label}`;
}

export function countWords({ plans }: Pick<CurvePoint, 'plans'>): string {
  return plans === 'any' ? 'Replan freely' : formatCount(plans, 'plan');
}

export function pointWords(answer: Answer, { value, proven }: CurvePoint): string {
  if (value === null) return proven ? 'Too few' : 'None found';
  return amountWords(answer, value);
}

export function todayWords(answer: Answer, fallbacks: Fallbacks, today: Occasion): string {
  if (today.use === null) return 'No prepared plan holds today.';
  const amount = amountWords(answer, today.worths[today.use] as number);
  return `Use ${planWords(fallbacks, today)}. Today it ${speaksOfCost(answer) ? 'costs' : 'is worth'} ${amount}.`;
}

/** What it costs, on a usual day, that each of a few plans must do without somebody. */
export function idleCostWords({ fallbacks, currency }: Answer): string | undefined {
  const usual = fallbacks?.days.at(0);
  if (fallbacks?.ordinary === undefined || !usual || usual.use === null) return undefined;
  const { label, idle } = fallbacks.plans[usual.use];
  const loss = fallbacks.ordinary - (usual.worths[usual.use] as number);
  if (loss < 0.005) return undefined;
  const leaves = idle.length > 0 ? ` leaves ${formatList(idle)} idle, and` : '';
  return `On a usual day, Plan ${label}${leaves} does ${formatMoney(loss, currency)} worse than a plan made for that day.`;
}

export function bookedWords({ booked }: Answer): string | undefined {
  const shifts = booked.map(({ worker, start }) => `${worker} (${formatDay(start)} ${formatClock(start)})`);
  return shifts.length === 0 ? undefined : `Book now, whichever plan is used: ${formatList(shifts, 'and', Infinity)}.`;
}

export function uncoveredWords({ fallbacks, value }: Answer): string | undefined {
  if (!fallbacks?.uncovered.length) return undefined;
  const names = formatList(
    fallbacks.uncovered.map((name) => `“${name}”`),
    'or',
    4,
  );
  return `${value === null ? 'No plan covers' : 'Beyond the guarantee, no plan covers'} ${names}.`;
}

export function orderWords({ minutes, follows }: Amount): string {
  const fixed = Math.abs(minutes) >= 0.5 || follows.length === 0 ? [`${minutes < 0 ? '− ' : '+ '}${formatMinutes(Math.abs(minutes))}`] : [];
  const byShare = Map.groupBy(follows, ({ share }) => `${share < 0 ? '−' : '+'} ${formatNumber(100 * Math.abs(share))}%`);
  const parts = [...byShare].map(([share, alike]) => {
    const works = formatList(
      alike.map(({ work }) => work),
      'and',
      Infinity,
    );
    return `${share} of the overrun of ${works.replace(/ work(?=,| and )/g, '')}`;
  });
  return [...fixed, ...parts].join(' ').replace(/^\+ /, '');
}
