import type { Answer } from '../../../model/answer.ts';

export function stressLines(answer: Answer): string[] {
  return answer.stress ? [answer.stress.method] : [];
}
