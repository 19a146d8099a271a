import type { Answer } from '../../../model/answer.ts';
import { guardSentence } from '../../../model/risk/telling.ts';
import { planLines } from '../plan-summary.ts';
import { chanceLines } from '../stress/summary.ts';

export function riskLines(answer: Answer): string[] {
  const { chances, risk = 0, plans } = answer;
  if (!chances) return [];
  const guard = guardSentence(chances, risk);
  return [...(guard === undefined ? [] : [guard]), ...plans.flatMap((plan) => planLines(plan, answer)), ...chanceLines(chances.shifts)];
}
