import { formatCount } from '../format.ts';
import { sameScores, type Scores } from './scores.ts';
import type { Choice, Pair, Preference, Priorities, VariedPlan } from './types.ts';

export function choiceOn(plans: readonly VariedPlan[], [a, b]: Pair, preferred: Preference): Choice {
  return { a: plans[a - 1].scores, b: plans[b - 1].scores, preferred };
}

/** Undefined where the scores are those of an earlier set of plans. */
export function numberOf(plans: readonly VariedPlan[], scores: Scores): number | undefined {
  return plans.findIndex((plan) => sameScores(plan.scores, scores)) + 1 || undefined;
}

export function unanswered(plans: readonly VariedPlan[], pairs: readonly Pair[], choices: readonly Choice[]): Pair[] {
  const answered = choices.map(({ a, b }) => [numberOf(plans, a), numberOf(plans, b)]);
  return pairs.filter((pair) => !answered.some((numbers) => pair.every((number) => numbers.includes(number))));
}

/** What is left of the questionnaire, if there is one. */
export function fixedPairs({ plans, questionnaire, choices }: Priorities): Pair[] {
  return unanswered(plans, questionnaire?.pairs ?? [], choices);
}

/** Whole points, rounded the way that keeps a promise true. */
export function formatPoints(points: number, round: (amount: number) => number = Math.ceil): string {
  return formatCount(round(Number(points.toFixed(4))), 'point');
}
