import type { Answer } from '../../../model/answer.ts';

export function fallbacksLines(answer: Answer): string[] {
  return answer.fallbacks ? [answer.fallbacks.method] : [];
}
