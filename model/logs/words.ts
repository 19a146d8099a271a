/** What was learnt from the logs, in the planner's words and as tables, the same on screen and on the command line. */
import type { Answer } from '../answer.ts';
import { formatCount, formatList, formatMinutes, formatMoney, formatNumber, rounded, formatRoughMoney } from '../format.ts';
import type { SensingTable } from '../sensing.ts';
import type { SuggestedDrops } from './drops.ts';
import type { Learning, Outcome, Payback } from './learning.ts';

const tenths = (amount: number): string => formatNumber(Math.round(10 * amount) / 10).replace(/(\.\d)0$/, '$1');

export const gainOf = ({ sensed, blind }: Learning): number => sensed.value - blind.value;

export function gainWords(learning: Learning, currency: string): string {
  const { blind, margin } = learning;
  const gain = gainOf(learning);
  const without = `Without sensors it is ${formatRoughMoney(blind.value, currency)}`;
  if (Math.abs(gain) <= 1e-9 * Math.abs(blind.value)) return 'That is the same as without sensors.';
  const share = blind.value > 0 ? ` (${Math.round((100 * Math.abs(gain)) / blind.value)}%)` : '';
  const size = `${formatRoughMoney(Math.abs(gain), currency)}${share}, give or take ${formatRoughMoney(margin, currency)}`;
  if (gain < 0) return `${without}, which is more by ${size}. The log shows no gain from these sensors.`;
  return `${without}, so they add ${size}.${gain <= margin ? ' A gain so small may be chance.' : ''}`;
}

export function basisWords({ days, triedDays, from, to, uses }: Learning): string {
  const helps = [uses.neighbours && 'what the sensors show of other jobs', uses.weekday && 'the weekday'].filter((help) => help !== false);
  return [
    `Tried on ${triedDays < days ? `${formatNumber(triedDays)} of ` : ''}the ${formatCount(days, 'logged day')} from ${from} to ${to}, each with sensors chosen from other days.`,
    ...(helps.length > 0 ? [`Unread jobs are foretold from ${formatList(helps)}.`] : []),
  ].join(' ');
}

export function paybackWords({ price, runningCost, yearlyGain, daysPerYear, years }: Payback, currency: string): string {
  const money = (amount: number): string => formatRoughMoney(amount, currency);
  const yearly = `Over ${daysPerYear} days a year they add ${money(yearlyGain)}${runningCost > 0 ? ` and cost ${money(runningCost)} to run` : ''}`;
  if (years === null) return `${yearly}, so they never pay for themselves.`;
  if (price === 0) return `${yearly}.`;
  const [days, months] = [Math.ceil(365 * years), Math.round(12 * years)];
  const time = days < 60 ? formatCount(days, 'day') : months < 24 ? formatCount(months, 'month') : `${tenths(years)} years`;
  return `${yearly}, so their price of ${money(price)} is paid back in ${time}.`;
}

export function hoursWords({ hoursSaved }: Learning): string | undefined {
  return hoursSaved !== null && hoursSaved >= 0.05
    ? `Blind rounds would take ${formatMinutes(Math.round(60 * hoursSaved))} longer a day to bring as much.`
    : undefined;
}

/** Of a morning's plan for the average. Other questions have an `expected` and words of their own. */
export function expectedWords({ expected, sensing, risk, currency }: Answer): string[] {
  return expected === undefined || sensing || risk !== undefined
    ? []
    : [`By the log, this plan should bring about ${formatRoughMoney(expected, currency)}.`];
}

export function dropsWords({ drops, dropTotal, held, heldNow, days }: SuggestedDrops, currency: string): string {
  const limits = `${formatNumber(drops)} values that may fall and a total fall of ${formatMoney(dropTotal, currency)}`;
  return `Your limits on falling values held on ${heldNow} of ${formatCount(days, 'logged day')}. Limits of ${limits} would have held on ${held}.`;
}

/** Whether the settings describe a better day than the log bears out. */
export const areTooHopeful = ({ heldNow, days }: SuggestedDrops): boolean => 20 * heldNow < 19 * days;

const MEASURES: readonly (readonly [label: string, of: (outcome: Outcome) => number])[] = [
  ['Value', ({ value }) => value],
  ['Jobs done', ({ visits }) => visits],
  ['Jobs found full', ({ foundFull }) => foundFull],
  ['Full jobs left', ({ leftFull }) => leftFull],
  ['Hours', ({ minutes }) => minutes / 60],
  ['Shifts that run out of room (%)', ({ overloaded }) => 100 * overloaded],
];

export function outcomeTable({ blind, sensed }: Learning): SensingTable {
  const shown = MEASURES.filter(([, of], at) => at === 0 || of(blind) !== 0 || of(sensed) !== 0);
  const figure = (amount: number): number => (Math.abs(amount) >= 1000 ? Math.round(amount) : Math.round(10 * amount) / 10);
  return {
    title: 'An average day',
    rows: [['measure', 'without_sensors', 'with_sensors'], ...shown.map(([label, of]) => [label, figure(of(blind)), figure(of(sensed))])],
  };
}

export function gainTable({ curve, blind }: Learning): SensingTable {
  return {
    title: 'Gain by budget',
    rows: [
      ['sensor_budget', 'gain', 'gain_with_most_variable_jobs'],
      ...curve.map(({ budget, chosen, mostVariable }) => [budget, rounded(chosen - blind.value), rounded(mostVariable - blind.value)]),
    ],
  };
}

export function learningTables(learning: Learning, currency: string, worstDay: string): SensingTable[] {
  const { payback } = learning;
  const notes = [
    gainWords(learning, currency),
    hoursWords(learning),
    payback && paybackWords(payback, currency),
    worstDay,
    basisWords(learning),
  ];
  const { title, rows } = outcomeTable(learning);
  return [{ title, rows: [...rows, ...notes.flatMap((note) => (note ? [[note]] : []))] }, gainTable(learning)];
}
