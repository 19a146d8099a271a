import type { Answer } from '../../../model/answer.ts';

export function prioritiesLines(answer: Answer): string[] {
  return answer.priorities ? [answer.priorities.method] : [];
}
