/** A stress test in the planner's words, the same on screen and on the command line. */
import { formatClock, formatCount, formatDay, formatList, formatMinutes, formatMoney, formatNumber, formatRoughMoney } from '../format.ts';
import { formatChance } from '../risk/chances.ts';
import type { Nearby, Replay, ShiftChances, WorstDay } from './types.ts';

function worthPhrase(amount: number, currency: string): string {
  return amount < 0 ? `costs ${formatMoney(-amount, currency)}` : `is worth ${formatMoney(amount, currency)}`;
}

export function sourceSentence({ days, drawn: { history, ranges }, falls }: Replay, currency: string): string {
  const source =
    history === 0 ? 'your ranges' : ranges === 0 ? 'history' : `history, and from the ranges of ${formatCount(ranges, 'job')} with none`;
  const values = falls > 0 ? ` Falls in value take ${formatRoughMoney(falls, currency)} off the average.` : '';
  return `${formatCount(days, 'day')}, with durations drawn from ${source}.${values}`;
}

export function worstDaySentences({ value, overtimeMinutes, broken, delays, slowTrips, falls }: WorstDay, currency: string): string[] {
  const overruns = delays.filter(({ minutes }) => minutes > 0).sort((a, b) => b.minutes - a.minutes);
  const outcomes = [
    `the plan ${worthPhrase(value, currency)}`,
    ...(overtimeMinutes > 1e-6 ? [`overtime comes to ${formatMinutes(overtimeMinutes)}`] : []),
    broken > 0 ? `${formatCount(broken, 'shift breaks', 'shifts break')} a limit` : 'every limit holds',
  ];
  return [
    overruns.length > 0
      ? `Overruns: ${formatList(overruns.map(({ job, minutes }) => `${job} (+${formatMinutes(minutes)})`))}.`
      : 'No job overruns.',
    ...(slowTrips
      ? [
          `Slow trips: ${formatList(slowTrips.map(({ worker, to, minutes }) => `${worker} ${to === undefined ? 'going back' : `to ${to}`} (+${formatMinutes(minutes)})`))}.`,
        ]
      : []),
    ...(falls.length > 0
      ? [`Values fall: ${formatList(falls.map(({ job, amount }) => `${job} (by ${formatMoney(amount, currency)})`))}.`]
      : []),
    `On that day ${formatList(outcomes)}.`,
  ];
}

export function nearbySentences({ offBy, method, before, after, oneSided, changes, cancelled }: Nearby, currency: string): string[] {
  const off = `estimates are off by up to ${formatChance(offBy)}${method === 'balanced' ? ' and the errors cancel out' : ', all the wrong way'}`;
  const instead = `where with your estimates it ${worthPhrase(before, currency)}`;
  const jobs = [...new Set(cancelled.map(({ job }) => job))];
  return [
    changes.length === 0
      ? `If ${off}, nothing was found that hurts this plan.`
      : `If ${off}, the plan can lose ${formatMoney(before - after, currency)}: it ${worthPhrase(after, currency)}, ${instead}.`,
    ...(cancelled.length > 0 ? [`${formatList(jobs)} ${jobs.length === 1 ? 'is' : 'are'} then cancelled, to keep every shift valid.`] : []),
    ...(method === 'balanced' ? [`If the errors all go the wrong way, it loses ${formatMoney(before - oneSided, currency)}.`] : []),
  ];
}

export function formatEstimate(change: 'duration' | 'value', amount: number, currency: string): string {
  return change === 'duration' ? `${Number(amount.toFixed(2))} min` : formatMoney(amount, currency);
}

/** An average, which may well be a fraction of a minute. */
export function formatMeanMinutes(minutes: number): string {
  return `${minutes < 10 ? Number(minutes.toFixed(1)) : formatNumber(Math.round(minutes))} min`;
}

export const isAllCost = ({ spread: { least, most } }: Replay): boolean => most <= 0 && least < 0;

export function replaySentences(replay: Replay, currency: string): string[] {
  const {
    expected,
    risk,
    belowGuarantee,
    spread: { low, high },
  } = replay;
  const costs = isAllCost(replay);
  const [mean, from, to] = (costs ? [-expected, -high, -low] : [expected, low, high]).map((amount) => formatRoughMoney(amount, currency));
  return [
    `${costs ? 'Cost' : 'Net value'}: ${mean} on average${from === to ? '' : `, and from ${from} to ${to} on nine days in ten`}.`,
    `On average ${formatChance(risk)} of shifts break a limit.`,
    ...(belowGuarantee === null ? [] : [`Days that are worse than the guarantee: ${formatChance(belowGuarantee)}.`]),
  ];
}

type Placed = Pick<ShiftChances, 'worker' | 'start'>;

/** Names a shift by its worker, and by as much of its start as tells it from the others. */
export function shiftNamer(shifts: readonly Placed[]): (shift: Placed) => string {
  const days = new Set(shifts.map(({ start }) => start.slice(0, 10))).size > 1;
  const times = new Set(shifts.map(({ worker, start }) => worker + start.slice(0, 10))).size < shifts.length;
  return ({ worker, start }) =>
    [worker, [days && formatDay(start), times && formatClock(start)].filter(Boolean).join(' ')].filter(Boolean).join(', ');
}
