/** Priorities in the planner's words, the same on screen and on the command line. */
import { formatCount, formatList } from '../format.ts';
import { fixedPairs, formatPoints, numberOf } from './choices.ts';
import { formatScore, leadOn, SCORE_NAMES, type ScoreName, type Scores, SCORES } from './scores.ts';
import type { Choice, Criterion, Priorities } from './types.ts';

export const CRITERION_WORDS: Readonly<Record<Criterion, { readonly choice: string; readonly meaning: string }>> = {
  regret: { choice: 'Least to regret', meaning: 'The plan that no other can beat by much, whatever your priorities turn out to be.' },
  utility: { choice: 'Best at worst', meaning: 'The plan whose lowest score is highest, whatever your priorities turn out to be.' },
};

export const POINTS_MEANING = 'A plan that was best on every score would have 100 points.';

/** A score that is 0 in every plan is no part of this project. */
export function scoresInUse({ plans }: Priorities): ScoreName[] {
  return SCORE_NAMES.filter((name) => plans.some(({ scores }) => scores[name] !== 0));
}

/** "20 min less", of the first against the second. */
export function gapOn(name: ScoreName, a: Scores, b: Scores, currency: string): string {
  return `${formatScore(name, Math.abs(a[name] - b[name]), currency)} ${a[name] > b[name] ? 'more' : 'less'}`;
}

/** Where the first plan is the better: "€300 more value done and 20 min less travel". */
function advantages(a: Scores, b: Scores, currency: string): string {
  const noun = (name: ScoreName): string => (name === 'callouts' ? 'in callouts' : SCORES[name].label.toLowerCase());
  return formatList(SCORE_NAMES.filter((name) => leadOn(name, a, b) > 0).map((name) => `${gapOn(name, a, b, currency)} ${noun(name)}`));
}

/** How much she could still be losing, and to which plan. */
export function stakeWords(
  { recommended, standings, plans, criterion }: Priorities,
  currency: string,
): { loss: string; detail: string } | undefined {
  if (recommended === undefined) return undefined;
  if (plans.length === 1) return { loss: 'It is the only good plan that was found.', detail: '' };
  const { regret, rival, utility } = standings[recommended - 1];
  const floor = criterion === 'utility' ? ` It scores at least ${formatPoints(utility, Math.floor)}.` : '';
  if (regret < 1e-4) return { loss: 'None of the other plans could suit you better.', detail: floor.trim() };
  const gains = advantages(plans[rival - 1].scores, plans[recommended - 1].scores, currency);
  return {
    loss: `You could still be losing up to ${formatPoints(regret)} of 100.`,
    detail: `At worst you would prefer plan ${rival}, for ${gains}.${floor}`,
  };
}

export function choiceWords({ a, b, preferred }: Choice, { plans }: Priorities, currency: string): { verdict: string; trade: string } {
  const [liked, other] = preferred === 'B' ? [b, a] : [a, b];
  const [first, second] = [liked, other].map((scores) => numberOf(plans, scores));
  const [gains, losses] = [advantages(liked, other, currency) || 'nothing', advantages(other, liked, currency) || 'nothing'];
  const names = first && second ? `Plan ${first} ${preferred === 'same' ? 'as good as' : 'over'} plan ${second}` : 'On earlier plans';
  return { verdict: names, trade: `Having ${gains} ${preferred === 'same' ? 'matters as much as' : 'matters more than'} ${losses}.` };
}

/** What the rest of the questionnaire is sure to achieve. */
export function questionnaireWords(priorities: Priorities): string | undefined {
  const { questionnaire, criterion } = priorities;
  const left = fixedPairs(priorities).length;
  if (!questionnaire || left === 0) return undefined;
  const { promise, proven, method, pairs } = questionnaire;
  const outcome =
    criterion === 'regret'
      ? `you will be losing at most ${formatPoints(promise)}`
      : `your plan will score at least ${formatPoints(promise, Math.floor)}`;
  const unproven = method === 'greedy' ? 'They were chosen one by one.' : 'They are the best found in the time allowed.';
  const standing = left < pairs.length ? '' : ` ${proven ? 'No questionnaire of this length promises more.' : unproven}`;
  return `After ${left === 1 ? 'this question' : `these ${formatCount(left, 'question')}`} ${outcome}, unless your answers contradict each other.${standing}`;
}

export function weightWords({ least, most }: Priorities['weights'][number]): string {
  const [from, to] = [least, most].map((share) => Math.round(100 * share));
  return from === to ? `${to}%` : `${from}–${to}%`;
}
