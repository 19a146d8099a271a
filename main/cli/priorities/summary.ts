import type { Answer } from '../../../model/answer.ts';
import { formatCount, formatMoney } from '../../../model/format.ts';
import { fixedPairs, formatPoints } from '../../../model/priorities/choices.ts';
import { formatScore, leadOn, SCORES } from '../../../model/priorities/scores.ts';
import type { Pair, Priorities } from '../../../model/priorities/types.ts';
import {
  choiceWords,
  gapOn,
  POINTS_MEANING,
  questionnaireWords,
  scoresInUse,
  stakeWords,
  weightWords,
} from '../../../model/priorities/words.ts';
import { planLines } from '../plan-summary.ts';
import { inColumns } from '../columns.ts';

/** The first and last columns hold words, and those between them figures. */
function aligned(rows: readonly (readonly string[])[]): string[] {
  return inColumns(rows, (column) => column === 0 || column === rows[0].length - 1);
}

export function questionLines({ plans, weights }: Priorities, pair: Pair, number: number, currency: string): string[] {
  const [a, b] = pair.map((plan) => plans[plan - 1].scores);
  return [
    '',
    `Question ${number}: which would you rather have?`,
    ...aligned([
      ['', `A (plan ${pair[0]})`, `B (plan ${pair[1]})`, 'Better'],
      ...weights.map(({ score }) => {
        const lead = leadOn(score, a, b);
        const better = lead === 0 ? '' : lead > 0 ? `A: ${gapOn(score, a, b, currency)}` : `B: ${gapOn(score, b, a, currency)}`;
        return [SCORES[score].label, formatScore(score, a[score], currency), formatScore(score, b[score], currency), better];
      }),
    ]),
  ];
}

export function standingLine(priorities: Priorities, currency: string): string {
  const { recommended, plans, choices } = priorities;
  return `After ${formatCount(choices.length, 'answer')}, plan ${recommended} of ${plans.length} is recommended. ${stakeWords(priorities, currency)?.loss}`;
}

function planTable(priorities: Priorities, currency: string): string[] {
  const { plans, standings, recommended } = priorities;
  const names = scoresInUse(priorities);
  return aligned([
    ['Plan', ...names.map((score) => SCORES[score].label), 'Guarantee', 'Could lose', 'Leans to'],
    ...plans.map(({ aim, scores, guarantee }, at) => [
      `${at + 1}${at + 1 === recommended ? ' *' : ''}`,
      ...names.map((score) => formatScore(score, scores[score], currency)),
      formatMoney(guarantee, currency),
      formatPoints(standings[at].regret),
      aim,
    ]),
  ]);
}

function answerLines(priorities: Priorities, currency: string): string[] {
  const { choices, weights } = priorities;
  if (choices.length === 0) return [];
  return [
    '',
    'Your answers',
    ...choices
      .map((choice) => choiceWords(choice, priorities, currency))
      .map(({ verdict, trade }, at) => `  ${at + 1}. ${verdict}: ${trade}`),
    '',
    'How much each score may count, by those answers',
    ...aligned(weights.map((weight) => [SCORES[weight.score].label, weightWords(weight)])),
  ];
}

export function prioritiesLines(answer: Answer): string[] {
  const { priorities, plans, currency } = answer;
  if (!priorities || plans.length === 0) return [];
  const { next, choices } = priorities;
  const fixed = fixedPairs(priorities);
  const promise = questionnaireWords(priorities);
  return [
    '',
    standingLine(priorities, currency),
    `${stakeWords(priorities, currency)?.detail} ${POINTS_MEANING}`.trim(),
    '',
    ...planTable(priorities, currency),
    ...answerLines(priorities, currency),
    ...(promise ? ['', promise] : []),
    ...(fixed.length === 0 && next ? [next] : fixed).flatMap((pair, at) =>
      questionLines(priorities, pair, choices.length + at + 1, currency),
    ),
    '',
    `Plan ${priorities.recommended}`,
    ...planLines(plans[0], answer),
  ];
}
