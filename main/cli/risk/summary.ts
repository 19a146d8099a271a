import type { Answer } from '../../../model/answer.ts';
import { guardSentence } from '../../../model/risk/presenter.ts';
import { planLines } from '../plan-summary.ts';
import { chanceLines } from '../stress/summary.ts';
import { formatChance } from '../../../model/risk/chances.ts';
import { CALLING_RULE, callWords, standbyByDay } from '../../../model/risk/standby.ts';

function standbyLines({ standby = [] }: Answer): string[] {
  const days = standbyByDay(standby).flatMap(({ day, jobs }) => [
    `  ${day}`,
    ...jobs.map((job, rank) => `    ${rank + 1}. ${job.name} (called ${formatChance(job.chance)}): ${callWords(job)}`),
  ]);
  return days.length === 0 ? [] : ['', 'Standby', `  ${CALLING_RULE}`, ...days];
}

export function riskLines(answer: Answer): string[] {
  const { chances, risk = 0, plans } = answer;
  if (!chances) return [];
  const guard = guardSentence(chances, risk);
  return [
    ...(guard === undefined ? [] : [guard]),
    ...plans.flatMap((plan) => planLines(plan, answer)),
    ...standbyLines(answer),
    ...chanceLines(chances.shifts),
  ];
}
