import type { Answer } from '../../../model/answer.ts';

export function riskLines(answer: Answer): string[] {
  return answer.risk ? [answer.risk.method] : [];
}
