import { formatMinutes, formatMoney } from '../format.ts';
import type { CellKind } from '../table-declaration.ts';

interface ScoreDeclaration {
  readonly label: string;
  readonly help: string;
  readonly unit: 'money' | 'minutes' | 'percent';
  /** 1 where more is better, else −1. */
  readonly sense: 1 | -1;
  /** Plans that differ by less are not stretched over the whole scale. */
  readonly leastSpan: number;
}

export const SCORES = {
  value: {
    label: 'Value done',
    unit: 'money',
    sense: 1,
    leastSpan: 0,
    help: 'What the planned jobs are worth, after the worst fall in values and any cost of lateness, preferences and new faces.',
  },
  overtime: { label: 'Overtime', unit: 'minutes', sense: -1, leastSpan: 15, help: 'Across the team, on a bad day.' },
  travel: { label: 'Travel', unit: 'minutes', sense: -1, leastSpan: 15, help: 'Across the team.' },
  callouts: { label: 'Callouts', unit: 'money', sense: -1, leastSpan: 0, help: 'Paid for the shifts that are used or booked.' },
  risk: {
    label: 'Risk',
    unit: 'percent',
    sense: -1,
    leastSpan: 2,
    help: 'The share of working shifts that break a limit, in a replay of many days.',
  },
  unevenness: {
    label: 'Unevenness',
    unit: 'percent',
    sense: -1,
    leastSpan: 5,
    help: 'The busiest worker against the least busy, as shares of their hours.',
  },
} as const satisfies Record<string, ScoreDeclaration>;

export type ScoreName = keyof typeof SCORES;
export type Scores = Readonly<Record<ScoreName, number>>;
export const SCORE_NAMES = Object.keys(SCORES) as ScoreName[];

const DECIMALS = { money: 2, minutes: 0, percent: 1 };

export const cellKindOf = (name: ScoreName): CellKind => (SCORES[name].unit === 'money' ? 'money' : 'number');

export function scoresBy(scoreOf: (name: ScoreName) => number): Scores {
  return Object.fromEntries(SCORE_NAMES.map((name) => [name, scoreOf(name)])) as Scores;
}

/** Rounded as they are shown, so that what she compares is what is weighed. */
export function asShown(scores: Scores): Scores {
  return scoresBy((name) => Number(scores[name].toFixed(DECIMALS[SCORES[name].unit])) + 0);
}

export function sameScores(a: Scores, b: Scores): boolean {
  return SCORE_NAMES.every((name) => a[name] === b[name]);
}

/** Above 0 where the first is better on this score. */
export function leadOn(name: ScoreName, a: Scores, b: Scores): number {
  return SCORES[name].sense * (a[name] - b[name]);
}

export function formatScore(name: ScoreName, amount: number, currency: string): string {
  const { unit } = SCORES[name];
  return unit === 'money' ? formatMoney(amount, currency) : unit === 'minutes' ? formatMinutes(amount) : `${amount.toFixed(1)}%`;
}
