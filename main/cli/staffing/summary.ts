import type { Answer } from '../../../model/answer.ts';

export function staffingLines(answer: Answer): string[] {
  return answer.staffing ? [answer.staffing.method] : [];
}
